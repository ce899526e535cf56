/* What the source of a class shows about its constructor. In any doubt, the answer is that it may do anything. */

/** Comments, quoted text, simple templates, and patterns where a slash cannot be a division. */
const TEXT =
  /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`(?:\\.|\$\{[^{}`'"/]*\}|\$(?!\{)|[^`\\$])*`|(?<=(?:[(,=:[]|=>) ?)\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\//g;
const LONGEST_SOURCE = 100_000;

/** A value that is the same whenever it is evaluated, once quoted text has become `0`. */
const CONSTANT = String.raw`(?:undefined|void 0|null|true|false|-?[\d.]+|\[\])`;

/** Takes out what is in brackets of these kinds, innermost first. */
function withoutNested(source: string, innermost: RegExp, mark = ' '): string {
  let rest = source;
  for (let before = ''; before !== rest;) rest = (before = rest).replace(innermost, mark);
  return rest;
}

/** How many standard decorators stand on the members of a class that TypeScript compiled. It lists them in a static block. */
function countDecorators(source: string): number {
  const lists = source.split(/\b_\w+_decorators\w* = \[/).slice(1);
  const listed = lists.map((rest) => /^[^\]]*/.exec(withoutNested(rest, /\{[^{}]*\}|\([^()]*\)|\[[^[\]]*\]/g))![0]);
  return listed.reduce((count, list) => count + list.split(',').length, 0);
}

/** Takes out the calls by which TypeScript runs the initialisers that decorators add. */
function withoutInitialisers(source: string): string {
  return source
    .replace(
      new RegExp(String.raw`(?:\w+\.)?__runInitializers\(this, \w+(?:, (${CONSTANT}))?\)`, 'g'),
      (_, value = 'void 0') => value as string,
    )
    .replace(new RegExp(String.raw`= \(void 0, (${CONSTANT})\)`, 'g'), '= $1')
    .replace(/\bconstructor\(\) \{\s*(?:super\(\.\.\.arguments\);\s*)?(?:(?:this\.[\w$]+ = )?void 0;\s*)*\}/, ' ');
}

/**
 * Whether a class only names its fields, perhaps with constants: no constructor, other initialiser or private member. Ours add no initialiser, so that
 * also holds under standard decorators when all of them are the `decorators` that were recorded.
 */
export function onlyNamesFields(cls: object, decorators: number): boolean {
  const source = Function.prototype.toString.call(cls);
  if (source.length > LONGEST_SOURCE || !/^class\b/.test(source) || /["']constructor|\\u/.test(source)) return false;
  let code = source.replace(TEXT, (text) => (text[0] === '"' || text[0] === "'" ? '0' : ' '));
  if (decorators > 0 && countDecorators(code) === decorators) code = withoutInitialisers(code);
  if (/[/`#@]|\baccessor\b|constructor/.test(code)) return false;
  // Method bodies and parameters go, until only the class's own brace is left.
  const members = withoutNested(code.slice(0, -1), /\{[^{}]*\}|\([^(){}]*\)/g, '~');
  return !members.replace(new RegExp(String.raw`=\s*${CONSTANT}\s*(?:;|$)`, 'g'), ';').includes('=');
}
