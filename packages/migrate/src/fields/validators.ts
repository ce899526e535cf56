import ts from 'typescript';
import { optionsArgument } from '../rewrite/chain.js';
import { CODES, predicateOf, type Kind } from './catalogue.js';
import type { FieldContext } from './context.js';
import { wrappedConstraint } from './custom-constraints.js';
import { messageOf } from './messages.js';
import type { Rule } from './rules.js';
import { valueOf } from './types.js';

/** The params of `v.range` or `v.length` that say the same as a rule. Each is one of its arguments, or a number. */
export type Bounds = Partial<Record<'min' | 'max' | 'above' | 'below', ts.Expression | number>>;

export function boundsOf(
  { name, args: [first, second], kind: wanted, custom }: Rule,
  kind: Kind | undefined,
): Bounds | undefined {
  if (name === 'IsNotEmpty' && kind === 'string' && !custom) return { min: 1 };
  if (wanted !== kind || custom) return undefined;
  if (['Min', 'MinLength', 'ArrayMinSize'].includes(name)) return { min: first };
  if (['Max', 'MaxLength', 'ArrayMaxSize'].includes(name)) return { max: first };
  if (name === 'Length') return second ? { min: first, max: second } : { min: first };
  return ({ ArrayNotEmpty: { min: 1 }, IsPositive: { above: 0 }, IsNegative: { below: 0 } } as Record<string, Bounds>)[
    name
  ];
}

export const numberOf = (checker: ts.TypeChecker, bound: Bounds['min']): number =>
  typeof bound === 'number' ? bound : Number(valueOf(checker, bound));

/** Whether a rule is a bound that a number, or a length, can be seen to keep to. */
export function isWithin(rule: Rule, size: number, kind: Kind | undefined, checker: ts.TypeChecker): boolean {
  const bounds = boundsOf(rule, kind);
  const holds = ([key, bound]: [string, ts.Expression | number]): boolean => {
    const limit = numberOf(checker, bound);
    return { min: size >= limit, max: size <= limit, above: size > limit, below: size < limit }[key]!;
  };
  return bounds !== undefined && Object.entries(bounds).every(holds);
}

/** class-validator declares these for text, although they take anything. */
const DECLARED_FOR_TEXT = ['IsLatLong', 'IsLatitude', 'IsLongitude', 'IsPhoneNumber', 'Matches'];

function predicate({ name, args }: Rule, kind: Kind | undefined, { names }: FieldContext): string {
  const test = names.from('class-validator', predicateOf(name));
  const value = names.free('value');
  const given = args.map((argument) => argument.getText());
  const forText = DECLARED_FOR_TEXT.includes(name);
  if (forText && kind !== 'string') return `(${value}) => ${test}(${[`${value} as never`, ...given].join(', ')})`;
  if (name === 'Matches' && given.length === 1) given.push("''");
  return given.length === 0
    ? test
    : `(${value}${forText ? ': string' : ''}) => ${test}(${[value, ...given].join(', ')})`;
}

/** The validators, as source text, that judge a value of a known kind as `rules` did. */
export function validatorsOf(rules: readonly Rule[], kind: Kind | undefined, context: FieldContext): string[] {
  const { checker, names, note } = context;
  const v = names.core('v');
  const impliesText = (rule: Rule): boolean =>
    ['IsEmail', 'IsUUID', 'IsMongoId'].includes(rule.name) ||
    (rule.name !== 'IsNotEmpty' && numberOf(checker, boundsOf(rule, kind)?.min) >= 1);
  const notEmpty = rules.filter(
    ({ name, message }) => name === 'IsNotEmpty' && (message || kind !== 'string' || !rules.some(impliesText)),
  );
  const validators: (string | Map<string, string>)[] = [];
  // tamis stops at the first failure, so emptiness comes first, and the project's own code last.
  for (const rule of [...notEmpty, ...rules.filter(({ name, custom }) => name !== 'IsNotEmpty' && !custom)]) {
    const text = messageOf(rule, context);
    const message = text ? [`message: ${text}`] : [];
    const bounds = boundsOf(rule, kind);
    if (bounds) {
      if (rule.kind === 'string' && (bounds.max || numberOf(checker, bounds.min) !== 1))
        note('a length now counts the variation selector of an emoji, such as that of ❤️, as a character');
      const params = Object.entries(bounds).map(
        ([key, bound]) => [key, typeof bound === 'number' ? String(bound) : bound.getText()] as const,
      );
      const last = validators.at(-1);
      const joins = !text && last instanceof Map && !last.has('message') && params.every(([key]) => !last.has(key));
      if (joins) validators.pop();
      validators.push(new Map([...(joins ? last : []), ...params, ...(text ? [['message', text] as const] : [])]));
    } else if (
      rule.name === 'Matches' &&
      kind === 'string' &&
      checker.getTypeAtLocation(rule.args[0]).getSymbol()?.name === 'RegExp'
    ) {
      validators.push(`${v}.regex(${[rule.args[0].getText(), ...optionsArgument(message)].join(', ')})`);
    } else {
      const code = rule.name in CODES ? [`code: ${names.quote(CODES[rule.name])}`] : [];
      validators.push(
        `${v}.satisfies(${[predicate(rule, kind, context), ...optionsArgument([...code, ...message])].join(', ')})`,
      );
    }
  }
  const bounded = (params: Map<string, string>): string =>
    `${v}.${kind === 'number' ? 'range' : 'length'}(${optionsArgument([...params].map((param) => param.join(': ')))})`;
  return [
    ...validators.map((validator) => (validator instanceof Map ? bounded(validator) : validator)),
    ...rules.filter(({ custom }) => custom).map((rule) => wrappedConstraint(rule, context)),
  ];
}
