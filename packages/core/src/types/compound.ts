import type { Plan } from '../binding/plan.js';
import { isBlank, isRecord } from '../data/plain-data.js';
import { verifyFields } from '../held/parts.js';
import { unlessMisfit } from '../held/verify.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { Decoded, NodeOptions, NodeValue } from '../model/options.js';
import type { Draft, SchemaNode } from '../model/schema-node.js';
import { sentFor } from '../read/field-input.js';
import type { Frame } from '../read/frame.js';
import { keep } from '../read/missing.js';
import type { Wait } from '../read/run.js';
import { invoke } from '../read/user-code.js';
import { afterWaits } from '../read/walker.js';
import { createObject, fieldsFrom, objectConverter, type ObjectFields, type ObjectOf } from './object.js';

/** The options of `t.compound`, besides those of every node. */
export interface CompoundOptions<Parts, T> {
  /** Makes one value of valid parts. To refuse them, return `check.error(...)`. */
  compose: Deferrable<(parts: Parts, check: Check) => T | false | undefined | PromiseLike<T | false | undefined>>;
  /** Takes a value apart again. */
  explode: Deferrable<(value: NoInfer<Decoded<T>>) => Draft<Parts> | undefined>;
}

const compoundType: NodeType = {
  kind: 'compound',
  shape: 'object',
  create({
    compose,
    explode,
  }: {
    compose: (parts: unknown, check: Check) => unknown;
    explode: (value: unknown) => unknown;
  }) {
    if (typeof compose !== 'function' || typeof explode !== 'function') {
      throw new SchemaError(
        't.compound() cannot go both ways. Give { compose: (parts) => value, explode: (value) => parts }.',
      );
    }
    return {
      lacks: (input, plan: Plan) =>
        isRecord(input) && plan.children.every((part) => isBlank(sentFor(input, part, 0) ?? '')),
      read: objectConverter.read,
      complete(frame: Frame) {
        frame.wait(invoke(frame, compose, frame.result, keep));
        return frame.result;
      },
      write: (value, writer, plan) => objectConverter.write(explode(value), writer, plan),
      verify(value, frame: Frame) {
        const parts = unlessMisfit(() => explode(value));
        if (!verifyFields((frame.result = parts), frame)) return false;
        const composeParts = (): Wait => {
          frame.result = value;
          return frame.failed ? undefined : invoke(frame, compose, parts, () => undefined);
        };
        frame.wait(frame.waits ? afterWaits(frame, composeParts) : composeParts());
        return true;
      },
      describe: objectConverter.describe,
    };
  },
};

/** One value that arrives as several inputs. With every part blank, it is missing. */
export function compound<F extends ObjectFields, T, N extends boolean = false, const M = never>(
  fields: F,
  options: CompoundOptions<ObjectOf<F>, T> & NodeOptions<Decoded<T>, N, M>,
): SchemaNode<NodeValue<Decoded<T>, N, M>> {
  return createObject(compoundType, options, { children: fieldsFrom(fields, 't.compound()') });
}
