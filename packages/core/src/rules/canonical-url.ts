import type { Preparer } from '../model/check.js';
import { onText } from './clean-text.js';

/** Writes a URL as the URL standard does: lower-case host, no default port, no dot segments. Other text is left for a validator. */
export function canonicalUrl(): Preparer<string> {
  return onText((text) => (URL.canParse(text) ? new URL(text).href : text));
}
