import type { Plan } from '../binding/plan.js';
import { keyOf } from '../model/edits.js';
import { join, js, type Source } from '../model/source.js';
import { orderKeys, readConditionalFields } from '../read/conditional-fields.js';
import { BY_NAME } from '../read/fields.js';
import type { Frame } from '../read/frame.js';
import { assign, isInherited } from './access.js';
import { bareConstructorFor } from './bare-constructor.js';
import type { Position } from './position.js';

/**
 * The conditional fields, each while all before it is valid, and then `rest`. Otherwise the walker reads what is left.
 * A bare value is put in order by copying, since deleting keys would leave it slow.
 */
export function conditionalFields(
  at: Position,
  fields: readonly (Plan | undefined)[],
  bare: boolean,
  read: (field: Plan) => Source,
  rest: Source,
): Source {
  const { program, plan, value, frameSoFar } = at;
  const done = program.name('conditions');
  const leave = (
    field: Plan | undefined,
  ): Source => js`if (${frameSoFar} !== undefined && ${frameSoFar}.findings !== undefined) {
    ${readConditionalFrom}(${frameSoFar}, ${field?.key}); break ${done};
  }`;
  const conditional = fields.filter((field) => field?.conditional) as Plan[];
  const early = conditional.filter((field) => fields.slice(fields.indexOf(field)).some((later) => !later?.conditional));
  const copy = program.name('copy');
  const keys = plan.declaration.children.map((child) => keyOf(child)!);
  const copies = keys.map((key) => js`if (${value}[${key}] !== undefined) ${assign(copy, key, js`${value}[${key}]`)}`);
  const inPlace = js`${orderKeys}(${plan}, ${value});`;
  const moved = join([js`false`, ...early.map(({ key }) => js`${value}[${key}] !== undefined`)], js` || `);
  const order =
    bare && !keys.some(isInherited)
      ? js`if (${moved}) {
        if (${frameSoFar} !== undefined) ${inPlace}
        else { const ${copy} = new ${bareConstructorFor(plan.declaration)}(); ${join(copies)} ${value} = ${copy}; }
      }`
      : inPlace;
  const reads = conditional.map((field) => js`${leave(field)} ${read(field)}`);
  return js`${done}: { ${join(reads)} ${leave(undefined)} ${order} ${rest} }`;
}

/** Has the walker read the conditional fields from one on, or with none only finish. */
function readConditionalFrom(frame: Frame, key: string | undefined): void {
  const { children } = frame.plan;
  readConditionalFields(
    frame,
    BY_NAME,
    key === undefined ? children.length : children.findIndex((field) => field.key === key),
  );
}
