import { drop, required, type SchemaNode } from 'tamis';

/* What counts towards `maxBodyValues`. The unit is one object or list, which with its result takes up to 200 bytes. */

/** An object with a numeric key, for which an engine sets aside a table of slots. It counts this much more. */
export const NUMERIC_KEYS = 2;

/** What reading a value by a node adds to what parsing made. */
export function weightOfReading({ kind }: SchemaNode): number {
  return kind === 'decimal' ? 1.25 : kind === 'record' || kind === 'set' || kind === 'map' ? 1 : 0;
}

/** What a field adds to its object when it is not sent. */
export function weightOfFallback(field: SchemaNode): number {
  const { missing = required } = field.options;
  if (missing === required || missing === drop || field.partial) return 0;
  return Object(missing) === missing ? 1 : 0.25;
}
