import type { Binding } from '../binding/binding.js';
import { childPlan, type Plan } from '../binding/plan.js';
import { getOwn } from '../data/plain-data.js';
import { unset } from '../data/properties.js';
import { keyOf } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';
import type { Node } from '../model/node.js';
import { drop } from '../model/options.js';
import { js, type Source } from '../model/source.js';
import { ReadCache, readCacheOf, readerFor, type ValidOnly } from '../read/compiled.js';
import { inputOf } from '../read/field-input.js';

import { readPlainScalar } from '../read/plain-scalar.js';
import type { Run } from '../read/run.js';
import { visit } from '../read/visit.js';
import { ownKey } from './access.js';
import { BINDING } from './bound-values.js';
import type { Position, Sink } from './position.js';
import type { Program } from './program.js';
import { fieldSink, keepOrTake } from './sinks.js';
import { twinSource } from './twins.js';

/* A field or an item that binding may replace, rename or leave out. It goes by the code of whatever stands there. */

/** The code of one field: what it adds to the object's guard, what comes before any field is read, and its reading. */
export interface Part {
  guard: Source;
  start: Source;
  read: Source;
}

/** The valid-only function of a node that has come back from earlier binds, if the call allows it. */
function validOnlyOf({ node, shape }: Plan, run: Run | undefined): ValidOnly | undefined {
  const cache = readCacheOf(node);
  if (cache === undefined) node.state.readCache = new ReadCache();
  else if (cache.validOnly === undefined) readerFor(node);
  // That of an object knows no limits.
  return shape === 'scalar' || run === undefined ? cache?.validOnly : undefined;
}

/** That function or false, looked up once a call, for the plan in a variable. */
const validOnlySource = (program: Program, plan: Source): Source =>
  program.lazily('validOnly', js`${validOnlyOf}(${plan}, run) ?? false`);

export function deferredField(at: Position, child: Node, isBare: boolean, simple: boolean): Part {
  const { program, input, value, frame } = at;
  const key = keyOf(child)!;
  const [field, given, outcome] = ['field', key, 'outcome'].map((hint) => program.name(hint));
  const bound = program.lazily('plan', js`${childPlan}(${child}, ${BINDING}) ?? false`);
  const twin = twinSource(followLazy(child));
  const found = twin ? program.lazily('found', js`${twin} ?? ${bound}`) : bound;
  const validOnly = validOnlySource(program, field);
  const quickly = js`${validOnly} ? ${validOnly}(${given}) : ${field}.readOnly ? undefined : ${readPlainScalar}(${field}, ${given})`;
  return {
    guard: js` && !${found}.conditional`,
    start: js`const ${field} = ${found}; ${isBare ? js`` : js`if (!${field}) ${unset}(${value}, ${key});`}`,
    read: js`if (${field}) {
      const ${given} = ${field}.aliases.length > 0 ? ${inputOf}(${frame}, ${field})
        : ${field}.name === ${key} ? ${ownKey(input, key)} : ${getOwn}(${input}, ${field}.name);
      if (${!isBare} || (${given} !== undefined && !${field}.readOnly) || ${field}.ifAbsent !== ${drop}) {
        const ${outcome} = (${quickly}) ?? ${visit}(${bound}, ${given}, ${frame}, ${field}.name);
        ${keepOrTake(outcome, fieldSink(at, bound, key, simple))}
      }
    }`,
  };
}

/** The plan of a list's item under the call's binding, or undefined where the walker must read the list. */
export function itemPlanUnder(child: Node, binding: Binding | undefined): Plan | undefined {
  const plan = childPlan(child, binding);
  return plan?.conditional ? undefined : plan;
}

/** Reads one item by the plan in `item`. */
export function deferredItem(
  { program, frame }: Position,
  item: Source,
  given: Source,
  index: Source,
  sink: Sink,
): Source {
  const outcome = program.name('outcome');
  const validOnly = validOnlySource(program, item);
  return js`const ${outcome} = (${validOnly} ? ${validOnly}(${given}) : undefined) ?? ${visit}(${item}, ${given}, ${frame}, ${index});
    ${keepOrTake(outcome, sink)}`;
}
