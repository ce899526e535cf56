import { bind, extend, type Binding } from '../binding/bind.js';
import { Deferred, whenResolved, type Deferrable } from './deferred.js';
import type { Slot } from '../binding/tasks.js';
import { deserialize, tryDeserialize, tryMaybeAsync, valueOf, type CallOptions } from '../read/call.js';
import type { Check, Validator } from './check.js';
import { flatten, type FlattenOptions } from '../flat/flatten.js';
import type { Pairs } from '../flat/pairs.js';
import { unflatten, type UnflattenOptions } from '../flat/unflatten.js';
import { getValue, setValue, type ValuePath } from '../write/value-path.js';
import type { Result } from '../issues/issue.js';
import { SchemaError } from '../issues/schema-error.js';
import { standardProps, type StandardProps } from '../api/standard-schema.js';
import { serialize, type SerializeOptions } from '../write/writer.js';
import { NodeState, type Declaration, type Edit, type Placeholder } from './declaration.js';
import { nameOf, withField, withOptions, withoutFields } from './edits.js';
import { followLazy } from './lazy.js';
import { converterOf, type NodeType, type Shape } from './node-type.js';
import { drop, type Fallback, type NodeOptions, type OptionValues, type Outcome } from './options.js';
import { isObject } from '../data/plain-data.js';
import { childPlan, hasDeferredArguments, planOf, type Plan } from '../binding/plan.js';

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
export type Draft<T> = T extends Date | Set<unknown> | Blob | ((...args: never[]) => unknown) | { toFixed: unknown }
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

const PLACEHOLDER: NodeType = { kind: 'deferred', shape: 'any', create: () => ({}) as never };

let classNode: ((cls: unknown) => SchemaNode | undefined) | undefined;

/** @internal Lets nodes take classes, which are themselves built from nodes. */
export function readClassesWith(reader: (cls: unknown) => SchemaNode | undefined): void {
  classNode = reader;
}

/** @internal */
export function declare(declaration: Declaration): SchemaNode {
  return new SchemaNode(new NodeState(declaration), undefined, undefined);
}

/** @internal Makes a node of a type. Arguments that are wrong fail here, unless they are deferred. */
export function createNode(type: NodeType, options: object | undefined, parts?: Partial<Declaration>): never {
  if (typeof (options as Partial<Deferred<unknown>> | undefined)?.resolve === 'function') {
    throw new SchemaError(
      `t.${type.kind}() was given deferred options. Defer each option by itself, or the whole node.`,
    );
  }
  const declaration = withOptions({ type, options: {}, children: [], ...parts }, (options ?? {}) as OptionValues);
  // Most nodes of a type have no options, and can share what it makes of none.
  if (options === undefined) declaration.converter = type.plain ??= converterOf(type, declaration.options);
  else if (!hasDeferredArguments(declaration.options)) declaration.converter = converterOf(type, declaration.options);
  // Each factory states the node's value type in its own signature.
  return declare(declaration) as never;
}

/** @internal */
export function placeholderNode(source: Placeholder['source']): SchemaNode {
  return declare({ type: PLACEHOLDER, options: {}, children: [], placeholder: { source, edits: [] } });
}

/** @internal The node of a container whose fields, items or variants are deferred as a whole. */
export function deferredNode(parts: Deferred<unknown>, owner: string, make: (parts: never) => unknown): never {
  return placeholderNode(whenResolved(parts, owner, make)) as never;
}

/**
 * @internal The node for anything that can stand for one. `where` names the spot in errors.
 * A class is looked up at first use, unless `now`: while it is being declared, it has only some of its fields.
 */
export function toNode(source: unknown, where: string, now = false): SchemaNode {
  if (source instanceof SchemaNode) return source;
  if (source instanceof Deferred) return placeholderNode(source);
  let given: string = source === null ? 'null' : typeof source;
  if (typeof source === 'function') {
    if (!Object.hasOwn(source, 'prototype')) return placeholderNode(source as () => SchemaLike);
    const builtIn = (globalThis as Record<string, unknown>)[source.name] === source;
    if (!now && !builtIn) return placeholderNode(() => toNode(source, where, true));
    const node = classNode?.(source);
    if (node) return node;
    given = `${source.name}, which has no decorated fields`;
  } else if (isObject(source) && 'tryDeserialize' in source) given = 'a node of another installed copy of tamis';
  throw new SchemaError(
    `${where} was given ${given}. Give a node such as t.string(), a decorated class, or () => Class for a class declared later.`,
  );
}

// Methods that take a value name its type through `this`, so that a node of text still is a node of anything.

/** One immutable step of a schema, giving a `T` when bound to a context `C`. Every edit returns a new node. */
export class SchemaNode<T = unknown, C = unknown> {
  /** Carries the value's type for `Infer`. It does not exist at run time. */
  declare readonly '~value': T;
  /** @internal */
  readonly state: NodeState;
  /** @internal */
  readonly binding: Binding | undefined;
  /** @internal What to bind afresh, when binding replaced this node. */
  readonly origin: SchemaNode | undefined;
  /** @internal Holds this node's fresh binding, when it is a bound child of another. */
  declare slot?: Slot;

  /** @internal */
  constructor(state: NodeState, binding: Binding | undefined, origin: SchemaNode | undefined) {
    this.state = state;
    this.binding = binding;
    this.origin = origin;
  }

  /** The key in outside data. */
  get name(): string {
    return planOf(this).name;
  }

  /** The property that holds this field in its parent's value. */
  get property(): string {
    return planOf(this).key;
  }

  /** The `title` option, or the name as words. */
  get title(): string {
    return planOf(this).title;
  }

  /** Whether an absent value is an issue. */
  get required(): boolean {
    return planOf(this).required;
  }

  /** Whether `partial` made this field: an absent key stays absent, and a blank one clears. */
  get partial(): boolean {
    return planOf(this).partial;
  }

  /** The type's name, as in `t`: `'string'`, `'array'`, ... A lazy node has that of its target. */
  get kind(): string {
    return planOf(this).declaration.type.kind;
  }

  /** How the node's data is laid out. */
  get shape(): Shape {
    return planOf(this).shape;
  }

  get options(): OptionValues {
    return planOf(this).options;
  }

  /** An object's fields, a list's item, a tuple's items or a union's variants. */
  get children(): readonly SchemaNode[] {
    const { declaration, binding, children } = planOf(this);
    const kept = children.length === declaration.children.length;
    const sources = kept ? declaration.children : declaration.children.filter((child) => childPlan(child, binding));
    return Object.freeze(children.map((plan, index) => this.view(plan, sources[index])));
  }

  /** The node that reads a record's values, or whatever else lies beyond the children. */
  get rest(): SchemaNode | undefined {
    const { rest } = planOf(this);
    return rest && this.view(rest);
  }

  /** The inputs that an enum, a literal or a reference allows. */
  get choices(): readonly unknown[] | undefined {
    return planOf(this).converter.members?.slice();
  }

  /** The context that the node is bound to. */
  get bindings(): C | undefined {
    return this.binding?.context as C | undefined;
  }

  /** Standard Schema and Standard JSON Schema. */
  get '~standard'(): StandardProps<T> {
    return standardProps(this) as StandardProps<T>;
  }

  /** Overrides the options named. */
  with<V, N extends boolean = false, const M = never>(
    this: SchemaNode<V, C>,
    options: NodeOptions<NonNullable<V>, N, M> & OptionValues,
  ): SchemaNode<Outcome<V, N, M>, C> {
    const changes = { ...options };
    return this.edit((declaration) => withOptions(declaration, changes), true);
  }

  /** Appends validators. */
  check<V>(
    this: SchemaNode<V, C>,
    ...validators: Deferrable<
      Validator<NoInfer<NonNullable<V>>> | readonly Validator<NoInfer<NonNullable<V>>>[] | null
    >[]
  ): SchemaNode<V, C> {
    return this.edit((declaration) =>
      withOptions(declaration, { validators: (list: unknown[]) => [...list, ...validators.flat()] }),
    );
  }

  /** A missing value is left out, or takes `fallback`. */
  optional(): SchemaNode<T | undefined, C>;
  optional<V>(
    this: SchemaNode<V, C>,
    fallback: Deferrable<NoInfer<V & {}>> | ((check: Check) => NoInfer<V & {}>),
  ): SchemaNode<Exclude<V, undefined>, C>;
  optional<V, const F>(
    this: SchemaNode<V, C>,
    fallback: Deferred<F> | ((check: Check) => F) | F,
  ): SchemaNode<Exclude<V, undefined> | Fallback<F>, C>;
  optional(fallback: unknown = drop): SchemaNode<unknown, C> {
    return this.with({ missing: fallback });
  }

  /** Makes `null` a value. */
  nullable(): SchemaNode<T | null, C> {
    return this.with({ nullable: true });
  }

  clone(): SchemaNode<T, C> {
    return new SchemaNode(this.state, this.binding, this.origin);
  }

  /** The child held in a property, or at an index. */
  get<V, K extends keyof NonNullable<V> & string>(this: SchemaNode<V, C>, name: K): SchemaNode<NonNullable<V>[K], C>;
  get(name: string | number): SchemaNode<unknown, C>;
  get(name: string | number): SchemaNode<unknown, C> {
    const plan = planOf(this);
    const child = typeof name === 'number' ? plan.children[name] : plan.field(name);
    if (!child)
      throw new SchemaError(
        `${nameOf(plan.declaration)} has no field "${name}". Ask has() first if it may be left out.`,
      );
    return this.view(child) as SchemaNode<unknown, C>;
  }

  has(name: string): boolean {
    return planOf(this).field(name) !== undefined;
  }

  /** Adds a field, or replaces a known one in its place. */
  add<V, K extends string, S extends FieldSource>(
    this: SchemaNode<V, C>,
    name: K,
    node: S,
    options?: { before?: string },
  ): SchemaNode<WithField<V, K, Infer<S>>, C> {
    const field = toNode(node, `add("${name}")`).keyed(name);
    const known = (declaration: Declaration): boolean =>
      declaration.children.some((child) => child.state.declaration.key === name);
    // A field that is put back keeps its place: its own `insertBefore` has had its effect.
    const { insertBefore } = field.state.declaration.options;
    return this.edit((declaration) =>
      withField(declaration, field, options?.before ?? (known(declaration) ? undefined : insertBefore)),
    );
  }

  /** Removes fields. */
  without<V, K extends string>(
    this: SchemaNode<V, C>,
    ...names: K[]
  ): SchemaNode<V extends object ? Omit<V, K> : V, C> {
    return this.edit((declaration) => withoutFields(declaration, names));
  }

  [Symbol.iterator](): Iterator<SchemaNode> {
    return this.children[Symbol.iterator]();
  }

  /** For a union: the variant whose layout suits this input, judged by its discriminator or else its keys. */
  variantFor(input: unknown): SchemaNode | undefined {
    const plan = planOf(this);
    const variant = plan.declaration.type.variantFor?.(plan, input);
    return variant && this.view(variant);
  }

  /** A clone whose deferred values are resolved from `context`. */
  bind(context: C): SchemaNode<T, C> {
    return bind(this, context) as SchemaNode<T, C>;
  }

  /** The value, or throws `Invalid`. */
  deserialize(input: unknown, call?: CallOptions<C>): T {
    return deserialize(this, input, call) as T;
  }

  /** The value or the issues. It makes no Error. */
  tryDeserialize(input: unknown, call?: CallOptions<C>): Result<T> {
    return tryDeserialize(this, input, call) as Result<T>;
  }

  /** As `deserialize`, awaiting validators and preparers. */
  async deserializeAsync(input: unknown, call?: CallOptions<C>): Promise<T> {
    return valueOf(await tryMaybeAsync(this, input, call)) as T;
  }

  /** As `tryDeserialize`, awaiting validators and preparers. */
  async tryDeserializeAsync(input: unknown, call?: CallOptions<C>): Promise<Result<T>> {
    return tryMaybeAsync(this, input, call) as Result<T> | Promise<Result<T>>;
  }

  /** JSON-safe data with the declared fields only. Validators do not run. */
  serialize<V>(this: SchemaNode<V, C>, value?: NoInfer<Draft<V>>, options?: SerializeOptions): unknown {
    return serialize(this, value, options);
  }

  /** A value as flat keys and text: `{ 'lines.0.sku': 'AB-1000' }`. */
  flatten<V>(
    this: SchemaNode<V, C>,
    value: NoInfer<Draft<V>> | undefined,
    options: FlattenOptions & { text: false },
  ): Record<string, unknown>;
  flatten<V>(this: SchemaNode<V, C>, value?: NoInfer<Draft<V>>, options?: FlattenOptions): Record<string, string>;
  flatten(value?: unknown, options?: FlattenOptions): Record<string, unknown> {
    return flatten(this, value, options);
  }

  /** Flat pairs as nested raw input for `deserialize`. It never throws on input. */
  unflatten(pairs: Pairs, options?: UnflattenOptions): unknown {
    return unflatten(this, pairs, options);
  }

  /** Reads a part of a value by dotted path or array of keys. */
  getValue(value: unknown, path: ValuePath): unknown {
    return getValue(planOf(this), value, path);
  }

  /** Writes a part of a value in place, making the objects and lists on the way. */
  setValue(value: unknown, path: ValuePath, part: unknown): void {
    setValue(planOf(this), value, path, part);
  }

  /** @internal The same definition under another binding. */
  boundTo(binding: Binding | undefined, origin?: SchemaNode): SchemaNode {
    return binding === this.binding && origin === this.origin ? this : new SchemaNode(this.state, binding, origin);
  }

  /** @internal The node for what user code gave in this one's place. */
  accept(given: unknown): SchemaNode {
    return toNode(given, nameOf(this.state.declaration));
  }

  /** @internal The node as the field `key`. */
  keyed(key: string | undefined): SchemaNode {
    return key === this.state.declaration.key ? this : this.edit((declaration) => ({ ...declaration, key }), true);
  }

  /** @internal Derives a node. `early` edits also show on a placeholder, before its node is known. */
  edit<R>(change: (declaration: Declaration) => Declaration, early = false): SchemaNode<R, C> {
    const { declaration, identity } = this.state;
    const again: Edit = (node) => node.edit(change, early);
    const { placeholder } = declaration;
    if (placeholder) {
      const edits = [...placeholder.edits, again];
      return declare({
        ...(early ? change(declaration) : declaration),
        placeholder: { ...placeholder, edits },
      }) as SchemaNode<R, C>;
    }
    const node = declare(change(declaration));
    if (!this.binding) return node as SchemaNode<R, C>;
    // What is resolved already is not resolved again.
    node.state.identity = identity;
    return node.boundTo(extend(this.binding, node).binding, this.origin && replay(this.origin, again)) as SchemaNode<
      R,
      C
    >;
  }

  /** The node of a child's plan. If binding put it in the place of another, it remembers that one, to be bound afresh. */
  private view(plan: Plan, source = sourceOf(planOf(this), plan)): SchemaNode {
    return plan.node.boundTo(plan.binding ?? this.binding, source && originOf(followLazy(source), plan));
  }
}

function sourceOf({ declaration, binding }: Plan, plan: Plan): SchemaNode | undefined {
  const key = plan.declaration.key;
  return [...declaration.children, declaration.rest].find(
    (child) => child && child.state.declaration.key === key && childPlan(child, binding) === plan,
  );
}

function originOf(source: SchemaNode, plan: Plan): SchemaNode | undefined {
  return source.origin ?? (source.state === plan.node.state ? undefined : source.boundTo(undefined));
}

/** Has a later `bind` repeat an edit that was made on what `afterBind` returned. */
function replay(origin: SchemaNode, edit: Edit): SchemaNode {
  const { placeholder, options } = origin.state.declaration;
  if (placeholder) return edit(origin);
  const afterBind = (node: SchemaNode, context: unknown): SchemaNode => {
    const hook =
      options.afterBind instanceof Deferred ? options.afterBind.resolve(context as never, node) : options.afterBind;
    return edit(node.accept((hook as ((...args: unknown[]) => unknown) | undefined)?.(node, context) ?? node));
  };
  return origin.with({ afterBind });
}
