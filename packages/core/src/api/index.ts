export { deferred, type Deferrable, type Deferred } from '../model/deferred.js';
export {
  DescentValidator,
  Field,
  Nullable,
  Optional,
  Options,
  Preparer,
  Required,
  Validator,
} from '../classes/decorators.js';
export { omit, partial, pick } from '../classes/derive.js';
export { isSchemaClass, schemaOf } from '../classes/class-node.js';
export { mix } from '../classes/mix.js';
export { Schema, type ContextOf } from './schema.js';
export { configure, type Configuration } from '../compile/configure.js';
export type { CallOptions } from '../read/call.js';
export { Skip, SkipAll, SkipAllFalse, type Check, type ReportOptions, type Verdict } from '../model/check.js';
export { inspect, type InspectOptions, type Inspection, type Visit } from '../read/inspect.js';
export type { Limits } from '../model/limits.js';
export { onValidated, type ValidatedEvent } from '../read/listeners.js';
export { flatKey, type FlattenOptions } from '../flat/flatten.js';
export type { FlatOptions } from '../flat/keys.js';
export { readPairs, type Pairs } from '../flat/pairs.js';
export type { UnflattenOptions } from '../flat/unflatten.js';
export { englishMessages } from '../issues/english.js';
export { Invalid, type IssueTree } from '../issues/invalid.js';
export type { Issue, Result } from '../issues/issue.js';
export type { Locale, Phrase } from '../issues/locale.js';
export { createIssue, translatable, type Message, type Template } from '../issues/message.js';
export { SchemaError, UnboundDeferredError } from '../issues/schema-error.js';
export type { Shape } from '../model/node-type.js';
export { SchemaNode, type Draft, type Infer, type SchemaClass, type SchemaLike } from '../model/schema-node.js';
export { drop, required, type NodeOptions } from '../model/options.js';
export type { JsonSchema, JsonSchemaOptions } from '../describe/describer.js';
export type { SerializeOptions } from '../write/writer.js';
export * as p from '../rules/preparers.js';
export * as t from '../types/index.js';
export type { Combination } from '../rules/combinators.js';
export * as v from '../rules/validators.js';
export { rule, type Rule, type RuleDefinition, type RuleOptions } from '../rules/rule.js';
