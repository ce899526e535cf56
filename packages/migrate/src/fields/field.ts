import type ts from 'typescript';
import type { Dto } from '../classes/dto.js';
import { Obstacle } from '../classes/obstacle.js';
import { parsedInstancesOf } from '../classes/parsed-instances.js';
import { isReplaced, validates } from '../classes/uses.js';
import { call, inOneLine, optionsArgument, then, type Chain } from '../rewrite/chain.js';
import type { Edit } from '../rewrite/edits.js';
import { meansTheSameAt } from '../source/origins.js';
import { returnedBy } from '../source/syntax.js';
import { conditionOf } from './conditions.js';
import type { FieldContext } from './context.js';
import { assertAssigned, widen, type Absences } from './declaration.js';
import { withDefault } from './defaults.js';
import { noteAccidents } from './differences.js';
import { ruleOf, type Rule } from './rules.js';
import { makesDate, preparersOf, transformationOf, withoutCalls, type Transformation } from './transforms.js';
import { declaredType, type Declared } from './types.js';
import { isWithin } from './validators.js';
import { kindFor, letsPass, valueNode, type ValueNode } from './value-node.js';

export interface ConvertedField {
  /** The new decorators, without their `@`. */
  decorators: Chain[];
  /** Changes to the declaration. */
  edits: Edit[];
}

const isNamed = (rule: Rule, name: string): boolean => rule.name === name && !rule.custom;

/** Whether the original let the property be null or absent. */
function absencesOf(
  rules: readonly Rule[],
  skipped: readonly Absences[],
  declared: Declared,
  checker: ts.TypeChecker,
): Absences {
  const allows = (absence: keyof Absences): boolean => {
    if (skipped.some((skip) => skip[absence])) return true;
    const against = rules.filter(
      (rule) =>
        rule.custom ||
        !(letsPass(rule, absence, checker) || (rule.name === 'ValidateNested' && absence === 'undefined')),
    );
    if (declared[absence] && against.length > 0 && against.every(({ custom }) => custom))
      throw new Obstacle(
        against[0].use.decorator,
        `Only @${against[0].name} decides whether the property may be ${absence}`,
        'Add @IsOptional() or @IsDefined().',
      );
    return against.length === 0;
  };
  return { null: allows('null'), undefined: allows('undefined') };
}

/** The rules that every zero passes. */
const PASS_ZERO = ['IsInt', 'IsNumber', 'IsDefined', 'IsNotEmpty', 'Allow'];

/**
 * Whether a node with `strict: false` can stand for `@Type(() => Number)`. It takes null for missing, which is right only
 * where null is a value or missing is refused. It takes blank text for missing too, which must not get past a rule that refused 0.
 */
function mayBeLenient(
  rules: readonly Rule[],
  nullable: boolean,
  required: boolean,
  { checker, dtos, dto }: FieldContext,
): boolean {
  if (!nullable && !required) return false;
  if (!nullable && !dtos.isMadePartial(dto)) return true;
  return rules.every((rule) => PASS_ZERO.some((name) => isNamed(rule, name)) || isWithin(rule, 0, 'number', checker));
}

/** Refuses the combinations whose meaning no node has. */
function checkCombination(
  rules: readonly Rule[],
  { type, cast, transforms, exposed }: Transformation,
  context: FieldContext,
): void {
  const { checker, property, dtos, note } = context;
  const { declaration, inherited, uses } = property;
  const refuse = (reason: string, advice: string): never => {
    throw new Obstacle(declaration, reason, advice);
  };
  if (
    uses.some(
      (use) =>
        isReplaced(use) &&
        !(use.source === 'custom' ? [use.decorator] : use.args).every((part) =>
          meansTheSameAt(checker, part, declaration),
        ),
    )
  )
    refuse('A redeclared property keeps a decorator that uses names from another file', 'Import those names here too.');
  if (inherited?.declaration.initializer && !declaration.initializer)
    refuse(
      'Whether a redeclared property keeps its default depends on the compiler',
      'Give it an initialiser here too.',
    );
  if (exposed && (transforms.length > 0 || declaration.initializer))
    refuse(
      '@Expose makes an absent property run its @Transform, and lose its initialiser',
      'Remove @Expose, or convert by hand.',
    );
  const isNested = rules.some((rule) => isNamed(rule, 'ValidateNested'));
  if (isNested && !type && (cast || transforms.length > 0 || uses.some(({ name }) => name === 'Type')))
    refuse(
      '@ValidateNested has no @Type of a class, so it checks nothing',
      'Add @Type(() => Class), or remove @ValidateNested.',
    );
  // The transform's own plainToInstance had none of the reader's options.
  const parsesText =
    parsedInstancesOf(uses, dtos) && context.implicitConversion === false && context.pairs.length === 0;
  if (type && transforms.length > 0 && !parsesText)
    refuse('A @Transform is given instances of a class', 'Convert it by hand, with t.codec().');
  if (/^(Readonly)?(Set|Map)</.test(declaration.type?.getText() ?? '') && (type || cast || isNested))
    refuse('A Set or a Map is made by @Type', 'Convert it by hand, with t.set() or t.map().');
  if (/^(Readonly)?(Set|Map)</.test(declaration.type?.getText() ?? '') && rules.some(({ each }) => each))
    refuse('A rule judges each item of a Set or a Map', 'Convert it by hand, with t.set() or t.map().');
  if (type && !isNested) {
    const named = returnedBy(type.args[0]);
    const target = named && dtos.named(named);
    const isData = (cls: Dto): boolean =>
      (!cls.base || (cls.base.kind === 'class' && isData(cls.base.dto))) &&
      [...cls.members].every(
        ([member, all]) =>
          !('body' in member || ('initializer' in member && member.initializer)) &&
          all.every(({ source }) => source !== 'transformer'),
      );
    if (!target || type.args[1] || !isData(target))
      refuse('@Type makes an instance that nothing validates', 'Add @ValidateNested(), or remove @Type.');
    note('@Type had no @ValidateNested, so the value stays unchecked, and is now a plain object');
  }
  if (rules.some(({ kind }) => kind === 'date') && cast !== 'Date' && transforms.length === 0) {
    if (context.pairs.length === 0)
      refuse('A date rule has no @Type(() => Date), so it refuses all JSON', 'Add @Type(() => Date).');
    note('a date rule had no @Type, so as before it takes a Date and no text');
  }
}

/** `node`, or any text: what a `@ValidateIf` that passes over text leaves. */
function orText(node: ValueNode, declared: Declared, { checker, names }: FieldContext): ValueNode {
  const t = names.core('t');
  const union = call(`${t}.union`, `[${t}.string(), ${inOneLine(node.short ?? node.chain)}]`);
  const fits = checker.isTypeAssignableTo(checker.getStringType(), declared.type);
  return { chain: fits ? union : call(`${names.adapter('typedAs')}<${declared.text}>`, union), checks: [] };
}

/** The decorators that say what a property's class-validator and class-transformer ones did. */
export function convertField(context: FieldContext): ConvertedField {
  const { checker, names, property, note } = context;
  const { declaration } = property;
  const declared = declaredType(checker, declaration);
  const all = property.uses.filter(validates).map((use) => ruleOf(checker, use));
  const rules = all.filter((rule) => !isNamed(rule, 'IsOptional') && !isNamed(rule, 'ValidateIf'));
  const transformation = transformationOf(declared, context);
  checkCombination(rules, transformation, context);
  const { cast, transforms, type, exposed, name } = transformation;

  const conditions = all
    .filter((rule) => isNamed(rule, 'ValidateIf'))
    .map(({ use }) => conditionOf(checker, use, property.name));
  const [onlyIf, ...more] = conditions.filter((condition) => !condition.own);
  if (more.length > 0) throw new Obstacle(declaration, 'A property has several @ValidateIf', 'Join them with &&.');
  const optional = all.filter((rule) => isNamed(rule, 'IsOptional')).map(() => ({ null: true, undefined: true }));
  const allowed = absencesOf(
    rules,
    [...optional, ...conditions.filter((condition) => condition.own)],
    declared,
    checker,
  );
  const initializer = declaration.initializer?.getText() === 'undefined' ? undefined : declaration.initializer;
  const required = !initializer && !allowed.undefined;

  // The adapter of a direct call tells by `nullable` whether a key that is undefined may replace a default.
  if (initializer && allowed.null && !allowed.undefined && context.pairs.length > 0)
    throw new Obstacle(
      declaration,
      'A property with an initialiser may be null, but not undefined',
      'Add @IsOptional().',
    );
  const takesText = conditions.some((condition) => condition.own && condition.text);
  if (
    takesText &&
    (cast || transforms.length > 0 || initializer || rules.some(({ message, custom }) => message || custom))
  )
    throw new Obstacle(declaration, 'A @ValidateIf reads its own property', 'Convert it by hand, with t.union().');

  const kind = kindFor({ rules, declared }, checker);
  const isPlain = !rules.some((rule) => ['IsEnum', 'IsIn', 'Equals'].includes(rule.name));
  const readsText =
    cast === 'Number' &&
    kind === 'number' &&
    isPlain &&
    transforms.length === 0 &&
    mayBeLenient(rules, allowed.null, required, context);
  const preparers =
    kind === 'string' && isPlain && !cast && transforms.length === 1 ? preparersOf(transforms[0], context) : undefined;
  const nesting = rules.find((rule) => isNamed(rule, 'ValidateNested'));
  const nested = nesting && (type ?? nesting.use);
  const judged = valueNode({ rules, declared, nested, readsText, preparers, required }, context);
  const node = takesText ? orText(judged, declared, context) : judged;
  noteAccidents(rules, type !== undefined && nesting !== undefined, context);

  let chain = allowed.null ? then(node.chain, 'nullable') : node.chain;
  if (initializer) chain = withDefault(chain, node, initializer, allowed.null, context);
  else if (allowed.undefined) chain = then(chain, 'optional');
  const mayStayText =
    rules.some((rule) => rule.kind === 'date') &&
    (transforms.length > 0 ? !makesDate(transforms.at(-1)!) : cast !== 'Date');
  const parsed = parsedInstancesOf(property.uses, context.dtos) ?? [];
  const steps = [
    ...(cast && !readsText ? [`${names.adapter('castTo')}(${cast})`] : []),
    ...(preparers ? [] : transforms.map((transform) => withoutCalls(transform, parsed))),
    ...(mayStayText ? [names.adapter('refuseDateText')] : []),
  ];
  if (steps.length > 0) chain = call(names.adapter('transformed'), chain, ...steps);

  const gives = { null: allowed.null, undefined: onlyIf !== undefined || (allowed.undefined && !initializer) };
  const widened = widen(declared, gives, context);
  const options = name ? [`name: ${name}`] : [];
  if (!widened) {
    note('the declaration cannot be widened, so as before it hides that the value may be null or absent');
    chain = call(`${names.adapter('typedAs')}<${declaration.type?.getText() ?? declared.text}>`, chain);
  }
  if (steps.length > 0 && kind === 'array')
    note('in a query or a form, the transform now gets one value, and a repeated key is refused');
  if (transforms.length > 0 && !preparers && required && !allowed.null && declared.null)
    note('null is now refused before the transform sees it');
  if (readsText) note(`blank text is now ${allowed.null ? 'null' : 'missing'}, where it became 0`);
  if (readsText)
    note(`text such as ${node.integer ? "'1e1', '1.0' or " : ''}'0x10' is now refused, where it became a number`);
  if (onlyIf) note('while its condition fails, the field is dropped, where it passed unchecked');
  if (initializer && transforms.length > 0 && !preparers)
    note('if the transform gives undefined, the default now applies');
  if (
    exposed ||
    (transforms.length > 0 && !property.uses.some(({ decorator }) => decorator.getText().includes('toClassOnly')))
  )
    note('@Expose and @Transform no longer act on a response that class-transformer writes');
  const field = call(names.core('Field'), (chain === node.chain && node.short) || chain, ...optionsArgument(options));
  // @OnlyIf compiles only on a property with `?`.
  const conditional = (test: string): Chain =>
    widened ? call(names.core('OnlyIf'), test) : call(names.core('Options'), `{ onlyIf: ${test} }`);
  return {
    decorators: onlyIf ? [field, conditional(onlyIf.test.getText())] : [field],
    edits: [...(widened ?? []), ...(widened && gives.undefined && !declared.undefined ? [] : assertAssigned(context))],
  };
}
