import type { Plan } from '../binding/plan.js';
import { discriminatorOf } from '../binding/variants.js';
import { keyOf } from '../model/edits.js';
import { join, js, type Source } from '../model/source.js';
import { takeVariant } from '../read/stores.js';
import { readByTag } from '../types/union.js';
import { isPlainInput, isUnpolluted, ownKey } from './access.js';
import { declaredPlan } from './bound-values.js';
import { CONVERTED } from './hand-over.js';
import type { Conversion, Position, ReadChild } from './position.js';

/* The choice of a union's variant. */

/** Whether a union has a discriminator, and binding cannot change which tag leads to which variant. */
function hasFixedTags({ options: { by }, declaration }: Plan): boolean {
  return (
    by != null &&
    declaration.children.every((child) => {
      const variant = declaredPlan(child);
      if (variant?.shape !== 'object') return false;
      const tag = variant.declaration.children.find((field) => keyOf(field) === by);
      return tag !== undefined && declaredPlan(tag)?.unresolved === false;
    })
  );
}

function variant(at: Position, plan: Plan, readChild: ReadChild): Source {
  const { input, value, frameSoFar } = at;
  return readChild(at, plan, input, undefined, {
    keep: (result) => js`${value} = ${result};`,
    take: (outcome) => js`${value} = ${takeVariant}(${frameSoFar}, ${outcome});`,
  });
}

export function unionConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input, value, frame } = at;
  if (!hasFixedTags(plan)) return undefined;
  const { name, variants } = discriminatorOf(plan);
  const cases = plan.children.map((child) => {
    const labels = [...variants].flatMap(([tag, owner]) => (owner === child ? js`case ${tag}:` : []));
    return labels.length > 0 ? js`${join(labels)} { ${variant(at, child, readChild)} break; }` : js``;
  });
  return {
    guard: js`${isPlainInput(input)} && ${isUnpolluted([name])}`,
    body: js`switch (${ownKey(input, name)}) { ${join(cases)} default: ${value} = ${readByTag}(${input}, ${frame}); }`,
    // A variant may give nothing, or null.
    complete: js`if (${value} === undefined || ${value} === null) { ${at.handOver(CONVERTED)} }`,
  };
}
