import type { Keyed } from '../data/plain-data.js';

/*
 * A shortcut: engines lay an object out by what others with the same keys have held. A field that has only held numbers keeps
 * them in a box of its own, so each copy allocates. One that has also held null shares them as it does any value.
 * Without it, the benchmark's flat object takes over a quarter longer, on Node 20 and on Node 24.
 */

/** A constructor of empty objects with this prototype, which are quick to give these keys. */
export function constructorOf(prototype: object, keys: readonly string[]): new () => object {
  // The assignments never run. Engines count them to size the object, so that it need not grow.
  const source = `if (never) { ${keys.map((_, index) => `this.p${index} = 0;`).join(' ')} }`;
  const maker = new Function('never', source) as new () => Keyed;
  maker.prototype = prototype;
  for (const filler of [null, 0]) {
    const sample = new maker();
    for (const key of keys) if (!(key in prototype)) sample[key] = filler;
  }
  return maker;
}

/** Makes the numbers of parsed JSON with these keys quick to copy, as a schema that is an object literal does by itself. */
export function expectJson(names: readonly string[]): void {
  JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`).join()}}`);
}
