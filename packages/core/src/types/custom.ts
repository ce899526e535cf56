import { unlessMisfit } from '../held/verify.js';
import type { Locale } from '../issues/locale.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Check } from '../model/check.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { JsonSchema, JsonSchemaOptions } from '../model/json-schema.js';
import type { NodeType } from '../model/node-type.js';
import type { Decoded, NodeOptions, OptionValues, NodeValue } from '../model/options.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Frame } from '../read/frame.js';
import { keep } from '../read/missing.js';
import { invoke } from '../read/user-code.js';

/** A type of your own. */
export interface CustomType<T> {
  /** Converts input that is present. Return `check.error(...)` to refuse it, or undefined to call it missing. */
  // The input is untrusted, but `unknown` here would make every short converter start with a cast.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  deserialize: Deferrable<(input: any, check: Check) => T | false | undefined | PromiseLike<T | false | undefined>>;
  /** Gives outside data, or undefined for a value of another type. By default the value is written as it is. */
  serialize?: Deferrable<
    (value: NoInfer<Decoded<T>>, about: { text: boolean; locale: Locale | undefined; options: OptionValues }) => unknown
  >;
  /** The common case for compiled code: the value that `deserialize` would give, or undefined when unsure. It has no side effects. */
  quick?: (input: unknown) => NoInfer<T> | undefined;
  /** Its JSON Schema. By default, anything. */
  jsonSchema?: JsonSchema | ((about: Required<JsonSchemaOptions>) => JsonSchema);
}

type Resolved = { [K in keyof CustomType<unknown>]: Exclude<CustomType<unknown>[K], { resolve: unknown }> };

/** Null, `required` and `drop` are the walker's to act on. */
const plainValue = (value: unknown): unknown => (value === null || typeof value === 'symbol' ? undefined : value);

const customType: NodeType = {
  kind: 'custom',
  shape: 'scalar',
  create({ deserialize, serialize, quick, jsonSchema }: Resolved) {
    if (typeof deserialize !== 'function')
      throw new SchemaError('t.custom() cannot read. Give { deserialize: (input, check) => value }.');
    return {
      readsContainers: true,
      opaque: true,
      read(input, frame: Frame) {
        frame.wait(invoke(frame, deserialize, input, keep));
        return frame.result;
      },
      userCode: deserialize,
      // Only a type that can write its value can be asked whether it would read it again.
      verify(value, frame: Frame) {
        const { options } = frame.plan;
        if (!serialize) return true;
        const data = unlessMisfit(() => serialize(value, { text: false, locale: undefined, options }));
        if (data != null) frame.wait(invoke(frame, deserialize, data, () => undefined));
        return data !== undefined;
      },
      // Missing values and the faults of flat input are not the type's business.
      quick:
        quick &&
        ((input) =>
          typeof input === 'object' || input === undefined || String(input).trim() === ''
            ? undefined
            : plainValue(quick(input))),
      write: (value, writer, { options }) =>
        writer.anything(
          serialize
            ? serialize(value, { text: writer.text, locale: writer.text ? writer.locale : undefined, options })
            : value,
        ),
      describe: ({ io, target }) => ({
        ...(typeof jsonSchema === 'function' ? jsonSchema({ io, target }) : jsonSchema),
      }),
    };
  },
};

/** A type of your own. It never sees a missing value. */
export function custom<T, N extends boolean = false, const M = never>(
  type: CustomType<T> & NodeOptions<Decoded<T>, N, M>,
  options?: NodeOptions<Decoded<T>, N, M> & OptionValues,
): SchemaNode<NodeValue<Decoded<T>, N, M>> {
  return createNode(customType, { ...type, ...options });
}
