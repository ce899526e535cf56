import type { NodeRequest } from 'tamis/http';

type Leaf = [path: string, value: unknown];

/** A key's names, without the indexes and the punctuation that parsers treat in different ways. */
function pathOf(key: string): string {
  return key
    .split(/[[\].]/)
    .filter((segment) => !/^\d*$/.test(segment))
    .join('.');
}

function leavesOf(parsed: unknown, key = ''): Leaf[] {
  if (!Array.isArray(parsed) && Object.prototype.toString.call(parsed) !== '[object Object]')
    return parsed === undefined ? [] : [[pathOf(key), parsed]];
  return Object.entries(parsed as object).flatMap(([name, value]) => leavesOf(value, `${key}.${name}`));
}

/** Decodes as Fastify's parser and qs do, which leave a broken escape as it is. */
function decode(text: string): string {
  const spaced = text.replaceAll('+', ' ');
  try {
    return decodeURIComponent(spaced);
  } catch {
    return spaced;
  }
}

function leavesOfUrl(url = ''): Leaf[] {
  const pairs = /\?([^#]*)/.exec(url)?.[1].split('&').filter(Boolean) ?? [];
  return pairs.map((pair) => {
    const [key, ...value] = pair.split('=');
    return [pathOf(decode(key)), decode(value.join('='))];
  });
}

function areSame(one: Leaf[], other: Leaf[]): boolean {
  if (one.length !== other.length) return false;
  // The sort is stable, so the values of one key stay in order.
  for (const leaves of [one, other]) leaves.sort(([a], [b]) => Number(a > b) - Number(a < b));
  return one.every(([path, value], index) => path === other[index][0] && value === other[index][1]);
}

/**
 * Whether a parsed query holds just what the URL does. The URL is then the better source, since parsers
 * renumber keys, drop those past a limit and hide broken escapes.
 */
export function isQueryAsSent(query: unknown, request: NodeRequest): boolean {
  const leaves = leavesOf(query);
  if (areSame(leaves, leavesOfUrl(request.url))) return true;
  // Express has a getter on the prototype, which parses the URL afresh.
  const fresh: unknown = Reflect.get(Object.getPrototypeOf(request) as object, 'query', request);
  return fresh != null && areSame(leaves, leavesOf(fresh));
}
