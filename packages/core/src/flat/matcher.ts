import type { Plan } from '../nodes/plan.js';
import { explicitName, isIndex } from './keys.js';

const BRACKET = 91;
const COMPARED = 16;

/** As `startsWith`, which costs a call into the engine. */
function standsAt(key: string, text: string, at: number): boolean {
  if (at + text.length > key.length) return false;
  for (let i = 0; i < text.length; i++) if (key.charCodeAt(at + i) !== text.charCodeAt(i)) return false;
  return true;
}

/** Splits flat keys into segments by following a schema, which is what lets a name hold the separator. */
export class Matcher {
  /** The segments of the last key that matched are the first `length` of these. Truncating an array is slow. */
  readonly segments: string[] = [];
  length = 0;
  /** The node that it ended at. */
  leaf: Plan | undefined;
  /** Whether that node is an object which does not declare the last segment. */
  unknown = false;
  tooDeep = false;
  #key = '';
  #lenient = false;
  /** Where the last segment read ends. */
  #end = 0;
  /** Dead ends of this key. Unions that hold one another would otherwise retry them exponentially often. */
  #failed: Map<Plan, Set<number>> | undefined;

  constructor(
    readonly separator: string,
    readonly depth: number,
  ) {}

  /** Whether the key from `at` on leads to a declared node. With `lenient`, an object may take it as an unknown key. */
  match(plan: Plan, key: string, at: number, lenient: boolean): boolean {
    this.#key = key;
    this.#lenient = lenient;
    this.unknown = false;
    this.#failed = undefined;
    this.length = 0;
    return this.#follow(plan, at);
  }

  #follow(plan: Plan, at: number): boolean {
    if (at === this.#key.length) {
      this.leaf = plan;
      return true;
    }
    if (plan.shape === 'scalar' || this.#failed?.get(plan)?.has(at)) return false;
    if (this.length >= this.depth) return !(this.tooDeep = true);
    if (plan.shape === 'union') return this.#variants(plan, at);
    if (this.#descend(plan, at)) return true;
    this.#fail(plan, at);
    return false;
  }

  #variants(union: Plan, at: number): boolean {
    this.#fail(union, at);
    return union.children.some((variant) => this.#follow(variant, at));
  }

  #fail(plan: Plan, at: number): void {
    const failed = (this.#failed ??= new Map<Plan, Set<number>>());
    failed.set(plan, (failed.get(plan) ?? new Set<number>()).add(at));
  }

  #descend(plan: Plan, at: number): boolean {
    if (plan.shape === 'object' && this.#usualField(plan, at)) return true;
    const segment = this.#segmentAt(at);
    if (segment === undefined) return false;
    const end = this.#end;
    if (plan.shape === 'any') return this.#step(plan, segment, end);
    if (plan.shape === 'object') return this.#field(plan, at, segment, end);
    // `tags[]` appends, as a repeated `tags` does.
    if (segment === '')
      return this.#key.charCodeAt(at) === BRACKET && end === this.#key.length && this.#follow(plan, end);
    const item = !isIndex(segment) ? undefined : plan.shape === 'list' ? plan.children[0] : plan.child(Number(segment));
    if (!item) return false;
    const index = segment.length > 1 && segment[0] === '0' ? segment.replace(/^0+(?=.)/, '') : segment;
    const name = item.name === '' || plan.declared.cls ? undefined : explicitName(item);
    return (name !== undefined && this.#namedItem(item, index, name, end)) || this.#step(item, index, end);
  }

  #namedItem(item: Plan, index: string, name: string, end: number): boolean {
    const spelling = [this.separator + name, `[${name}]`].find((candidate) => standsAt(this.#key, candidate, end));
    return spelling !== undefined && this.#step(item, index, end + spelling.length);
  }

  /** The common spelling on a small object, found by comparing in place: cutting the segment out and hashing it costs more. */
  #usualField(plan: Plan, at: number): boolean {
    const key = this.#key;
    const { children } = plan;
    if (children.length > COMPARED || (at > 0 && !standsAt(key, this.separator, at)) || this.#awkward(plan).length > 0)
      return false;
    const start = at === 0 ? 0 : at + this.separator.length;
    const first = start < key.length ? key.charCodeAt(start) : -1;
    for (let i = 0; i < children.length; i++) {
      const { name } = children[i];
      if (
        name.charCodeAt(0) === first &&
        standsAt(key, name, start) &&
        this.#step(children[i], name, start + name.length)
      )
        return true;
    }
    return false;
  }

  #awkward(plan: Plan): readonly Plan[] {
    return plan.awkward!.get(this.separator)!;
  }

  #field(plan: Plan, at: number, segment: string, end: number): boolean {
    const key = this.#key;
    const start = at === 0 ? 0 : at + this.separator.length;
    const bracketed = key.charCodeAt(at) === BRACKET && key[end - 1] === ']';
    if (!bracketed || at === 0) {
      for (const field of this.#awkward(plan))
        if (key.startsWith(field.name, start) && this.#step(field, field.name, start + field.name.length)) return true;
    }
    const field = plan.byName.get(segment);
    if (field && this.#step(field, field.name, end)) return true;

    const { rest } = plan;
    const remainder = bracketed ? (end === key.length ? segment : segment + key.slice(end)) : key.slice(start);
    if (rest && !field)
      return rest.shape === 'scalar' ? this.#step(rest, remainder, key.length) : this.#step(rest, segment, end);
    // An object that ignores a key takes it all the same, so that a stricter parent does not.
    return (this.unknown = this.#lenient && this.#step(plan, remainder, key.length));
  }

  #step(child: Plan, segment: string, end: number): boolean {
    this.segments[this.length++] = segment;
    if (this.#follow(child, end)) return true;
    this.length--;
    return false;
  }

  /** Reads `[segment]`, or the separator and a segment. */
  #segmentAt(at: number): string | undefined {
    const key = this.#key;
    const { separator } = this;
    const close = key.charCodeAt(at) === BRACKET ? key.indexOf(']', at) : -1;
    if (close > 0) {
      this.#end = close + 1;
      const inside = key.slice(at + 1, close);
      return inside.length > 2 && inside.includes('%') ? inside.replace(/%(?:25|5D)/g, decodeURIComponent) : inside;
    }
    if (at > 0 && !standsAt(key, separator, at)) return undefined;
    const start = at === 0 ? 0 : at + separator.length;
    const first = separator.charCodeAt(0);
    let end = start;
    for (; end < key.length; end++) {
      const code = key.charCodeAt(end);
      if (end > 0 && (code === BRACKET || (code === first && standsAt(key, separator, end)))) break;
    }
    this.#end = end;
    return key.slice(start, end);
  }
}
