import { readableNode } from '../binding/ready.js';
import type { Result } from '../issues/issue.js';
import type { CallOptions } from '../model/call-options.js';
import type { Node } from '../model/node.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Frame } from './frame.js';
import { resultOf, rootFrame, settle, walkRoot } from './root.js';
import { Run } from './run.js';

/** What became of one position of the input. */
export interface Visit {
  /** What conversion gave, before preparers. Undefined if it failed, or if the input was missing. */
  readonly converted: unknown;
  /** The value as far as it got: prepared, or a fallback. Undefined if conversion failed. */
  readonly value: unknown;
  /** Whether this is a field whose `onlyIf` failed, so that it was neither read nor judged. */
  readonly switchedOff: boolean;
  /** The visit of a position beneath, by outside name or index. Undefined if it was not visited. */
  child(key: string | number): Visit | undefined;
}

/** A call's result, with the visit of every node. */
export interface Inspection {
  result: Result<unknown>;
  root: Visit;
}

/** Options of `inspect`. */
export interface InspectOptions extends CallOptions {
  /** False only converts: no preparers and no validators. */
  validate?: boolean;
  /** True allows promises. The answer is then one, if user code returned any. */
  async?: boolean;
}

/** Worked out only when asked for: most of a valid form's visits never are. */
class FrameVisit implements Visit {
  readonly #frame: Frame;
  /** The visit of the variant that a union took. */
  readonly #variant: Visit | undefined;
  #children: Map<unknown, Visit> | undefined;

  constructor(frame: Frame) {
    this.#frame = frame;
    const variant =
      frame.plan.shape === 'union'
        ? frame.below?.find((child) => child.attempt !== child || child.extras?.chosen)
        : undefined;
    this.#variant = variant && new FrameVisit(variant);
  }

  get converted(): unknown {
    return this.#frame.converted ?? this.#shown?.converted;
  }

  get value(): unknown {
    const { failed, converted, result } = this.#frame;
    return failed && converted === undefined ? this.#shown?.value : result;
  }

  get switchedOff(): boolean {
    return this.#frame.extras?.switchedOff === true;
  }

  /** The variant whose value stands for the union's own. That of a codec is not yet decoded. */
  get #shown(): Visit | undefined {
    return this.#frame.plan.decodes ? undefined : this.#variant;
  }

  child(key: string | number): Visit | undefined {
    if (this.#variant) return this.#variant.child(key);
    return (this.#children ??= new Map(this.#frame.below?.map((child) => [child.key, new FrameVisit(child)]))).get(key);
  }
}

/** Runs a node as `tryDeserialize` does, and also tells what became of each part. Forms are built on it. */
export function inspect(schema: SchemaNode, input: unknown, options?: InspectOptions & { async?: false }): Inspection;
export function inspect(schema: SchemaNode, input: unknown, options?: InspectOptions): Inspection | Promise<Inspection>;
export function inspect(
  schema: SchemaNode,
  input: unknown,
  options: InspectOptions = {},
): Inspection | Promise<Inspection> {
  const node = readableNode(schema as Node, options.context);
  const run = new Run(options, options.async === true);
  run.judges = options.validate !== false;
  run.trace = true;
  const root = rootFrame(node, input, run);
  const answer = settle(walkRoot(root), resultOf);
  const inspection = (result: Result<unknown>): Inspection => ({ result, root: new FrameVisit(root) });
  return answer instanceof Promise ? answer.then(inspection) : inspection(answer);
}
