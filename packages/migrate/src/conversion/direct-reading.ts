import type ts from 'typescript';
import type { CallPair } from '../classes/call-pairs.js';
import { isField, type Properties } from '../classes/inheritance.js';
import { Obstacle } from '../classes/obstacle.js';
import type { Readers } from '../classes/readers.js';
import { validates, type Use } from '../classes/uses.js';
import { conditionOf } from '../fields/conditions.js';
import type { ImplicitConversion } from '../fields/context.js';
import { isAsyncConstraint } from '../fields/custom-constraints.js';
import { ruleOf } from '../fields/rules.js';
import { decoratorsOf, placeOf } from '../source/syntax.js';

/** Whether a class is read with implicit conversion. It becomes part of the class, so all its readers must agree. */
export function implicitConversionFor({ pairs, pipe }: Readers, inPipes: ImplicitConversion): ImplicitConversion {
  if (pipe && typeof inPipes !== 'boolean') return inPipes;
  const first = pipe ? inPipes : pairs[0].implicitConversion;
  const other = pairs.find(({ implicitConversion }) => implicitConversion !== first);
  return other ? { disputedAt: placeOf(other.transform) } : first;
}

/** Throws an Obstacle for what the adapter of a direct call would not do as `plainToInstance` and `validate` did. */
export function checkDirectReading(checker: ts.TypeChecker, properties: Properties, pair: CallPair): void {
  for (const property of properties.values()) {
    const { name, declaration, uses } = property;
    const refuse = (reason: string, advice: string): never => {
      throw new Obstacle(declaration, `${reason}, and the class is read at ${placeOf(pair.transform)}`, advice);
    };
    const byHand = 'Replace that call with schemaOf(Class).tryDeserialize(input), and run this again.';
    const transformers = uses.filter(({ source }) => source === 'transformer');
    if (!isField(property)) {
      const isConverted = transformers.length > 0 || (pair.implicitConversion && decoratorsOf(declaration).length > 0);
      if (isConverted && !pair.whitelist)
        refuse(`${name} is converted but has no rule`, 'Give it a rule, or @Allow().');
      if (declaration.initializer && pair.whitelist)
        refuse(`${name} has an initialiser but no rule`, 'Give it a rule, or @Allow().');
      continue;
    }
    if (transformers.some((use) => use.name === 'Expose' && use.args.length > 0))
      refuse(`The @Expose of ${name} has options`, byHand);
    const dropsTag = ({ name: decorator, args }: Use): boolean =>
      decorator === 'Type' && args.length > 1 && !/keepDiscriminatorProperty\s*:\s*true/.test(args[1].getText());
    if (!pair.whitelist && transformers.some(dropsTag)) refuse(`${name} drops its discriminator`, byHand);
    for (const rule of uses.filter(validates).map((use) => ruleOf(checker, use))) {
      if (rule.custom && !pair.isAsync && isAsyncConstraint(rule, { checker }))
        refuse(`validateSync() skips @${rule.name} if that is async`, 'Await validate() there, or type it as boolean.');
      const condition = !rule.custom && rule.name === 'ValidateIf' && conditionOf(checker, rule.use, name);
      // For a key that is undefined, the condition would see the default, or miss what the transform makes of it.
      const isFilled = (read: string): boolean =>
        properties.get(read)!.declaration.initializer !== undefined ||
        properties.get(read)!.uses.some((use) => use.name === 'Transform');
      if (condition && !condition.own && condition.reads.some(isFilled))
        refuse(`The @ValidateIf of ${name} reads a property with an initialiser or a @Transform`, byHand);
    }
  }
}
