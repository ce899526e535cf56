import type { Locale } from '../issues/locale.js';
import type { Check, Message, Preparer, Validator } from './check.js';
import type { Deferrable, Deferred } from './deferred.js';
import type { SchemaLike, SchemaNode } from './schema-node.js';

/** As the option `missing`: a missing value is the issue `required`. */
export const required = Symbol.for('tamis.required') as symbol & { readonly missing: 'required' };

/** As the option `missing`: a missing value is left out. */
export const drop = Symbol.for('tamis.drop') as symbol & { readonly missing: 'drop' };

/** What an object does with keys that it does not declare. */
export type UnknownKeys = 'ignore' | 'raise' | 'preserve';

/** A list, or a function that edits the inherited one. */
export type ListOption<F> =
  | Deferrable<readonly Deferrable<F | null>[] | null>
  | ((inherited: Deferrable<F>[]) => readonly Deferrable<F | null>[]);

/** Decides, from the object being read, whether one of its fields applies. */
// The container is typed by the function's author.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Condition<Container = any> = (container: Container, check: Check) => unknown;

/** How outside names follow from properties. */
export type Naming = 'snake_case' | 'kebab-case' | 'PascalCase' | ((property: string) => string);

/** Options that every node takes. `N` and `M` carry `nullable` and `missing` into the node's type. */
export interface NodeOptions<T = unknown, N extends boolean = boolean, M = unknown> {
  /** The key in outside data. By default, the property name. */
  name?: Deferrable<string | undefined>;
  /** More names that are read, and never written. */
  aliases?: Deferrable<readonly string[] | null | undefined>;
  /** For objects: the outside names of fields that have no `name` of their own. */
  naming?: Deferrable<Naming | null | undefined>;
  /** Written, and never read: a sent value is ignored. */
  readOnly?: Deferrable<boolean | null>;
  /** Read, and never written. */
  writeOnly?: Deferrable<boolean | null>;
  /** Exact JSON only, here and beneath, whatever the call says. */
  strict?: Deferrable<boolean | null>;
  // `M & Condition` lets `NodeValue` see that a condition was given.
  /** Required while the condition holds, and otherwise optional. */
  requiredIf?: Deferrable<Condition | (M & Condition) | null>;
  /** Neither read nor judged while the condition fails. */
  onlyIf?: Deferrable<Condition | (M & Condition) | null>;
  title?: Deferrable<string | undefined>;
  description?: Deferrable<string | undefined>;
  /** Which form control to show. */
  widget?: Deferrable<string | undefined>;
  /** The title of a fieldset that the field is shown in. The data is not nested. */
  group?: Deferrable<string | undefined>;
  /** What a form shows for each choice, by the choice's text. */
  labels?: Deferrable<Readonly<Record<string, string>> | undefined>;
  meta?: unknown;
  /** `required`, `drop`, a fallback, or a function of the check that gives one. */
  missing?: M | ((check: Check) => M) | Deferred<M>;
  /** Shown in a blank form, and serialised in place of an undefined value. */
  initial?: Deferrable<NoInfer<T> | null | undefined>;
  nullable?: Deferrable<N | undefined>;
  preparers?: ListOption<Preparer<NoInfer<T>>>;
  validators?: ListOption<Validator<NoInfer<T>>>;
  // They see raw input, whose shape only their author knows.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  descentValidators?: ListOption<Validator<any>>;
  /** Replacement messages, by issue code. */
  messages?: Deferrable<Readonly<Record<string, Deferrable<Message | undefined>>> | undefined>;
  /** The default locale for this node and all beneath it. */
  locale?: Deferrable<Locale | undefined>;
  /** Places the field before an earlier one. */
  insertBefore?: string;
  /** Runs at each `bind`, deepest first. It may return a replacement node. */
  // The context is typed by the function's author.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  afterBind?: Deferrable<((node: SchemaNode, context: any) => SchemaLike | undefined | void) | undefined>;
  /** For objects: what to do with undeclared keys. */
  unknown?: Deferrable<UnknownKeys | undefined>;
}

/** A node's options as read back, with its type's arguments. Deferred ones are resolved once the node is bound. */
export type OptionValues = Readonly<Record<string, unknown>>;

/** The value that a node of `T` gives under the options `nullable: N` and `missing: M`. */
export type NodeValue<T, N, M> =
  | T
  | (true extends N ? null : never)
  // Going through `infer` keeps the compiler from guessing `M` from where the node is used.
  | (M extends typeof drop | Condition<never>
      ? undefined
      : M extends typeof required | undefined
        ? never
        : M extends infer F
          ? FallbackValue<F>
          : never);

/** The value that a fallback gives a field: a literal list or object as its mutable copy, and nothing for `drop`. */
export type FallbackValue<F> = F extends typeof required
  ? never
  : F extends typeof drop
    ? undefined
    : F extends PromiseLike<infer A>
      ? A extends typeof required | typeof drop
        ? FallbackValue<A>
        : A
      : F extends readonly unknown[] | Record<string, unknown>
        ? { -readonly [K in keyof F]: FallbackValue<F[K]> }
        : F;

/** A type that takes only options: its own arguments `A`, and those of every node. */
export type TypeFactory<T, A = unknown> = <N extends boolean = false, const M = never>(
  options?: A & NodeOptions<T, N, M>,
) => SchemaNode<NodeValue<T, N, M>>;

export const LIST_OPTIONS: readonly string[] = ['preparers', 'validators', 'descentValidators'];

/** Options that only affect display, so that a node works while they are unresolved. */
export const DISPLAY_OPTIONS: readonly string[] = [
  'title',
  'description',
  'widget',
  'group',
  'labels',
  'meta',
  'initial',
];

/** Options that only affect reading, so that `serialize` works while they are unresolved. */
export const READING_OPTIONS: readonly string[] = [
  ...LIST_OPTIONS,
  ...'missing nullable messages afterBind readOnly strict requiredIf onlyIf'.split(' '),
];

/** Options whose absence lets more data through. Misspelt, or deferred and undefined, they are an error. */
export const GUARDING_OPTIONS: readonly string[] =
  'validators descentValidators readOnly writeOnly strict requiredIf onlyIf'.split(' ');

const COMMON = new Set([
  ...DISPLAY_OPTIONS,
  ...READING_OPTIONS,
  ...'name aliases naming writeOnly locale insertBefore unknown'.split(' '),
]);

/** Whether an option belongs to the node's type, as `trim` does, and not to every node. */
export function isArgument(option: string): boolean {
  return !COMMON.has(option);
}

/** What a function gives that may also return the `false` of `check.error`: one that can give true gives a boolean. */
export type Decoded<T> = T extends true ? boolean : T;
