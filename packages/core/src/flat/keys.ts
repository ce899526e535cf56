import type { Plan } from '../binding/plan.js';
import { codeAt } from '../data/code-at.js';
import { SchemaError } from '../issues/schema-error.js';
import type { FlatOptions } from '../model/call-options.js';

export function separatorOf(options: FlatOptions | undefined): string {
  const separator = options?.separator ?? '.';
  if (separator === '.') return separator;
  if (typeof separator !== 'string' || !/^[^\d[\]]+$/.test(separator)) {
    throw new SchemaError(
      `The flat separator "${separator}" cannot be told from a name or an index. Give one such as ".", "_" or "__".`,
    );
  }
  return separator;
}

/** The name that a root or a list item adds to its keys, if it was given one. */
export function explicitName(plan: Plan): string | undefined {
  const { name } = plan.options;
  return typeof name === 'string' && name !== '' ? name : undefined;
}

export function joinKey(key: string, segment: string | number | undefined, separator: string): string {
  return segment === undefined ? key : key === '' ? String(segment) : key + separator + segment;
}

/** The key of the root itself. */
export function rootKey(plan: Plan, options: FlatOptions | undefined): string {
  const separator = separatorOf(options);
  const prefix = options?.prefix ?? '';
  return joinKey(
    prefix.endsWith(separator) ? prefix.slice(0, -separator.length) : prefix,
    explicitName(plan),
    separator,
  );
}

/** The key of a child. A record's key that could be taken for several segments goes in brackets, with `%` and `]` escaped. */
export function childKey(parent: Plan, key: string, segment: string | number, separator: string): string {
  const child = parent.child(segment);
  if (typeof segment === 'number')
    return joinKey(
      joinKey(key, segment, separator),
      child && !parent.declaration.cls ? explicitName(child) : undefined,
      separator,
    );
  if (parent.byName.has(segment)) return joinKey(key, segment, separator);
  const whole = child ? child.shape === 'scalar' : parent.shape === 'object';
  if (
    segment !== '' &&
    (whole ? key !== '' || segment[0] !== '[' : !segment.includes(separator[0]) && !segment.includes('['))
  )
    return joinKey(key, segment, separator);
  return `${key}[${segment.replace(/[%\]]/g, encodeURIComponent)}]`;
}

export function isIndex(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) < 48 || text.charCodeAt(i) > 57) return false;
  return text !== '';
}

/** One step of a key: a name, or an index. */
export type Segment = string | number;

/** The number that a part of a text spells in the plain way, if it has at most nine digits. */
export function smallIndex(text: string, start: number, end: number): number | undefined {
  if (end <= start || end > start + 9) return undefined;
  let index = 0;
  for (let at = start; at < end; at++) {
    const digit = codeAt(text, at) - 48;
    if (digit < 0 || digit > 9 || (at > start && index === 0)) return undefined;
    index = index * 10 + digit;
  }
  return index;
}
