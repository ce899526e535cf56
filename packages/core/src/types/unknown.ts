import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';

const unknownType: NodeType = {
  kind: 'unknown',
  shape: 'any',
  create: () => ({
    keeps: () => true,
    read: (input) => input,
    // Objects go by the walker, which knows the markers of flat input.
    quick: (input) => (typeof input === 'object' ? undefined : input),
    write: (value, writer) => writer.anything(value),
    describe: () => ({}),
  }),
};

/** Anything that is present, `null` and `''` included. It is passed on as it is, unread. */
export const unknown: TypeFactory<unknown> = (options) => createNode(unknownType, options);
