import { Field, t, v, type SchemaNode } from 'tamis';
import { inTurn, type Cliffs } from '../cliff.js';

type Size = { width: number; height: number };

const SIZE: Size = { width: 3, height: 4 };
const TAGS = ['red', 'paper'];
const BY_POST = { kind: 'post', days: 3 };
const IN_SHOP = { kind: 'shop', city: 'Oslo' };

const size = (): Record<keyof Size, SchemaNode<number>> => ({ width: t.integer(), height: t.integer() });
const deliveries = (): SchemaNode[] => [
  t.object({ kind: t.literal('post'), days: t.integer() }),
  t.object({ kind: t.literal('shop'), city: t.string() }),
];

// A container's own work is to make its value, since a result never shares one with the input.
const copySize = ({ width, height }: Size): Size => ({ width, height });
const copyPair = (pair: unknown[]): unknown[] => [pair[0], pair[1]];
const copyDelivery = (input: Record<string, unknown>): object =>
  input.kind === 'post' ? { kind: input.kind, days: input.days } : { kind: input.kind, city: input.city };

function copyRecord(input: Record<string, unknown>): object {
  const copy: Record<string, unknown> = {};
  for (const key of Object.keys(input)) copy[key] = input[key];
  return copy;
}

function copyToMap(input: Record<string, unknown>): object {
  const map = new Map<string, unknown>();
  for (const key of Object.keys(input)) map.set(key, input[key]);
  return map;
}

const toCents = (euros: number): number => euros * 100;

export const containers: Cliffs = {
  't.object': () => ({ field: t.object(size()), input: { ...SIZE, other: 1 }, value: SIZE, work: copySize }),
  't.object, rest': () => ({
    field: t.object({ width: t.integer() }, { rest: t.integer() }),
    input: SIZE,
    refuses: { extra: { width: 3, height: 'x' } },
    work: copyRecord,
  }),
  't.array': () => ({ field: t.array(t.string()), input: TAGS, refuses: { extra: [1] }, work: copyPair }),
  't.array, acceptScalar': () => ({
    field: t.array(t.string(), { acceptScalar: true }),
    input: 'red',
    value: ['red'],
    work: (tag) => [tag],
  }),
  't.set': () => ({
    field: t.set(t.string()),
    input: TAGS,
    value: new Set(TAGS),
    work: (tags: string[]) => new Set().add(tags[0]).add(tags[1]),
  }),
  't.tuple': () => ({
    field: t.tuple([t.string(), t.integer()]),
    input: ['red', 3],
    refuses: { extra: ['red'] },
    work: copyPair,
  }),
  't.tuple, of a class'() {
    class Box {
      @Field(t.integer()) width!: number;
      @Field(t.integer()) height!: number;
    }
    const work = (pair: number[]): Size => ({ width: pair[0], height: pair[1] });
    return { field: t.tuple(Box), input: [3, 4], value: Object.assign(new Box(), SIZE), work };
  },
  't.record': () => ({
    field: t.record(t.integer()),
    input: SIZE,
    refuses: { extra: { width: 'x' } },
    work: copyRecord,
  }),
  't.record, key': () => ({
    field: t.record(t.integer(), { key: t.string().check(v.length({ max: 8 })) }),
    input: SIZE,
    refuses: { extra: { circumference: 1 } },
    work: copyRecord,
  }),
  't.map': () => ({
    field: t.map(t.integer()),
    input: SIZE,
    value: new Map(Object.entries(SIZE)),
    refuses: { extra: { width: 'x' } },
    work: copyToMap,
  }),
  't.map, key': () => ({
    field: t.map(t.integer(), { key: t.string().check(v.length({ max: 8 })) }),
    input: SIZE,
    value: new Map(Object.entries(SIZE)),
    refuses: { extra: { circumference: 1 } },
    work: copyToMap,
  }),
  't.union, tagged': () => ({
    field: t.union(deliveries(), { by: 'kind' }),
    input: inTurn(BY_POST, IN_SHOP),
    refuses: { extra: { kind: 'air' } },
    work: copyDelivery,
  }),
  't.union, untagged objects': () => ({
    field: t.union(deliveries()),
    input: inTurn(BY_POST, IN_SHOP),
    refuses: { extra: { kind: 'air' } },
    work: copyDelivery,
  }),
  't.union, untagged, with an unknown key': () => ({
    field: t.union(deliveries()),
    input: { ...BY_POST, note: 'fragile' },
    value: BY_POST,
    work: copyDelivery,
  }),
  't.union, untagged, from text': () => ({
    field: t.union([t.integer(), t.boolean()]),
    input: '7',
    value: 7,
    work: Number,
  }),
  't.union, untagged scalars': () => ({
    field: t.union([t.integer(), t.string()]),
    input: inTurn(7, 'red'),
    refuses: { extra: [] },
  }),
  't.union, exclusive': () => ({
    field: t.union([t.enum(['red', 'green']), t.enum(['green', 'blue'])], { exclusive: true }),
    input: inTurn('red', 'blue'),
    refuses: { extra: 'green' },
  }),
  't.lazy': () => ({ field: t.lazy(() => t.integer()), input: 7, refuses: { extra: 'x' } }),
  't.lazy, recursion'() {
    const part: SchemaNode = t.object({ name: t.string(), part: t.lazy(() => part).optional() });
    return {
      field: part,
      input: { name: 'kettle', part: { name: 'lid' } },
      refuses: { extra: { name: 'kettle', part: {} } },
      work: (input: { name: string; part: { name: string } }) => ({
        name: input.name,
        part: { name: input.part.name },
      }),
    };
  },
  't.joined': () => ({
    field: t.joined(t.string()),
    input: 'red, paper',
    value: TAGS,
    work: (text: string) => text.split(',').map((tag) => tag.trim()),
  }),
  't.json': () => ({
    field: t.json(t.object(size())),
    input: JSON.stringify(SIZE),
    value: SIZE,
    refuses: { extra: '{' },
    saying: /JSON/,
    work: (text: string) => copySize(JSON.parse(text) as Size),
  }),
  't.json, already parsed': () => ({
    field: t.json(t.object(size())),
    input: SIZE,
    refuses: { extra: { width: 3 } },
    work: copySize,
  }),
  't.codec': () => ({
    field: t.codec(t.integer(), { decode: toCents, encode: (cents) => cents / 100 }),
    input: 7,
    value: 700,
    refuses: { extra: 'x' },
    work: toCents,
  }),
  't.compound': () => ({
    field: t.compound(size(), {
      compose: ({ width, height }) => width * height,
      explode: (width) => ({ width, height: 1 }),
    }),
    input: SIZE,
    value: 12,
    work: ({ width, height }: Size) => width * height,
  }),
  't.dateParts': () => ({
    field: t.dateParts(),
    input: { year: 2026, month: 3, day: 1 },
    value: '2026-03-01',
    work: ({ year, month, day }: Record<string, number>) =>
      `${year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`,
  }),
};
