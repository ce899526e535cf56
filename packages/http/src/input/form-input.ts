import type { SchemaNode } from 'tamis';
import type { FormContent } from '../formats/body.js';
import { Part } from '../formats/part.js';
import { changed } from '../options.js';
import { mostValuesIn, type Budget } from './budget.js';
import { settleParts } from './parts.js';
import { refuseRenumbered } from './renumbered.js';

/** Each character of a key may start a segment, and under `t.json` a value may be JSON. */
function mostValuesOf(fields: FormContent['fields'], { survey }: Budget): number {
  let most = 0;
  for (const [key, value] of fields) {
    most += key.length;
    if (survey.hasJsonText && typeof value === 'string') most += mostValuesIn(value.length);
  }
  return most;
}

/** A form body as input for a schema. */
export function formInput({ fields, renumbered }: FormContent, node: SchemaNode, budget: Budget): unknown {
  const { options } = budget;
  const isCounted = !budget.fits(mostValuesOf(fields, budget));
  if (isCounted) budget.spendOnKeys(fields);
  const input = node.unflatten(fields, changed(options, { form: options.form !== false }));
  if (renumbered) refuseRenumbered(input, node, options);
  if (isCounted) budget.spendOnReading(input, node);
  const hasParts = fields.some(([, value]) => value instanceof Part);
  const settled = hasParts ? settleParts(input, node, budget) : input;
  if (isCounted || hasParts) budget.spendOnJsonTexts(settled, node);
  return settled;
}
