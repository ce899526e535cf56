// Less usual ways to write a DTO, each with the text that it must become.
import { convert, withImports } from './support.js';

const CASES = [
  [
    "@Matches(/a/, { message: 'Not $constraint1 but $value' }) a!: string",
    "v.regex(/a/, { message: 'Not /a/ but {{value}}' })",
  ],
  ["@IsIn(['a', 'b'], { message: 'One of $constraint1' }) a!: string", "not_one_of: 'One of a, b'"],
  ['@IsString({ message: "It\'s" }) a!: string', 'invalid_type: "It\'s"'],
  ["@IsString({ message: 'a\\u2028b' }) a!: string", "'a\\u2028b'"],
  ['@IsString({ message: () => `Late` }) a!: string', 'invalid_type: () => `Late`'],
  ['@IsString({ message: `At ${Date.now()}` }) a!: string', 'invalid_type: `At ${Date.now()}`'],
  ['@IsString({ message }) a!: string', 'invalid_type: message'],
  ['@IsMACAddress({ each: true }) a!: readonly string[]', 't.array(t.string().check(v.satisfies(isMACAddress)))'],
  ['@IsMACAddress({ no_colons: true }) a!: string', 'isMACAddress(value, { no_colons: true })'],
  ['@IsUUID(undefined, { each: true }) a!: (string)[]', 'v.satisfies(isUUID,'],
  ["@IsIn([...LETTERS, 'c']) a!: string", "t.enum([...LETTERS, 'c'])"],
  ["@IsIn(['a', 1]) a!: string | number", "t.enum(['a', 1])"],
  ['@IsIn(Size) a!: string', 'isIn(value, Size)'],
  ["@IsEnum('Size') a!: string", "isEnum(value, 'Size')"],
  ['@IsInt() @IsIn([1, 2]) a: number = 2', 't.enum([1, 2]).optional(2)'],
  ['@IsOptional() @IsString() a: string | null = null', 't.string().nullable().optional(null)'],
  ['@IsArray() a!: any[]', 't.array(asSent().nullable())'],
  ['@IsArray() a!: string', 'typedAs<string>(t.array('],
  ['@ValidateIf(({ a }) => a != null) @IsString() a!: string', 't.string().nullable().optional()) a?: string | null'],
  [
    '@ValidateIf(function (dto) { return dto.a !== null && dto.a !== undefined; }) @IsString() a!: string',
    '.nullable().optional()',
  ],
  ['@IsString() @Transform(tidy) a!: string', 'transformed(t.string(), tidy)'],
  ["@IsString() @Expose({ name: 'a' }) 'a'!: string", "@Field(t.string()) 'a'!"],
  ['@IsObject() @Type(() => Object) a!: object', 'asSent<object>().check(v.satisfies(isObject))'],
  ['@IsObject() @Type(() => Data) a!: Data', 'asSent<Data>()'],
  ['@ValidateNested() @Type(() => Later) a!: Later | Later[]', 't.union([() => Later, t.array(() => Later)])'],
  ['@ValidateNested() @Type(() => Later) a!: Data', 'typedAs<Data>(t.lazy(() => Later))'],
  [
    '@IsOptional() @IsString() a!: string; size() { return this.a.length; }',
    'typedAs<string>(t.string().nullable().optional())) a!: string',
  ],
  ["@ValidateBy({ name: 'x', validator: { validate: () => true } }) a!: string", "constraint('a', ValidateBy("],
];

const source = withImports(`
enum Size { Small = 's' }
const LETTERS = ['a', 'b'] as const;
const message = 'No';
function tidy({ value: text }: { value: string }) { return text; }
class Parent { id?: number }
class Data extends Parent { name!: string }
${CASES.map(([code], index) => `class Case${index} { ${code} } // end`).join('\n')}
class Later { @IsInt() count: number = 1 }
class Sooner extends Later { count = 2 }
`);
const { left, texts } = convert({ 'dtos.ts': source });
const squeeze = (text: string) => text.replace(/,(?=\s*\))/g, '').replace(/\s/g, '');

test.each(CASES.map((row, index) => [row[0], row[1], index] as const))('%s becomes %s', (_, expected, index) => {
  expect(squeeze(texts['dtos.ts'].split(`class Case${index} `)[1].split('// end')[0])).toContain(squeeze(expected));
});

test('a subclass that only changes a default declares the field again', () => {
  expect(left).toEqual([]);
  expect(texts['dtos.ts']).toContain('@Field(t.integer({ safe: false }).optional(2)) count = 2');
});
