// Properties on which a conversion could easily give another verdict than class-validator.
import { convert, converted, evaluate, original, typeErrors, withImports } from './support.js';

/** Converts `code`, and expects its class `Dto` to answer as before to each value of `a`. */
function expectSameAnswers(code: string, values: unknown[]): string {
  const source = withImports(code);
  const { left, texts } = convert({ 'dtos.ts': source });
  expect(left).toEqual([]);
  const [before, after] = [source, texts['dtos.ts']].map((text) => evaluate(text).Dto);
  expect(values.map((a) => [a, converted(after, { a })])).toEqual(values.map((a) => [a, original(before, { a })]));
  return texts['dtos.ts'];
}

test.each([
  'export class Dto { @IsOptional() @Type(() => Number) @IsInt() @Min(1) a: number = 1 }',
  'export class Dto { @IsOptional() @Type(() => Number) @IsPositive() a?: number }',
  `class Base { @Type(() => Number) @IsInt() @Min(1) a!: number }
   class Child extends Base {}
   export class Dto extends PickType(PartialType(Child), ['a']) {}`,
])('blank text stays refused where 0 was: %s', (code) => {
  expect(typeErrors(expectSameAnswers(code, ['', ' ', '0', '2', 2, null, undefined]))).toBe('');
});

test.each([
  "@Transform(({ value }) => (value === 'epoch' ? new Date(0) : value)) @IsDate() a!: Date",
  '@IsOptional() @Transform(({ value }) => (value ? new Date(value) : value)) @IsDate() a?: Date',
  '@Transform(({ value }) => value) @IsDate({ each: true }) a!: Date[]',
])('text that a transform leaves is no date: %s', (property) => {
  expectSameAnswers(`export class Dto { ${property} }`, ['epoch', '2027-05-01', ['2027-05-01'], '', null, undefined]);
});

test.each([
  '@NotEquals(null) a?: string',
  '@NotEquals(undefined) a!: string | null',
  '@NotEquals(NOTHING) a!: string',
  '@IsNotIn(BANNED) a!: string',
  '@IsNotIn([null]) a?: string',
  "@IsNotIn(['null', 'undefined']) a?: string",
])('null and absence are each refused only where the rule names them: %s', (property) => {
  const constants = "const NOTHING = null; const BANNED = ['root', null, undefined];";
  expectSameAnswers(`${constants} export class Dto { ${property} }`, ['root', 'null', 'ann', null, undefined]);
});

test.each([
  '@IsNumber({}, { each: true }) a!: [number, number]',
  '@IsNumber({}, { each: true }) a!: Numbers',
  '@IsNumber({}, { each: true }) a!: number | [number, number]',
  "@IsNumber({}, { each: true }) a!: import('elsewhere').Position",
  '@ValidateNested({ each: true }) @Type(() => Point) a!: [Point, Point]',
])('a list that is not declared as an array is still a list: %s', (property) => {
  const types = 'interface Numbers extends Array<number> {} class Point { @IsInt() x!: number }';
  const values = [
    [1, 2],
    [1, 'b'],
    [{ x: 1 }, { x: 2 }],
    [{ x: 1 }, { x: 'b' }],
  ];
  expectSameAnswers(`${types} export class Dto { ${property} }`, values);
});

test('the report says that a declared null no longer reaches a transform', () => {
  const source = withImports("class Dto { @Transform(({ value }) => value ?? '') @IsString() a!: string | null }");
  expect(convert({ 'dtos.ts': source }).converted[0].notes).toContain(
    'a: null is now refused before the transform sees it.',
  );
});

test('the advice for a condition does not offer v.when, which never runs on an absent field', () => {
  const source = withImports('class Dto { @ValidateIf((dto) => dto.a) @IsEmail() a?: string }');
  expect(convert({ 'dtos.ts': source }).left[0].advice).toBe('Convert it by hand, with @RequiredIf or @OnlyIf.');
});
