const RANGE = /^([a-z]{1,8}(?:[-_][a-z\d]{1,8})*|\*)(?:\s*;\s*q\s*=\s*(0(?:\.\d*)?|1(?:\.0*)?))?$/i;
// Real headers hold a handful of short ranges.
const MOST_RANGES = 32;
const LONGEST_RANGE = 80;

/** The language ranges of a header, most wanted first. Malformed and refused (`q=0`) ones are left out. */
export function acceptedRanges(header: unknown): string[] {
  if (typeof header !== 'string') return [];
  return header
    .split(',', MOST_RANGES)
    .flatMap((range) => {
      const [, tag, quality = '1'] = (range.length <= LONGEST_RANGE && RANGE.exec(range.trim())) || [];
      return tag && Number(quality) > 0 ? [{ tag, quality: Number(quality) }] : [];
    })
    .sort((a, b) => b.quality - a.quality)
    .map(({ tag }) => tag);
}

/** Whether a header refuses a language by name, with `q=0`. */
export function refuses(header: string, tag: string): boolean {
  return header.split(',', MOST_RANGES).some((range) => {
    const [, name, quality] = (range.length <= LONGEST_RANGE && RANGE.exec(range.trim())) || [];
    return Number(quality) === 0 && `${tag}-`.toLowerCase().startsWith(`${name}-`.toLowerCase());
  });
}
