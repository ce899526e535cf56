import { append, edit, editOptions } from '../binding/derive-node.js';
import { isPlain } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Check, Preparer as PreparerFunction, Validator as ValidatorFunction } from '../model/check.js';
import { toNode } from '../model/create-node.js';
import type { Edit } from '../model/declaration.js';
import type { Deferrable, Deferred } from '../model/deferred.js';
import { withFieldOptions } from '../model/edits.js';
import type { Node } from '../model/node.js';
import {
  drop,
  required,
  type Condition,
  type FallbackValue,
  type NodeOptions,
  type OptionValues,
  type NodeValue,
} from '../model/options.js';
import type { RuleInfo } from '../model/rule-info.js';
import type { FieldSource, Infer } from '../model/schema-node.js';
import { reopen } from './class-node.js';
import type { ClassRecord, Member } from './class-record.js';
import type {
  AcceptedBy,
  AnyValidator,
  FieldDecorator,
  ValidatorMethodDecorator,
  ValueDecorator,
} from './decorator-types.js';
import { designType } from './design-type.js';

/** What a decorator stands on, the same in both dialects. */
interface Spot {
  record: ClassRecord;
  kind: 'class' | 'method' | 'property';
  key: string;
  /** Known under legacy decorators only. */
  prototype?: object;
}

function locate(decorator: string, target: unknown, member: unknown, descriptor?: PropertyDescriptor): Spot {
  // The second argument is an object only in the standard dialect.
  const context =
    typeof member === 'object' ? (member as DecoratorContext & { static?: boolean; private?: boolean }) : undefined;
  // The 2018 dialect passes one argument, a description of the class or member. Early standard ones pass no metadata.
  if (context ? !context.metadata : member === undefined && typeof target === 'object')
    throw new SchemaError(
      `@${decorator} was given no decorator metadata: it was compiled in a dialect older than TypeScript 5.2's. Turn on experimentalDecorators in tsconfig.json.`,
    );
  if (context ? context.kind === 'class' : member === undefined)
    return { record: reopen(context?.metadata ?? (target as object)), kind: 'class', key: '' };
  const key = context ? context.name : member;
  if (typeof key !== 'string' || (context ? context.static || context.private : typeof target === 'function')) {
    throw new SchemaError(
      `@${decorator} is on ${String(key)}, which is static, #private or a symbol. Put it on an ordinary instance member.`,
    );
  }
  const kind = (context ? context.kind === 'method' : typeof descriptor?.value === 'function') ? 'method' : 'property';
  return {
    record: reopen(context?.metadata ?? (target as object).constructor),
    kind,
    key,
    prototype: context ? undefined : (target as object),
  };
}

function decorator(name: string, kinds: readonly Spot['kind'][], apply: (spot: Spot) => void): never {
  const decorate = (target: unknown, member: unknown, descriptor?: PropertyDescriptor): void => {
    const spot = locate(name, target, member, descriptor);
    if (!kinds.includes(spot.kind))
      throw new SchemaError(`This @${name} is on a ${spot.kind} ${spot.key}. Put it on a ${kinds.join(' or a ')}.`);
    if (spot.kind !== 'class') spot.record.onMembers++;
    apply(spot);
  };
  // Each decorator states its own type, which is checked against the member it stands on.
  return decorate as never;
}

function memberAt({ record: { members }, key }: Spot): Member {
  if (!members.has(key)) members.set(key, { edits: [] });
  return members.get(key)!;
}

/** Stacked decorators apply bottom first, so each goes in front to keep reading order. */
function editing(name: string, kinds: readonly Spot['kind'][], edit: Edit): never {
  return decorator(
    name,
    kinds,
    (spot) => void (spot.kind === 'class' ? spot.record : memberAt(spot)).edits.unshift(edit),
  );
}

function appending(name: string, option: string, items: readonly unknown[]): never {
  return editing(name, ['property', 'class'], (node) => append(node, option, items));
}

/** A second condition of one kind would replace the first. */
function conditioning(name: string, option: string, condition: unknown): never {
  return decorator(name, ['property'], (spot) => {
    const member = memberAt(spot);
    if (condition === undefined || member.conditions?.includes(option))
      throw new SchemaError(`@${name} on ${spot.key} needs one condition. Write @${name}((container) => ...) once.`);
    (member.conditions ??= []).push(option);
    member.edits.unshift((node) => editOptions(node, { [option]: condition }));
  });
}

/** Declares a field. With no type, it reads the emitted `design:type`. */
export function Field<S extends FieldSource, N extends boolean = false, const M = never>(
  type: S,
  options?: NodeOptions<NonNullable<Infer<S>>, N, M> & OptionValues,
): FieldDecorator<NodeValue<Infer<S>, N, M>>;
export function Field(options?: NodeOptions): FieldDecorator<never>;
export function Field(type: undefined, options: NodeOptions): FieldDecorator<never>;
export function Field(...args: unknown[]): unknown {
  const [type, options] = (isPlain(args[0]) ? [undefined, args[0]] : args) as [unknown, OptionValues | undefined];
  return decorator('Field', ['property'], (spot) => {
    const member = memberAt(spot);
    if (member.field) throw new SchemaError(`The property ${spot.key} has @Field twice. Keep one.`);
    member.field = (where): Node => {
      // A lone undefined is no request for metadata, but an import that has not loaded yet.
      const emitted = type === undefined && (args.length === 0 || options !== undefined);
      const node = emitted ? designType(spot.prototype, spot.key, where) : toNode(type, where);
      return options ? edit(node, (declaration) => withFieldOptions(declaration, options), true) : node;
    };
  });
}

/** A missing field is left out, or takes `fallback`. */
export function Optional(): FieldDecorator<undefined>;
export function Optional<const F>(fallback: Deferred<F> | ((check: Check) => F) | F): FieldDecorator<FallbackValue<F>>;
export function Optional(fallback?: unknown): unknown {
  return editing('Optional', ['property'], (node) =>
    editOptions(node, { missing: fallback === undefined ? drop : fallback }),
  );
}

/** Undoes an inherited `@Optional` or `@RequiredIf`. */
export function Required(): FieldDecorator<never> {
  return editing('Required', ['property'], (node) => editOptions(node, { missing: required, requiredIf: undefined }));
}

/** The field is required while the condition holds, and otherwise optional. What is sent is always judged. */
// An untyped inline function cannot learn its class from here.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function RequiredIf<Container = any>(
  condition: Deferrable<Condition<Container> | null>,
): FieldDecorator<undefined> {
  return conditioning('RequiredIf', 'requiredIf', condition);
}

/** While the condition fails, the field is neither read nor judged, and is no key of the result. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function OnlyIf<Container = any>(condition: Deferrable<Condition<Container> | null>): FieldDecorator<undefined> {
  return conditioning('OnlyIf', 'onlyIf', condition);
}

/** Makes `null` a value. */
export function Nullable(): FieldDecorator<null> {
  return editing('Nullable', ['property'], (node) => editOptions(node, { nullable: true }));
}

/** Judges a value. */
export type Validator<T = unknown> = ValidatorFunction<T>;

/** On a method: a rule across fields. With `fields`, it runs as soon as those are valid. */
export function Validator(options?: { fields?: readonly string[] }): ValidatorMethodDecorator;
/** On a property or a class: appends validators. */
export function Validator<L extends readonly AnyValidator[]>(...validators: L): ValueDecorator<AcceptedBy<L>>;
export function Validator(...args: unknown[]): unknown {
  if (args.length > 0 && !isPlain(args[0])) return appending('Validator', 'validators', args.flat());
  return decorator('Validator', ['method'], ({ record, key }) => {
    const info: RuleInfo = { method: key, fields: (args[0] as { fields?: string[] } | undefined)?.fields };
    const call: Validator = (instance, check) => (instance as Record<string, (check: Check) => boolean>)[key](check);
    record.methods.set(key, Object.assign(call, { info }));
  });
}

/** Appends validators that see a container's raw input, before its children are read. */
// The input is raw, and its shape known only to the validator's author.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function DescentValidator(...validators: Deferrable<Validator<any> | null>[]): ValueDecorator<unknown> {
  return appending('DescentValidator', 'descentValidators', validators);
}

/** Cleans a converted value before its validators. */
export type Preparer<T = unknown> = PreparerFunction<T>;

/** Appends preparers. */
// An untyped inline function cannot learn its property's type from here.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function Preparer<T = any>(
  ...preparers: Deferrable<Preparer<T> | null | undefined>[]
): ValueDecorator<T, 'preparer'> {
  return appending('Preparer', 'preparers', preparers);
}

/** Node options for a class, which subclasses inherit, or for an inherited property. */
// An untyped inline function cannot learn its property's type from here.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function Options(options: NodeOptions<any> & OptionValues): ValueDecorator<unknown> {
  return editing('Options', ['property', 'class'], (node) => editOptions(node, options));
}
