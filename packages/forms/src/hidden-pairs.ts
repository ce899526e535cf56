import { postedFiles } from './files.js';
import { writeMark } from './marks.js';
import type { Position } from './position.js';
import { isKnownRow, originDetails } from './row-origins.js';
import { textOf } from './text.js';
import { holdsUnsendable, isLocked, takesFiles } from './unsendable.js';

function holdsConditional({ node, children }: Position): boolean {
  return node.options.onlyIf !== undefined || children.some(holdsConditional);
}

/** Whether a row may take a part of its value from the stored row, which the post must then name. */
function mayKeepStored(row: Position): boolean {
  // Any stored object may have more than the schema declares.
  return (row.variant.shape !== 'scalar' && isKnownRow(row)) || holdsUnsendable(row) || holdsConditional(row);
}

/** The marks that a page must post for one position. */
export function hiddenPairsOf(position: Position): [string, string][] {
  const { parent, node } = position;
  if (isLocked(position)) return [];
  const pairs = postedFiles(position).flatMap(([file, token]) =>
    token ? [writeMark('upload', position.flatName, token, file.name)] : [],
  );
  if (parent?.variant.shape === 'list' && !takesFiles(parent.variant) && mayKeepStored(position))
    pairs.push(writeMark('row', position.flatName, ...originDetails(position)));
  const tag = node.options.by === undefined ? undefined : position.children[0];
  if (tag && !tag.node.writeOnly) pairs.push(writeMark('variant', position.flatName, textOf(tag)));
  return pairs;
}
