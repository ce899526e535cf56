import { configure } from 'tamis';
import { suiteMode } from './engine-mode';

/** Issues as `path:code`. */
export const found = (result) => (result.issues ?? []).map((issue) => `${issue.path.join('.')}:${issue.code}`);

/** The issues that a node finds in an input, as `path:code`. */
export const issuesOf = (node, input, call?) => found(node.tryDeserialize(input, call));

export const messageOf = (node, input, call?) => node.tryDeserialize(input, call).issues[0].message;

export function withEngine<T>(compile: boolean | 'eager', work: () => T): T {
  configure({ compile });
  try {
    return work();
  } finally {
    configure({ compile: suiteMode });
  }
}

export const tick = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));
