import type { Code } from '../compile/code.js';
import type { Frame } from '../read/frame.js';
import type { Assembler } from '../flat/assembler.js';
import type { Cell } from '../flat/cells.js';
import type { Describer, JsonSchema } from '../describe/describer.js';
import type { Writer } from '../write/writer.js';
import type { Plan } from '../binding/plan.js';

/** How a node's data is laid out, which is all that flat keys and forms need to know of its type. */
export type Shape = 'scalar' | 'object' | 'list' | 'tuple' | 'union' | 'any';

/** All that is true of one type once its arguments are known. */
export interface Converter {
  /** Converts input that is present. A failure is reported on `frame`; undefined means missing. */
  read(input: unknown, frame: Frame): unknown;
  /** Turns the children's values into the node's own, once they are all valid. */
  complete?(frame: Frame): unknown;
  /** Gives outside data, or undefined when the value is of another type. */
  write(value: unknown, writer: Writer, plan: Plan): unknown;
  describe(describer: Describer, plan: Plan): JsonSchema;
  /** The value of input that needs no check and reads the same in every mode, or undefined when unsure. */
  quick?(input: unknown): unknown;
  /** The same for text of at most 15 digits that is read as another type, which a strict call or a union must hear about. */
  quickText?(input: string): unknown;
  /** Source for a condition under which the input is its own value. It spares compiled code the call to `quick`. */
  inline?(input: string, code: Code): string;
  /** Set on a scalar that may also take an object or a list. */
  readsContainers?: boolean;
  /** Set on a type that a form shows as a checkbox, which sends nothing when it is off. */
  checkbox?: boolean;
  /** Set on a scalar whose values are not valid input for it. */
  opaque?: boolean;
  /** An enum's values, and the one that loosely typed input names. */
  members?: readonly unknown[];
  find?(input: unknown): unknown;
  /** Whether this null or blank input is a value and not missing. */
  keeps?(input: unknown, plan: Plan): boolean;
  /** Whether this input counts as missing though it is neither null nor blank. */
  lacks?(input: unknown, plan: Plan): boolean;
}

export interface NodeType {
  kind: string;
  shape: Shape;
  // Each type declares its own arguments; deferred ones are resolved, and null ones left out.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  create(options: any): Converter;
  /** What `create` gave for no options. */
  plain?: Converter;
  // The type brings these along, so that a bundle without it holds none of their code.
  /** For a list, a tuple or a union: its raw input, from flat pairs. */
  assemble?(assembler: Assembler, plan: Plan, cell: Cell): unknown;
  /** For a union: the variant whose layout suits this input. */
  variantFor?(union: Plan, input: unknown): Plan | undefined;
}

/** A type's behaviour, with every member in one order: the engine reads objects of one shape several times as fast. */
export function converterOf(type: NodeType, options: object): Converter {
  const blank: Record<keyof Converter, undefined> = {
    read: undefined,
    complete: undefined,
    write: undefined,
    describe: undefined,
    quick: undefined,
    quickText: undefined,
    inline: undefined,
    readsContainers: undefined,
    checkbox: undefined,
    opaque: undefined,
    members: undefined,
    find: undefined,
    keeps: undefined,
    lacks: undefined,
  };
  return Object.assign(blank as object, type.create(options));
}
