import type { SchemaNode } from 'tamis';
import type { FormContent } from '../formats/body.js';
import { Part } from '../formats/part.js';
import type { Budget } from './budget.js';
import { settleParts } from './parts.js';
import { refuseRenumbered } from './renumbered.js';

/** A form body as input for a schema. */
export function formInput({ fields, renumbered }: FormContent, node: SchemaNode, budget: Budget): unknown {
  const { options } = budget;
  // Each character of a key may start a segment.
  const isCounted = !budget.fits(fields.reduce((sum, [key]) => sum + key.length, 0));
  if (isCounted) budget.spendOnKeys(fields);
  const input = node.unflatten(fields, { ...options, form: options.form !== false });
  if (renumbered) refuseRenumbered(input, node, options);
  if (isCounted) budget.spendOnReading(input, node);
  return fields.some(([, value]) => value instanceof Part) ? settleParts(input, node, budget) : input;
}
