import type { Plan } from '../binding/plan.js';
import { isBlank } from '../data/plain-data.js';
import { join, js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import type { ValidOnly } from '../read/compiled.js';
import { isPlainInput, isUnpolluted, ownKey } from './access.js';
import { closestScalar, soleFit } from './closest-fits.js';
import { isPresent } from './hand-over.js';
import type { Position } from './position.js';
import { Program } from './program.js';
import { quickTest } from './scalars.js';
import { compileValidOnly } from './valid-only.js';
import { pureTest } from './validator-calls.js';

/*
 * A union with no discriminator takes the first variant that fits perfectly: valid, with nothing converted or dropped.
 * An exclusive one must also be sure that no other fits exactly.
 * These conditions find it where no user code would have run before, or else the closest fit. Each leaves the variant's result in `value`.
 */

/** Whether a variant takes only scalars, only lists or only objects. */
export function readsOneLayout(plan: Plan): boolean {
  if (plan.shape === 'any' || plan.shape === 'union' || plan.conditional || plan.readOnly) return false;
  return !hasDeferredArguments(plan.options) && !plan.converter.readsContainers && !plan.options.acceptScalar;
}

function fitsScalar(program: Program, variant: Plan, input: Source, value: Source): Source | undefined {
  const quick = variant.rules && !variant.unresolved && quickTest(program, variant, input, value);
  if (!quick) return undefined;
  const rules = variant.validators.map((rule) =>
    pureTest(program, variant, rule, value, variant.declaration.type.kind)!,
  );
  return js`(${join([quick, ...rules], js` && `)})`;
}

const holdsOnce = (tests: readonly Source[]): Source =>
  js`${join([js`0`, ...tests.map((test) => js`(${test} ? 1 : 0)`)], js` + `)} === 1`;

export function fittingScalar(at: Position, variants: readonly Plan[]): Source {
  const { program, plan, input, value } = at;
  const tests: Source[] = [];
  // Other input may fit a variant perfectly too, unless its input is its own value and no rule of it merely warns.
  let certain = true;
  for (const variant of variants) {
    const test: Source | undefined = certain ? fitsScalar(program, variant, input, value) : undefined;
    if (test) tests.push(test);
    certain =
      test !== undefined && variant.converter.inline !== undefined && !variant.rules!.some((rule) => rule.warns);
  }
  const fits = !plan.options.exclusive ? join([js`false`, ...tests], js` || `) : certain && holdsOnce(tests);
  return js`typeof ${input} !== "object" && ${isPresent}(${input}) && (${fits} || ${closestScalar(at, variants)})`;
}

/** A function that is false where an object cannot fit exactly: a required key is absent, or not among its choices. */
function bringsRequired(variant: Plan): unknown {
  const input = js`input`;
  const brought = variant.children
    .filter((field) => field.required)
    .map((field) => {
      const part = ownKey(input, field.name);
      const { inline, members } = field.converter;
      return inline && members
        ? js`(${inline(part)} || ${part} === null || ${isBlank}(${part}))`
        : js`${part} !== undefined`;
    });
  return new Program().build(js`(${input}) => ${join([js`true`, ...brought], js` && `)}`);
}

/** A function that is false where an object has a key that a variant would drop. */
function hasOnlyDeclared(variant: Plan): unknown {
  const [input, name] = [js`input`, js`name`];
  const declared = variant.children.map((field) => js`${name} !== ${field.name}`);
  return new Program().build(js`function (${input}) {
    for (const ${name} in ${input})
      if (${join([...declared, js`${input}[${name}] !== undefined`, js`Object.hasOwn(${input}, ${name})`], js` && `)}) return false;
    return true;
  }`);
}

/** The variants up to the first that is not flat or runs user code, each with its valid-only function. */
function leadingReaders(variants: readonly Plan[]): [Plan, ValidOnly][] {
  const readers: [Plan, ValidOnly][] = [];
  for (const variant of variants) {
    const flat = !variant.unresolved && variant.children.every((field) => field.shape === 'scalar' && !field.readOnly);
    const validOnly = flat && compileValidOnly(variant.node);
    if (!validOnly) break;
    readers.push([variant, validOnly]);
  }
  return readers;
}

export function fittingObject({ plan, input, value }: Position, variants: readonly Plan[]): Source {
  const readers = leadingReaders(variants);
  const names = readers.flatMap(([variant]) => [...variant.byName.keys()]);
  const possible = readers.map(([variant]) => js`${bringsRequired(variant)}(${input})`);
  const choices = readers.map(
    ([variant, read], index) => js`${possible[index]} && ${hasOnlyDeclared(variant)}(${input}) ? ${read}(${input}) : `,
  );
  const allFlat = readers.length === variants.length;
  const alone = !plan.options.exclusive || (allFlat && holdsOnce(possible));
  const perfect = js`${alone} && (${value} = ${join(choices)} undefined) !== undefined`;
  const closest = allFlat && js`(${value} = ${soleFit(readers)}(${input})) !== undefined`;
  return js`${isPlainInput(input)} && ${isUnpolluted(names)} && (${perfect} || ${closest})`;
}
