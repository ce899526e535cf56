import { SchemaError, type SchemaNode } from 'tamis';
import { isKeyed, type Keyed } from './keyed.js';
import { isInstance } from './members.js';

/** What a program gave by mistake, and the cure. Whatever else is not pairs may be a request's body, and becomes an issue. */
function mistakeIn(given: unknown, node: SchemaNode): string | undefined {
  if (typeof given === 'function') return 'a function. Call it, and give the pairs that it returns';
  if (typeof given !== 'object' || given === null) return undefined;
  const { then, ok, value, issues, headers, method, flatten } = given as Keyed;
  if (typeof then === 'function') return 'a promise. Await it first';
  if (typeof flatten === 'function' && !Array.isArray(given))
    return 'a form or a schema. Give the pairs that its flatten() returns';
  if (isInstance(given) && typeof headers === 'object' && method !== undefined)
    return 'a request. Read it with readForm() from tamis/http, and give the value of the result';
  const isResult = isKeyed(given) && (ok === true ? Array.isArray(value) : ok === false && Array.isArray(issues));
  return isResult && !node.children.some(({ name }) => name === 'ok')
    ? 'a result, such as that of readForm(). Check its ok, and give its value'
    : undefined;
}

/** Throws where a record of no fields would silently make an empty form. */
export function expectPairs(given: unknown, node: SchemaNode, caller: string): void {
  const mistake = mistakeIn(given, node);
  if (mistake) throw new SchemaError(`${caller} takes pairs, but was given ${mistake}.`);
}
