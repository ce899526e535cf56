import { Deferred } from '../model/deferred.js';
import { js, type Source } from '../model/source.js';
import { nearest, type Position } from './position.js';

/** A condition under which a position is not strict. Undefined where it always is, or where binding decides. */
export function isLax(at: Position): Source | undefined {
  const said: unknown = nearest(at, ({ strict }) => strict !== undefined)?.plan.strict;
  if (said === undefined) return js`(run === undefined || !(up === undefined ? run.strict : up.asksStrict))`;
  return said instanceof Deferred || said ? undefined : js`true`;
}
