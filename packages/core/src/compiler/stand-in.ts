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
  return !rest.includes('=');
}

/**
 * A cheap constructor whose instances cannot be told from those of `cls`, or from `{}` when there is no class.
 * A class field defines a key that a missing value must delete again, which leaves the object slow for good.
 */
export function standInFor(
  cls: Constructor | undefined,
  keys: readonly string[],
  removed: readonly string[],
): Constructor | undefined {
  if (cls) {
    for (let link: object = cls; link !== Function.prototype; link = Object.getPrototypeOf(link) as object) {
      if (typeof link !== 'function' || !isBare(link)) return undefined;
    }
    const defined = Reflect.ownKeys(new cls()).filter((key) => !removed.includes(key as string));
    if (defined.some((key, index) => key !== keys[index]) || keys.some((key) => key in cls.prototype)) return undefined;
  }
  // The assignments never run. Engines count them to size the object, so that it need not grow.
  const standIn = new Function('never', `if (never) { ${keys.map((_, index) => `this.p${index} = 0;`).join(' ')} }`);
  standIn.prototype = cls?.prototype ?? Object.prototype;
  return standIn as Constructor;
}
