import type { Plan } from '../binding/plan.js';
import { js, type Source } from '../model/source.js';

import { Frame } from '../read/frame.js';
import { FIELDS, take } from '../read/stores.js';
import { assign } from './access.js';
import type { Position, Sink } from './position.js';
import { childFailed } from './refusals.js';

/** Where a field's outcome goes. It is `simple` if an invalid value is just stored, with no setter to spare and no key to clear. */
export function fieldSink(at: Position, field: Plan | Source, key: string, simple: boolean): Sink {
  const { value, frameSoFar } = at;
  const fail = (converted: Source): Source =>
    js`if (${converted} !== undefined) ${assign(value, key, converted)} ${childFailed(at, key)}`;
  return {
    keep: (result) => assign(value, key, result),
    fail: simple ? fail : undefined,
    take: (
      outcome,
    ) => js`if (${simple} && ${outcome} instanceof ${Frame} && ${outcome}.failed && ${outcome}.promise === undefined) {
        ${fail(js`${outcome}.converted`)}
      } else ${take}(${frameSoFar}, ${field}, ${key}, ${outcome}, ${FIELDS});`,
  };
}

/** Sends what `visit` gave to a sink. */
export function keepOrTake(outcome: Source, { keep, take }: Sink): Source {
  return js`if (${outcome} === undefined || ${outcome} instanceof ${Frame}) { ${take(outcome)} } else { ${keep(outcome)} }`;
}
