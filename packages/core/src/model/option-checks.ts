import { SchemaError } from '../issues/schema-error.js';
import { Deferred } from './deferred.js';
import type { NodeType } from './node-type.js';
import { GUARDING_OPTIONS, isArgument } from './options.js';

/* Options that would switch a check off without a word. */

/** Whether two names differ only in case, or by one letter that is added, left out, changed or swapped with the next. */
function isNearMiss(given: string, meant: string): boolean {
  let a = given.toLowerCase();
  let b = meant.toLowerCase();
  while (a && a[0] === b[0]) [a, b] = [a.slice(1), b.slice(1)];
  while (a && a.at(-1) === b.at(-1)) [a, b] = [a.slice(0, -1), b.slice(0, -1)];
  return (a.length < 2 && b.length < 2) || (a.length === 2 && a[1] + a[0] === b);
}

const SPELT_OUT = [...GUARDING_OPTIONS, 'unknown', 'preparers'];

function expectSpelling({ kind, guards = [] }: NodeType, option: string): void {
  const isMeant = (name: string): boolean =>
    name !== option && Math.abs(name.length - option.length) < 2 && isNearMiss(option, name);
  const meant = SPELT_OUT.find(isMeant) ?? guards.find(isMeant);
  if (meant) throw new SchemaError(`t.${kind}() was given the option "${option}". Write "${meant}".`);
}

const TYPES: Readonly<Record<string, string | undefined>> = {
  readOnly: 'boolean',
  writeOnly: 'boolean',
  strict: 'boolean',
  requiredIf: 'function',
  onlyIf: 'function',
};

/** Throws for a misspelt option, and for a guard that is not what it must be. */
export function expectOption(type: NodeType, option: string, value: unknown): void {
  if (isArgument(option)) return expectSpelling(type, option);
  if (value == null || value instanceof Deferred) return;
  const wanted = option === 'aliases' ? 'list' : TYPES[option];
  if (wanted && wanted !== (Array.isArray(value) ? 'list' : typeof value))
    throw new SchemaError(`The option "${option}" was given a ${typeof value}. Give a ${wanted}.`);
}
