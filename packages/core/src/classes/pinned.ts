import type { ValidOnly } from '../read/compiled.js';
import type { SchemaNode } from '../model/schema-node.js';

/** Its constructor gives the object that it was given, so a subclass's private fields are added to that object. */
class Onto {
  constructor(target: object) {
    return target;
  }
}

/**
 * Keeps on a class what its statics need, since a look into a `WeakMap` costs as much as reading a small object.
 * A private field is as hidden as an entry of one, and is not inherited either.
 */
export class Pinned extends Onto {
  #node: SchemaNode | undefined;
  #sure: ValidOnly | undefined;

  static pin(cls: object, node: SchemaNode | undefined): void {
    if (!(#node in cls) && node && Object.isExtensible(cls)) new Pinned(cls);
    if (!(#node in cls)) return;
    cls.#node = node;
    cls.#sure = node?.state.validOnly;
  }

  /** The class's node, unless what is pinned is out of date. */
  static node(cls: object): SchemaNode | undefined {
    return #node in cls && cls.#sure === cls.#node?.state.validOnly ? cls.#node : undefined;
  }

  static validOnly(cls: object): ValidOnly | undefined {
    try {
      return #sure in cls ? cls.#sure : undefined;
    } catch {
      // A static that was taken from its class has no `this`. Catching costs the usual call nothing, and testing would.
      return undefined;
    }
  }
}
