import { setOwn } from '../data/plain-data.js';
import type { Issue } from './issue.js';

/** Issues arranged like the input: those of one position, and the positions beneath it. */
export interface IssueTree {
  issues: Issue[];
  children: Record<string, IssueTree>;
}

const SUMMARISED = 5;

function summary(issues: readonly Issue[]): string {
  const lines = issues
    .slice(0, SUMMARISED)
    // A path can hold a key from the input, and this text ends up in logs.
    .map(({ path, message }) =>
      path.length > 0 ? `${JSON.stringify(path.join('.')).slice(1, -1)}: ${message}` : message,
    );
  if (issues.length > SUMMARISED) lines.push(`and ${issues.length - SUMMARISED} more`);
  return lines.join('; ');
}

/** The input is wrong. Thrown by `deserialize`, with every issue found. */
export class Invalid extends Error {
  override name = 'Invalid';

  constructor(
    readonly issues: Issue[],
    readonly warnings: Issue[] = [],
  ) {
    super(summary(issues));
  }

  /** Messages by dotted path, the root under `''`. With `separator: null` they come as arrays. */
  asDict(options?: { separator?: string }): Record<string, string>;
  asDict(options: { separator: null }): Record<string, string[]>;
  asDict({ separator = '; ' }: { separator?: string | null } = {}): Record<string, string | string[]> {
    const found = new Map<string, string[]>();
    for (const { path, message } of this.issues) {
      const key = path.join('.');
      found.set(key, [...(found.get(key) ?? []), message]);
    }
    return Object.fromEntries([...found].map(([key, list]) => [key, separator === null ? list : list.join(separator)]));
  }

  /** The issues, nested by path. */
  tree(): IssueTree {
    const root: IssueTree = { issues: [], children: {} };
    for (const issue of this.issues) {
      let branch = root;
      for (const key of issue.path) {
        if (!Object.hasOwn(branch.children, key)) setOwn(branch.children, key, { issues: [], children: {} });
        branch = branch.children[key];
      }
      branch.issues.push(issue);
    }
    return root;
  }
}
