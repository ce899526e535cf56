import { InputFault } from '../issues/input-fault.js';
import { createNode } from '../model/create-node.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';

const unknownType: NodeType = {
  kind: 'unknown',
  shape: 'any',
  create: () => ({
    keeps: () => true,
    read: (input) => input,
    // Null and the faults of flat input are the walker's to act on.
    quick: (input) => (input === null || input instanceof InputFault ? undefined : input),
    write: (value, writer) => writer.anything(value),
    describe: () => ({}),
  }),
};

/** Anything that is present, `null` and `''` included. It is passed on as it is, unread. */
export const unknown: TypeFactory<unknown> = (options) => createNode(unknownType, options);
