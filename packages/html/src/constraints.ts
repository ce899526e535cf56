import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import type { Attributes } from './markup.js';
import { judgesAsTyped, rulesOf } from './rules.js';
import { textNode } from './text-node.js';

/* What a browser may check by itself. Each attribute is left out wherever it could refuse what the server accepts. */

const ancestors = (element: FormElement): FormElement[] =>
  element.parent ? [element.parent, ...ancestors(element.parent)] : [];

const isRow = (element: FormElement): boolean => element.parent?.variant.shape === 'list';
const mayBeBlank = (element: FormElement): boolean =>
  isRow(element) || !element.node.required || element.node.options.nullable === true;

/** Under `strict`, blank text is a value like any other. The nearest node that has the option decides. */
function isStrict(element: FormElement): boolean {
  const said = [element, ...ancestors(element)].map(
    ({ node, variant }) => variant.options.strict ?? node.options.strict,
  );
  return said.find((strict) => strict != null) === true;
}

/**
 * Whether the server might not judge the element at all: its `onlyIf` may fail, a descent validator may skip it, or
 * another variant be chosen.
 */
function mayBeSkipped(element: FormElement): boolean {
  if ([element, ...ancestors(element)].some(({ node }) => node.options.onlyIf != null)) return true;
  return ancestors(element).some((above) => {
    const switchable =
      above.node.shape === 'union' && (above.node.options.by === undefined || above.children[0] !== element);
    return switchable || ((above.node.options.descentValidators ?? []) as unknown[]).length > 0;
  });
}

/** The nearest element, this one included, that is dropped when all of it is blank. */
export function droppable(element: FormElement): FormElement | undefined {
  return [element, ...ancestors(element)].find((part) => (part === element ? isRow(part) : mayBeBlank(part)));
}

function isRequired(element: FormElement, widget: string): boolean {
  const node = element.variant;
  if (
    mayBeBlank(element) ||
    element.keepsStored ||
    element.files.some(({ state }) => state === 'held') ||
    droppable(element) ||
    node.options.allowEmpty === true ||
    (node.kind === 'string' && isStrict(element)) ||
    node.shape === 'any' ||
    node.choices?.includes('')
  )
    return false;
  if (
    element.node.shape === 'union' &&
    element.node.children.some((variant) => variant.options.allowEmpty === true || variant.shape === 'any')
  )
    return false;
  if (node.shape === 'list')
    return widget !== 'checkboxes' && judgesAsTyped(node) && rulesOf(node, 'length').some(({ min }) => Number(min) > 0);
  return (
    widget !== 'checkbox' || node.kind === 'literal' || (judgesAsTyped(node) && rulesOf(node, 'isTrue').length > 0)
  );
}

const numbers = (values: unknown[]): number[] =>
  values
    .filter((value) => value != null)
    .map(Number)
    .filter(Number.isFinite);

function lengths(node: SchemaNode): Attributes {
  const rules = rulesOf(node, 'length');
  const least = numbers(rules.map(({ min }) => min));
  const most = node.options.trim === true ? [] : numbers(rules.map(({ max }) => max));
  // The server counts code points and a browser UTF-16 units, of which one code point may take two.
  return {
    minlength: least.length > 0 ? Math.max(...least) : undefined,
    maxlength: most.length > 0 ? 2 * Math.min(...most) : undefined,
  };
}

/** Whether rounding could bring a value from beyond a bound to within it. `side` is -1 for a minimum and 1 for a maximum. */
function roundsInto(node: SchemaNode, bound: number, side: number): boolean {
  if (node.kind !== 'decimal' || node.options.scale == null) return false;
  const away = bound * side >= 0 ? 'up' : 'down';
  return node.options.rounding !== away && node.options.rounding !== (side < 0 ? 'floor' : 'ceil');
}

function numberBounds(element: FormElement): Attributes {
  const node = element.variant;
  const whole = node.kind === 'integer' || node.kind === 'bigint';
  const rules = judgesAsTyped(node) ? rulesOf(node, 'range') : [];
  const bound = (inclusive: string, exclusive: string, side: number): number | undefined => {
    // Counted outwards, the tightest bound is the smallest on either side.
    const closed = numbers(rules.map((rule) => rule[inclusive])).map((value) =>
      whole ? Math.floor(value * side) : value * side,
    );
    const open = numbers(rules.map((rule) => rule[exclusive])).map((value) =>
      whole ? Math.ceil(value * side) - 1 : value * side,
    );
    const tightest = Math.min(...closed, ...open) * side;
    return Math.abs(tightest) <= Number.MAX_SAFE_INTEGER && !roundsInto(node, tightest, side) ? tightest : undefined;
  };
  const min = bound('min', 'above', -1);
  const [step] =
    judgesAsTyped(node) && node.options.scale == null
      ? numbers(rulesOf(node, 'multipleOf').map((rule) => rule.step))
      : [];
  // A browser counts steps from the minimum, or else from the value shown.
  const base = min ?? Number(element.text);
  const aligned = (size: number): boolean => Math.abs(base / size - Math.round(base / size)) < 1e-9;
  return {
    min,
    max: bound('max', 'below', 1),
    step: step !== undefined && aligned(step) ? step : whole && aligned(1) ? 1 : 'any',
  };
}

function momentBounds(element: FormElement, pattern: RegExp): Attributes {
  const node = textNode(element.variant);
  const textOf = (bound: unknown): string | undefined => {
    // Bounds are compared as UTC, whatever zone the field is shown in.
    const instant =
      node.kind === 'dateTime' && typeof bound === 'string' && !/(?:Z|[+-]\d\d:?\d\d)$/.test(bound) && bound.length > 10
        ? `${bound}Z`
        : bound;
    const given =
      bound instanceof Date && node.kind === 'date'
        ? bound.toISOString().slice(0, 10)
        : node.kind === 'dateTime'
          ? new Date(instant as string)
          : instant;
    const read = bound == null ? undefined : node.with({ validators: [] }).tryDeserialize(given);
    const text = read?.ok ? String(node.serialize(read.value, { form: true })) : '';
    return pattern.test(text) ? text : undefined;
  };
  const rules = judgesAsTyped(node) ? rulesOf(node, 'range') : [];
  const texts = (...names: string[]): string[] =>
    rules.flatMap((rule) => names.flatMap((name) => textOf(rule[name]) ?? [])).sort();
  return {
    min: texts('min', 'above').at(-1),
    max: texts('max', 'below')[0],
    step: pattern === SHOWABLE.date ? undefined : 'any',
  };
}

/** The text that each typed input can hold. A browser shows any other as empty. */
export const SHOWABLE: Readonly<Record<string, RegExp>> = {
  number: /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i,
  date: /^(?!0000)\d{4}-\d\d-\d\d$/,
  time: /^\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/,
  'datetime-local': /^(?!0000)\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?$/,
};

export function constraints(element: FormElement, widget: string): Attributes {
  const node = element.variant;
  const skippable = mayBeSkipped(element) || (element.node.shape === 'union' && widget !== 'select');
  if (widget === 'hidden') return {};
  const required = widget !== 'range' && !mayBeSkipped(element) && isRequired(element, widget);
  if (widget === 'range') return numberBounds(element);
  if (element.readOnly) return {};
  if (skippable) return { required, step: Object.hasOwn(SHOWABLE, widget) && widget !== 'date' ? 'any' : undefined };
  if (widget === 'number') return { required, ...numberBounds(element) };
  if (Object.hasOwn(SHOWABLE, widget)) return { required, ...momentBounds(element, SHOWABLE[widget]) };
  const typed = node.kind === 'string' && judgesAsTyped(node) && !['select', 'radio'].includes(widget);
  return typed ? { required, ...lengths(node) } : { required };
}
