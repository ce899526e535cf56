/** A node as source text: a call, and the methods that follow it. */
export interface Chain {
  head: string;
  /** The arguments of `head`. Without them, it is no call. */
  args?: (Chain | string)[];
  methods: { name: string; args: string[] }[];
}

export const call = (head: string, ...args: (Chain | string)[]): Chain => ({ head, args, methods: [] });

export const then = (chain: Chain, name: string, ...args: string[]): Chain => ({
  ...chain,
  methods: [...chain.methods, { name, args }],
});

/** An object literal as a list of one argument, or of none if it would be empty. */
export const optionsArgument = (members: readonly string[]): string[] =>
  members.length > 0 ? [`{ ${members.join(', ')} }`] : [];

export function inOneLine(chain: Chain | string): string {
  if (typeof chain === 'string') return chain;
  const methods = chain.methods.map(({ name, args }) => `.${name}(${args.join(', ')})`);
  return `${chain.head}${chain.args ? `(${chain.args.map(inOneLine).join(', ')})` : ''}${methods.join('')}`;
}

const WIDTH = 100;

export const deeperThan = (indent: string): string => indent + (indent.includes('\t') ? '\t' : '  ');

/**
 * Moves an expression of several lines to a new depth. Its last line closes it, and so shows the depth it had, unless it
 * only continues it. Text in which a line may end inside a string stays as it is.
 */
export function reindented(text: string, indent: string): string {
  const depths = [...text.matchAll(/[\r\n]([ \t]*)(?=\S)/g)].map(([, depth]) => depth.length);
  if (depths.length === 0 || /`|\\[\r\n]/.test(text)) return text;
  const closes = /[\r\n][ \t]*[)\]}][^\r\n]*$/.test(text);
  const old = new RegExp(`([\\r\\n])[ \\t]{${Math.min(...depths)}}(?=[ \\t]*\\S)`, 'g');
  return text.replace(old, `$1${closes ? indent : deeperThan(indent)}`);
}

/** Breaks what is too long for a line between arguments and between methods. The user's own expressions keep their lines. */
export function layOut(chain: Chain | string, indent: string, lineEnd: string): string {
  if (typeof chain === 'string') return reindented(chain, indent);
  const line = inOneLine(chain);
  if (indent.length + line.length <= WIDTH && !/[\r\n]/.test(line)) return line;
  const deeper = deeperThan(indent);
  if (chain.methods.length > 0) {
    const methods = chain.methods.map(
      ({ name, args }) => lineEnd + deeper + layOut(call(`.${name}`, ...args), deeper, lineEnd),
    );
    return layOut({ ...chain, methods: [] }, indent, lineEnd) + methods.join('');
  }
  if (!chain.args?.length) return line;
  const args = chain.args.map((argument) => `${deeper}${layOut(argument, deeper, lineEnd)},${lineEnd}`);
  return `${chain.head}(${lineEnd}${args.join('')}${indent})`;
}
