import { createRequire } from 'node:module';
import { COUNTRIES, STATUSES, type Request } from './job.js';

type Data = Record<string, unknown>;

export const VARIETY = 64;

let seed = 1;
/** Seeded, so that every process sees the same inputs. */
const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;
const pick = <T>(list: readonly T[]): T => list[below(list.length)];
const hex = (length: number): string => Array.from({ length }, () => below(16).toString(16)).join('');
const words = (count: number): string =>
  Array.from({ length: count }, () => pick(['red', 'kettle', 'Zoë', 'north', 'lane', 'quiet', 'paper'])).join(' ');

/** Parsed from text, as a server's inputs are. */
export function many(make: () => unknown): Data[] {
  seed = 1;
  return Array.from({ length: VARIETY }, () => JSON.parse(JSON.stringify(make())) as Data);
}

export function flat(): Data {
  return {
    count: below(1000),
    offset: -below(1000),
    ratio: below(1000) / 7 + 0.01,
    name: words(2),
    text: words(40),
    active: below(2) === 0,
    owner: { name: words(1), age: below(90), admin: below(2) === 0 },
  };
}

export function order(sparse = false): Data & { lines: Data[]; address: Data } {
  const maybe = <T>(value: T): T | undefined => (sparse && below(2) === 0 ? undefined : value);
  return {
    id: `${hex(8)}-${hex(4)}-4${hex(3)}-a${hex(3)}-${hex(12)}`,
    email: `${pick(['ann', 'bo.li', 'chandra'])}${below(100)}@example.${pick(['com', 'org'])}`,
    status: pick(STATUSES),
    currency: pick(['EUR', 'USD']),
    comment: maybe(words(5)),
    giftWrap: maybe(true),
    address: { street: words(2), city: words(1), country: pick(COUNTRIES), zip: maybe(String(10000 + below(80000))) },
    lines: Array.from({ length: 10 }, () => ({
      sku: `${pick(['AB', 'XY'])}-${1000 + below(9000)}`,
      quantity: 1 + below(50),
      price: below(10000) / 100 + 0.5,
      note: maybe(words(2)),
    })),
  };
}

export function orderWithFiveErrors(): Data {
  const broken = order();
  Object.assign(broken, { email: 'nobody', status: 'lost' });
  broken.address.city = 7;
  broken.lines[below(5)].quantity = 0;
  broken.lines[5 + below(5)].sku = 'no';
  return broken;
}

/** An order as people type it: stray spaces, either case, and no currency half of the time. */
export function untidyOrder(): ReturnType<typeof order> {
  const tidy = order();
  const placed = Date.UTC(2026, below(12), 1 + below(28), below(24), below(60));
  return {
    ...tidy,
    email: pick([tidy.email, ` ${(tidy.email as string).replace('example', 'Example')} `]),
    currency: pick([tidy.currency, undefined]),
    comment: pick([tidy.comment, `${tidy.comment as string} `]),
    placedAt: new Date(placed).toISOString(),
    deliverBy: new Date(placed + (1 + below(14)) * 86_400_000).toISOString(),
    lines: tidy.lines.map((line) => ({ ...line, sku: pick([line.sku, (line.sku as string).toLowerCase()]) })),
  };
}

/** Only an admin's discount is read. Anyone else's is dropped. */
export const discountedOrder = (): ReturnType<typeof order> => ({ ...untidyOrder(), discount: below(30) });

/** Ten lines with two of their four optional fields, the same two on each. */
export function basket(): Data {
  return { lines: order().lines.map((line) => ({ ...line, note: undefined, discount: below(30), giftWrap: true })) };
}

/** Ten lines with four optional fields, each absent half of the time. */
export function mixedBasket(): Data {
  const maybe = <T>(value: T): T | undefined => pick([value, undefined]);
  return {
    lines: order().lines.map((line) => ({
      ...line,
      note: maybe(line.note),
      colour: maybe(words(1)),
      discount: maybe(below(30)),
      giftWrap: maybe(true),
    })),
  };
}

export function asQuery(data: Data): string {
  const pairs = (value: unknown, key: string): [string, string][] => {
    if (Array.isArray(value)) return value.flatMap((item, index) => pairs(item, `${key}[${index}]`));
    if (typeof value === 'object')
      return Object.entries(value!).flatMap(([name, part]) => pairs(part, key ? `${key}.${name}` : name));
    return [[key, value === true ? 'on' : String(value)]];
  };
  return new URLSearchParams(pairs(data, '')).toString();
}

export const REQUESTS: Request[] = Array.from({ length: VARIETY }, (_, index) => ({
  maxQuantity: 50 + index,
  countries: [...COUNTRIES],
  currency: index % 2 ? 'EUR' : 'JPY',
  admin: index % 4 < 2,
}));

export function webhooks(): Data[] {
  const definitions = createRequire(import.meta.url)('@octokit/webhooks-examples') as {
    name: string;
    examples: Data[];
  }[];
  const { examples } = definitions.find(({ name }) => name === 'issues')!;
  let next = 0;
  return many(() => examples[next++ % examples.length]);
}
