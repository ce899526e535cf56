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

/** Removes zero-width spaces, soft hyphens and direction marks. Joiners stay inside a word, where Persian and emoji need them. */
export function stripInvisible(): Preparer<string> {
  return onText((text) =>
    text
      .replace(/[\u00ad\u061c\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]/g, '')
      .replace(/(?<![^ -~])(?:\u200c|\u200d)+/g, ''),
  );
}
