import { nodeOf, reopen } from '../classes/class-node.js';
import { Pinned } from '../classes/pinned.js';
import type { Result } from '../issues/issue.js';
import type { CallOptions, SerializeOptions } from '../model/call-options.js';
import type { Stored } from '../model/input.js';
import type { Draft, SchemaClass, SchemaNode } from '../model/schema-node.js';
import type { StandardProps } from '../model/standard-schema.js';
import { readValidOnly } from '../read/call.js';

/** The context that a class is bound to: the `C` of `extends Schema<C>`. */
export type ContextOf<S extends SchemaClass> = InstanceType<S> extends { [Symbol.species]?(): infer C } ? C : unknown;

/** A base class that gives a DTO the methods of its node, as statics. Instances get no member from it. */
export class Schema<C = unknown> {
  // A method, because a spread leaves methods out. A built-in symbol, because any declaration file can name it,
  // and this one, because JavaScript looks for it on constructors only.
  /** Carries the context's type. It does not exist at run time. */
  [Symbol.species]?(): C;

  static {
    // Even with no decorator at all, a subclass is a schema.
    reopen(this);
  }

  /** An instance, or throws `Invalid`. */
  static deserialize<S extends SchemaClass>(
    this: S,
    input: unknown,
    call?: CallOptions<ContextOf<S>>,
  ): InstanceType<S> {
    // The commonest call goes straight to the class's code.
    const value = readValidOnly(Pinned.validOnly(this), input, call);
    return (value === undefined ? nodeOf(this).deserialize(input, call) : value) as InstanceType<S>;
  }

  /** An instance or the issues. It makes no Error. */
  static tryDeserialize<S extends SchemaClass>(
    this: S,
    input: unknown,
    call?: CallOptions<ContextOf<S>>,
  ): Result<InstanceType<S>> {
    return nodeOf(this).tryDeserialize(input, call) as Result<InstanceType<S>>;
  }

  /** As `deserialize`, awaiting validators and preparers. */
  static async deserializeAsync<S extends SchemaClass>(
    this: S,
    input: unknown,
    call?: CallOptions<ContextOf<S>>,
  ): Promise<InstanceType<S>> {
    return nodeOf(this).deserializeAsync(input, call) as Promise<InstanceType<S>>;
  }

  /** As `tryDeserialize`, awaiting validators and preparers. */
  static async tryDeserializeAsync<S extends SchemaClass>(
    this: S,
    input: unknown,
    call?: CallOptions<ContextOf<S>>,
  ): Promise<Result<InstanceType<S>>> {
    return nodeOf(this).tryDeserializeAsync(input, call) as Promise<Result<InstanceType<S>>>;
  }

  /** JSON-safe data with the declared fields only. */
  static serialize<S extends SchemaClass>(
    this: S,
    value?: Draft<InstanceType<S>> | Stored<InstanceType<S>>,
    options?: SerializeOptions,
  ): Record<string, unknown> {
    return nodeOf(this).serialize(value, options) as Record<string, unknown>;
  }

  /** The class's node, with its deferred values resolved from `context`. */
  static bind<S extends SchemaClass>(this: S, context: ContextOf<S>): SchemaNode<InstanceType<S>, ContextOf<S>> {
    return nodeOf(this).bind(context) as SchemaNode<InstanceType<S>, ContextOf<S>>;
  }

  /** Standard Schema. A static property cannot know its subclass's type: for inference, pass `schemaOf(Class)`. */
  static get '~standard'(): StandardProps<unknown> {
    return nodeOf(this)['~standard'];
  }
}
