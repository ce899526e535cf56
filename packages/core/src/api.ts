export { deferred, type Deferrable, type Deferred } from './binding/deferred.js';
export {
  DescentValidator,
  Field,
  Nullable,
  Optional,
  Options,
  Preparer,
  Required,
  Validator,
} from './classes/decorators.js';
export { omit, partial, pick } from './classes/derive.js';
export { isSchemaClass, schemaOf } from './classes/class-node.js';
export { mix } from './classes/mix.js';
export { Schema, type ContextOf } from './classes/schema.js';
export { configure, type Configuration } from './compiler/configure.js';
export type { CallOptions } from './engine/call.js';
export { Skip, SkipAll, SkipAllFalse, type Check, type ReportOptions, type Verdict } from './engine/check.js';
export { inspect, type InspectOptions, type Inspection, type Visit } from './engine/inspect.js';
export type { Limits } from './engine/limits.js';
export { onValidated, type ValidatedEvent } from './engine/listeners.js';
export { flatKey, type FlattenOptions } from './flat/flatten.js';
export type { FlatOptions } from './flat/keys.js';
export { readPairs, type Pairs } from './flat/pairs.js';
export type { UnflattenOptions } from './flat/unflatten.js';
export { englishMessages } from './issues/english.js';
export { Invalid, type IssueTree } from './issues/invalid.js';
export type { Issue, Result } from './issues/issue.js';
export type { Locale, Phrase } from './issues/locale.js';
export { createIssue, translatable, type Message, type Template } from './issues/message.js';
export { SchemaError, UnboundDeferredError } from './issues/schema-error.js';
export type { Shape } from './nodes/node-type.js';
export { SchemaNode, type Draft, type Infer, type SchemaClass, type SchemaLike } from './nodes/node.js';
export { drop, required, type NodeOptions } from './nodes/options.js';
export type { JsonSchema, JsonSchemaOptions } from './output/describer.js';
export type { SerializeOptions } from './output/writer.js';
export * as p from './preparers/index.js';
export * as t from './types/index.js';
export type { Combination } from './validators/combinators.js';
export * as v from './validators/index.js';
export { rule, type Rule, type RuleDefinition, type RuleOptions } from './validators/rule.js';
