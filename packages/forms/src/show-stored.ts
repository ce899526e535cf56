import { storedInput } from './input.js';
import type { Position } from './position.js';
import { storedAt } from './stored.js';
import { isLocked, isUnsendable, takesFiles } from './unsendable.js';

/** Makes input that came from the stored value what a post of it would be: rows are marked, and secrets and files blank. */
function asPosted(position: Position): void {
  const { variant, parent, key } = position;
  if (isLocked(position)) return;
  if (parent!.variant.shape === 'list') position.origin = key as number;
  if (isUnsendable(position) && (variant.shape === 'scalar' || takesFiles(variant))) position.replace(undefined);
  else position.children.forEach(asPosted);
}

/** Shows the stored value in a field of a posted form, or else its `initial` values. */
export function showStored(field: Position): void {
  const stored = storedAt(field);
  field.replace(storedInput(field.node, stored, field.locale));
  if (stored != null) asPosted(field);
}
