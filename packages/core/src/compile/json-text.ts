import { InputFault } from '../issues/input-fault.js';
import { js } from '../model/source.js';
import { declaredPlan } from './bound-values.js';
import type { Conversion, Position, ReadChild } from './position.js';
import { unlessEmpty, variant } from './unions.js';

/** What the input of a `t.json` holds, or undefined where the walker has something to say about it. */
function dataIn(input: unknown): unknown {
  if (typeof input !== 'string') return input instanceof InputFault ? undefined : (input ?? undefined);
  try {
    return JSON.parse(input) ?? undefined;
  } catch {
    return undefined;
  }
}

export function jsonConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const inner = declaredPlan(at.plan.declaration.children[0]);
  if (!inner) return undefined;
  const data = at.program.variable('data');
  return {
    guard: js`(${data} = ${dataIn}(${at.input})) !== undefined`,
    body: variant(at, inner, readChild, data),
    complete: unlessEmpty(at),
  };
}
