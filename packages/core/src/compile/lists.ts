import type { Plan } from '../binding/plan.js';
import { isSource, js, type Source } from '../model/source.js';
import { isCongested } from '../read/containers.js';
import { readItemsFrom } from '../read/items.js';
import { ITEMS, take } from '../read/stores.js';
import { inRuns, readApart } from './apart.js';
import { BINDING, declaredPlan, isKeptByHook, unhookedPlan } from './bound-values.js';
import { deferredItem, itemPlanUnder } from './deferred-children.js';
import { CONVERTED } from './hand-over.js';
import type { Conversion, Position, ReadChild, Sink } from './position.js';
import { childFailed } from './refusals.js';

/* The items of a list, a set, a joined text or a tuple. */

/** The variable that holds the call's limit on items. */
export const MOST_ITEMS = /* @__PURE__ */ js`mostItems`;

/** `plan` is a source where binding decides it. */
function item(at: Position, input: Source, plan: Plan | Source, index: Source | number, readChild: ReadChild): Source {
  const { program, value, frameSoFar } = at;
  const given = program.name('item');
  const sink: Sink = {
    keep: (result) => js`${value}[${index}] = ${result};`,
    fail: (converted) => js`${value}[${index}] = ${converted}; ${childFailed(at, index)}`,
    take: (outcome) => js`${take}(${frameSoFar}, ${plan}, ${index}, ${outcome}, ${ITEMS});`,
  };
  const read = isSource(plan)
    ? deferredItem(at, plan, given, js`${index}`, sink)
    : readChild(at, plan, given, index, sink);
  return js`const ${given} = ${input}[${index}]; ${read}`;
}

/** Reads the items of the array in `items`. `plan` is a variable where binding decides it. */
function itemLoop(at: Position, items: Source, plan: Plan | Source, readChild: ReadChild): Source {
  const { program, frameSoFar } = at;
  const index = program.name('index');
  const scope = [...at.scope, items, ...(isSource(plan) ? [plan] : [])];
  return readApart(
    { ...at, scope },
    () => js`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {
      ${item({ ...at, scope: [...scope, index] }, items, plan, index, readChild)}
      if (${frameSoFar} !== undefined && ${isCongested}(${frameSoFar})) {
        ${readItemsFrom}(${items}, ${frameSoFar}, ${index} + 1);
        break;
      }
    }`,
  );
}

/** The loop for the item as it was declared, or for what binding has put in its place. */
function itemLoops(at: Position, items: Source, readChild: ReadChild): Conversion {
  const [child] = at.plan.declaration.children;
  const declared = unhookedPlan(child);
  if (declared && !declared.options.afterBind)
    return { guard: js`true`, body: itemLoop(at, items, declared, readChild) };
  const bound = at.program.variable('plan');
  const kept = declared ? isKeptByHook(declared) : js`false`;
  return {
    guard: js`(${kept} || (${bound} ??= ${itemPlanUnder}(${child}, ${BINDING})) !== undefined)`,
    body: js`if (${kept}) { ${declared ? itemLoop(at, items, declared, readChild) : js``} }
      else { ${itemLoop(at, items, bound, readChild)} }`,
  };
}

export function listConversion(at: Position, readChild: ReadChild): Conversion {
  const { program, plan, input, value } = at;
  const [index, set] = [program.name('index'), program.name('set')];
  const { quickItems } = plan.converter;
  const items = quickItems ? program.variable('items') : input;
  const loops = itemLoops(at, items, readChild);
  // The walker notes where the members of a set stood, once any were equal.
  const toSet = js`const ${set} = new Set();
    for (let ${index} = 0; ${index} < ${value}.length; ${index}++) ${set}.add(${value}[${index}]);
    if (${set}.size < ${value}.length) { ${at.handOver(CONVERTED)} }
    ${value} = ${set};`;
  const isList = js`${plan.shape === 'list'} && Array.isArray(${input})`;
  const found = quickItems ? js`(${items} = ${isList} ? ${input} : ${quickItems}(${input})) !== undefined` : isList;
  return {
    guard: js`${found} && ${items}.length <= ${MOST_ITEMS} && ${loops.guard}`,
    body: js`${value} = new Array(${items}.length); ${loops.body}`,
    complete: plan.declaration.type.kind === 'set' ? toSet : undefined,
  };
}

export function tupleConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input, value } = at;
  const items = plan.declaration.children.map(declaredPlan);
  const { length } = items;
  if (!items.every((known) => known !== undefined) || Number(plan.options.minItems) > length) return undefined;
  const reads = items.map((known, index) => () => item(at, input, known, index, readChild));
  return {
    guard: js`Array.isArray(${input}) && ${input}.length === ${length} && ${length} <= ${MOST_ITEMS}`,
    body: js`${value} = new Array(${length}); ${inRuns(at, reads)}`,
  };
}
