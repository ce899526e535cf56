import { childPlan, type Plan } from '../binding/plan.js';
import { getOwn } from '../data/plain-data.js';
import { dropEmpty, unset } from '../data/properties.js';
import { keyOf } from '../model/edits.js';
import type { Node } from '../model/node.js';
import { drop } from '../model/options.js';
import { join, js, type Source } from '../model/source.js';
import { readUndeclared } from '../read/fields.js';
import { Frame } from '../read/frame.js';
import { clearInitialValues } from '../read/instances.js';
import { FIELDS, noteFailure, take } from '../read/stores.js';
import { visit } from '../read/visit.js';
import { isFieldsAlone } from '../types/object.js';
import { assign, isPlainInput, isUnpolluted, ownKey } from './access.js';
import { bareConstructorFor } from './bare-constructor.js';
import { BINDING, declaredPlan } from './bound-values.js';
import { expectJson } from './object-layout.js';
import type { Conversion, Position, ReadChild, Sink } from './position.js';

/* The fields of an object or a class, and its other keys. */

/** How compiled code starts an object's value. A bare one has no keys yet, so a missing field needs no clearing. */
function construction({ plan, value }: Position): { bare: boolean; source: Source } {
  const bare = bareConstructorFor(plan.declaration);
  if (bare) return { bare: true, source: js`${value} = new ${bare}();` };
  const clears = plan.removed.length > 0 || plan.isPartial;
  return {
    bare: false,
    source: js`${value} = new ${plan.cls}(); ${clears ? js`${clearInitialValues}(${plan}, ${value});` : js``}`,
  };
}

/** A bare instance has no setter to spare and no empty key to clear, so an invalid field's value is simply stored. */
function fieldSink(
  { value, frameSoFar }: Position,
  field: Plan | Source,
  key: string,
  bare: boolean,
  drop?: Source,
): Sink {
  return {
    keep: (result) => assign(value, key, result),
    drop,
    take: (
      outcome,
    ) => js`if (${bare} && ${outcome} instanceof ${Frame} && ${outcome}.failed && ${outcome}.promise === undefined) {
        if (${outcome}.converted !== undefined) ${assign(value, key, js`${outcome}.converted`)}
        ${noteFailure}(${frameSoFar}, ${key});
      } else ${take}(${frameSoFar}, ${field}, ${key}, ${outcome}, ${FIELDS});`,
  };
}

function declaredField(at: Position, field: Plan, bare: boolean, readChild: ReadChild): Source {
  const { program, input, value } = at;
  const { key, name } = field;
  const cleared = js`${field.partial ? unset : dropEmpty}(${value}, ${key});`;
  if (field.readOnly) return bare ? js`` : cleared;
  const given = program.name(name);
  const sink = fieldSink(at, field, key, bare, bare ? js`` : cleared);
  return js`const ${given} = ${ownKey(input, name)}; ${readChild(at, field, given, name, sink)}`;
}

/** A field that binding may replace, rename or leave out is a branch, and goes by the code of whatever stands there. */
function deferredField(at: Position, child: Node, bare: boolean): { start: Source; read: Source } {
  const { program, input, value, frame } = at;
  const key = keyOf(child)!;
  const [field, given, outcome] = ['field', key, 'outcome'].map((hint) => program.name(hint));
  const found = program.lazily('found', js`${childPlan}(${child}, ${BINDING}) ?? false`);
  const sink = fieldSink(at, field, key, bare);
  return {
    start: js`const ${field} = ${found}; ${bare ? js`` : js`if (!${field}) ${unset}(${value}, ${key});`}`,
    read: js`if (${field}) {
        const ${given} = ${field}.name === ${key} ? ${ownKey(input, key)} : ${getOwn}(${input}, ${field}.name);
        if (${!bare} || ${given} !== undefined || ${field}.missing !== ${drop}) {
          const ${outcome} = ${visit}(${field}, ${given}, ${frame}, ${field}.name);
          ${keepOrTake(outcome, sink)}
        }
      }`,
  };
}

/** Sends what `visit` gave to a sink. */
export function keepOrTake(outcome: Source, { keep, take }: Sink): Source {
  return js`if (${outcome} === undefined || ${outcome} instanceof ${Frame}) { ${take(outcome)} } else { ${keep(outcome)} }`;
}

/** Most input has no undeclared key, and seeing that needs no frame. */
function undeclaredKeys({ program, plan, input, frame }: Position, names: readonly string[] | undefined): Source {
  if (!plan.open) return js``;
  const read = js`${readUndeclared}(${frame});`;
  if (!names || plan.rest || !['raise', 'preserve'].includes(plan.options.unknown as string)) return read;
  const name = program.name('name');
  const tests = names.map((known) => js`${name} !== ${known}`);
  return js`for (const ${name} in ${input}) if (${join([js`true`, ...tests], js` && `)}) { ${read} break; }`;
}

export function objectConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  if (!isFieldsAlone(at.plan)) return undefined;
  const { children } = at.plan.declaration;
  const fields = children.map(declaredPlan);
  const { bare, source } = construction(at);
  const parts = fields.map((field, index) =>
    field ? { start: js``, read: declaredField(at, field, bare, readChild) } : deferredField(at, children[index], bare),
  );
  const names = fields.map((field, index) => field?.name ?? keyOf(children[index])!);
  expectJson(names);
  return {
    guard: js`${isPlainInput(at.input)} && ${isUnpolluted(names)}`,
    body: join([
      source,
      ...parts.map(({ start }) => start),
      ...parts.map(({ read }) => read),
      undeclaredKeys(at, fields.includes(undefined) ? undefined : names),
    ]),
  };
}
