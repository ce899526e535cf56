import { isKeyed } from './keyed.js';
import type { Position } from './position.js';
import { isIterable, storedAt } from './stored.js';
import { takesFiles } from './unsendable.js';
import { visitOf } from './values.js';

/** A file that a page should name beside its input. */
export interface FileNote {
  /** Empty if the stored value has none. */
  name: string;
  /** It is `stored` already, or `held` in `uploads` for the next post, or `lost` unless it is chosen again. */
  state: 'stored' | 'held' | 'lost';
}

const tokens = new WeakMap<Position, Map<File, string | undefined>>();

/** The accepted files that came with the post, each with its token if `uploads` keeps it. */
export function postedFiles(position: Position): [File, string | undefined][] {
  const { uploads } = position.form.options;
  if (position.form.shownValue !== undefined || !takesFiles(position.variant)) return [];
  const known = tokens.get(position) ?? new Map<File, string | undefined>();
  tokens.set(position, known);
  return (position.variant.shape === 'list' ? position.children : [position]).flatMap((part) => {
    const file = part.loaded as File;
    if (part.isEmpty || typeof file.name !== 'string') return [];
    if (!known.has(file)) {
      const isRefused = part.errors !== undefined || (part.validated && visitOf(part)?.value === undefined);
      const token = position.form.tokens?.get(file) ?? (isRefused ? undefined : uploads?.put(file));
      known.set(file, token !== undefined && uploads!.get(token) ? token : undefined);
    }
    return [[file, known.get(file)]];
  });
}

/** A program may store a `File`, a record with a `name`, or a path. */
function nameOf(stored: unknown): string {
  const name = typeof stored === 'string' ? stored.split('/').at(-1) : (stored as Partial<File>).name;
  return typeof name === 'string' ? name : '';
}

export function fileNotes(position: Position): FileNote[] {
  if (!takesFiles(position.variant)) return [];
  const stored = storedAt(position);
  const all = position.variant.shape === 'list' && isIterable(stored) && !isKeyed(stored) ? [...stored] : [stored];
  return [
    ...all.filter((file) => file != null).map((file): FileNote => ({ name: nameOf(file), state: 'stored' })),
    ...postedFiles(position).map(([{ name }, token]): FileNote => ({ name, state: token ? 'held' : 'lost' })),
    ...(position.expiredFiles ?? []).map((name): FileNote => ({ name, state: 'lost' })),
  ];
}
