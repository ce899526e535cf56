import { inspect, type Inspection, type Visit } from 'tamis';
import type { Position } from './position.js';

/* Forms convert nothing themselves. Core visits the whole input once, and each position reads its value from that. */

const NOT_CONVERTED: Visit = { converted: undefined, value: undefined, switchedOff: false, child: () => undefined };

/** Converts without validating. Undefined if a type converts asynchronously: it has no value before `validateAsync`. */
function convert({ node, form, locale }: Position, raw: unknown): Inspection | undefined {
  const inspection = inspect(node, raw, { ...form.options, locale, validate: false, async: true });
  return inspection instanceof Promise ? void inspection.catch(() => undefined) : inspection;
}

/** What core made of the input at a position: in the last validation or, after an edit, in a fresh conversion. */
export function visitOf(position: Position): Visit | undefined {
  if (position.parent) return visitOf(position.parent)?.child(position.key);
  return (position.form.visit ??= convert(position, position.raw)?.root ?? NOT_CONVERTED);
}

/** Whether the input just loaded at a position converts. Input that is only missing counts as converting. */
export function converts(position: Position): boolean {
  const result = convert(position, position.loaded)?.result;
  return !result || result.ok || result.issues.every(({ code }) => code === 'required');
}
