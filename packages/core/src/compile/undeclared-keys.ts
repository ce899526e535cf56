import type { Plan } from '../binding/plan.js';
import { Deferred } from '../model/deferred.js';
import { join, js, type Source } from '../model/source.js';
import { readUndeclared } from '../read/fields.js';
import { declaredPlan, deferredValue } from './bound-values.js';
import { entryLoop, listsKeys } from './entries.js';
import { MOST_ITEMS } from './lists.js';
import type { Position, ReadChild } from './position.js';

/* The keys of an object's input that no field declares: refused, preserved, or read by `rest`. */

const isAmong = (name: Source, names: readonly string[]): Source =>
  js`(${join([js`false`, ...names.map((known) => js`${name} === ${known}`)], js` || `)})`;

/** A condition under which an undeclared key may be one that the schema or the value owns. */
function mayBeReserved({ plan, value }: Position, fields: readonly Plan[], name: Source): Source {
  const renamed = fields.filter((field) => field.key !== field.name).map(({ key }) => key);
  const removed = plan.removed.flatMap((field) => [field.key, field.name, ...field.aliases]);
  return js`(${isAmong(name, [...renamed, ...removed])} || ${name} in ${value})`;
}

/** At a key that needs any care, the walker starts over. It changes nothing of what was stored before. */
function preserving(at: Position, fields: readonly Plan[], names: readonly string[], byWalker: Source): Source {
  const { program, input, value } = at;
  const [name, count, sent] = ['name', 'count', 'sent'].map((hint) => program.name(hint));
  const unusual = js`++${count} > ${MOST_ITEMS} || ${name}.charCodeAt(0) < 58 || ${mayBeReserved(at, fields, name)}`;
  return js`let ${count} = ${names.length};
    for (const ${name} in ${input}) {
      if (${isAmong(name, names)}) continue;
      if (${unusual} || !Object.prototype.hasOwnProperty.call(${input}, ${name})) { ${byWalker} break; }
      const ${sent} = ${input}[${name}];
      if (${sent} !== undefined) ${value}[${name}] = ${sent};
    }`;
}

/** The keys are all looked at first, since `rest` may call user code, and the walker could not start over. */
function readingRest(
  at: Position,
  fields: readonly Plan[],
  names: readonly string[],
  byWalker: Source,
  readChild: ReadChild,
): Source {
  const { program, plan, value } = at;
  const rest = declaredPlan(plan.declaration.rest!);
  if (!rest || rest.partial) return byWalker;
  const [sent, name] = [program.variable('names'), program.name('name')];
  const areFree = program.apart(
    'keys',
    [sent, value],
    () => js`for (const ${name} of ${sent})
      if (!${isAmong(name, names)} && ${mayBeReserved(at, fields, name)}) return false;
      return true;`,
  );
  const loop = entryLoop(at, rest, sent, readChild, (each) => isAmong(each, names));
  return js`if (${listsKeys(at, sent)} && ${areFree}) { ${loop} } else ${byWalker}`;
}

/** A deferred field is undefined among `fields`. */
export function undeclaredKeys(at: Position, fields: readonly (Plan | undefined)[], readChild: ReadChild): Source {
  const { program, plan, input, frame } = at;
  if (!plan.open) return js``;
  const byWalker = js`${readUndeclared}(${frame});`;
  if (!fields.every((field) => field !== undefined)) return byWalker;
  const names = fields.flatMap((field) => [field.name, ...field.aliases]);
  if (plan.declaration.rest) return readingRest(at, fields, names, byWalker, readChild);
  const { unknown } = plan.options;
  if (unknown === 'preserve') return preserving(at, fields, names, byWalker);
  const name = program.name('name');
  const raising = js`for (const ${name} in ${input}) if (!${isAmong(name, names)}) { ${byWalker} break; }`;
  if (!(unknown instanceof Deferred)) return unknown === 'raise' ? raising : byWalker;
  const mode = deferredValue(program, plan, unknown);
  return js`if (${mode} === "raise") { ${raising} }
    else if (${mode} === "preserve") { ${preserving(at, fields, names, byWalker)} }
    else if ((${mode} ?? "ignore") !== "ignore") ${byWalker}`;
}
