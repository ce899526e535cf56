import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { readNumberText, writeNumberText, type LocalizedNumberOptions } from './text/number-text.js';

const TEXT = { type: 'string', pattern: '^[+-]?[0-9]+$' };
const NUMBER = { type: 'integer', minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };

const bigintType: NodeType = {
  kind: 'bigint',
  shape: 'scalar',
  create: ({ localized, unit }: { localized?: boolean; unit?: string }) => ({
    read(input, frame) {
      if (typeof input === 'bigint') return input;
      if (typeof input === 'number') {
        frame.coerce();
        // A larger number has lost digits before it got here.
        return Number.isSafeInteger(input)
          ? BigInt(input)
          : frame.fail('invalid_integer', Number.isInteger(input) ? { kind: 'size' } : undefined);
      }
      if (typeof input !== 'string') return frame.fail(frame.strict ? 'invalid_type' : 'invalid_integer');
      const text = readNumberText(input, frame, true, localized, unit);
      return text === undefined ? undefined : BigInt(text);
    },
    quick: (input) => (typeof input === 'bigint' ? input : undefined),
    write: (value, writer) =>
      typeof value === 'bigint' ? writeNumberText(String(value), writer, localized) : undefined,
    adapt: (value) =>
      Number.isSafeInteger(value) || (typeof value === 'string' && /^-?\d+$/.test(value))
        ? BigInt(value as string)
        : undefined,
    describe: ({ io }) => (io === 'input' ? { anyOf: [{ ...TEXT }, { ...NUMBER }] } : { ...TEXT }),
  }),
};

/** A whole number of any size. It is serialised as text. */
export const bigint: TypeFactory<bigint, LocalizedNumberOptions> = (options) => createNode(bigintType, options);
