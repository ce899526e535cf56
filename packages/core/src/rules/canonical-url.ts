import type { Preparer } from '../model/check.js';
import { onText } from './clean-text.js';

/** Older hosts have no `URL.parse`, and parse twice. */
const parsed = (text: string): URL | null => (URL.parse ? URL.parse(text) : URL.canParse(text) ? new URL(text) : null);

/** Writes a URL as the URL standard does: lower-case host, no default port, no dot segments. Other text is left for a validator. */
export function canonicalUrl(): Preparer<string> {
  return onText((text) => parsed(text)?.href ?? text);
}
