import type { Plan } from '../binding/plan.js';
import { codeAt } from '../data/code-at.js';
import { APPENDED, STRAY } from './cells.js';
import { explicitName, isIndex, smallIndex, type Segment } from './keys.js';
import { nameTables, type NameTable } from './name-tables.js';

const BRACKET = 91;
const CLOSING_BRACKET = 93;

/** As `startsWith`, which costs a call into the engine. */
function standsAt(key: string, text: string, at: number): boolean {
  if (at + text.length > key.length) return false;
  for (let i = 0; i < text.length; i++) if (codeAt(key, at + i) !== codeAt(text, i)) return false;
  return true;
}

/** Splits flat keys into segments by following a schema, which is what lets a name hold the separator. */
export class Matcher {
  /** The segments of the last key that matched are the first `length` of these. Truncating an array is slow. */
  readonly segments: Segment[] = [];
  length = 0;
  /** The node that it ended at. */
  leaf: Plan | undefined;
  /** Whether that node is an object which does not declare the last segment. */
  unknown = false;
  /** Whether the key has empty brackets before its end, so that its segments hold rows that are still to be numbered. */
  appends = false;
  /**
   * Set when the key names a field, but goes on in a way that the field has no place for. `'word'` is when it goes on by
   * one word that nothing declares, as `q.x` does, which beside the field's own keys is just an unknown key.
   */
  stray: 'word' | 'path' | undefined;
  tooDeep = false;
  readonly #tables: WeakMap<Plan, NameTable>;
  #key = '';
  #lenient = false;
  /** Where the text of the last segment found starts and stops, and where its spelling ends. */
  #from = 0;
  #to = 0;
  #end = 0;
  /** Dead ends of this key. Unions that hold one another would otherwise retry them exponentially often. */
  #failed: Map<Plan, Set<number>> | undefined;
  /** Whether the way so far had alternatives, of which another key might take a different one. */
  #chose = false;
  /** The object that held the last key's field, the part of the key that led to it, and the number of its segments. */
  #group: { plan: Plan; prefix: string; depth: number } | undefined;

  constructor(
    readonly separator: string,
    readonly depth: number,
  ) {
    this.#tables = nameTables(separator);
  }

  /** Whether the key from `at` on leads to a declared node. With `lenient`, an object may take it as an unknown key. */
  match(plan: Plan, key: string, at: number, lenient: boolean): boolean {
    this.unknown = this.appends = false;
    this.stray = undefined;
    if (this.#resume(key)) return true;
    this.#key = key;
    this.#lenient = lenient;
    this.#failed = this.#group = undefined;
    this.#chose = false;
    this.length = 0;
    return this.#follow(plan, at);
  }

  /** A key usually names a sibling of the last one's field, and the way to their object need not be found again. */
  #resume(key: string): boolean {
    const group = this.#group;
    if (group === undefined) return false;
    const { plan, prefix } = group;
    const { children } = plan;
    for (let i = 0; i < children.length; i++) {
      const field = children[i];
      const { name } = field;
      // Of the ways to compare a part of a text, `endsWith` is the quickest.
      if (prefix.length + name.length !== key.length || !key.endsWith(name)) continue;
      if (!key.endsWith(prefix, prefix.length)) return false;
      this.segments[group.depth] = name;
      this.length = group.depth + 1;
      this.leaf = field;
      return true;
    }
    return false;
  }

  #follow(plan: Plan, at: number): boolean {
    if (at === this.#key.length) {
      this.leaf = plan;
      return true;
    }
    if (plan.shape === 'scalar' || this.#failed?.get(plan)?.has(at)) return false;
    // A name that is only the start of the key's own leads nowhere, and so not too deep.
    if (at > 0 && codeAt(this.#key, at) !== BRACKET && !standsAt(this.#key, this.separator, at)) return false;
    if (this.length >= this.depth) return !(this.tooDeep = true);
    if (plan.shape === 'union') return this.#variants(plan, at);
    if (this.#descend(plan, at)) return true;
    this.#fail(plan, at);
    return false;
  }

  #variants(union: Plan, at: number): boolean {
    this.#fail(union, at);
    this.#chose = true;
    return union.children.some((variant) => this.#follow(variant, at));
  }

  #fail(plan: Plan, at: number): void {
    const failed = (this.#failed ??= new Map<Plan, Set<number>>());
    failed.set(plan, (failed.get(plan) ?? new Set<number>()).add(at));
  }

  #descend(plan: Plan, at: number): boolean {
    if (plan.shape === 'object' && this.#fieldInPlace(plan, at)) return true;
    if (!this.#findSegment(at)) return false;
    if (plan.shape === 'any') return this.#step(plan, this.#segment(), this.#end);
    return plan.shape === 'object'
      ? this.#field(plan, at, this.#segment(), this.#end)
      : this.#item(plan, at, this.#end);
  }

  #item(plan: Plan, at: number, end: number): boolean {
    if (this.#from === this.#to) return codeAt(this.#key, at) === BRACKET && this.#appended(plan, end);
    const index = smallIndex(this.#key, this.#from, this.#to) ?? this.#segment().replace(/^0+(?=.)/, '');
    if (typeof index === 'string' && !isIndex(index)) return false;
    const item = plan.shape === 'list' ? plan.children[0] : plan.child(Number(index));
    if (!item) return false;
    const name = item.name === '' || plan.declaration.cls ? undefined : explicitName(item);
    return (name !== undefined && this.#namedItem(item, index, name, end)) || this.#step(item, index, end);
  }

  /** `tags[]` appends, as a repeated `tags` does. `rows[][name]` is a field of a row that has no number yet. */
  #appended(plan: Plan, end: number): boolean {
    if (end === this.#key.length) return this.#follow(plan, end);
    if (plan.shape !== 'list') return false;
    this.#chose = true;
    this.segments[this.length++] = APPENDED;
    if (this.#step(plan.children[0], 0, end)) return (this.appends = true);
    this.length--;
    return false;
  }

  #namedItem(item: Plan, index: Segment, name: string, end: number): boolean {
    this.#chose = true;
    const spelling = [this.separator + name, `[${name}]`].find((candidate) => standsAt(this.#key, candidate, end));
    return spelling !== undefined && this.#step(item, index, end + spelling.length);
  }

  /** The common spelling on a small object, found by comparing in place: cutting the segment out and hashing it costs more. */
  #fieldInPlace(plan: Plan, at: number): boolean {
    const key = this.#key;
    const { initials } = this.#tables.get(plan)!;
    if (initials === undefined || (at > 0 && codeAt(key, at) === BRACKET)) return false;
    const start = at === 0 ? 0 : at + this.separator.length;
    const first = start < key.length ? codeAt(key, start) : -1;

    for (let i = 0; i < initials.length; i++) {
      if (initials[i] !== first) continue;
      const field = plan.children[i];
      const { name } = field;
      const end = start + name.length;
      if (end > key.length || !key.endsWith(name, end) || !this.#step(field, name, end)) continue;
      if (end === key.length && !this.#chose)
        this.#group = { plan, prefix: key.slice(0, start), depth: this.length - 1 };
      return true;
    }
    return false;
  }

  #field(plan: Plan, at: number, segment: string, end: number): boolean {
    const key = this.#key;
    const start = at === 0 ? 0 : at + this.separator.length;
    const bracketed = codeAt(key, at) === BRACKET && key[end - 1] === ']';
    const uncuttable = this.#tables.get(plan)!.uncuttable;
    this.#chose ||= uncuttable.length > 0;
    if (!bracketed || at === 0) {
      for (const name of uncuttable)
        if (key.startsWith(name, start) && this.#step(plan.byName.get(name)!, name, start + name.length)) return true;
    }
    const field = plan.byName.get(segment);
    if (field && this.#step(field, segment, end)) return true;

    const { rest } = plan;
    const remainder = bracketed ? (end === key.length ? segment : segment + key.slice(end)) : key.slice(start);
    if (rest && !field) {
      if (rest.shape === 'scalar') return this.#step(rest, remainder, key.length);
      return this.#step(rest, segment, end) || this.#strayUnder(plan, segment, end);
    }
    const ignores = (plan.options.unknown ?? 'ignore') === 'ignore';
    if (ignores && field && this.#strayUnder(plan, segment, end)) return true;
    const long = ignores && !bracketed && uncuttable.find((name) => key.startsWith(name, start));
    if (long && this.#strayUnder(plan, long, start + long.length)) return true;
    // An object that ignores a key takes it all the same, so that a stricter parent does not.
    return (this.unknown = this.#lenient && this.#step(plan, remainder, key.length));
  }

  /** Takes a key that names a field and goes on at `end`, as `age[x]` or `rows.first.name` do, so that it is not lost. */
  #strayUnder(plan: Plan, name: string, end: number): boolean {
    // After `_` or `-`, the key may just as well be another name: `password_confirmation`.
    const goesOn =
      codeAt(this.#key, end) === BRACKET || (standsAt(this.#key, this.separator, end) && /[^\w-]/.test(this.separator));
    if (!this.#lenient || !goesOn) return false;
    this.#findSegment(end);
    const word = this.#key.slice(end + this.separator.length);
    const isWord = codeAt(this.#key, end) !== BRACKET && this.#end === this.#key.length && !isIndex(word);
    this.stray = isWord && !plan.child(name)!.children[0]?.byName.has(word || STRAY) ? 'word' : 'path';
    this.segments[this.length++] = name;
    return this.#step(plan, STRAY, this.#key.length);
  }

  #step(child: Plan, segment: Segment, end: number): boolean {
    this.segments[this.length++] = segment;
    if (this.#follow(child, end)) return true;
    this.length--;
    return false;
  }

  /** Finds `[segment]`, or the separator and a segment. */
  #findSegment(at: number): boolean {
    const key = this.#key;
    const { separator } = this;
    if (codeAt(key, at) === BRACKET) {
      let close = at + 1;
      while (close < key.length && codeAt(key, close) !== CLOSING_BRACKET) close++;
      if (close < key.length) {
        this.#from = at + 1;
        this.#end = (this.#to = close) + 1;
        return true;
      }
      // Another key might close it.
      this.#chose = true;
    }
    if (at > 0 && !standsAt(key, separator, at)) return false;
    const first = codeAt(separator, 0);
    let end = (this.#from = at === 0 ? 0 : at + separator.length);
    for (; end < key.length; end++) {
      const code = codeAt(key, end);
      if (end > 0 && (code === BRACKET || (code === first && standsAt(key, separator, end)))) break;
    }
    this.#end = this.#to = end;
    return true;
  }

  /** The text of the last segment found. Between brackets, `%` and `]` are escaped. */
  #segment(): string {
    const text = this.#key.slice(this.#from, this.#to);
    return this.#to < this.#end && text.includes('%') ? text.replace(/%(?:25|5D)/g, decodeURIComponent) : text;
  }
}
