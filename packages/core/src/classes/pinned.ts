import type { Node } from '../model/node.js';
import { readCacheOf, type ValidOnly } from '../read/compiled.js';

/*
 * A shortcut: a hot class holds its own node and code, so that its statics need not look them up.
 * Without it, the benchmark's flat object takes nine times as long or more, on Node 20 and on Node 24.
 */

/** Its constructor gives the object that it was given, so a subclass's private fields are added to that object. */
class Onto {
  constructor(target: object) {
    return target;
  }
}

/** Private fields on a class itself. They are as hidden as entries of a WeakMap, and are not inherited either. */
export class Pinned extends Onto {
  #node: Node | undefined;
  #validOnly: ValidOnly | undefined;

  /** Pins a node, or with undefined takes it away. */
  static pin(cls: object, node: Node | undefined): void {
    if (!(#node in cls) && node && Object.isExtensible(cls)) new Pinned(cls);
    if (!(#node in cls)) return;
    cls.#node = node;
    cls.#validOnly = node && readCacheOf(node)?.validOnly;
  }

  /** The class's node, unless it has been compiled since it was pinned. */
  static node(cls: object): Node | undefined {
    if (!(#node in cls) || cls.#node === undefined) return undefined;
    return cls.#validOnly === readCacheOf(cls.#node)?.validOnly ? cls.#node : undefined;
  }

  static validOnly(cls: object): ValidOnly | undefined {
    try {
      return #validOnly in cls ? cls.#validOnly : undefined;
    } catch {
      // A static that was taken from its class has no `this`. Catching that costs the usual call nothing, where a test would.
      return undefined;
    }
  }
}
