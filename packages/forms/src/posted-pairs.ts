import { isOwnPair, type Marks } from './marks.js';
import { isBlank, isUntouchedFile } from './position.js';
import type { Uploads } from './uploads.js';

/** A post as core is to read it. */
export interface PostedPairs {
  data: [string, unknown][];
  /** The token of each file that came back from `uploads`. */
  tokens: Map<File, string>;
  /** By flat name, the names of files that `uploads` no longer has. */
  expired: Map<string, string[]>;
}

/** Takes the page's own pairs out of a post, and puts waiting files back into it. With no such pair there are no marks. */
export function postedPairs(
  all: [string, unknown][],
  marks: Marks | undefined,
  uploads: Uploads | undefined,
): PostedPairs {
  const tokens = new Map<File, string>();
  const expired = new Map<string, string[]>();
  if (!marks) return { data: all, tokens, expired };
  const waiting = new Map([...marks.upload].filter(([name]) => !marks.clear.has(name)));
  if (waiting.size > 0)
    for (const [name, value] of all) if (!isBlank(value) && !isUntouchedFile(value)) waiting.delete(name);
  const restored = new Map<string, File[]>();
  for (const [name, held] of waiting) {
    for (const [token = '', fileName = ''] of held) {
      const file = uploads?.get(token);
      if (file) {
        tokens.set(file, token);
        if (!restored.get(name)?.push(file)) restored.set(name, [file]);
      } else if (!expired.get(name)?.push(fileName)) expired.set(name, [fileName]);
    }
  }

  const data = all.map((pair): [string, unknown] => {
    const [name, value] = pair;
    // A pair with no value is no field, but still counts towards the limit on pairs.
    if (isOwnPair(name) || restored.has(name)) return [name, undefined];
    return marks.unset.get(name)?.some(([text]) => text === value) ? [name, ''] : pair;
  });
  for (const [name, files] of restored) for (const file of files) data.push([name, file]);
  return { data, tokens, expired };
}
