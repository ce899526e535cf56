import type { Plan } from '../binding/plan.js';
import { join, js, type Source } from '../model/source.js';
import type { ValidOnly } from '../read/compiled.js';
import { ownKey } from './access.js';
import { isPresent } from './hand-over.js';
import type { Position } from './position.js';
import { probeAt, readsAlone, refusesAlike, type Probe } from './probe.js';
import { Program } from './program.js';

/*
 * Where no variant of a union with no discriminator fits perfectly, as with a number sent as text or a key that is dropped,
 * the closest fit wins. These find it among variants that run no user code, and leave any doubt or failure to the walker.
 */

/** The value of the variant that the walker would take. */
function tryOnProbe(variants: readonly Plan[], exclusive: boolean, input: unknown, probe: Probe): unknown {
  let closest: unknown;
  let isExact = false;
  let isAlone = true;
  for (const { converter, rules } of variants) {
    probe.failed = probe.coerced = false;
    let value: unknown;
    try {
      value = converter.read(input, probe);
    } catch {
      return undefined;
    }
    if (probe.failed) continue;
    if (!isPresent(value)) return undefined;
    let passed = true;
    for (let i = 0; passed && i < rules!.length; i++) {
      passed = rules![i].passes!(value, rules![i].params!);
      if (!passed && rules![i].warns) return undefined;
    }
    if (!passed) continue;
    const exact: boolean = !probe.coerced;
    if (exact && !exclusive) return value;
    if (closest !== undefined && exact === isExact) isAlone = false;
    else if (closest === undefined || exact) [closest, isExact, isAlone] = [value, exact, true];
  }
  return isAlone || !exclusive ? closest : undefined;
}

/** A condition that leaves in `value` what the closest of these scalars makes of input that is present, and no object. */
export function closestScalar(at: Position, variants: readonly Plan[]): Source {
  const canProbe = ({ rules, unresolved, strict, locale, converter }: Plan): boolean =>
    rules !== undefined && !unresolved && (strict ?? locale) === undefined && readsAlone(converter);
  const probe = variants.length > 0 && variants.every(canProbe) && refusesAlike(at) && probeAt(at);
  if (!probe) return js`false`;
  const exclusive = at.plan.options.exclusive === true;
  return js`up === undefined && (${at.value} = ${tryOnProbe}(${variants}, ${exclusive}, ${at.input}, ${probe})) !== undefined`;
}

/** A condition that is false where an object cannot fit at all: a required key is absent, or nothing like its choices. */
function mayFit(variant: Plan, input: Source): Source {
  const tests = variant.children
    .filter((field) => field.required)
    .map(({ name, converter: { members, find } }) => {
      const part = ownKey(input, name);
      return members && find
        ? js`${part} !== undefined && (typeof ${part} === "object" || !${isPresent}(${part}) || ${find}(${part}) !== undefined)`
        : js`${part} !== undefined`;
    });
  return join([js`true`, ...tests], js` && `);
}

/** A function that reads an object by the only one of these flat variants that may fit it, whatever keys that drops. */
export function soleFit(readers: readonly (readonly [Plan, ValidOnly])[]): unknown {
  const input = js`input`;
  const tries = readers.map(
    ([variant, read]) => js`if (${mayFit(variant, input)}) { if (sole !== undefined) return; sole = ${read}; }`,
  );
  return new Program().build(js`function (${input}) { let sole; ${join(tries)} return sole?.(${input}); }`);
}
