// All that `tamis` exports. A bundler for browsers starts here, and so leaves the compiler out.
import './node-methods.js';

export {
  DescentValidator,
  Field,
  Nullable,
  OnlyIf,
  Optional,
  Options,
  Preparer,
  Required,
  RequiredIf,
  Validator,
} from '../classes/decorators.js';
export { isSchemaClass } from '../classes/class-node.js';
export { configure, type Configuration } from '../compile/configure.js';
export { flatKey } from '../flat/flatten.js';
export { readPairs } from '../flat/pairs.js';
export { englishMessages } from '../issues/english.js';
export { Invalid, type IssueTree } from '../issues/invalid.js';
export type { Issue, Result } from '../issues/issue.js';
export type { Locale, Phrase } from '../issues/locale.js';
export { createIssue, translatable, type Template } from '../issues/message.js';
export { SchemaError, UnboundDeferredError } from '../issues/schema-error.js';
export type {
  CallOptions,
  FlatOptions,
  FlattenOptions,
  Pairs,
  SerializeOptions,
  UnflattenOptions,
} from '../model/call-options.js';
export {
  Skip,
  SkipAll,
  SkipAllFalse,
  type Check,
  type Message,
  type ReportOptions,
  type Verdict,
} from '../model/check.js';
export { deferred, type Deferrable, type Deferred } from '../model/deferred.js';
export type { Input } from '../model/input.js';
export type { JsonSchema, JsonSchemaOptions } from '../model/json-schema.js';
export type { Limits } from '../model/limits.js';
export { drop, required, type NodeOptions } from '../model/options.js';
export { SchemaNode, type Draft, type Infer, type SchemaClass, type SchemaLike } from '../model/schema-node.js';
export type { Shape } from '../model/shape.js';
export { Settled } from '../model/settled.js';
export { inspect, type InspectOptions, type Inspection, type Visit } from '../read/inspect.js';
export { onValidated, type ValidatedEvent } from '../read/listeners.js';
export type { Combination } from '../rules/combinators.js';
export { rule, type RuleDefinition } from '../rules/own-rule.js';
export * as p from '../rules/preparers.js';
export type { Rule, RuleOptions } from '../rules/rule.js';
export * as v from '../rules/validators.js';
export * as t from '../types/index.js';
export { deepPartial, mix, omit, partial, pick } from './derived.js';
export { schemaOf } from './schema-of.js';
export { Schema, type ContextOf } from './schema.js';

// The types that the signatures above mention. With `declaration: true`, a compiler must be able to name each of them.
export type { DeepPartial, DerivedClass, FieldKeys, MethodKeys, Mixed, MixedContext } from './derived.js';
export type {
  AcceptedBy,
  AnyValidator,
  DecoratedMember,
  FieldDecorator,
  PropertyType,
  ValidatorMethodDecorator,
  ValueDecorator,
} from '../classes/decorator-types.js';
export type { Params as IssueParams, Path as IssuePath } from '../issues/issue.js';
export type { Translatable } from '../issues/message.js';
export type { ValuePath } from '../model/call-options.js';
export type { AtomicValue, FileContent, Stored } from '../model/input.js';
export type {
  Condition,
  Decoded,
  FallbackValue,
  ListOption,
  Naming,
  NodeValue,
  OptionValues,
  TypeFactory,
  UnknownKeys,
} from '../model/options.js';
export type { FieldSource, WithField } from '../model/schema-node.js';
export type { StandardOptions, StandardProps, StandardResult } from '../model/standard-schema.js';
export type { ChoiceParams } from '../rules/choices.js';
export type { FieldRuleArguments } from '../rules/field-names.js';
export type { LengthParams } from '../rules/length.js';
export type { MultipleOfParams } from '../rules/multiple-of.js';
export type { Ordered, RangeParams } from '../rules/range.js';
export type { Pattern, RegexParams } from '../rules/regex.js';
export type { DeferrableParams, ResolvedParams, RuleArgument } from '../rules/rule.js';
export type { UrlParams } from '../rules/url.js';
export type { UuidParams } from '../rules/uuid.js';
export type { ArrayOptions, ItemOf } from '../types/array.js';
export type { BooleanOptions } from '../types/boolean.js';
export type { Codec } from '../types/codec.js';
export type { CompoundOptions } from '../types/compound.js';
export type { CustomType } from '../types/custom.js';
export type { DateOptions } from '../types/date.js';
export type { DateTimeOptions } from '../types/date-time.js';
export type { DecimalOptions } from '../types/decimal.js';
export type { EnumOptions } from '../types/enum.js';
export type { FileOptions } from '../types/file.js';
export type { IntegerOptions } from '../types/integer.js';
export type { IsoDateTimeOptions } from '../types/iso-date-time.js';
export type { JoinedOptions } from '../types/joined.js';
export type { MapOf } from '../types/map.js';
export type { ObjectFields, ObjectOf, ObjectOptions } from '../types/object.js';
export type { StringOptions } from '../types/string.js';
export type { LocalizedNumberOptions, LocalizedOptions } from '../types/text/number-text.js';
export type { TimeOptions } from '../types/time.js';
export type { TupleOptions } from '../types/tuple.js';
export type { UnionOptions } from '../types/union.js';
export type { Preparer as PreparerFunction, Validator as ValidatorFunction } from '../model/check.js';
// Under pnpm, a project cannot reach the dependencies of its dependencies.
export type { Decimal } from 'decimal.js';
