import type { Plan } from '../binding/plan.js';
import { isBlank } from '../data/plain-data.js';
import { join, js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import { isPlainInput, isUnpolluted, ownKey } from './access.js';
import { isPresent } from './hand-over.js';
import { Program } from './program.js';
import { quickTest } from './scalars.js';
import { compileValidOnly } from './valid-only.js';
import { pureTest } from './validator-calls.js';

/*
 * A union with no discriminator takes the first variant that fits perfectly: valid, with nothing converted or dropped.
 * These conditions find it where no user code would have run before. Each leaves the variant's result in `value`.
 */

/** Whether a variant takes only scalars, only lists or only objects. */
export function readsOneLayout(plan: Plan): boolean {
  if (plan.shape === 'any' || plan.shape === 'union' || plan.conditional || plan.readOnly) return false;
  return !hasDeferredArguments(plan.options) && !plan.converter.readsContainers && !plan.options.acceptScalar;
}

export function perfectScalar(program: Program, variants: readonly Plan[], input: Source, value: Source): Source {
  const tests = [js`false`];
  for (const variant of variants) {
    const quick = variant.rules && !variant.unresolved && quickTest(program, variant, input, value);
    if (!quick) break;
    const rules = variant.validators.map((rule) =>
      pureTest(program, variant, rule, value, variant.declaration.type.kind)!,
    );
    tests.push(js`(${join([quick, ...rules], js` && `)})`);
    // Other input may fit this variant perfectly too, unless its type is one whose input is its own value.
    if (!variant.converter.inline) break;
  }
  return js`typeof ${input} !== "object" && ${isPresent}(${input}) && (${join(tests, js` || `)})`;
}

/** A function that is false where an object cannot fit perfectly: it has an undeclared key, or a wrong or absent one. */
function mayFit(program: Program, variant: Plan): unknown {
  const [input, name] = [js`input`, js`name`];
  const declared = variant.children.map((field) => js`${name} !== ${field.name}`);
  const brought = variant.children
    .filter((field) => field.required)
    .map((field) => {
      const part = ownKey(input, field.name);
      const { inline, members } = field.converter;
      return inline && members
        ? js`(${inline(part)} || ${part} === null || ${isBlank}(${part}))`
        : js`${part} !== undefined`;
    });
  return program.build(js`function (${input}) {
    if (!(${join([js`true`, ...brought], js` && `)})) return false;
    for (const ${name} in ${input})
      if (${join([...declared, js`${input}[${name}] !== undefined`, js`Object.hasOwn(${input}, ${name})`], js` && `)}) return false;
    return true;
  }`);
}

export function perfectObject(variants: readonly Plan[], input: Source, value: Source): Source {
  const choices: Source[] = [];
  const names: string[] = [];
  for (const variant of variants) {
    const flat = !variant.unresolved && variant.children.every((field) => field.shape === 'scalar' && !field.readOnly);
    const validOnly = flat && compileValidOnly(variant.node);
    if (!validOnly) break;
    names.push(...variant.byName.keys());
    choices.push(js`${mayFit(new Program(), variant)}(${input}) ? ${validOnly}(${input}) : `);
  }
  return js`${isPlainInput(input)} && ${isUnpolluted(names)} && (${value} = ${join(choices)} undefined) !== undefined`;
}
