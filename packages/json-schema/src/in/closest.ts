import { choiceFault, fault, type Fault } from './faults.js';

/* Which variant's faults to report, when a value fits none. */

const WRONG_TYPE = ['invalid_type', 'invalid_integer', 'forbidden'];

const isOtherType = ({ path, code }: Fault): boolean => path.length === 0 && WRONG_TYPE.includes(code);

const WEIGHTS = new Map([
  ['not_one_of', 4],
  ['required', 1.5],
  ['unknown_key', 1.5],
]);

/** A wrong tag or the wrong keys say that another variant was meant, and a fault deep inside says that this one was. */
function distance(faults: readonly Fault[]): number {
  const weigh = ({ path, code }: Fault): number =>
    path.length === 1 ? (WEIGHTS.get(code) ?? 1) : 1 / Math.max(path.length, 1);
  return faults.reduce((sum, one) => sum + weigh(one), 0);
}

/** The faults of the variant that the sender most likely meant. */
export function closest(attempts: readonly (readonly Fault[])[]): readonly Fault[] {
  const sameType = attempts.filter((faults) => !faults.some(isOtherType));
  if (sameType.length === 0) return attempts.length === 1 ? attempts[0] : [fault('no_variant')];
  const least = sameType.reduce((most, faults) => Math.min(most, distance(faults)), Infinity);
  const best = sameType.filter((faults) => distance(faults) === least);
  if (best.length === 1 || best.some((faults) => faults.length !== 1)) return best[0];
  // Several variants lack just one thing each: say all that would do.
  const singles = best.flat();
  const [{ path }] = singles;
  const names = [...new Set(singles.map((one) => one.path[0]))];
  if (names.length > 1 && singles.every((one) => one.code === 'required' && one.path.length === 1))
    return [fault('at_least_one', { kind: 'fields', fields: names, labels: names })];
  if (singles.every((one) => one.code === 'not_one_of' && one.params?.values && String(one.path) === String(path)))
    return [{ ...choiceFault([...new Set(singles.flatMap(({ params }) => params!.values))]), path }];
  return best[0];
}
