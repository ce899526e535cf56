import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { js } from '../model/source.js';

/** The options of `t.boolean`, besides those of every node. */
export interface BooleanOptions {
  /** The texts that mean true, in any case. The first is written. */
  trueValues?: Deferrable<readonly string[] | null>;
  falseValues?: Deferrable<readonly string[] | null>;
}

const fold = (text: unknown): string => String(text).trim().toLowerCase();

const booleanType: NodeType = {
  kind: 'boolean',
  shape: 'scalar',
  create({ trueValues, falseValues }: { trueValues?: string[]; falseValues?: string[] }) {
    const yes = trueValues ?? ['true', '1', 'on', 'yes'].filter((text) => !falseValues?.map(fold).includes(text));
    const no = falseValues ?? ['false', '0', 'off', 'no'].filter((text) => !yes.map(fold).includes(text));
    const meanings = new Map([
      ...yes.map((text) => [fold(text), true] as const),
      ...no.map((text) => [fold(text), false] as const),
    ]);
    if (no.length === 0 || !meanings.get(fold(yes[0])) || yes.some((text) => !meanings.get(fold(text)))) {
      throw new SchemaError(
        't.boolean() cannot tell true from false. Give trueValues and falseValues that are not empty and share no text.',
      );
    }
    return {
      checkbox: true,
      keeps: (input) => input !== null && meanings.has(''),
      read(input, frame) {
        if (typeof input === 'boolean') return input;
        if (frame.strict) return frame.mismatch('boolean');
        frame.coerce();
        return (
          (typeof input === 'string' || typeof input === 'number' ? meanings.get(fold(input)) : undefined) ??
          frame.fail('invalid_boolean')
        );
      },
      quick: (input) => (typeof input === 'boolean' ? input : undefined),
      inline: (input) => js`(${input} === true || ${input} === false)`,
      write: (value, writer) =>
        typeof value !== 'boolean' ? undefined : writer.text ? String((value ? yes : no)[0]) : value,
      describe: () => ({ type: 'boolean' }),
    };
  },
};

/** True or false, also as 1/0, on/off or yes/no. Other text is an issue, never true. */
export const boolean: TypeFactory<boolean, BooleanOptions> = (options) => createNode(booleanType, options);
