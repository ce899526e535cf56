import { createIssue, type Issue, type IssuePath } from 'tamis';

/** What is wrong with one property, in the shape of class-validator's `ValidationError`. */
export interface PropertyError {
  /** The object that holds the property. */
  target?: object;
  /** The property's name, or an item's index. It is empty if the whole input is wrong. */
  property: string;
  /** The property's value. */
  value?: unknown;
  /** Messages, by issue code. */
  constraints?: Record<string, string>;
  /** The errors of a nested object or list. */
  children?: PropertyError[];
  /** Describes this error and its children, a line for each. */
  toString(): string;
}

function linesOf({ property, constraints = {}, children = [] }: PropertyError, above: string): string[] {
  const own = Object.entries(constraints).map(([code, text]) => ` - ${above}${property} (${code}): ${text}\n`);
  return [...own, ...children.flatMap((child) => linesOf(child, `${above}${property}.`))];
}

class ConvertedError implements PropertyError {
  declare constraints?: Record<string, string>;
  readonly children: PropertyError[] = [];
  readonly value: unknown;

  constructor(
    readonly target: object,
    readonly property: string,
  ) {
    this.value = property === '' ? target : (target as Record<string, unknown> | undefined)?.[property];
  }

  toString(): string {
    return linesOf(this, '').join('');
  }
}

/** class-validator blames a rule with `each` on the list, and code that reads only the top `constraints` relies on that. */
const withoutLastIndexes = (path: IssuePath): IssuePath =>
  path.slice(0, path.findLastIndex((step) => typeof step !== 'number') + 1);

/** class-validator's own messages name the property, and programs show them with nothing else. A custom one stays as it is. */
function messageOf({ code, params, message }: Issue, property: string): string {
  return property !== '' && message === createIssue(code, params).message ? `${property}: ${message}` : message;
}

/** Arranges a flat list of issues as class-validator's tree. `target` and `value` are parts of `input`. */
export function propertyErrors(issues: readonly Issue[], input: unknown): PropertyError[] {
  const root = new ConvertedError(input as object, '');
  const errors = new Map<string, PropertyError>();
  for (const issue of issues) {
    const path = withoutLastIndexes(issue.path);
    let error: PropertyError = root;
    let key = '';
    for (const property of path.length > 0 ? path.map(String) : ['']) {
      key += JSON.stringify(property);
      if (!errors.has(key)) {
        errors.set(key, new ConvertedError(error.value as object, property));
        error.children!.push(errors.get(key)!);
      }
      error = errors.get(key)!;
    }
    error.constraints = { [issue.code]: messageOf(issue, error.property), ...error.constraints };
  }
  return root.children;
}
