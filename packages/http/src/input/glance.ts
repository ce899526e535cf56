/** What a quick look at parsed data shows, with no schema. It lets an ordinary body skip the walks that need one. */
export interface Glance {
  /** Whether some number may have been changed by parsing. */
  hasDoubtfulNumber: boolean;
  /** The length of all its strings together. */
  textLength: number;
}

/** `JSON.parse` gives the nearest binary number, which keeps this many digits and may change more. */
export const SAFE_DIGITS = 15;

const SEARCHED_DEPTH = 64;

/** Whether a parsed number shows that its text had more digits than are sure to survive. */
export function isDoubtful(value: number): boolean {
  if (Number.isInteger(value)) return !Number.isSafeInteger(value);
  // Most numbers have at most nine digits before the point and six after it, which shows without writing them out.
  if (Math.abs(value) < 1e9 && Math.round(value * 1e6) / 1e6 === value) return false;
  return Number(value.toPrecision(SAFE_DIGITS)) !== value;
}

/** Adds a value to what has been seen. It gives false if the value is too deep to search. */
function search(value: unknown, depth: number, seen: Glance): boolean {
  if (typeof value === 'string') seen.textLength += value.length;
  else if (typeof value === 'number') seen.hasDoubtfulNumber ||= isDoubtful(value);
  else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value))
    return depth > 0 && Object.values(value).every((part) => search(part, depth - 1, seen));
  return true;
}

/** Assumes the worst of data that is too deep to search. */
export function glanceAt(data: unknown): Glance {
  const seen: Glance = { hasDoubtfulNumber: false, textLength: 0 };
  return search(data, SEARCHED_DEPTH, seen) ? seen : { hasDoubtfulNumber: true, textLength: Infinity };
}
