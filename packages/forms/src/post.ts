import { readPairs, type Pairs, type SchemaNode } from 'tamis';
import { addEntry, positionsIn, pressButton, showLocked, showVariant, type Outcome } from './actions.js';
import { BUTTONS, NEW_KEY, isOwnPair, readMarks, type Marks } from './marks.js';
import type { FormOptions } from './options.js';
import { isBlank, type Facade, type Position } from './position.js';
import { postedPairs } from './posted-pairs.js';
import { readOrigins } from './row-origins.js';
import { countElements } from './size.js';
import { dropSpareRows, hasRowsWithInitials } from './spare-rows.js';

/* From a browser's post to a tree of positions. */

/** What can be validated and rendered within a heap of 256 MB. A higher limit on pairs raises it. */
const MOST_ELEMENTS = 160_000;

/** Each new key costs a search of the form, and a person types only a few between two posts. */
const MOST_NEW_KEYS = 32;

function unflatten(node: SchemaNode, data: [string, unknown][], options: FormOptions & { form?: boolean }): unknown {
  const raw = node.unflatten(data, options);
  const most = Math.max(MOST_ELEMENTS, 2 * (options.limits?.pairs ?? 0));
  const count = data.length > 100 ? countElements(node, raw) : 0;
  if (count <= most) return raw;
  // It is refused as any post with too many pairs is.
  const pairs = Math.floor((data.length * most) / count);
  return node.unflatten(data, { ...options, limits: { ...options.limits, pairs } });
}

/** Hands each mark to its position, while rows still have the numbers that the page gave them. */
function applyMarks(root: Position, marks: Marks, expired: Map<string, string[]>): Outcome | undefined {
  let outcome: Outcome | undefined;
  for (const position of positionsIn(root)) {
    const { flatName } = position;
    if (position.variant.shape === 'list') readOrigins(position, marks.row);
    position.cleared = marks.clear.has(flatName);
    position.expiredFiles = expired.get(flatName);
    if (position.expiredFiles) outcome ??= { action: 'upload', target: position };
    const [shownTag] = marks.variant.get(flatName)?.[0] ?? [];
    const changed = shownTag === undefined ? undefined : showVariant(position, shownTag);
    outcome ??= changed;
  }
  return outcome;
}

/** The root of a form as it was posted. */
export function readPost<E extends Facade>(
  node: SchemaNode,
  pairs: Pairs,
  options: FormOptions,
  createRoot: (raw: unknown) => Position<E>,
): Position<E> {
  const all = readPairs(pairs, options.limits?.pairs);
  const own = all.filter(([name]) => isOwnPair(name));
  const marks = readMarks(own);
  const { data, tokens, expired } = postedPairs(all, own.length > 0 ? marks : undefined, options.uploads);
  const button = own.find(([name]) => name === BUTTONS.add || name === BUTTONS.remove);
  // A typed key counts whichever button was pressed, so that it is not lost.
  const typedKeys = new Map(own.filter(([name, key]) => name.startsWith(NEW_KEY) && !isBlank(key)));
  const newKeys = [...typedKeys].slice(0, MOST_NEW_KEYS);
  const hasMarks = marks.row.size + marks.variant.size + marks.clear.size + expired.size > 0;

  const read = (pressed: [string, unknown] | undefined): Position<E> => {
    // Rows keep the numbers that the page gave them, blank ones too.
    const keepsRows = pressed !== undefined || hasMarks || newKeys.length > 0;
    // On Node 20, this is much quicker than a spread that is followed by new keys.
    const reading = Object.assign({}, options, { form: !pressed }, keepsRows ? { prune: false } : undefined);
    const root = createRoot(unflatten(node, data, reading));
    root.form.tokens = tokens;
    const marked = hasMarks ? applyMarks(root, marks, expired) : undefined;
    const added = newKeys.map((pair) => addEntry(root, pair)).find(Boolean);
    const asked = pressed && pressButton(root, pressed);
    if (pressed && !asked) return read(undefined);
    const outcome = added ?? asked ?? marked;
    if (!outcome && options.prune !== false && (keepsRows || hasRowsWithInitials(node))) dropSpareRows(root, keepsRows);
    if (options.current != null) showLocked(root);
    root.element.action = outcome?.action;
    root.form.actionTarget = outcome?.target as Position<E> | undefined;
    return root;
  };
  return read(button);
}
