import { inspect, type Issue, type SchemaNode } from 'tamis';
import type { FormElement, FormOptions } from 'tamis/forms';
import { droppable } from '../constraints.js';

/** Whether a rule is an `async` function, or is built from one. */
function isAsync(rule: unknown): boolean {
  const { validators = [] } = rule as { validators?: unknown[] };
  return Object.prototype.toString.call(rule) === '[object AsyncFunction]' || validators.some(isAsync);
}

/** The node with only the rules that come before its first async one. */
function withoutAsyncRules(node: SchemaNode): SchemaNode {
  const { validators = [], preparers = [] } = node.options as { validators?: never[]; preparers?: never[] };
  if (preparers.some(isAsync)) return node.with({ preparers: [], validators: [] });
  const first = validators.findIndex(isAsync);
  return first < 0 ? node : node.with({ validators: validators.slice(0, first) });
}

const pathOf = ({ parent, name }: FormElement): string[] => (parent ? [...pathOf(parent), name] : []);
const lineOf = (element: FormElement): FormElement[] =>
  element.parent ? [element, ...lineOf(element.parent)] : [element];

/** What is wrong with one field, as far as a browser can tell. Undefined if only the server can. */
export function checkField(element: FormElement, options: FormOptions): Issue[] | undefined {
  if (element.switchedOff || (element.isEmpty && droppable(element)?.isEmpty)) return [];
  if (lineOf(element).some(({ node }) => ((node.options.descentValidators ?? []) as unknown[]).length > 0))
    return undefined;
  const { root, locale } = element;
  const path = pathOf(element);
  try {
    // Converting the whole form settles the conditions, and calls no validator.
    const { result } = inspect(root.node, root.raw, { ...options, context: undefined, validate: false });
    const own = result.ok
      ? []
      : result.issues.filter((issue) => path.every((key, depth) => key === String(issue.path[depth])));
    if (own.length > 0 || element.isEmpty) return own;
    const judged = withoutAsyncRules(element.node).tryDeserialize(element.raw, { locale });
    return judged.ok ? [] : judged.issues;
  } catch {
    // A rule gave a promise, or needs what only the server has.
    return undefined;
  }
}
