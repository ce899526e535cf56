import type { Plan } from '../binding/plan.js';
import { getOwn, isRecord, setOwn, type Keyed } from '../data/plain-data.js';
import { dropEmpty } from '../data/properties.js';
import { drop } from '../model/options.js';
import type { Frame } from './frame.js';
import { listening } from './listeners.js';
import { readPlainScalar } from './plain-scalar.js';

/*
 * A shortcut: an object of nothing but plain scalars needs no frame either.
 * Without it, the benchmark's order takes a quarter longer where no code is generated, on Node 20 and on Node 24.
 */

/** The value of such an object beneath `up`. Undefined says nothing about the input. */
export function readPlainObject(plan: Plan, input: unknown, up: Frame): unknown {
  const { run } = up;
  if (!plan.isFlat || !isRecord(input) || run.current !== undefined || up.depth + 1 >= run.limits.depth)
    return undefined;
  if (listening.count > 0) return undefined;
  const { children, cls } = plan;
  const values = new Array<unknown>(children.length);
  let next = 0;
  for (const name in input) {
    if (next === children.length || name !== children[next].name || !Object.prototype.hasOwnProperty.call(input, name))
      break;
    if ((values[next] = readPlainScalar(children[next++], input[name])) === undefined) return undefined;
  }
  for (; next < children.length; next++) {
    const field = children[next];
    const given = getOwn(input, field.name);
    if (given === undefined ? field.missing !== drop : (values[next] = readPlainScalar(field, given)) === undefined)
      return undefined;
  }
  const value = (cls ? new cls() : {}) as Keyed;
  for (let i = 0; i < children.length; i++) {
    if (values[i] === undefined) dropEmpty(value, children[i].key);
    else setOwn(value, children[i].key, values[i]);
  }
  return value;
}
