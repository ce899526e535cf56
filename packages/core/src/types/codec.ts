import { edit, editOptions } from '../binding/derive-node.js';
import { kindOf } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import { createNode, toNode } from '../model/create-node.js';
import type { Declaration } from '../model/declaration.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { Node } from '../model/node.js';
import { drop, required, type Decoded, type NodeOptions, type NodeValue } from '../model/options.js';
import type { Draft, FieldSource, Infer, SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { keep, miss } from '../read/missing.js';
import type { Wait } from '../read/run.js';
import { takeVariant } from '../read/stores.js';
import { invoke } from '../read/user-code.js';
import { afterWaits, walk } from '../read/walker.js';
import { encodeValue } from '../write/encode.js';

/*
 * A codec is its inner node with one more step at the end, so that flat keys, forms and JSON Schema see that node.
 * The step is a node too, the decoder, which holds the preparers and validators of the decoded value.
 */

/** The two ways between what a node gives, and the value that a program wants. */
export interface Codec<Inner, T> {
  /** Is given a valid value. Return `check.error(...)` to refuse it. */
  decode: Deferrable<(value: Inner, check: Check) => T | false | undefined | PromiseLike<T | false | undefined>>;
  /** Goes back. Undefined says that the value is of another type. */
  encode: Deferrable<(value: NoInfer<Decoded<T>>) => Draft<Inner> | undefined>;
}

/** Takes what the decoder at `index` gave, and goes on with the next. */
export function afterDecoder(frame: Frame, index: number, outcome: unknown): Wait {
  takeVariant(frame, outcome);
  const goOn = (): Wait => decodeFrom(frame, index + 1);
  return frame.waits ? afterWaits(frame, goOn) : goOn();
}

function decodeFrom(frame: Frame, index: number): Wait {
  const { plan, result, run } = frame;
  // Until it is decoded, the value is of a type that nothing outside expects.
  frame.converted = undefined;
  if (frame.failed) return undefined;
  if (result === undefined) return miss(frame, plan.required ? required : drop);
  const decoder = plan.decoders[index];
  if (!decoder || result === null) return void (frame.converted = result);
  const input = run.verify ? encodeValue(plan, frame.input, Infinity, index + 1) : result;
  return afterDecoder(frame, index, walk(frame.enter(decoder, input, undefined)));
}

const decoderType: NodeType = {
  kind: 'codec',
  shape: 'scalar',
  decode(frame: Frame) {
    const fellBack = frame.extras?.fellBack;
    if (!frame.failed && (frame.result === undefined || (fellBack && frame.run.verify))) return undefined;
    return decodeFrom(frame, fellBack ? (frame.basis.declaration.decodersBefore?.missing ?? 0) : 0);
  },
  create(ways: Record<string, unknown>) {
    if (typeof ways.decode !== 'function' || typeof ways.encode !== 'function')
      throw new SchemaError(
        't.codec() cannot go both ways. Give { decode: (inner) => value, encode: (value) => inner }.',
      );
    const userCode = ways.decode as (input: never, check: Check) => unknown;
    return {
      keeps: (input) => input !== null,
      userCode,
      read(input, frame: Frame) {
        frame.wait(invoke(frame, userCode, input, keep));
        return frame.result;
      },
      // An `encode` may make something of any value. One of the right type comes back as the same sort of thing.
      verify(value, frame: Frame) {
        const compare = (again: unknown): Wait =>
          frame.failed || kindOf(again) === kindOf(value) ? undefined : frame.fail('invalid_type');
        frame.wait(invoke(frame, userCode, (ways.encode as (value: unknown) => unknown)(value), compare));
        return true;
      },
      // The inner node writes and describes the whole.
      write: () => undefined,
      describe: () => ({}),
    };
  },
};

/** `node` reads and judges, and `decode` then gives the value. Messages, JSON Schema and the widget are those of `node`. */
export function codec<S extends FieldSource, T, N extends boolean = false, const M = never>(
  node: S,
  options: Codec<NonNullable<Infer<S>>, T> & NodeOptions<Decoded<T>, N, M>,
): SchemaNode<NodeValue<Decoded<T> | (unknown extends Infer<S> ? never : Extract<Infer<S>, null | undefined>), N, M>> {
  const { decode, encode, ...others } = options ?? {};
  const decoder: Node = createNode(decoderType, { decode, encode, missing: drop });
  const decoding = (inner: Declaration): Declaration => ({ ...inner, decoders: [...(inner.decoders ?? []), decoder] });
  return editOptions(edit(toNode(node, 't.codec()'), decoding), others) as never;
}
