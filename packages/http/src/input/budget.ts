import type { SchemaNode } from 'tamis';
import { countContainers } from '../formats/json.js';
import { maxDepthOf, maxValuesOf, type RequestOptions } from '../options.js';
import { Refusal } from '../refusal.js';
import type { Outline } from './outline.js';
import type { Survey } from './survey.js';
import { isContainer, walk } from './walk.js';
import { NUMERIC_KEYS, weightOfFallback, weightOfReading } from './weights.js';

/** What one position costs: whatever is sent there, and for each node that may read it, the fields that have fallbacks. */
interface Cost {
  reading: number;
  fallbacks: { name: string; weight: number }[][];
}

function costOf({ nodes, fields }: Outline): Cost {
  return {
    reading: Math.max(0, ...nodes.map(weightOfReading)),
    fallbacks: fields.map((byName) =>
      [...byName]
        .map(([name, field]) => ({ name, weight: weightOfFallback(field) }))
        .filter(({ weight }) => weight > 0),
    ),
  };
}

function weightOfUnsent({ fallbacks }: Cost, input: object): number {
  let most = 0;
  for (const fields of fallbacks) {
    let sum = 0;
    for (const { name, weight } of fields) if (!Object.hasOwn(input, name)) sum += weight;
    most = Math.max(most, sum);
  }
  return most;
}

/** The most values in JSON of some length. An object, a list or a number with its comma takes two characters at least. */
export const mostValuesIn = (length: number): number => length / 2 + 1;

/** JSON that is an object, a list, or a string, which may hold JSON again. */
const MAY_UNFOLD = /^\s*["[{]/;

/** A failed parse is slow. After this many, a text counts as the most that it could unfold into. */
const MOST_BROKEN_TEXTS = 1000;

/**
 * Holds one body to `maxBodyValues`. Three bytes, `{},`, make an object of sixty, and its schema then makes another,
 * so a limit on bytes alone does not bound memory. A body too short to breach the limit is never counted.
 */
export class Budget {
  readonly #max: number;
  #spent = 0;
  #brokenTexts = 0;
  #costs: Map<Outline, Cost> | undefined;

  constructor(
    readonly survey: Survey,
    readonly options: RequestOptions,
  ) {
    this.#max = maxValuesOf(options);
  }

  #spend(values: number): void {
    if ((this.#spent += values) > this.#max)
      throw new Refusal('limit_exceeded', { limit: 'maxBodyValues', max: this.#max });
  }

  /** Whether a body of at most so many values is sure to fit. */
  fits(count: number): boolean {
    return count * (1 + this.survey.heaviest) <= this.#max;
  }

  /** Counts the objects and lists of a JSON text, before parsing makes them. */
  spendOnText(text: string): void {
    const { containers, withNumericKeys } = countContainers(text);
    this.#spend(containers + NUMERIC_KEYS * withNumericKeys);
  }

  /** Counts the objects and lists that flat keys may open, before `unflatten` makes them. */
  spendOnKeys(pairs: readonly [string, unknown][]): void {
    const { separator } = this.options;
    for (const [key] of pairs) {
      for (const mark of ['[', separator || '.'])
        for (let at = key.indexOf(mark); at >= 0; at = key.indexOf(mark, at + 1)) this.#spend(1);
    }
  }

  /** Counts what a schema will add to some input. */
  spendOnReading(input: unknown, root: SchemaNode | Outline): void {
    if (this.survey.heaviest === 0) return;
    const costs = (this.#costs ??= new Map<Outline, Cost>());
    const count = (value: unknown, outline: Outline): unknown => {
      let cost = costs.get(outline);
      if (cost === undefined) costs.set(outline, (cost = costOf(outline)));
      if (value !== null) this.#spend(cost.reading + (isContainer(value) ? weightOfUnsent(cost, value) : 0));
      return value;
    };
    walk(input, root, count, { maxDepth: maxDepthOf(this.options) });
  }

  /** Counts what `t.json` will make of the strings in some input. */
  spendOnJsonTexts(input: unknown, root: SchemaNode | Outline): void {
    if (!this.survey.hasJsonText) return;
    const count = (value: unknown, outline: Outline): unknown => {
      if (typeof value === 'string' && (outline.has('json') || outline.isVague) && MAY_UNFOLD.test(value))
        this.#spendOnJsonText(value, outline.insideText);
      return value;
    };
    walk(input, root, count, { maxDepth: maxDepthOf(this.options) });
  }

  #spendOnJsonText(text: string, outline: Outline): void {
    if (this.#brokenTexts >= MOST_BROKEN_TEXTS)
      return this.#spend(mostValuesIn(text.length) * (1 + this.survey.heaviest));
    this.spendOnText(text);
    let data: unknown;
    try {
      data = JSON.parse(text.trim());
    } catch {
      // The field itself reports it.
      this.#brokenTexts++;
      return;
    }
    this.spendOnReading(data, outline);
    this.spendOnJsonTexts(data, outline);
  }
}
