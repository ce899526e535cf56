import { isA, isObject } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { Reading } from '../model/handed.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';
import { js } from '../model/source.js';

/** The options of `t.string`, besides those of every node. */
export interface StringOptions {
  /** Remove white space from both ends. */
  trim?: Deferrable<boolean | null>;
  /** Keep `''` as a value, where it would otherwise be missing. */
  allowEmpty?: Deferrable<boolean | null>;
  /** Also accept bytes, in this encoding. */
  encoding?: Deferrable<string | null>;
}

function decoderFor(encoding: string): (bytes: unknown, frame: Reading) => string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw new SchemaError(`t.string() was given the unknown encoding "${encoding}". Give a label such as "utf-8".`);
  }
  return (bytes, frame) => {
    try {
      return decoder.decode(bytes as ArrayBuffer);
    } catch {
      return frame.fail('invalid_encoding', { encoding });
    }
  };
}

/** The text that an object gives as its JSON, as a database's identifiers and decimals do. */
export function jsonTextOf(value: unknown): string | undefined {
  const json: unknown = isObject(value) && typeof value.toJSON === 'function' ? value.toJSON() : undefined;
  return typeof json === 'string' ? json : undefined;
}

const stringType: NodeType = {
  kind: 'string',
  shape: 'scalar',
  create({ trim, allowEmpty, encoding }: { trim?: boolean; allowEmpty?: boolean; encoding?: string }) {
    const decode = encoding ? decoderFor(encoding) : undefined;
    const asItIs = (input: unknown): unknown =>
      typeof input === 'string' && (allowEmpty || input !== '') ? input : undefined;
    return {
      keeps: (input) => input !== null && (allowEmpty === true || (!trim && input !== '')),
      read(input, frame) {
        const bytes = decode && (ArrayBuffer.isView(input) || isA(input, 'ArrayBuffer'));
        if (!bytes && typeof input !== 'string') return frame.mismatch('string');
        const text = bytes ? decode(input, frame) : (input as string);
        const value = trim ? text?.trim() : text;
        return frame.strict ? value : asItIs(value);
      },
      quick: trim ? (input) => asItIs(typeof input === 'string' ? input.trim() : undefined) : asItIs,
      inline: trim
        ? undefined
        : (input) => js`typeof ${input} === "string"${allowEmpty ? js`` : js` && ${input} !== ""`}`,
      write: (value) => (typeof value === 'string' ? value : undefined),
      adapt: jsonTextOf,
      describe: () => ({ type: 'string' }),
    };
  },
};

/** Text. Nothing else is turned into text, and it is not trimmed unless asked. */
export const string: TypeFactory<string, StringOptions> = (options) => createNode(stringType, options);
