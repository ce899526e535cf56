import { Refusal } from '../refusal.js';
import { decoderFor, markedCharset, wideCharset } from './charset.js';

const [QUOTE, BACKSLASH, COLON] = [34, 92, 58];
const [BRACKET, CLOSING_BRACKET, BRACE, CLOSING_BRACE] = [91, 93, 123, 125];

/** An escape may stand for one. */
const mayBeDigit = (code: number): boolean => (code >= 48 && code <= 57) || code === BACKSLASH;

/** The text of a JSON document, in whatever encoding it came. */
export function jsonText(bytes: Uint8Array, declared: string | undefined): string {
  const isUsual = (bytes[0] === BRACE || bytes[0] === BRACKET) && bytes[1] !== 0;
  return decoderFor(isUsual ? declared : (markedCharset(bytes) ?? wideCharset(bytes) ?? declared))(bytes);
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The engine's own message may quote the body, so only the place is taken from it.
    const position = / JSON at position (\d+)(?: \(.*\))?$/.exec((error as Error).message)?.[1];
    throw new Refusal(
      'invalid_body',
      position === undefined ? { format: 'JSON' } : { format: 'JSON', position: Number(position) },
    );
  }
}

/** Where the string that opens at `start` closes. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
  return at;
}

/** How many objects and lists parsing a text would make, and how many of them would have a key that starts with a digit. */
export function countContainers(text: string): { containers: number; withNumericKeys: number } {
  const counts = { containers: 0, withNumericKeys: 0 };
  // For each container that is still open, whether it has had such a key.
  const open: boolean[] = [];
  let lastString = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, (lastString = at));
    else if (code === BRACE || code === BRACKET) {
      counts.containers++;
      open.push(false);
    } else if (code === CLOSING_BRACE || code === CLOSING_BRACKET) open.pop();
    else if (code === COLON && open.at(-1) === false && mayBeDigit(text.charCodeAt(lastString + 1))) {
      counts.withNumericKeys++;
      open[open.length - 1] = true;
    }
  }
  return counts;
}

/** Valid JSON, with the numbers that `chosen` picks turned into strings of their own text. */
export function quoteNumbers(text: string, chosen: (literal: string) => boolean): string {
  const token = /"|-?\d[\d.e+-]*/gi;
  const pieces: string[] = [];
  let copied = 0;
  for (let found = token.exec(text); found; found = token.exec(text)) {
    if (found[0] === '"') token.lastIndex = endOfString(text, found.index) + 1;
    else if (chosen(found[0])) {
      pieces.push(text.slice(copied, found.index), found[0]);
      copied = token.lastIndex;
    }
  }
  pieces.push(text.slice(copied));
  return pieces.join('"');
}
