import ts from 'typescript';
import { Obstacle } from '../classes/obstacle.js';
import type { Use } from '../classes/uses.js';
import { call, inOneLine, optionsArgument, then, type Chain } from '../rewrite/chain.js';
import type { Kind } from './catalogue.js';
import type { FieldContext } from './context.js';
import { messageOf } from './messages.js';
import { nestedNode } from './nested.js';
import type { Rule } from './rules.js';
import { choicesOf, itemOf, kindOf, mayBeList, partsOf, type Declared } from './types.js';
import { boundsOf, numberOf, validatorsOf } from './validators.js';

/** What is asked of a value that is present. */
export interface Demands {
  rules: readonly Rule[];
  declared: Declared;
  /** The `@Type` that goes with a `@ValidateNested`, or that decorator itself if there is none. */
  nested?: Use;
  /** Whether number text is to be read by the node itself. */
  readsText?: boolean;
  preparers?: string[];
  isItem?: boolean;
  /** Whether absence is an issue, and so needs the custom message. */
  required?: boolean;
}

export interface ValueNode {
  chain: Chain;
  /** A shorter way to write `chain`, where no method is called on it. */
  short?: string;
  kind?: Kind;
  /** The rules that became validators. */
  checks: readonly Rule[];
  /** The values of an enum, as far as they are known. */
  choices?: unknown[];
  integer?: boolean;
}

/** A node before its validators. */
interface Core extends Omit<ValueNode, 'checks'> {
  /** The rules that the node's type enforces. */
  covers: readonly Rule[];
  /** Its issue codes for a wrong value. */
  codes: string[];
  fits: boolean;
  mayBeBlank: boolean;
}

const PLAIN = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike | ts.TypeFlags.Any;
const TYPE_CHECKS = ['IsString', 'IsInt', 'IsNumber', 'IsBoolean', 'IsDate', 'IsArray'];

const typeChecks = (rules: readonly Rule[], kind: Kind): Rule[] =>
  rules.filter((rule) => rule.kind === kind && TYPE_CHECKS.includes(rule.name) && rule.args.length === 0);

function choiceCore(rule: Rule, { rules, declared }: Demands, { checker, names }: FieldContext): Core | undefined {
  const [argument] = rule.args;
  const types = rule.name === 'Equals' ? [checker.getTypeAtLocation(argument)] : choicesOf(checker, argument);
  if (types.some(({ flags }) => flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)))
    throw new Obstacle(
      argument,
      `@${rule.name} allows null or undefined`,
      'Take that value out, and add @IsOptional().',
    );
  // @IsIn refuses everything when it is given an enum, and t.enum would not.
  const isMisused =
    rule.name === 'IsIn' &&
    !(types[0]?.flags & ts.TypeFlags.Any) &&
    !checker.isArrayLikeType(checker.getTypeAtLocation(argument));
  if (types.length === 0 || isMisused || !types.every(({ flags }) => flags & PLAIN)) return undefined;
  const kinds = new Set(types.map((type) => kindOf(checker, type)));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  const choices = types.map((type) => (type.isLiteral() ? type.value : undefined));
  return {
    chain: call(`${names.core('t')}.${rule.name === 'Equals' ? 'literal' : 'enum'}`, argument.getText()),
    kind,
    choices,
    covers: [
      rule,
      ...(kind
        ? typeChecks(rules, kind).filter(({ name }) => name !== 'IsInt' || choices.every(Number.isInteger))
        : []),
    ],
    codes: ['invalid_type', 'not_one_of'],
    fits: types.every((type) => checker.isTypeAssignableTo(type, declared.type)),
    mayBeBlank: choices.includes('') || (choices.includes(undefined) && rule.name !== 'IsEnum'),
  };
}

function scalarCore(kind: Exclude<Kind, 'array'>, demands: Demands, { checker, names }: FieldContext): Core {
  const { rules, declared, readsText, preparers = [] } = demands;
  const integer = kind === 'number' && rules.some(({ name }) => name === 'IsInt');
  const isBounded = (...keys: ('min' | 'max' | 'above' | 'below')[]): boolean =>
    rules.some((rule) =>
      keys.some((key) => Math.abs(numberOf(checker, boundsOf(rule, kind)?.[key])) <= Number.MAX_SAFE_INTEGER),
    );
  const options = [
    ...(readsText ? ['strict: false'] : []),
    // @IsInt accepts whole numbers beyond 2^53.
    ...(integer && !(isBounded('min', 'above') && isBounded('max', 'below')) ? ['safe: false'] : []),
    ...(preparers.length > 0 ? [`preparers: [${preparers.join(', ')}]`] : []),
  ];
  const given = {
    string: checker.getStringType(),
    number: checker.getNumberType(),
    boolean: checker.getBooleanType(),
    date: undefined,
  }[kind];
  const name = integer ? 'integer' : kind === 'date' ? 'dateTime' : kind;
  return {
    chain: call(`${names.core('t')}.${name}`, ...optionsArgument(options)),
    kind,
    integer,
    covers: typeChecks(rules, kind),
    codes: [
      'invalid_type',
      ...({ integer: ['invalid_integer'], number: ['invalid_number'], dateTime: ['invalid_date_time'] }[
        name as string
      ] ?? []),
    ],
    fits: given
      ? checker.isTypeAssignableTo(given, declared.type)
      : declared.open || /\bDate\b(?!\[)/.test(declared.text),
    mayBeBlank: kind === 'string',
  };
}

/** The kind that a value must have: by its own rules, or else by its declaration. */
export function kindFor({ rules, declared }: Demands, checker: ts.TypeChecker): Kind | undefined {
  const own = rules.filter(({ each }) => !each);
  return (
    (own.find(({ name }) => TYPE_CHECKS.includes(name)) ?? own.find(({ kind }) => kind))?.kind ??
    kindOf(checker, declared.type)
  );
}

function itemNode(
  { rules, nested }: Demands,
  declared: Declared,
  readsText: boolean | undefined,
  context: FieldContext,
): Chain | string {
  const own = rules.filter(({ each }) => each).map((rule) => ({ ...rule, each: false }));
  const { chain, short } = valueNode({ rules: own, declared, nested, readsText, isItem: true }, context);
  return declared.null && !nested && own.every((rule) => letsPass(rule, 'null', context.checker))
    ? then(chain, 'nullable')
    : (short ?? chain);
}

/** Whether a rule is content with null, or with undefined. */
export function letsPass(
  { name, args: [argument] }: Rule,
  absence: 'null' | 'undefined',
  checker: ts.TypeChecker,
): boolean {
  if (name !== 'NotEquals' && name !== 'IsNotIn') return name === 'Allow';
  const refused = name === 'IsNotIn' ? choicesOf(checker, argument) : partsOf(checker.getTypeAtLocation(argument));
  return !refused.some(({ flags }) => flags & (absence === 'null' ? ts.TypeFlags.Null : ts.TypeFlags.Undefined));
}

function coreOf(demands: Demands, context: FieldContext): Core {
  const { rules, declared, nested, readsText } = demands;
  const { checker, names, note } = context;
  const t = names.core('t');
  const kind = kindFor(demands, checker);
  const forItems = rules.filter(({ each }) => each);
  const choice = rules.find(
    ({ name, each, custom }) => !each && !custom && ['IsEnum', 'IsIn', 'Equals'].includes(name),
  );
  const container = { codes: ['invalid_type'], mayBeBlank: false };
  const chosen = choice && !nested && choiceCore(choice, demands, context);
  if (chosen) return chosen;
  if (kind === 'array') {
    const chain = call(`${t}.array`, itemNode(demands, itemOf(checker, declared), readsText, context));
    const fits =
      checker.isArrayType(declared.type) || (declared.type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
    return {
      ...container,
      chain,
      kind,
      fits,
      covers: [
        ...typeChecks(
          rules.filter(({ each }) => !each),
          kind,
        ),
        ...forItems,
      ],
    };
  }
  if (!kind && (forItems.length > 0 || nested) && !demands.isItem && mayBeList(checker, declared)) {
    // One value or a list of them. The items' type is not that of the property, so they are left open.
    const item = itemNode(
      demands,
      { ...itemOf(checker, { ...declared, type: checker.getAnyType() }), null: false },
      false,
      context,
    );
    const chain = call(`${t}.union`, `[${inOneLine(item)}, ${t}.array(${inOneLine(item)})]`);
    return { chain, covers: forItems, codes: ['no_variant'], fits: declared.open, mayBeBlank: true };
  }
  if (forItems.length > 0) {
    for (const rule of forItems) rule.each = false;
    return coreOf(demands, context);
  }
  if (nested)
    return {
      ...container,
      ...nestedNode(nested, declared, context),
      covers: rules.filter(({ name }) => name === 'IsObject' || name === 'ValidateNested'),
    };
  const isChecked = rules.some((rule) => rule.kind === kind);
  if (kind && (kind !== 'date' || isChecked)) {
    if (!isChecked) note('no rule checked the type, so the declared one is now required, in a query too');
    return scalarCore(kind, demands, context);
  }
  if (!declared.open)
    note('as before, nothing checks its declared type; in a query or a form, it now takes one value only');
  return {
    chain: call(names.adapter('asSent') + (declared.open ? '' : `<${declared.text}>`)),
    covers: [],
    codes: [],
    fits: true,
    mayBeBlank: true,
  };
}

/** The node that accepts the present values that the rules did, as far as they are of the declared type. */
export function valueNode(given: Demands, context: FieldContext): ValueNode {
  const { checker, names, note } = context;
  // A value that is no list is judged whole even by rules with `each`, so the copies may lose that flag.
  const demands = { ...given, rules: given.rules.map((rule) => ({ ...rule })) };
  const { rules, declared } = demands;
  const core = coreOf(demands, context);
  const own = rules.filter(({ each }) => !each);
  const isPresence = ({ name }: Rule): boolean => name === 'IsDefined' || name === 'IsNotEmpty';
  const checks = own.filter(
    (rule) =>
      rule.custom ||
      !(
        core.covers.includes(rule) ||
        ['Allow', 'IsDefined', 'ValidateNested'].includes(rule.name) ||
        (isPresence(rule) && !core.mayBeBlank)
      ),
  );
  const wrong = core.covers.find((rule) => own.includes(rule) && rule.message);
  const absent = own.find((rule) => isPresence(rule) && rule.message) ?? wrong ?? own.find(({ message }) => message);
  const messages = [
    ...(absent && demands.required ? [`required: ${messageOf(absent, context)}`] : []),
    ...(wrong ? core.codes.map((code) => `${code}: ${messageOf(wrong, context)}`) : []),
  ];
  let { chain } = core;
  if (messages.length > 0) chain = then(chain, 'with', `{ messages: ${optionsArgument(messages)} }`);
  if (checks.length > 0) chain = then(chain, 'check', ...validatorsOf(checks, core.kind, context));
  if (!core.fits) {
    if (core.kind && kindOf(checker, declared.type) !== core.kind)
      note('as before, the rules give another kind of value than is declared');
    chain = call(`${names.adapter('typedAs')}<${declared.text}>`, chain);
  }
  return { ...core, chain, checks, short: chain === core.chain ? core.short : undefined };
}
