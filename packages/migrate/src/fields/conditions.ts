import ts from 'typescript';
import { isField, type Properties } from '../classes/inheritance.js';
import { Obstacle } from '../classes/obstacle.js';
import type { Use } from '../classes/uses.js';
import { definitionOf } from '../source/origins.js';
import { isPlainFunction, membersRead, returnedBy, type PlainFunction } from '../source/syntax.js';

/** What a `@ValidateIf` says. */
export type Condition =
  /** It only lets the property itself be null or absent, or with `text`, any text. */
  { own: true; null: boolean; undefined: boolean; text?: true } | { own: false; test: ts.Expression; reads: string[] };

/** The condition of a function such as `(dto) => dto.name !== undefined`. */
function ownCondition(fn: PlainFunction, property: string): Condition | undefined {
  const [container, value] = fn.parameters.map(({ name }) => name.getText().replace(/\s/g, ''));
  const names = [
    value,
    `${container}.${property}`,
    `${container}?.${property}`,
    container === `{${property}}` && property,
  ];
  const ofText = /^typeof (\S+) !==? ['"]string['"]$/.exec(returnedBy(fn)?.getText().replace(/\s+/g, ' ') ?? '');
  if (ofText && names.includes(ofText[1])) return { own: true, null: false, undefined: false, text: true };
  const tests = returnedBy(fn)
    ?.getText()
    .split('&&')
    .map((test) => /^\s*(\S+)\s*(!==?)\s*(null|undefined)\s*$/.exec(test));
  if (!tests?.every((test) => test && names.includes(test[1]))) return undefined;
  const allows = (word: string): boolean => tests.some((test) => test![2] === '!=' || test![3] === word);
  return { own: true, null: allows('null'), undefined: allows('undefined') };
}

export function conditionOf(checker: ts.TypeChecker, { args: [test], decorator }: Use, property: string): Condition {
  const fn = definitionOf(checker, test);
  const refuse = (reason: string): never => {
    throw new Obstacle(decorator, reason, 'Convert it by hand, with @RequiredIf or @OnlyIf.');
  };
  if (!fn || !isPlainFunction(fn)) return refuse('The function of a @ValidateIf was not found');
  const own = ownCondition(fn, property);
  if (own) return own;
  const reads = membersRead(fn, 0) ?? refuse('A @ValidateIf passes on the whole object');
  if (reads.includes(property) || fn.parameters.length > 1) refuse('A @ValidateIf reads its own property');
  return { own: false, test, reads };
}

/** A tamis condition does not see a field whose own condition fails, nor what is no field. */
export function checkConditions(checker: ts.TypeChecker, properties: Properties): void {
  const conditionsOn = (name: string): [Use, string[]][] =>
    properties.get(name)!.uses.flatMap((use): [Use, string[]][] => {
      const condition = use.source === 'validator' && use.name === 'ValidateIf' && conditionOf(checker, use, name);
      return condition && !condition.own ? [[use, condition.reads]] : [];
    });
  for (const [{ decorator }, reads] of [...properties.keys()].flatMap(conditionsOn)) {
    const unseen = reads.find(
      (name) => !properties.has(name) || !isField(properties.get(name)!) || conditionsOn(name).length > 0,
    );
    if (unseen === undefined) continue;
    throw new Obstacle(
      decorator,
      `A @ValidateIf reads ${unseen}, which is conditional or has no rule`,
      'Convert it by hand, with @RequiredIf, v.exactlyOne() or v.atLeastOne().',
    );
  }
}
