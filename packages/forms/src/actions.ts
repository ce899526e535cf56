import { isCodec } from './codecs.js';
import { initialInput, serializeForForm } from './input.js';
import { getOwn, isKeyed, type Keyed } from './keyed.js';
import { BUTTONS, NEW_KEY } from './marks.js';
import { isBlank, type Position } from './position.js';
import { insertRow } from './rows.js';
import { showStored } from './show-stored.js';
import { storedAt } from './stored.js';
import { isLocked } from './unsendable.js';
import { presentVariant } from './variants.js';

/* What a post may ask for other than to be saved. */

/** Why a form is only to be shown again: a row button, a new variant of a union, or an upload that is no longer kept. */
export type FormAction = 'add' | 'remove' | 'variant' | 'upload';

export interface Outcome {
  action: FormAction;
  /** Where the person goes on. */
  target: Position;
}

/** Every position of a tree, parents first. A parent may be changed before its children are reached. */
export function* positionsIn(position: Position): Generator<Position> {
  yield position;
  for (const child of position.children) yield* positionsIn(child);
}

const hasEntries = ({ variant }: Position): boolean => variant.kind === 'record' || variant.kind === 'map';
const entriesOf = ({ raw }: Position): Keyed => (isKeyed(raw) ? raw : {});

/** The first wanted position with this flat name. */
function find(position: Position, flatName: string, isWanted: (found: Position) => boolean): Position | undefined {
  const own = position.flatName;
  if (own === flatName && isWanted(position) && !isLocked(position)) return position;
  for (const child of flatName.startsWith(own) ? position.children : []) {
    const found = find(child, flatName, isWanted);
    if (found) return found;
  }
  return undefined;
}

/** Adds the entry whose key was typed. One that is there already is only led to. */
export function addEntry(root: Position, [name, typed]: [string, unknown]): Outcome | undefined {
  const record = find(root, name.slice(NEW_KEY.length), hasEntries);
  if (!record) return undefined;
  const key = String(typed).trim();
  record.replace({ ...entriesOf(record), [key]: getOwn(record.raw, key) });
  const target = record.children.find((entry) => entry.key === key)!;
  if (target.loaded === undefined) target.replace(initialInput(target.node, target.locale) ?? '');
  return { action: 'add', target };
}

/** Does what a row button asked. Undefined if it named nothing in this form. */
export function pressButton(root: Position, [name, value]: [string, unknown]): Outcome | undefined {
  const canGrow = (found: Position | undefined): boolean =>
    found !== undefined && (found.variant.shape === 'list' || hasEntries(found));
  const adding = name === BUTTONS.add;
  const found = find(root, String(value), (candidate) => canGrow(adding ? candidate : candidate.parent));
  if (!found) return undefined;
  if (adding)
    return { action: 'add', target: hasEntries(found) ? found : insertRow(found, found.children.length, undefined) };
  const whole = found.parent!;
  if (typeof found.key === 'number') whole.spliceRows(found.key, 1);
  else whole.replace(Object.fromEntries(Object.entries(entriesOf(whole)).filter(([key]) => key !== found.key)));
  return { action: 'remove', target: whole };
}

/** If another variant was chosen than the page showed, gives the fields that it did not show their stored or initial values. */
export function showVariant(union: Position, shownTag: string): Outcome | undefined {
  const [tag, ...fields] = union.children;
  if (union.node.options.by === undefined || !tag || isBlank(tag.raw) || tag.raw === shownTag) return undefined;
  const shown = presentVariant(union.node, shownTag === '' ? {} : { [tag.key]: shownTag });
  const wasShown = ({ key }: Position): boolean =>
    shown.shape === 'object' && shown.children.some(({ name }) => name === key);
  const unseen = fields.filter((field) => !wasShown(field) && field.isEmpty && !isLocked(field));
  unseen.forEach(showStored);
  return unseen.length > 0 ? { action: 'variant', target: unseen[0] } : undefined;
}

/** Shows the stored value in the controls that cannot be edited, whatever was posted for them. */
export function showLocked(position: Position): void {
  if (!position.parent || !isLocked(position)) {
    // A group that was left blank is absent, and must not be filled again.
    if (!isBlank(position.loaded)) position.children.forEach(showLocked);
    return;
  }
  const { node, parent, locale } = position;
  const isTag = parent.node.options.by !== undefined && parent.children[0] === position;
  if (!isTag && !isCodec(parent.node)) position.replace(serializeForForm(node, storedAt(position), locale));
}
