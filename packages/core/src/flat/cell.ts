import { isBlank, isUntouchedFile } from '../nodes/plain-data.js';

/** What flat pairs said about one position: its own values, and the positions beneath it. */
export class Cell {
  values: unknown[] | undefined = undefined;
  below: Map<string, Cell> | undefined = undefined;
  /** Whether anything in or beneath it is more than blank. */
  filled = false;

  add(segments: readonly string[], value: unknown, depth = 0): this {
    if (depth === segments.length) {
      if (this.values) this.values.push(value);
      else this.values = [value];
      this.filled ||= value !== null && !isBlank(value) && !isUntouchedFile(value);
      return this;
    }
    const below = (this.below ??= new Map<string, Cell>());
    let cell = below.get(segments[depth]);
    if (cell === undefined) below.set(segments[depth], (cell = new Cell()));
    if (cell.add(segments, value, depth + 1).filled) this.filled = true;
    return this;
  }
}
