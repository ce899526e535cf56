import type { Deferred } from './deferred.js';
import type { Describing, Reading, Resolved, Writing } from './handed.js';
import type { JsonSchema } from './json-schema.js';
import type { OptionValues } from './options.js';
import type { Shape } from './shape.js';
import type { Source } from './source.js';

/**
 * All that is true of one type once its arguments are known.
 * These are methods so that a container may name the fuller classes that it is really given: `Frame`, `Writer`, `Plan`.
 */
export interface Converter {
  /** Converts input that is present. It reports a failure to `reading`; otherwise undefined means missing. */
  read(input: unknown, reading: Reading): unknown;
  /** Turns the children's values into the node's own, once they are all valid. */
  complete?(reading: Reading): unknown;
  /** Gives outside data, or undefined when the value is of another type. */
  write(value: unknown, writing: Writing, node: Resolved): unknown;
  describe(describing: Describing, node: Resolved): JsonSchema;
  /** The value that something of another type stands for when it is written, as number text does for a decimal. */
  adapt?(value: unknown): unknown;
  /** For `validate`: whether a value that a program holds is of this type. A container also visits its children. */
  verify?(value: unknown, reading: Reading): boolean;
  /** Set where `read` does nothing but give this user code the input and the check, and keep its answer. */
  userCode?(input: never, check: never): unknown;
  /** Set on a scalar whose child reads JSON, in which nothing is in local notation. */
  holdsJson?: boolean;
  /** What `read` would give for the commonest input, in any call and with nothing to report. Undefined for other input. */
  quick?(input: unknown): unknown;
  /** `quick` as source, for a type whose commonest input is its own value: the condition under which it is. */
  inline?(input: Source): Source;
  /** What `read` would give for a few digits with at most one point, in any call whose limit allows them. */
  fromDigits?(text: string): unknown;
  /** For a type that reads a list out of other input: the items of the commonest such input, in any call. */
  quickItems?(input: unknown): unknown[] | undefined;
  /** Set on a scalar that may also take an object or a list. */
  readsContainers?: boolean;
  /** Set on a type that a form shows as a checkbox, which sends nothing when it is off. */
  checkbox?: boolean;
  /** Set on a scalar whose values are not valid input for it. */
  opaque?: boolean;
  /** The values that an enum allows. */
  members?: readonly unknown[];
  /** The member that loosely typed input names. */
  find?(input: unknown): unknown;
  /** Whether this null or blank input is a value and not missing. */
  keeps?(input: unknown, node: Resolved): boolean;
  /** Whether this input counts as missing though it is neither null nor blank. */
  lacks?(input: unknown, node: Resolved): boolean;
}

/** What a type is handed to write source that depends on the binding. */
export interface BoundSources {
  valueOf(argument: Deferred<unknown>): Source;
  /** Evaluates a source when the function starts. It must not throw. */
  once(source: Source): Source;
}

export interface NodeType {
  kind: string;
  shape: Shape;
  // Each type declares its own arguments; deferred ones are resolved, and null ones left out.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  create(options: any): Converter;
  /** Its arguments that guard data, and so must not be misspelt. */
  guards?: readonly string[];
  /** The state that the type's nodes with no options share. */
  plain?: object;
  /** `inline` for when arguments are deferred, given a way to evaluate sources of them once a call. */
  inlineDeferred?(input: Source, options: OptionValues, bound: BoundSources): Source | undefined;
  // The type brings these along, so that a bundle without it holds none of their code.
  /** For a list, a tuple or a union: its raw input, from what flat pairs said of one position. */
  assemble?(assembler: object, node: Resolved, cell: number): unknown;
  /** For a codec's decoder: the step that passes a node's value through all its decoders. */
  decode?(reading: Reading): Promise<unknown> | undefined;
  /** For a union: the variant whose layout suits this input. */
  variantFor?(union: Resolved, input: unknown): Resolved | undefined;
}

/** A type's converter, with every member present and in one order: V8 reads objects of one shape several times as fast. */
export function converterOf(type: NodeType, options: object): Converter {
  const made = type.create(options);
  const whole: Record<keyof Converter, unknown> = {
    read: made.read,
    complete: made.complete,
    write: made.write,
    describe: made.describe,
    adapt: made.adapt,
    verify: made.verify,
    userCode: made.userCode,
    holdsJson: made.holdsJson,
    quick: made.quick,
    inline: made.inline,
    fromDigits: made.fromDigits,
    quickItems: made.quickItems,
    readsContainers: made.readsContainers,
    checkbox: made.checkbox,
    opaque: made.opaque,
    members: made.members,
    find: made.find,
    keeps: made.keeps,
    lacks: made.lacks,
  };
  return whole as Converter;
}
