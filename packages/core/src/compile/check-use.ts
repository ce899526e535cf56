/* What the source of a user's function shows that it does with its `check`. In any doubt, the answer is everything. */

/** An arrow, a function or a method whose parameters are plain names, or names taken from an object. */
const HEAD = /^(?:async\b\s*)?(?:([\w$]+)\s*=>|(?:function\b\s*)?[\w$]*\s*\(((?:[\w$\s,]|\{[\w$\s,:]*\})*)\))/;
/** Ways to reach a parameter without its name as it was declared. */
const INDIRECT = /\barguments\b|\beval\b|\\u|\[native code\]/;

/** The members of its parameter at `index` that a function can reach. Undefined if it may pass the parameter on. */
export function membersUsed(code: unknown, index: number): readonly string[] | undefined {
  return membersIn(Function.prototype.toString.call(code), index);
}

const recalled = new Map<string, readonly string[] | undefined>();
const MOST_RECALLED = 1000;

/** The same for the second parameter of a function that `bind` gave, which is often a new one with an old source. */
export function recalledMembersUsed(code: unknown): readonly string[] | undefined {
  const source = Function.prototype.toString.call(code);
  const known = recalled.get(source);
  if (known !== undefined || recalled.has(source)) return known;
  if (recalled.size >= MOST_RECALLED) recalled.clear();
  return recalled.set(source, membersIn(source, 1)).get(source);
}

function membersIn(source: string, index: number): readonly string[] | undefined {
  const head = HEAD.exec(source);
  if (!head || INDIRECT.test(source)) return undefined;
  const parameter = (head[1] ?? head[2]).match(/\{[^}]*\}|[\w$]+/g)?.[index];
  if (parameter === undefined) return [];
  if (parameter[0] === '{') return parameter.match(/(?<=[{,]\s*)[\w$]+/g) ?? [];
  const mention = new RegExp(`(?<![\\w$])${parameter.replaceAll('$', '\\$')}(?![\\w$])(?:\\.([\\w$]+))?`, 'g');
  const members = Array.from(source.slice(head[0].length).matchAll(mention), ([, member]) => member);
  return members.includes(undefined as never) ? undefined : members;
}
