import type { Path } from '../issues/issue.js';
import { join, js, type Source } from '../model/source.js';
import type { Frame } from '../read/frame.js';
import { pathOf, storedAt } from '../read/paths.js';
import type { Run } from '../read/run.js';
import { isPlainInput } from './access.js';
import type { Position } from './position.js';

/* Where a position is, in the input and in the stored value, found without its frames. */

const keysTo = (at: Position | undefined): Source[] =>
  at === undefined ? [] : [...keysTo(at.parent), ...(at.key === undefined ? [] : [js`${at.key}`])];

function beneath(up: Frame | undefined, key: string | number | undefined, path: Path): Path {
  return up === undefined ? path : pathOf(up, key).concat(path);
}

/** A new array with the path of a position. */
export const pathSource = (at: Position): Source => js`${beneath}(up, key, [${join(keysTo(at), js`, `)}])`;

/** What `check.current` gives at a position. Lists and plain objects are read in place. */
export function currentSource(at: Position): Source {
  const { program, plan, parent, key } = at;
  const { key: property } = plan.declaration;
  if (!parent) return js`${storedFor}(up, key, run, ${property})`;
  if (key === undefined) return currentSource(parent);
  const [whole, part] = [program.variable('stored'), program.variable('part')];
  const anyhow = js`${storedAt}(${whole}, ${key}, ${property})`;
  const quickly =
    parent.plan.shape === 'list'
      ? js`Array.isArray(${whole}) ? ${whole}[${key}] : `
      : property === undefined || property === '__proto__'
        ? js``
        : js`${isPlainInput(whole)} && typeof (${part} = ${whole}[${property}]) !== "function" ? ${part} : `;
  return js`(${whole} = ${currentSource(parent)}, ${quickly} ${anyhow})`;
}

function storedFor(
  up: Frame | undefined,
  key: string | number | undefined,
  run: Run | undefined,
  property?: string,
): unknown {
  const whole = up ? up.current : run?.current;
  return key === undefined ? whole : storedAt(whole, key, property);
}
