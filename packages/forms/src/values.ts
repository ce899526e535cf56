import { inspect, type Inspection, type SchemaNode, type Visit } from 'tamis';
import { isMap, type Keyed } from './keyed.js';
import type { Position } from './position.js';
import { inputToJudge } from './stored.js';

/* Forms convert nothing themselves. Core visits the whole input once, and each position reads its value from that. */

const NOT_CONVERTED: Visit = { converted: undefined, value: undefined, switchedOff: false, child: () => undefined };

/** The part of the option `current` that a position edits. */
function currentAt({ parent, form, node, key }: Position): unknown {
  if (!parent) return form.options.current;
  const whole = currentAt(parent);
  if (isMap(whole)) return whole.get(key) ?? whole.get(Number(key));
  return typeof whole === 'object' && whole !== null ? (whole as Keyed)[node.property || key] : undefined;
}

/** What the nearest node that has a `strict` says, or else the form's options. */
function strictAt({ parent, form, node, variant }: Position): boolean | undefined {
  const own = (variant.options.strict ?? node.options.strict) as boolean | null | undefined;
  return own ?? (parent ? strictAt(parent) : form.options.strict);
}

/** Converts without validating. Undefined if a type converts asynchronously: it has no value before `validateAsync`. */
function convert(position: Position, raw: unknown, node = position.node): Inspection | undefined {
  const { form, locale, parent } = position;
  const inherited = parent && { current: currentAt(position), strict: strictAt(parent) };
  const inspection = inspect(node, raw, { ...form.options, ...inherited, locale, validate: false, async: true });
  return inspection instanceof Promise ? void inspection.catch(() => undefined) : inspection;
}

/** What core made of the input at a position: in the last validation or, after an edit, in a fresh conversion. */
export function visitOf(position: Position): Visit | undefined {
  if (position.parent) return visitOf(position.parent)?.child(position.key);
  return (position.form.visit ??= convert(position, inputToJudge(position))?.root ?? NOT_CONVERTED);
}

/** A position's value. An edit elsewhere in the form does not undo what its preparers did. */
export function valueOf(position: Position): unknown {
  const visit = visitOf(position);
  const { validated } = position;
  return (visit && validated?.converted !== undefined && !visit.switchedOff ? validated : visit)?.value;
}

/** Whether preparers may have made a position's value differ from what its parts gave. */
export function isPrepared({ node, variant }: Position): boolean {
  return [node, variant].some(({ options }) => ((options.preparers ?? []) as unknown[]).length > 0);
}

/** Whether a position's input converts, with nothing missing. */
export function isComplete(position: Position): boolean {
  return convert(position, position.raw)?.result.ok !== false;
}

/** What `node` makes of a position's input, apart from the rest of the form. */
export function convertedAlone(position: Position, node: SchemaNode): unknown {
  return convert(position, position.loaded, node)?.root.converted;
}

/** Whether the `onlyIf` of a field, or of one above it, fails. */
export function isSwitchedOff(position: Position): boolean {
  const { parent } = position;
  return parent !== undefined && (visitOf(position)?.switchedOff === true || isSwitchedOff(parent));
}

/** Whether the input just loaded at a position converts. Input that is only missing counts as converting. */
export function converts(position: Position): boolean {
  const result = convert(position, position.loaded)?.result;
  return !result || result.ok || result.issues.every(({ code }) => code === 'required');
}
