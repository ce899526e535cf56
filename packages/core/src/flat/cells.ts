import { isBlank, isUntouchedFile } from '../data/plain-data.js';
import { isIndex, smallIndex, type Segment } from './keys.js';

/** One position that flat pairs spoke of, by its place in `Cells`. */
export type Cell = number;

/** A position that no pair spoke of. It has no values and nothing beneath it. */
export const NONE: Cell = 0;

/** The segment that `rows[][name]` has for its empty brackets. The rows that such keys make are beneath its cell. */
export const APPENDED = '[]';

/** The segment beneath a field for a key that names the field, and goes on in a way that its type has no place for. */
export const STRAY = '[?]';

// A cell's slots.
/** An index, or below zero the place of a name among `names`. */
const NAME = 0;
/** Its next sibling. They make a ring, so that the newest leads to the first. */
const NEXT = 1;
/** The newest cell beneath it. */
const LAST = 2;
/** The flags, and in the bits above them its place among `entries`. */
const STATE = 3;
const SLOTS = 4;

/** Something in or beneath the cell is more than blank. */
const FILLED = 1;
/** The cells beneath are not rows that came in order. A form's rows do, and then need no search and no sorting. */
const SHUFFLED = 2;
/** The cell's entry is a list of values, not one. */
const REPEATED = 4;
const FLAG_BITS = 3;

const FIRST_SIZE = 2048;
const PAGE_BITS = 10;
const PAGE = 1024;
/** Up to this many cells, looking at each costs less than keeping a map. */
const SEARCHED = 16;

function byIndex(one: string, other: string): number {
  return one.length - other.length || (one < other ? -1 : one > other ? 1 : 0);
}

function isFilled(value: unknown): boolean {
  return typeof value === 'string' ? !isBlank(value) : value !== null && !isUntouchedFile(value);
}

/** An empty table that a finished call left behind, since making one costs as much as reading a pair or two. */
let spare: Int32Array | undefined;

/**
 * What flat pairs said, as a tree: each position's own values, and the positions beneath it.
 * Cells are numbers in one table. As objects, a large form's would cost more to collect than to read.
 */
export class Cells {
  // Not `#private`: calls of such methods cost a check each, and these are the innermost loops.
  private slots = spare ?? new Int32Array(FIRST_SIZE);
  private size = SLOTS;
  private readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  /** In pages, since a long array is copied whenever it grows. The first place stands for none. */
  private readonly entries: unknown[][] = [[undefined]];
  private entryCount = 1;
  /** The segments that led to the last value, how many they were, and the cells on the way. */
  private readonly way: Segment[] = [];
  private depth = 0;
  private readonly trail: Cell[] = [NONE];
  private indexes: Map<Cell, Map<number, Cell>> | undefined;

  constructor() {
    spare = undefined;
  }

  /** Ends the use of these cells. */
  release(): void {
    if (this.slots.length === FIRST_SIZE) spare = this.slots.fill(0, 0, this.size);
  }

  /** A new cell that is beneath no other. */
  create(): Cell {
    const cell = this.size;
    if (cell === this.slots.length) {
      const { slots } = this;
      (this.slots = new Int32Array(4 * cell)).set(slots);
    }
    this.size += SLOTS;
    return (this.slots[cell + NEXT] = cell);
  }

  /** Adds a value at the position that the first `length` segments lead to from `root`. */
  add(root: Cell, value: unknown, segments: readonly Segment[] = [], length = 0): Cell {
    const { trail, way } = this;
    // Keys come in groups, so most of the way is that of the last value.
    const known = trail[0] === root ? Math.min(length, this.depth) : 0;
    let depth = 0;
    while (depth < known && segments[depth] === way[depth]) depth++;
    trail[0] = root;
    for (; depth < length; depth++)
      trail[depth + 1] = this.enter(trail[depth], this.idOf((way[depth] = segments[depth])));
    this.depth = length;
    if (isFilled(value)) for (; depth >= 0; depth--) this.slots[trail[depth] + STATE] |= FILLED;

    const cell = trail[length];
    const state = this.slots[cell + STATE];
    if (state & REPEATED) (this.entry(cell) as unknown[]).push(value);
    else if (state >> FLAG_BITS === 0) this.keep(cell, value, state);
    else this.keep(cell, [this.entry(cell), value], (state & (FILLED | SHUFFLED)) | REPEATED);
    return root;
  }

  /**
   * Numbers the row after each `APPENDED` among the segments, as Rails does: a key goes to the last row, unless that
   * has it already. A key that appends again further on is never had already.
   */
  numberRows(root: Cell, segments: Segment[], length: number, appends: boolean): void {
    let cell = root;
    for (let depth = 0; depth < length; depth++) {
      if (segments[depth - 1] === APPENDED) {
        const last = this.slots[cell + LAST];
        const rest = segments.slice(depth + 1, length);
        const taken = !appends && !rest.includes(APPENDED) && this.follow(last, rest) !== NONE;
        segments[depth] = last === NONE ? 0 : this.slots[last + NAME] + Number(taken);
      }
      cell = this.find(cell, segments[depth]);
    }
  }

  name(cell: Cell): string {
    const id = this.slots[cell + NAME];
    return id < 0 ? this.names[~id] : String(id);
  }

  filled(cell: Cell): boolean {
    return (this.slots[cell + STATE] & FILLED) !== 0;
  }

  /** Its value, if it has just one. */
  only(cell: Cell): unknown {
    return this.slots[cell + STATE] & REPEATED ? undefined : this.entry(cell);
  }

  values(cell: Cell): unknown[] | undefined {
    const entry = this.entry(cell);
    return this.slots[cell + STATE] & REPEATED ? (entry as unknown[]) : entry === undefined ? undefined : [entry];
  }

  hasBelow(cell: Cell): boolean {
    return this.slots[cell + LAST] !== NONE;
  }

  /** The cells beneath, in the order in which they came. */
  below(cell: Cell): Cell[] {
    const { slots } = this;
    const last = slots[cell + LAST];
    let count = last === NONE ? 0 : 1;
    for (let next = slots[last + NEXT]; next !== last; next = slots[next + NEXT]) count++;
    const found = new Array<Cell>(count);
    for (let i = 0, next = last; i < count; i++) found[i] = next = slots[next + NEXT];
    return found;
  }

  /** Whether all the cells beneath are rows, and came in order. */
  inOrder(cell: Cell): boolean {
    return (this.slots[cell + STATE] & SHUFFLED) === 0;
  }

  /** The cells beneath that have an index for a name, in order. */
  rows(cell: Cell): Cell[] {
    const all = this.below(cell);
    return this.inOrder(cell)
      ? all
      : all.filter((row) => isIndex(this.name(row))).sort((a, b) => byIndex(this.name(a), this.name(b)));
  }

  find(cell: Cell, segment: Segment): Cell {
    return this.search(cell, this.idOf(segment));
  }

  follow(cell: Cell, segments: readonly Segment[]): Cell {
    return segments.reduce<Cell>((at, segment) => this.find(at, segment), cell);
  }

  /** An index is its own number, however it is given. */
  private idOf(segment: Segment): number {
    if (typeof segment === 'number') return segment;
    return this.ids.get(segment) ?? this.newId(segment);
  }

  private newId(segment: string): number {
    const id = smallIndex(segment, 0, segment.length) ?? -this.names.push(segment);
    this.ids.set(segment, id);
    return id;
  }

  private entry(cell: Cell): unknown {
    const place = this.slots[cell + STATE] >> FLAG_BITS;
    return this.entries[place >> PAGE_BITS][place & (PAGE - 1)];
  }

  private keep(cell: Cell, entry: unknown, flags: number): void {
    const place = this.entryCount++;
    if ((place & (PAGE - 1)) === 0) this.entries.push(new Array<unknown>(PAGE));
    this.entries[place >> PAGE_BITS][place & (PAGE - 1)] = entry;
    this.slots[cell + STATE] = (place << FLAG_BITS) | flags;
  }

  private search(cell: Cell, id: number): Cell {
    const { slots } = this;
    const last = slots[cell + LAST];
    for (let searched = 0, next = last; searched < SEARCHED; searched++) {
      if (slots[next + NAME] === id) return next;
      next = slots[next + NEXT];
      if (next === last) return NONE;
    }
    return this.indexOf(cell).get(id) ?? NONE;
  }

  private indexOf(cell: Cell): Map<number, Cell> {
    const indexes = (this.indexes ??= new Map<Cell, Map<number, Cell>>());
    if (!indexes.has(cell)) indexes.set(cell, new Map(this.below(cell).map((next) => [this.slots[next + NAME], next])));
    return indexes.get(cell)!;
  }

  /** The cell of this name beneath another, made if it is new. */
  private enter(cell: Cell, id: number): Cell {
    const last = this.slots[cell + LAST];
    const previous = this.slots[last + NAME];
    if (id === previous && last !== NONE) return last;
    if (id < previous || id < 0) this.slots[cell + STATE] |= SHUFFLED;
    const known = this.slots[cell + STATE] & SHUFFLED ? this.search(cell, id) : NONE;
    if (known !== NONE) return known;

    const created = this.create();
    const { slots } = this;
    slots[created + NAME] = id;
    if (last !== NONE) {
      slots[created + NEXT] = slots[last + NEXT];
      slots[last + NEXT] = created;
    }
    this.indexes?.get(cell)?.set(id, created);
    return (slots[cell + LAST] = created);
  }
}
