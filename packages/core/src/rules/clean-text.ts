import type { Preparer } from '../model/check.js';

/** Other values pass untouched, so that it can stand on a union. */
export function onText(change: (text: string) => string): Preparer<string> {
  return (value) => (typeof value === 'string' ? change(value) : value);
}

/** Removes white space from both ends. */
export function trim(): Preparer<string> {
  return onText((text) => text.trim());
}

/** Makes text lower case, the same in every locale. */
export function lowercase(): Preparer<string> {
  return onText((text) => text.toLowerCase());
}

/** Makes text upper case, the same in every locale. */
export function uppercase(): Preparer<string> {
  return onText((text) => text.toUpperCase());
}

/** Composes accents (Unicode NFC), so that texts which look alike are equal. */
export function normalize(): Preparer<string> {
  return onText((text) => text.normalize());
}
