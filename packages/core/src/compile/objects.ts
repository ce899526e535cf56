import type { Plan } from '../binding/plan.js';
import { dropEmpty, unset } from '../data/properties.js';
import { keyOf } from '../model/edits.js';
import { drop } from '../model/options.js';
import { join, js, type Source } from '../model/source.js';
import { dropEmptyFields } from '../read/conditional-fields.js';
import { inputOf } from '../read/field-input.js';

import { clearInitialValues } from '../read/instances.js';
import { assign, isPlainInput, isUnpolluted, ownKey } from './access.js';
import { inRuns } from './apart.js';
import { bareFormOf, type Bare } from './bare-constructor.js';
import { declaredPlan } from './bound-values.js';
import { conditionalFields } from './conditional-fields.js';
import { deferredField, type Part } from './deferred-children.js';
import { MOST_ITEMS } from './lists.js';
import { expectJson } from './object-layout.js';
import { mayLookAtParent } from './onlookers.js';
import type { Conversion, Position, ReadChild } from './position.js';
import { fieldSink } from './sinks.js';
import { undeclaredKeys } from './undeclared-keys.js';

/* The fields of an object or a class. */

/** How compiled code starts an object's value. A bare one has no keys yet, so a missing field needs no clearing. */
function construction({ plan, value }: Position, bare: Bare | undefined, conditional: boolean): Source {
  const steps = [js`${value} = new ${bare?.make ?? plan.cls}();`];
  if (!bare && (plan.removed.length > 0 || plan.isPartial)) steps.push(js`${clearInitialValues}(${plan}, ${value});`);

  if (!bare && conditional) steps.push(js`${dropEmptyFields}(${plan}, ${value});`);
  return join(steps);
}

/** Holds the places of keys that the class defines ahead of their turn, unless they are sure to stay empty. */
function placeholders(
  { input, value }: Position,
  fields: readonly (Plan | undefined)[],
  bare: Bare | undefined,
): Source {
  const held = (bare?.misplaced ?? []).map((key) => {
    const field = fields.find((each) => each?.key === key)!;
    const names = field.readOnly ? [] : [field.name, ...field.aliases];
    const filled = field.ifAbsent !== drop || (bare!.initial.has(key) && !field.partial);
    const tests = [js`${filled}`, ...names.map((name) => js`${ownKey(input, name)} !== undefined`)];
    return js`if (${join(tests, js` || `)}) ${assign(value, key, js`undefined`)}`;
  });
  return join(held);
}

/** A bare value gets each initial value only when its field is reached, so no code before that may look at it. */
function usableBareForm(plan: Plan, fields: readonly (Plan | undefined)[]): Bare | undefined {
  const bare = bareFormOf(plan.declaration);
  const last = bare?.misplaced.length
    ? fields.length
    : plan.declaration.children.findLastIndex((child) => bare?.initial.has(keyOf(child)!));
  const seen = fields.some((field, index) =>
    index <= last ? mayLookAtParent(field) : last >= 0 && field?.conditional,
  );
  return seen ? undefined : bare;
}

/** Whether a stored value could change what an object gives, or what user code sees of it. The walker then reads it. */
function mindsStored(plan: Plan, fields: readonly (Plan | undefined)[]): boolean {
  const isPlainField = (field: Plan | undefined): boolean =>
    field?.rules !== undefined &&
    !(field.conditional || field.unresolved || field.messages) &&
    !(field.shape === 'union' || field.converter.opaque || typeof field.ifAbsent === 'function') &&
    (!field.readOnly || field.ifAbsent === drop);
  const shows =
    plan.removed.length > 0 ||
    fields.some((field) => !field || field.partial || field.readOnly || field.shape === 'object');
  return shows && (plan.partial || plan.validators.length + plan.preparers.length > 0 || !fields.every(isPlainField));
}

/** What is known of the object while its fields are generated. */
interface Shaping {
  bare: Bare | undefined;
  /** Whether an invalid field's value is simply stored: there is no setter to spare, no key to clear and no condition. */
  simple: boolean;
  readChild: ReadChild;
}

/** The input of a field. Where only one of its names is used, nothing needs to be compared. */
function sent({ input, frame }: Position, field: Plan, index: number | undefined): Source {
  if (field.readOnly) return js`undefined`;
  if (index !== undefined) return js`${input}[${index}]`;
  const [named, ...aliased] = [field.name, ...field.aliases].map((name) => ownKey(input, name));
  if (aliased.length === 0) return named;
  const all = [named, ...aliased];
  const count = join(
    all.map((part) => js`(${part} === undefined ? 0 : 1)`),
    js` + `,
  );
  const first = join(all.map((part) => js`${part} !== undefined ? ${part} : `));
  return js`${count} > 1 ? ${inputOf}(${frame}, ${field}) : ${first} undefined`;
}

/** `index` is the field's place in a tuple. */
function declaredField(at: Position, field: Plan, { bare, simple, readChild }: Shaping, index?: number): Source {
  const { program, value } = at;
  const { key, name } = field;
  const given = program.name(name);
  const clear = (how: unknown): Source => (bare ? js`` : js`${how}(${value}, ${key});`);
  const constant = field.partial ? undefined : bare?.initial.get(key);
  const initial = constant ? assign(value, key, constant) : js``;
  const sink = {
    ...fieldSink(at, field, key, simple),
    drop: bare?.misplaced.includes(key)
      ? js`if (${given} !== undefined) ${dropEmpty}(${value}, ${key});`
      : clear(field.partial ? unset : dropEmpty),
    omit: clear(unset),
  };
  return js`${initial} const ${given} = ${sent(at, field, index)};
    ${readChild(at, field, given, index ?? name, sink)}`;
}

const IS_UNEDITED = /* @__PURE__ */ js` && (run === undefined || run.current === undefined)`;

/** A class whose fields come as the items of a tuple. */
export function positionalConversion(at: Position, readChild: ReadChild): Conversion | undefined {
  const { plan, input } = at;
  const fields = plan.declaration.children.map(declaredPlan);
  const { length } = fields;
  if (!fields.every((field) => field !== undefined) || plan.hasConditions || Number(plan.options.minItems) > length)
    return undefined;
  const usable = usableBareForm(plan, fields);
  const bare = usable?.misplaced.length === 0 ? usable : undefined;
  const shaping = { bare, simple: bare !== undefined, readChild };
  return {
    guard: js`Array.isArray(${input}) && ${input}.length === ${length} && ${length} <= ${MOST_ITEMS}${IS_UNEDITED}`,
    body: join([
      construction(at, bare, false),
      inRuns(
        at,
        fields.map((field, index) => () => declaredField(at, field, shaping, index)),
      ),
    ]),
  };
}

/** The fields of an object, by name. */
export function fieldsConversion(at: Position, readChild: ReadChild): Conversion {
  const { children } = at.plan.declaration;
  const fields = children.map(declaredPlan);
  const conditional = fields.some((field) => field?.conditional);
  const bare = usableBareForm(at.plan, fields);
  const source = construction(at, bare, conditional);
  const shaping = { bare, simple: bare?.misplaced.length === 0 && !conditional, readChild };
  const deferred = fields.map((field, index) =>
    field ? undefined : deferredField(at, children[index], bare !== undefined, shaping.simple),
  );
  const all = (member: keyof Part): Source => join(deferred.map((part) => part?.[member] ?? js``));
  const reading = (field: Plan) => (): Source => declaredField(at, field, shaping);
  const reads = inRuns(
    at,
    fields.flatMap((field, index) => (!field ? deferred[index]!.read : field.conditional ? [] : reading(field))),
  );
  const names = fields.flatMap((field, index) => (field ? [field.name, ...field.aliases] : keyOf(children[index])!));
  const rest = undeclaredKeys(at, fields, readChild);
  const unedited = mindsStored(at.plan, fields) ? IS_UNEDITED : js``;
  expectJson(names);
  return {
    guard: js`${isPlainInput(at.input)} && ${isUnpolluted(names)}${all('guard')}${unedited}`,
    body: join([
      source,
      placeholders(at, fields, bare),
      all('start'),
      reads,
      conditional
        ? conditionalFields(at, fields, bare !== undefined, (field) => inRuns(at, [reading(field)]), rest)
        : rest,
    ]),
  };
}
