import type { Declaration } from '../model/declaration.js';
import { keyOf } from '../model/edits.js';
import { constructorOf } from './object-layout.js';

type Constructor = new () => object;

const TEXT = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|\$\{[^{}`'"/]*\}|\$(?!\{)|[^`\\$])*`/g;
const LONGEST_SOURCE = 100_000;

/** Whether a class only names its fields: no constructor, initialiser or private member. In any doubt, false. */
function isBare(cls: object): boolean {
  const source = Function.prototype.toString.call(cls);
  if (source.length > LONGEST_SOURCE || !/^class\b/.test(source) || /constructor|\\u/.test(source)) return false;
  let rest = source.replace(TEXT, ' ');
  if (/[/`#@]|\baccessor\b/.test(rest)) return false;
  // Method bodies and parameters go, innermost first, until only the class's own braces are left.
  rest = rest.slice(0, -1);
  for (let before = ''; before !== rest;) rest = (before = rest).replace(/\{[^{}]*\}|\([^(){}]*\)/g, ' ');
  // `= undefined` is how a field is declared again, and adds nothing.
  return !rest.replace(/=\s*(?:undefined|void 0)\s*(?:;|$)/g, ';').includes('=');
}

/**
 * A cheap constructor whose instances cannot be told from those of a node's class, or from `{}` when it has none.
 * A class field defines a key that a missing value must delete again, which leaves the object slow for good.
 */
export function bareConstructorFor({ cls, children, removed = [] }: Declaration): Constructor | undefined {
  const keys = children.map(keyOf) as string[];
  if (!cls) return constructorOf(Object.prototype, keys);
  for (let link: object = cls; link !== Function.prototype; link = Object.getPrototypeOf(link) as object) {
    if (typeof link !== 'function' || !isBare(link)) return undefined;
  }
  const sample = new cls();
  const defined = Reflect.ownKeys(sample).filter((key) => !removed.some((field) => keyOf(field) === key));
  if (Object.values(sample).some((value) => value !== undefined)) return undefined;
  if (defined.some((key, index) => key !== keys[index]) || keys.some((key) => key in cls.prototype)) return undefined;
  return constructorOf(cls.prototype, keys);
}
