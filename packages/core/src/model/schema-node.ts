import type { Result } from '../issues/issue.js';
import type {
  CallOptions,
  FlattenOptions,
  Pairs,
  SerializeOptions,
  UnflattenOptions,
  ValuePath,
} from './call-options.js';
import type { Check, Validator } from './check.js';
import type { Deferrable, Deferred } from './deferred.js';
import type { FileContent, Input, Stored } from './input.js';
import type { FallbackValue, NodeOptions, OptionValues, NodeValue } from './options.js';
import type { Shape } from './shape.js';
import type { StandardProps } from './standard-schema.js';

/** A decorated class. */
export type SchemaClass<T extends object = object> = abstract new (...args: never[]) => T;

/** A node or a decorated class: whatever takes one takes the other. */
// `any` lets a node of every value and context type stand here.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type SchemaLike = SchemaNode<any, any> | SchemaClass;

/** What can stand for a field or an item: a schema, a function that gives one (for cycles), or a deferred one. */
export type FieldSource = SchemaLike | (() => SchemaLike) | Deferred<SchemaLike | undefined>;

/** The value that a schema gives. */
export type Infer<S> = S extends { readonly '~value': infer T }
  ? T
  : S extends SchemaClass<infer T>
    ? T
    : S extends Deferred<infer D>
      ? Infer<D>
      : S extends () => infer L
        ? Infer<L>
        : undefined;

/** What `serialize` takes: a value, in which any field may be undefined. */
export type Draft<T> = T extends
  Date | Set<unknown> | Map<unknown, unknown> | FileContent | ((...args: never[]) => unknown) | { toFixed: unknown }
  ? T
  : T extends object
    ? { readonly [K in keyof T]?: Draft<T[K]> }
    : T;

type Flatten<T> = { [K in keyof T]: T[K] } & {};

/** `T` with the field `K` set to `V`. */
export type WithField<T, K extends string, V> = T extends object
  ? string extends K
    ? T & Record<string, unknown>
    : (K extends keyof T ? Omit<T, K> : T) & Flatten<undefined extends V ? { [P in K]?: V } : { [P in K]: V }>
  : T;

/** One immutable step of a schema, giving a `T` when bound to a context `C`. Every edit returns a new node. */
// The class carries the identity, for `instanceof`, and the interface below the signatures. api/ supplies the methods.
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-unused-vars
export class SchemaNode<T = unknown, C = unknown> {
  /** Carries the value's type for `Infer`. It does not exist at run time. */
  declare readonly '~value': T;
  /** Keeps an object with the same members from passing as a node. It does not exist at run time either. */
  declare private readonly nominal: never;
}

// Methods that take a value name its type through `this`, so that a node of text still is a node of anything.
export interface SchemaNode<T = unknown, C = unknown> {
  /** The key in outside data. */
  get name(): string;

  /** The property that holds this field in its parent's value. */
  get property(): string;

  /** The `title` option, or the name as words. */
  get title(): string;

  /** Whether an absent value is an issue. */
  get required(): boolean;

  /** Whether `partial` made this field: an absent key stays absent, and a blank one clears. */
  get partial(): boolean;

  /** Whether input never sets this field: it has the option, or is a getter with no setter. */
  get readOnly(): boolean;

  /** Whether it is never written. A union is not if any of its variants is not. */
  get writeOnly(): boolean;

  /** For a codec: the same node with nothing decoded, whose values are those that its widget and validators know. */
  get inner(): SchemaNode | undefined;

  /** The type's name, as in `t`: `'string'`, `'array'`, ... A lazy node has that of its target. */
  get kind(): string;

  /** How the node's data is laid out. */
  get shape(): Shape;

  /** The node's options and its type's arguments. */
  get options(): OptionValues;

  /** An object's fields, a list's item, a tuple's items or a union's variants. */
  get children(): readonly SchemaNode[];

  /** The node that reads a record's values, or whatever else lies beyond the children. */
  get rest(): SchemaNode | undefined;

  /** The inputs that an enum, a literal or a reference allows. */
  get choices(): readonly unknown[] | undefined;

  /** The context that the node is bound to. */
  get bindings(): C | undefined;

  /** Standard Schema and Standard JSON Schema. */
  get '~standard'(): StandardProps<T>;

  /** Overrides the options named. */
  with<V, N extends boolean = false, const M = never>(
    this: SchemaNode<V, C>,
    options: NodeOptions<NonNullable<V>, N, M> & OptionValues,
  ): SchemaNode<NodeValue<V, N, M>, C>;

  /** Appends validators. */
  check<V>(
    this: SchemaNode<V, C>,
    ...validators: Deferrable<
      Validator<NoInfer<NonNullable<V>>> | readonly Validator<NoInfer<NonNullable<V>>>[] | null
    >[]
  ): SchemaNode<V, C>;

  /** A missing value is left out, or takes `fallback`. */
  optional(): SchemaNode<T | undefined, C>;
  optional<V>(
    this: SchemaNode<V, C>,
    fallback: Deferrable<NoInfer<V & {}>> | ((check: Check) => NoInfer<V & {}>),
  ): SchemaNode<Exclude<V, undefined>, C>;
  optional<V, const F>(
    this: SchemaNode<V, C>,
    fallback: Deferred<F> | ((check: Check) => F) | F,
  ): SchemaNode<Exclude<V, undefined> | FallbackValue<F>, C>;

  /** Makes `null` a value. */
  nullable(): SchemaNode<T | null, C>;

  /** Another node that does the same. */
  clone(): SchemaNode<T, C>;

  /** The child held in a property, or at an index. */
  get<V, K extends keyof NonNullable<V> & string>(this: SchemaNode<V, C>, name: K): SchemaNode<NonNullable<V>[K], C>;
  get(name: string | number): SchemaNode<unknown, C>;

  /** Whether a property holds a field. */
  has(name: string): boolean;

  /** Adds a field, or replaces a known one in its place. */
  add<V, K extends string, S extends FieldSource>(
    this: SchemaNode<V, C>,
    name: K,
    node: S,
    options?: { before?: string },
  ): SchemaNode<WithField<V, K, Infer<S>>, C>;

  /** Removes fields. */
  without<V, K extends string>(this: SchemaNode<V, C>, ...names: K[]): SchemaNode<V extends object ? Omit<V, K> : V, C>;

  [Symbol.iterator](): Iterator<SchemaNode>;

  /** For a union: the variant whose layout suits this input, judged by its discriminator or else its keys. */
  variantFor(input: unknown): SchemaNode | undefined;

  /** A clone whose deferred values are resolved from `context`. */
  bind(context: C): SchemaNode<T, C>;

  /** The value, or throws `Invalid`. */
  deserialize(input: unknown, call?: CallOptions<C>): T;

  /** The value or the issues. It makes no Error. */
  tryDeserialize(input: unknown, call?: CallOptions<C>): Result<T>;

  /** As `deserialize`, awaiting validators and preparers. */
  deserializeAsync(input: unknown, call?: CallOptions<C>): Promise<T>;

  /** As `tryDeserialize`, awaiting validators and preparers. */
  tryDeserializeAsync(input: unknown, call?: CallOptions<C>): Promise<Result<T>>;

  /** Judges a value that a program holds, by property. It converts, prepares and changes nothing. */
  validate(value: unknown, call?: CallOptions<C>): Result<T>;

  /** As `validate`, awaiting validators and conditions. */
  validateAsync(value: unknown, call?: CallOptions<C>): Promise<Result<T>>;

  /** The same node, with a Standard Schema input type for form libraries and typed clients. */
  withInput<I = Input<T>>(): { readonly '~standard': { readonly types?: { readonly input: I } } } & SchemaNode<T, C>;

  /** JSON-safe data with the declared fields only. Validators do not run. */
  serialize<V>(this: SchemaNode<V, C>, value?: NoInfer<Draft<V> | Stored<V>>, options?: SerializeOptions): unknown;

  /** A value as flat keys and text: `{ 'lines.0.sku': 'AB-1000' }`. */
  flatten<V>(
    this: SchemaNode<V, C>,
    value: NoInfer<Draft<V> | Stored<V>> | undefined,
    options: FlattenOptions & { text: false },
  ): Record<string, unknown>;
  flatten<V>(
    this: SchemaNode<V, C>,
    value?: NoInfer<Draft<V> | Stored<V>>,
    options?: FlattenOptions,
  ): Record<string, string>;

  /** Flat pairs as nested raw input for `deserialize`. It never throws on input. */
  unflatten(pairs: Pairs, options?: UnflattenOptions): unknown;

  /** Reads a part of a value by dotted path or array of keys. */
  getValue(value: unknown, path: ValuePath): unknown;

  /** Writes a part of a value in place, making the objects and lists on the way. */
  setValue(value: unknown, path: ValuePath, part: unknown): void;
}
