import type { Plan } from '../binding/plan.js';
import { setSentKey } from '../data/plain-data.js';
import { join, js, type Source } from '../model/source.js';
import { MOST_QUEUED } from '../read/containers.js';
import { ENTRIES, ITEMS, take } from '../read/stores.js';
import { isPlainInput } from './access.js';
import { readApart } from './apart.js';
import { declaredPlan } from './bound-values.js';
import { MOST_ITEMS } from './lists.js';
import type { Conversion, Position, ReadChild, Sink } from './position.js';
import { pureTest } from './validator-calls.js';

/* The entries of a record or a map. */

/** A condition under which a key's node gives the key as it is, with no user code. Undefined if there is none. */
function keptAsItIs({ program, plan }: Position, name: Source): Source | undefined {
  const keys = declaredPlan(plan.declaration.keys!);
  if (!keys?.rules || keys.unresolved || keys.readOnly || !keys.converter.inline) return undefined;
  const tests = keys.validators.map((rule) => pureTest(program, keys, rule, name, keys.declaration.type.kind)!);
  return join([keys.converter.inline(name), ...tests], js` && `);
}

/** A condition that leaves an object's keys in `names`, and holds unless the walker must halt or pause among them. */
export function listsKeys({ input }: Position, names: Source): Source {
  return js`(${names} = Object.keys(${input})).length <= ${MOST_ITEMS} && (!run?.async || ${names}.length + run.queued < ${MOST_QUEUED})`;
}

/** Reads the entries under `names` into the position's value: by key, or for a map by index. `skips` picks keys to leave. */
export function entryLoop(
  at: Position,
  values: Plan,
  names: Source,
  readChild: ReadChild,
  skips: (name: Source) => Source = () => js`false`,
): Source {
  const { program, plan, input, value, frameSoFar } = at;
  const isMap = plan.declaration.type.kind === 'map';
  const [index, name, given] = ['index', 'name', 'entry'].map((hint) => program.name(hint));
  const slot = isMap ? index : name;
  const sink: Sink = {
    keep: (result) =>
      js`if (${!isMap} && (${name}.charCodeAt(0) < 58 || ${name} === "__proto__")) ${setSentKey}(${value}, ${name}, ${result});
      else ${value}[${slot}] = ${result};`,
    take: (outcome) => js`${take}(${frameSoFar}, ${values}, ${slot}, ${outcome}, ${isMap ? ITEMS : ENTRIES});`,
  };
  const outer = { ...at, scope: [...at.scope, names] };
  const loop = (): Source => js`for (let ${index} = 0; ${index} < ${names}.length; ${index}++) {
    const ${name} = ${names}[${index}];
    if (${skips(name)}) continue;
    const ${given} = ${input}[${name}];
    ${readChild({ ...at, scope: [...outer.scope, index, name] }, values, given, name, sink)}
  }`;
  return readApart(outer, loop);
}

/** Undefined for a node that is neither, or whose keys the walker must read. */
export function entriesConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { program, plan, input, value } = at;
  const { type, rest, keys, children } = plan.declaration;
  const values = rest && declaredPlan(rest);
  const isMap = type.kind === 'map';
  if (!values || values.partial || children.length + plan.removed.length > 0 || (type.kind !== 'record' && !isMap))
    return undefined;
  const names = program.variable('names');
  const [index, name, map] = ['index', 'name', 'map'].map((hint) => program.name(hint));
  const kept = keys ? keptAsItIs(at, name) : js`true`;
  if (!kept) return undefined;
  const keysKept = program.apart(
    'keys',
    [names],
    () => js`for (const ${name} of ${names}) if (!(${kept})) return false; return true;`,
  );
  const toMap = js`const ${map} = new Map();
    for (let ${index} = 0; ${index} < ${names}.length; ${index}++) ${map}.set(${names}[${index}], ${value}[${index}]);
    ${value} = ${map};`;
  return {
    guard: js`${isPlainInput(input)} && ${listsKeys(at, names)}${keys ? js` && ${keysKept}` : js``}`,
    body: js`${value} = ${isMap ? js`new Array(${names}.length)` : js`{}`}; ${entryLoop(at, values, names, readChild)}`,
    complete: isMap ? toMap : undefined,
  };
}
