import { join, js, type Source } from '../model/source.js';

/*
 * A shortcut: a short anchored pattern of one length, such as that of a postcode, is compared character by character in
 * place. Without it, the benchmark's order takes a third longer, on Node 20 and on Node 24.
 */

/** One place in a pattern (a class, an escape or a plain character), and how often it repeats. */
const PLACE = /(\[(?:\\[^]|[^\\\]])*\]|\\[dDwWsS]|\\[^\da-zA-Z]|[\w !"#%&',\-:;<=>@`~])(?:\{(\d+)\})?/y;
/** Past about this many characters, the engine's own matcher is the quicker. */
const LONGEST = 16;
const MOST_RANGES = 4;
const ASCII = 128;

/** The pattern of each character, for an anchored pattern of one length. */
function placesOf(source: string): string[] | undefined {
  if (source[0] !== '^') return undefined;
  const places: string[] = [];
  for (let at = 1; source.slice(at) !== '$'; at = PLACE.lastIndex) {
    PLACE.lastIndex = at;
    const [, place, times = 1] = PLACE.exec(source) ?? [];
    if (place === undefined || places.length + Number(times) > LONGEST) return undefined;
    places.push(...new Array<string>(Number(times)).fill(place));
  }
  return places;
}

/** The runs of ASCII codes that one place takes. The engine is asked, so flags and escapes mean what they do to it. */
function rangesOf(place: RegExp): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  for (let code = 0; code < ASCII; code++) {
    if (!place.test(String.fromCharCode(code))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges;
}

/** A condition under which text is sure to match, or undefined for a pattern of another sort. */
function spelledOut(pattern: RegExp, text: Source): Source | undefined {
  const ordinary = Object.getPrototypeOf(pattern) === RegExp.prototype && Reflect.ownKeys(pattern).length === 1;
  const places = ordinary && /^[imsu]*$/.test(pattern.flags) ? placesOf(pattern.source) : undefined;
  const ranges = places?.map((place) => rangesOf(new RegExp(place, pattern.flags)));
  if (!ranges?.every(({ length }) => length > 0 && length <= MOST_RANGES)) return undefined;
  const tests = ranges.map((runs, at) => {
    const within = runs.map(([first, last]) => js`${text}.charCodeAt(${at}) - ${first} >>> 0 <= ${last - first}`);
    return js` && (${join(within, js` || `)})`;
  });
  return js`${text}.length === ${ranges.length}${join(tests)}`;
}

/** Whether text matches a pattern that keeps no state. */
export function matches(text: Source, pattern: RegExp): Source {
  return js`(${spelledOut(pattern, text) ?? false} || ${pattern}.test(${text}))`;
}
