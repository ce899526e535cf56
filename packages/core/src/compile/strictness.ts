import { js, type Source } from '../model/source.js';
import type { Position } from './position.js';

const mayBeStrict = (at: Position | undefined): boolean =>
  at !== undefined && (at.plan.strict !== undefined || mayBeStrict(at.parent));

/** A condition under which a position is not strict. Undefined where a node of this function has a say in that. */
export function isLax(at: Position): Source | undefined {
  return mayBeStrict(at) ? undefined : js`(run === undefined || !(up === undefined ? run.strict : up.asksStrict))`;
}
