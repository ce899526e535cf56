import { describe } from '../describe/document.js';
import type { Result } from '../issues/issue.js';
import type { CallOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import type { StandardProps, StandardResult } from '../model/standard-schema.js';
import { tryMaybeAsync } from '../read/call.js';

const standardResult = (result: Result<unknown>): StandardResult<unknown> =>
  result.ok ? { value: result.value } : { issues: result.issues };

export function standardProps(node: Node): StandardProps<unknown> {
  return {
    version: 1,
    vendor: 'tamis',
    validate(input, options) {
      const result = tryMaybeAsync(node, input, options?.libraryOptions as CallOptions | undefined);
      return result instanceof Promise ? result.then(standardResult) : standardResult(result);
    },
    jsonSchema: {
      input: ({ target, libraryOptions }) => describe(node, target, 'input', libraryOptions?.context),
      output: ({ target, libraryOptions }) => describe(node, target, 'output', libraryOptions?.context),
    },
  };
}
