import fc from 'fast-check';
import { t } from 'tamis';
import { confirmPair } from 'tamis/html';

type Sample = [node: any, value: unknown];

const LEAVES: Sample[] = [
  [t.string(), '"<b>" & co'],
  [t.string(), 'two\nlines'],
  [t.string({ widget: 'password', preparers: [(text) => `hash of ${text}`] }), 'hash'],
  [t.string({ writeOnly: true }), 'token'],
  [confirmPair(t.string()), 'secret'],
  [t.file(), new File(['a'], 'a.txt')],
  [t.array(t.file()), [new File(['b'], 'b.txt')]],
  [t.integer(), -7],
  [t.number({ localized: true }), 1234.5],
  [t.date({ localized: true }), '2026-01-03'],
  [t.time({ localized: true }), '14:30:00'],
  [t.dateParts(), '1990-02-03'],
  [t.boolean(), true],
  [t.boolean({ widget: 'radio' }), false],
  [t.enum(['a', 'b'], { widget: 'radio' }), 'b'],
  [t.array(t.enum(['a', 'b']), { widget: 'checkboxes' }), ['b']],
  [t.string({ widget: 'color' }), '#000000'],
  [t.string({ widget: 'color' }), 'red'],
  [t.integer({ widget: 'range' }), 500],
];
/** Values that a page shows as something else, or whose blank control reads as something else. */
const DISGUISED: Sample[] = [
  [t.integer({ initial: 5 }).optional(), undefined],
  [t.integer({ initial: 5, missing: 6 }), undefined],
  [t.number({ localized: true, initial: 1234.5 }).optional(), undefined],
  [t.string({ initial: 'two\nlines' }).optional(), null],
  [t.boolean({ initial: true }).optional(), undefined],
  [t.boolean({ initial: false, widget: 'radio' }).optional(), undefined],
  [t.dateTime({ initial: new Date(0) }).optional(), undefined],
  [t.dateParts({ initial: '1990-02-03' }).optional(), undefined],
  [t.array(t.string(), { initial: ['a'] }).optional(), undefined],
  [t.object({ a: t.string() }, { initial: { a: 'x' } }).optional(), undefined],
  [t.string({ missing: 'fallback' }), ''],
  [t.string({ missing: 'fallback' }), ' '],
  [t.string({ missing: 'fallback' }), undefined],
  [t.string().nullable(), ''],
  [t.string({ initial: 'x' }).nullable(), null],
  [t.boolean().optional(), false],
  [t.boolean({ missing: true }), false],
  [t.array(t.string(), { missing: ['a'] }), []],
  [t.record(t.string()).optional(), {}],
  [t.object({ a: t.string().optional() }).optional(), { a: '', id: 1 }],
];
const LOCKED: Sample[] = [
  [t.integer({ readOnly: true }), 7],
  [t.boolean({ meta: { attributes: { disabled: true } } }), true],
  [t.string({ meta: { attributes: { readonly: true } } }), 'fixed'],
];

function fieldsOf(samples: Sample[]): [Record<string, any>, Record<string, unknown>] {
  const all: Sample[] = [[t.string(), 'name'], ...samples];
  const present = all.flatMap(([, value], index) => (value === undefined ? [] : [[`f${index}`, value]]));
  return [
    Object.fromEntries(all.map(([node], index) => [`f${index}`, node])),
    { ...Object.fromEntries(present), id: 1 },
  ];
}

function group(depth: number): fc.Arbitrary<Sample[]> {
  const leaf = fc.constantFrom(...LEAVES);
  const flat = fc.oneof(
    leaf,
    fc.constantFrom(...LOCKED),
    fc.constantFrom(...DISGUISED),
    leaf.map(([node, value]): Sample => [node.optional(), value]),
    leaf.map(([node]): Sample => [node.optional(), undefined]),
  );
  if (depth === 0) return fc.array(flat, { maxLength: 3 });
  const nested = fc.tuple(group(depth - 1).map(fieldsOf), fc.nat(4)).map(
    ([[fields, value], kind]) =>
      [
        [t.object(fields), value],
        [t.object(fields).optional(), value],
        [t.array(t.object(fields)), [value, { ...value, f0: 'second', id: 2 }]],
        [t.record(t.object(fields)), { key: value }],
        [
          t.union([t.object({ by: t.literal('x') }), t.object({ by: t.literal('y'), ...fields })], { by: 'by' }),
          { by: 'y', ...value },
        ],
      ][kind] as Sample,
  );
  return fc.array(fc.oneof(flat, nested), { minLength: 1, maxLength: 4 });
}

const copy = (value: any): any => {
  if (typeof value !== 'object' || value === null || value instanceof File || value instanceof Date) return value;
  return Array.isArray(value)
    ? value.map(copy)
    : Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copy(part)]));
};

/** A schema, and a function that gives a fresh copy of a value of it. Each group has a text `f0`, and an undeclared `id`. */
export const storedValues = group(2)
  .map(fieldsOf)
  .map(([fields, value]) => ({ schema: t.object(fields) as any, stored: () => copy(value) }));
