import type { SchemaNode } from 'tamis';
import { parseJson } from '../formats/json.js';
import type { Json } from '../formats/part.js';
import { mostValuesIn, type Budget } from './budget.js';
import { refuseDoubtfulNumbers, restoreNumbers } from './exact-numbers.js';
import { glanceAt } from './glance.js';
import type { Outline } from './outline.js';

/**
 * JSON as input for a schema: within the budget, and with no decimal changed.
 * `isAlone` says that it is the whole body, so that a short one need not be counted.
 * The `t.json` texts in a part of a form are counted with that form's.
 */
export function jsonInput(json: Json, root: SchemaNode | Outline, budget: Budget, isAlone: boolean): unknown {
  const { survey, options } = budget;
  if ('data' in json) {
    if (!survey.hasDecimal && !survey.hasJsonText) return json.data;
    const { hasDoubtfulNumber, textLength } = glanceAt(json.data);
    if (survey.hasDecimal && hasDoubtfulNumber) refuseDoubtfulNumbers(json.data, root, options);
    if (isAlone && !budget.fits(mostValuesIn(textLength))) budget.spendOnJsonTexts(json.data, root);
    return json.data;
  }
  const { text } = json;
  const isCounted = !isAlone || !budget.fits(mostValuesIn(text.length));
  if (isCounted) budget.spendOnText(text);
  const data = parseJson(text);
  if (isCounted) budget.spendOnReading(data, root);
  if (isCounted && isAlone) budget.spendOnJsonTexts(data, root);
  return survey.hasDecimal ? restoreNumbers(data, text, root, options) : data;
}
