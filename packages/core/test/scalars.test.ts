import { Decimal } from 'decimal.js';
import { SchemaError, t } from 'tamis';
import { issuesOf, messageOf } from '../../../test/support/results';

enum Size {
  Small,
  Large,
}
enum Colour {
  Red = 'red',
  Odd = 'Red',
}
const registry: any = { shapes: { round: class Round {} }, none: null };
registry.shapes.all = registry;
const png = new File(['abc'], 'Cat.PNG', { type: 'image/png' });
const reversed = t.custom({
  deserialize: (input, check) =>
    input === '-' ? undefined : typeof input === 'string' ? [...input].reverse() : check.error('Text'),
  serialize: (letters) => [...letters].reverse().join(''),
});

test.each([
  [t.string({ encoding: 'utf-8' }), new TextEncoder().encode('Zoë'), 'Zoë'],
  [t.string({ encoding: 'latin1', trim: true }), new Uint8Array([32, 0xeb]).buffer, 'ë'],
  [t.integer(), ' +007 ', 7],
  [t.integer(), '-0', 0],
  [t.integer(), 5n, 5],
  [t.integer({ safe: false }), 1e300, 1e300],
  [t.number(), '.5e1', 5],
  [t.number(), '0e5', 0],
  [t.bigint(), '-9007199254740993', -9007199254740993n],
  [t.bigint(), 3, 3n],
  [t.bigint(), 3n, 3n],
  [t.decimal(), '0.1000000000000000000000000000001', new Decimal('0.1000000000000000000000000000001')],
  [t.decimal({ scale: 1 }), 0.25, new Decimal('0.2')],
  [t.decimal({ scale: 0, rounding: 'floor' }), new Decimal('-0.1'), new Decimal(-1)],
  [t.decimal({ scale: 0 }), '-0.1', new Decimal(0)],
  [t.money(), '1.001', new Decimal('1.01')],
  [t.boolean(), ' Yes ', true],
  [t.boolean(), 0, false],
  [t.boolean({ trueValues: ['Ja'], falseValues: ['nein', ''] }), 'JA', true],
  [t.boolean({ falseValues: ['on', ''] }), '', false],
  [t.enum(Size), '1', Size.Large],
  [t.enum(Colour), 'Red', Colour.Odd],
  [t.enum(['Zoë'], { ignoreCase: true }), ' ZOE\u0308 ', 'Zoë'],
  [t.enum(['', null]), '', ''],
  [t.enum([...'abcdefghijklmnop']), 'p', 'p'],
  [t.literal(null), null, null],
  [t.literal(true), 'true', true],
  [t.unknown(), null, null],
  [t.unknown(), '', ''],
  [t.reference(registry), ' shapes.round', registry.shapes.round],
  [t.joined(t.string()), 'a, b,,c', ['a', 'b', 'c']],
  [t.joined(t.integer(), { separator: ' ' }), '1  2', [1, 2]],
  [t.joined(t.integer()), ['1'], [1]],
  [t.file({ maxSize: 3, types: ['image/*'] }), png, png],
  [t.file({ types: ['text/plain', '.png'] }), png, png],
  [reversed, 'ab', ['b', 'a']],
])('case %# reads %#', (node: any, input, expected) => {
  expect(node.deserialize(input)).toEqual(expected);
  expect(node.deserialize(node.serialize(expected))).toEqual(expected);
});

test.each([
  [t.string(), 1, 'invalid_type'],
  [t.string({ encoding: 'utf-8' }), new Uint8Array([0xff]), 'invalid_encoding'],
  [t.string({ encoding: 'utf-8' }), new Uint8Array([]), 'required'],
  ...[1.5, '1.0', '1e3', '0x10', true, 2 ** 53, '9007199254740993', 'a,b'].map((input) => [
    t.integer(),
    input,
    'invalid_integer',
  ]),
  ...['1,000', '1 000', '1\u00a0000,5'].map((input) => [t.integer(), input, 'number_separator']),
  ...[NaN, Infinity, 'Infinity', '0x1', '1e999', '1e-999', '.', [1], 'x'.repeat(3000)].map((input) => [
    t.number(),
    input,
    'invalid_number',
  ]),
  ...[2 ** 53, 1.5, '1n', {}].map((input) => [t.bigint(), input, 'invalid_integer']),
  ...[NaN, 'NaN', '0b1', { toStringTag: '[object Decimal]' }].map((input) => [t.decimal(), input, 'invalid_number']),
  ...['maybe', 2, []].map((input) => [t.boolean(), input, 'invalid_boolean']),
  [t.boolean({ trueValues: ['ja'] }), 'yes', 'invalid_boolean'],
  [t.enum(Size), 'Small', 'not_one_of'],
  [t.enum(['1']), 1, 'not_one_of'],
  [t.enum([]), 'a', 'not_one_of'],
  ...['constructor', 'shapes.round.name', 'none', '__proto__'].map((input) => [
    t.reference(registry),
    input,
    'not_one_of',
  ]),
  [t.reference(registry), 1, 'invalid_type'],
  [t.joined(t.string()), 1, 'invalid_type'],
  [t.file(), new File([], ''), 'required'],
  [t.file(), 'a.png', 'invalid_type'],
  [t.file({ maxSize: 2 }), png, 'file_too_big'],
  [t.file({ types: ['image/jpeg'] }), png, 'file_type'],
  [reversed, '-', 'required'],
  [reversed, 1, 'custom'],
])('case %# is refused', (node: any, input, code) => {
  expect(issuesOf(node, input)).toEqual([`:${code}`]);
});

test('messages say what to do', () => {
  expect(messageOf(t.integer(), 'x')).toBe('Enter a whole number');
  expect(messageOf(t.number(), '1,5')).toBe('Enter the number without commas or spaces, like 12345.67');
  expect(messageOf(t.enum(['a', 'b', 'c']), 'x')).toBe('Choose a, b or c');
});

test.each([
  [t.money(), new Decimal(1), '1.00', '1.00'],
  [t.money({ normalize: true }), new Decimal('1.50'), '1.5', '1.5'],
  [t.decimal(), new Decimal('1e-8'), '0.00000001', '0.00000001'],
  [t.bigint(), 5n, '5', '5'],
  [t.number(), 1e21, 1e21, '1e+21'],
  [t.boolean({ trueValues: ['Y'], falseValues: ['N'] }), false, false, 'N'],
  [t.enum(Size), Size.Large, 1, '1'],
  [t.enum([null]), null, null, ''],
  [t.joined(t.integer(), { separator: '; ' }), [1, 2], '1; 2', '1; 2'],
  [
    t.unknown(),
    { at: new Date(0), n: [1n, undefined], set: new Set([true]), no: undefined },
    { at: '1970-01-01T00:00:00.000Z', n: ['1', null], set: [true] },
    { at: '1970-01-01T00:00:00.000Z', n: ['1', ''], set: ['true'] },
  ],
  [t.custom({ deserialize: Number }), 2, 2, '2'],
])('case %# serialises as JSON and as text', (node: any, value, json, text) => {
  expect([node.serialize(value), node.serialize(value, { text: true })]).toEqual([json, text]);
});

test("a custom type's quick path never sees what is missing, and its options reach it", () => {
  const quick = jest.fn((input) => (input === 'a' ? 'A' : undefined));
  const node = t.array(
    t.custom({ deserialize: (input, check) => `${check.node.options.mark}${input}`, quick }, { mark: '!' }).optional(),
  );
  expect(node.deserialize(['a', 'b', ' ', null, undefined])).toEqual(['A', '!b']);
  expect(new Set(quick.mock.calls.flat())).toEqual(new Set(['a', 'b']));
});

test.each([
  [/unknown encoding/, () => t.string({ encoding: 'klingon' })],
  [/rounding "nearest"/, () => t.decimal({ rounding: 'nearest' as any })],
  [/scale -1/, () => t.decimal({ scale: -1 })],
  [/cannot tell true from false/, () => t.boolean({ trueValues: ['a'], falseValues: ['A'] })],
  [/JSON cannot hold/, () => t.enum([{}] as any)],
  [/JSON cannot hold/, () => t.enum(5 as any)],
  [/no values/, () => t.enum(undefined as any)],
  [/given undefined/, () => t.literal(undefined as any)],
  [/no registry/, () => t.reference(undefined as any)],
  [/empty separator/, () => t.joined(t.string(), { separator: '' })],
  [/cannot stand between ","/, () => t.joined(t.string()).serialize(['a,b'])],
  [/cannot read/, () => t.custom({} as any)],
])('a wrong argument says %s', (message, work) => {
  expect(work).toThrow(message);
  expect(work).toThrow(SchemaError);
});
