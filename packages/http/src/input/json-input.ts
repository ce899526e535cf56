import type { SchemaNode } from 'tamis';
import { parseJson } from '../formats/json.js';
import type { Json } from '../formats/part.js';
import type { Budget } from './budget.js';
import { refuseDoubtfulNumbers, restoreNumbers } from './exact-numbers.js';
import type { Outline } from './outline.js';

/**
 * JSON as input for a schema: within the budget, and with no decimal changed.
 * `isAlone` says that it is the whole body, so that a short one need not be counted.
 */
export function jsonInput(json: Json, root: SchemaNode | Outline, budget: Budget, isAlone: boolean): unknown {
  const { survey, options } = budget;
  if ('data' in json) {
    if (survey.hasDecimal) refuseDoubtfulNumbers(json.data, root, options);
    return json.data;
  }
  const { text } = json;
  // An object, a list or a number with its comma takes two characters at least.
  const isCounted = !isAlone || !budget.fits(text.length / 2 + 1);
  if (isCounted) budget.spendOnText(text);
  const data = parseJson(text);
  if (isCounted) budget.spendOnReading(data, root);
  return survey.hasDecimal ? restoreNumbers(data, text, root, options) : data;
}
