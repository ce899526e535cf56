import type { Plan } from '../binding/plan.js';
import { join, js, type Source } from '../model/source.js';
import { isCongested } from '../read/containers.js';
import { readItemsFrom } from '../read/items.js';
import { ITEMS, take } from '../read/stores.js';
import { declaredPlan } from './bound-values.js';
import { CONVERTED } from './hand-over.js';
import type { Conversion, Position, ReadChild } from './position.js';
import { childFailed, ifFailed } from './refusals.js';

/* The items of a list, a set, a joined text or a tuple. */

/** The variable that holds the call's limit on items. */
export const MOST_ITEMS = /* @__PURE__ */ js`mostItems`;

function item(at: Position, input: Source, plan: Plan, index: Source | number, readChild: ReadChild): Source {
  const { program, value, frameSoFar } = at;
  const given = program.name('item');
  const read = readChild(at, plan, given, index, {
    keep: (result) => js`${value}[${index}] = ${result};`,
    fail: (converted) => js`${value}[${index}] = ${converted}; ${childFailed(at, index)}`,
    take: (outcome) => js`${take}(${frameSoFar}, ${plan}, ${index}, ${outcome}, ${ITEMS});`,
  });
  return js`const ${given} = ${input}[${index}]; ${read}`;
}

/**
 * Runs a loop in a function of its own. V8 may optimise a function from its loop onwards, and then leave all that comes
 * before slow for good. The function gives back the container's frame, which leads to any others that it made.
 * For a container that failed with no frame, it gives the topmost one.
 */
export function loopApart(at: Position, loop: () => Source): Source {
  const { program, frameSoFar, failed } = at;
  const above: Source[] = [];
  let top = at;
  for (; top.parent; top = top.parent) above.push(js`${top.parent.frameSoFar} = ${top.frameSoFar}.up;`);
  const body = (): Source =>
    js`${failed ? js`let ${failed};` : js``} ${loop()} ${ifFailed(at, js`return ${top.frameSoFar};`)} return ${frameSoFar};`;
  const failedAlone = failed
    ? js`if (${frameSoFar}.up === up) { ${top.frameSoFar} = ${frameSoFar}; ${frameSoFar} = undefined; ${failed} = true; } else `
    : js``;
  return js`if ((${frameSoFar} = ${program.apart('loop', at.scope, body)}) !== undefined) { ${failedAlone} { ${join(above)} } }`;
}

export function listConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { program, plan, input, value, frameSoFar } = at;
  const itemPlan = declaredPlan(plan.declaration.children[0]);
  if (!itemPlan) return undefined;
  const [index, set] = [program.name('index'), program.name('set')];
  const { quickItems } = plan.converter;
  const items = quickItems ? program.variable('items') : input;
  const outer = { ...at, scope: [...at.scope, items] };
  const loop = (): Source => js`for (let ${index} = 0; ${index} < ${items}.length; ${index}++) {
      ${item({ ...at, scope: [...outer.scope, index] }, items, itemPlan, index, readChild)}
      if (${frameSoFar} !== undefined && ${isCongested}(${frameSoFar})) {
        ${readItemsFrom}(${items}, ${frameSoFar}, ${index} + 1);
        break;
      }
    }`;
  // The walker notes where the members of a set stood, once any were equal.
  const toSet = js`const ${set} = new Set();
    for (let ${index} = 0; ${index} < ${value}.length; ${index}++) ${set}.add(${value}[${index}]);
    if (${set}.size < ${value}.length) { ${at.handOver(CONVERTED)} }
    ${value} = ${set};`;
  const isList = js`${plan.shape === 'list'} && Array.isArray(${input})`;
  const found = quickItems ? js`(${items} = ${isList} ? ${input} : ${quickItems}(${input})) !== undefined` : isList;
  return {
    guard: js`${found} && ${items}.length <= ${MOST_ITEMS}`,
    body: js`${value} = new Array(${items}.length); ${loopApart(outer, loop)}`,
    complete: plan.declaration.type.kind === 'set' ? toSet : undefined,
  };
}

export function tupleConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input, value } = at;
  const items = plan.declaration.children.map(declaredPlan);
  const { length } = items;
  if (plan.cls || !items.every((known) => known !== undefined) || Number(plan.options.minItems) > length)
    return undefined;
  return {
    guard: js`Array.isArray(${input}) && ${input}.length === ${length} && ${length} <= ${MOST_ITEMS}`,
    body: js`${value} = new Array(${length}); ${join(items.map((known, index) => item(at, input, known, index, readChild)))}`,
  };
}
