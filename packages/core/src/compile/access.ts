import { getOwn, setOwn } from '../data/plain-data.js';
import { join, js, type Source } from '../model/source.js';

/* Sources that read keys of input and set properties of values, as safely as the walker does. */

/** Keys such as `constructor`, which every object seems to have. */
export const isInherited = (key: string): boolean => key in Object.prototype;

/** A host may have removed `__proto__`, or made it throw. */
function hasProtoGetter(): boolean {
  try {
    return ({} as { __proto__?: object }).__proto__ === Object.prototype;
  } catch {
    return false;
  }
}

/** V8 knows `__proto__` from an object's shape, where `getPrototypeOf` calls into the runtime. */
export function prototypeOf(value: Source): Source {
  return hasProtoGetter() ? js`${value}.__proto__` : js`Object.getPrototypeOf(${value})`;
}

/** Whether input is an object with nothing to inherit but `Object.prototype`. */
export function isPlainInput(input: Source): Source {
  return js`${input} !== undefined && ${input} !== null && ${prototypeOf(input)} === ${Object.prototype}`;
}

/** Whether none of these keys has been added to `Object.prototype`. The optimiser folds this away until one is. */
export function isUnpolluted(names: readonly string[]): Source {
  const tests = names.filter((name) => !isInherited(name)).map((name) => js`${name} in ${Object.prototype}`);
  return js`!(${join([js`false`, ...tests], js` || `)})`;
}

/** An own key of input, once `isPlainInput` and `isUnpolluted` hold. */
export function ownKey(input: Source, name: string): Source {
  return isInherited(name) ? js`${getOwn}(${input}, ${name})` : js`${input}[${name}]`;
}

export function assign(object: Source, key: string, value: Source): Source {
  return key === '__proto__' ? js`${setOwn}(${object}, ${key}, ${value});` : js`${object}[${key}] = ${value};`;
}
