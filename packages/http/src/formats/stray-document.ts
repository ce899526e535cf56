import { JSON_TYPE, unsupportedType } from './media-type.js';

/** How JSON starts, and no field's name does. The apostrophe is what Windows' shell leaves of quoting. */
const JSON_START = /^[\s']*(?:\{\s*"|\[\s*["{[])/;
/** These may also start a field's name, but a field has a value. */
const DOCUMENT_START = /^[\s']*[{[<]/;

/**
 * Refuses JSON that was sent as a urlencoded form, which curl and jQuery do unless told otherwise.
 * It would read as one unknown key, and so as a form with nothing in it.
 */
export function refuseStrayDocument(pairs: readonly [string, unknown][]): void {
  if (pairs.length === 0) return;
  const [key, value] = pairs[0];
  if (
    JSON_START.test(key) ||
    key.startsWith('<?xml') ||
    (pairs.length === 1 && value === '' && DOCUMENT_START.test(key))
  )
    throw unsupportedType([JSON_TYPE]);
}
