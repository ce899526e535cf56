import type { Plan } from '../binding/plan.js';
import { discriminatorOf } from '../binding/variants.js';
import { keyOf } from '../model/edits.js';
import type { Shape } from '../model/shape.js';
import { join, js, type Source } from '../model/source.js';
import { takeVariant } from '../read/stores.js';
import { readByTag } from '../types/union.js';
import { isPlainInput, isUnpolluted, ownKey } from './access.js';
import { declaredPlan } from './bound-values.js';
import { CONVERTED } from './hand-over.js';
import { fittingObject, fittingScalar, readsOneLayout } from './perfect-fits.js';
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

/** Reads a child that stands where its parent does, and whose value is the parent's. */
export function variant(at: Position, plan: Plan, readChild: ReadChild, input = at.input): Source {
  const { value, frameSoFar } = at;
  return readChild(at, plan, input, undefined, {
    keep: (result) => js`${value} = ${result};`,
    take: (outcome) => js`${value} = ${takeVariant}(${frameSoFar}, ${outcome});`,
  });
}

/** A variant may give nothing, or null. */
export const unlessEmpty = (at: Position): Source =>
  js`if (${at.value} === undefined || ${at.value} === null) { ${at.handOver(CONVERTED)} }`;

/** With no discriminator: input for which the choice is plain without trying any variant. */
function untaggedConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { program, plan, input } = at;
  const variants = plan.declaration.children.map(declaredPlan);
  if (!variants.every((known) => known !== undefined) || !variants.every(readsOneLayout)) return undefined;
  const among = (...shapes: Shape[]): Plan[] => variants.filter(({ shape }) => shapes.includes(shape));
  const [objects, lists] = [among('object'), among('list', 'tuple')];
  const layouts: [guard: Source, read: Source][] = [[fittingScalar(at, among('scalar')), js``]];
  if (lists.length === 1) layouts.push([js`Array.isArray(${input})`, variant(at, lists[0], readChild)]);
  if (objects.length === 1) layouts.push([isPlainInput(input), variant(at, objects[0], readChild)]);
  if (objects.length > 1) layouts.push([fittingObject(at, objects), js``]);
  const layout = program.variable('layout');
  const which = join(layouts.map(([guard], index) => js`(${guard}) ? ${index} : `));
  return {
    guard: js`(${layout} = ${which} -1) >= 0`,
    body: join(
      layouts.map(([, read], index) => js`if (${layout} === ${index}) { ${read} }`),
      js` else `,
    ),
    complete: unlessEmpty(at),
  };
}

export function unionConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input, value, frame } = at;
  if (plan.options.by == null) return untaggedConversion(at, readChild);
  if (!hasFixedTags(plan)) return undefined;
  const { name, variants } = discriminatorOf(plan);
  const cases = plan.children.map((child) => {
    const labels = [...variants].flatMap(([tag, owner]) => (owner === child ? js`case ${tag}:` : []));
    return labels.length > 0 ? js`${join(labels)} { ${variant(at, child, readChild)} break; }` : js``;
  });
  return {
    guard: js`${isPlainInput(input)} && ${isUnpolluted([name])}`,
    body: js`switch (${ownKey(input, name)}) { ${join(cases)} default: ${value} = ${readByTag}(${input}, ${frame}); }`,
    complete: unlessEmpty(at),
  };
}
