import type { JsonSchema } from '../model/json-schema.js';

function compiles(source: string): boolean {
  try {
    return new RegExp(source, 'u').unicode;
  } catch {
    return false;
  }
}

/** An escape that means something in both syntaxes stays. Any other stands for its character. */
const respellEscape = (escape: string): string =>
  /^\\[\dbBcdDfknrsStuvwWx^$\\.*+?()[\]{}|/]/.test(escape) ? escape : `\\u{${escape.charCodeAt(1).toString(16)}}`;

/** Respells what only the syntax without `u` allows: `\-`, a lone brace or bracket, and the hyphen of `[\w-.]`. */
function respell(source: string): string {
  return source.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\{\d+,?\d*\}|[{}\]]/gs, (token) => {
    if (token.length === 1) return `\\${token}`;
    return token.replace(/\\.|(?<=\\[dsw])-|-(?=\\[dsw])/gis, (part) =>
      part === '-' || (part === '\\-' && token !== part) ? '\\-' : part === '\\-' ? '-' : respellEscape(part),
    );
  });
}

/** The keyword `pattern`, which is read with the flag `u` and no other. Undefined for a pattern that needs another. */
export function describePattern(source: string, flags: string): JsonSchema | undefined {
  const affected: Record<string, RegExp> = { i: /\p{L}|\\|\[.*-/u, m: /[$^]/, s: /\./, v: /\[/ };
  const bare = source.replace(/\\[dsw.^$-]|0-9/gi, '');
  if ([...flags].some((flag) => affected[flag]?.test(bare))) return undefined;
  const pattern = compiles(source) ? source : respell(source);
  return compiles(pattern) ? { pattern } : undefined;
}
