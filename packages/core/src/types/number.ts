import { plainNumber } from '../data/number-text.js';
import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { js } from '../model/source.js';
import { readNumberText, writeNumberText, type LocalizedNumberOptions } from './text/number-text.js';

const numberType: NodeType = {
  kind: 'number',
  shape: 'scalar',
  create: ({ localized, unit }: { localized?: boolean; unit?: string }) => ({
    read(input, frame) {
      if (typeof input === 'number') return Number.isFinite(input) ? input : frame.fail('invalid_number');
      if (frame.strict) return frame.mismatch('number');
      if (typeof input !== 'string') return frame.fail('invalid_number');
      frame.coerce();
      const text = readNumberText(input, frame, false, localized, unit);
      if (text === undefined) return undefined;
      const value = plainNumber(text, 1) ?? Number(text);
      const vanished = value === 0 && /^[^e]*[1-9]/i.test(text);
      return Number.isFinite(value) && !vanished ? value : frame.fail('invalid_number');
    },

    quick: (input) => (Number.isFinite(input) ? input : undefined),
    inline: (input) => js`${Number.isFinite}(${input})`,
    write: (value, writer) =>
      !Number.isFinite(value) ? undefined : writer.text ? writeNumberText(String(value), writer, localized) : value,
    describe: () => ({ type: 'number' }),
  }),
};

/** A finite number, or its decimal or exponent text. */
export const number: TypeFactory<number, LocalizedNumberOptions> = (options) => createNode(numberType, options);
