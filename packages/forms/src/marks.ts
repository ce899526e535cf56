/* Marks are the pairs that a page posts about itself, beside its fields. Each names an element, and may add details. */

export const MARKS = {
  /** Which stored row a row is, and of how many. No detail means a new one. */
  row: 'tamis:row',
  /** The variant of a union whose fields the page showed. */
  variant: 'tamis:variant',
  /** The token and the name of a file that waits in `uploads`. */
  upload: 'tamis:upload',
  /** A ticked box that removes a file. */
  clear: 'tamis:clear',
  /** A ticked box that leaves a control empty, provided that it still has the text in the detail. */
  unset: 'tamis:unset',
} as const;

export const BUTTONS = { add: 'tamis:add', remove: 'tamis:remove' } as const;

/** Before a record's flat name, the name of the input for a new entry's key. */
export const NEW_KEY = 'tamis:key:';

export type MarkKind = keyof typeof MARKS;

/** For each kind of mark, the details posted under each flat name. */
export type Marks = Record<MarkKind, Map<string, string[][]>>;

const KINDS = new Map(Object.entries(MARKS).map(([kind, name]) => [name as string, kind as MarkKind]));

/** Whether a pair is a mark, a button or a new key, and so no field. */
export function isOwnPair(name: string): boolean {
  if (name.charCodeAt(0) !== NEW_KEY.charCodeAt(0)) return false;
  return KINDS.has(name) || name === BUTTONS.add || name === BUTTONS.remove || name.startsWith(NEW_KEY);
}

export function writeMark(kind: MarkKind, flatName: string, ...details: string[]): [string, string] {
  return [MARKS[kind], [flatName, ...details].map((part) => part.replace(/[% \r\n]/g, encodeURIComponent)).join(' ')];
}

export function readMarks(pairs: readonly [string, unknown][]): Marks {
  const marks: Marks = { row: new Map(), variant: new Map(), upload: new Map(), clear: new Map(), unset: new Map() };
  for (const [name, value] of pairs) {
    const kind = KINDS.get(name);
    if (!kind || typeof value !== 'string') continue;
    const [flatName, ...details] = value
      .split(' ')
      .map((part) => part.replace(/%(?:2[05]|0[AD])/g, decodeURIComponent));
    if (!marks[kind].get(flatName)?.push(details)) marks[kind].set(flatName, [details]);
  }
  return marks;
}
