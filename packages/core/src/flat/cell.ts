import { isBlank, isUntouchedFile } from '../nodes/plain-data.js';

/** Up to this many cells, looking at each costs less than keeping a map. */
const SEARCHED = 16;

/** The order of indexes as numbers. They stay text, since a client may send one too large for a number. */
export function byIndex(a: string, b: string): number {
  return a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
}

function isFilled(value: unknown): boolean {
  return typeof value === 'string' ? !isBlank(value) : value !== null && !isUntouchedFile(value);
}

/** What flat pairs said about one position: its own values, and the positions beneath it. */
export class Cell {
  values: unknown[] | undefined = undefined;
  below: Cell[] | undefined = undefined;
  /** Whether anything in or beneath it is more than blank. */
  filled = false;
  /** Whether the cells beneath came in the order of indexes, as a form's rows do. They then need no map and no sorting. */
  ascending = true;
  index: Map<string, Cell> | undefined = undefined;

  constructor(readonly name = '') {}

  find(name: string): Cell | undefined {
    const { below } = this;
    if (below === undefined) return undefined;
    if (below.length > SEARCHED) return (this.index ??= new Map(below.map((cell) => [cell.name, cell]))).get(name);
    for (let i = below.length - 1; i >= 0; i--) if (below[i].name === name) return below[i];
    return undefined;
  }

  /** Adds a value at the position that the first `length` segments lead to. */
  add(value: unknown, segments: readonly string[] = [], length = 0): this {
    const filled = isFilled(value);
    let cell = this as Cell;
    for (let i = 0; ; cell = cell.enter(segments[i++])) {
      if (filled) cell.filled = true;
      if (i === length) break;
    }
    if (cell.values) cell.values.push(value);
    else cell.values = [value];
    return this;
  }

  private enter(name: string): Cell {
    const { below } = this;
    if (below === undefined) return (this.below = [new Cell(name)])[0];
    const last = below[below.length - 1];
    if (last.name === name) return last;
    const beyond = this.ascending && byIndex(name, last.name) > 0;
    let cell = beyond ? undefined : this.find(name);
    if (cell === undefined) {
      this.ascending = beyond;
      below.push((cell = new Cell(name)));
      this.index?.set(name, cell);
    }
    return cell;
  }
}
