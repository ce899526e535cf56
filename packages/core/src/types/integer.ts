import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { js } from '../model/source.js';
import { readNumberText, writeNumberText, type LocalizedNumberOptions } from './text/number-text.js';

/** The options of `t.integer`, besides those of every node. */
export interface IntegerOptions extends LocalizedNumberOptions {
  /** False also accepts JSON numbers beyond 2^53, whose last digits the JSON parser may have changed. */
  safe?: Deferrable<boolean | null>;
}

export const integerType: NodeType = {
  kind: 'integer',
  shape: 'scalar',
  create({ localized, unit, safe }: { localized?: boolean; unit?: string; safe?: boolean }) {
    const holds = safe === false ? Number.isInteger : Number.isSafeInteger;
    return {
      read(input, frame) {
        if (typeof input === 'number')
          return holds(input)
            ? input
            : frame.fail('invalid_integer', Number.isInteger(input) ? { kind: 'size' } : undefined);
        if (frame.strict) return frame.mismatch('number');
        if (typeof input !== 'string' && typeof input !== 'bigint') return frame.fail('invalid_integer');
        frame.coerce();
        const text = typeof input === 'string' ? readNumberText(input, frame, true, localized, unit) : input;
        if (text === undefined) return undefined;
        // Adding zero turns "-0" into 0.
        const value = Number(text) + 0;
        return Number.isSafeInteger(value) ? value : frame.fail('invalid_integer', { kind: 'size' });
      },

      quick: (input) => (holds(input) ? input : undefined),
      inline: (input) => js`${holds}(${input})`,
      write: (value, writer) =>
        !holds(value) ? undefined : writer.text ? writeNumberText(String(value), writer, localized) : value,
      adapt: (value) => (typeof value === 'bigint' && Number.isSafeInteger(Number(value)) ? Number(value) : undefined),
      describe: () => ({ type: 'integer' }),
    };
  },
};

/** A whole number, or its digits with a sign. It never rounds. */
export const integer: TypeFactory<number, IntegerOptions> = (options) => createNode(integerType, options);
