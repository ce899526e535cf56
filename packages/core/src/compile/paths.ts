import type { Path } from '../issues/issue.js';
import { join, js, type Source } from '../model/source.js';
import type { Frame } from '../read/frame.js';
import { pathOf } from '../read/paths.js';
import type { Position } from './position.js';

const keysTo = (at: Position | undefined): Source[] =>
  at === undefined ? [] : [...keysTo(at.parent), ...(at.key === undefined ? [] : [js`${at.key}`])];

function beneath(up: Frame | undefined, key: string | number | undefined, path: Path): Path {
  return up === undefined ? path : pathOf(up, key).concat(path);
}

/** A new array with the path of a position, made without its frames. */
export const pathSource = (at: Position): Source => js`${beneath}(up, key, [${join(keysTo(at), js`, `)}])`;
