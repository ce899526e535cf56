// Properties on which a conversion could easily give another verdict than class-validator.
import { ValidationPipe } from '@nestjs/common';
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

test.each([
  ["enum Key { A = 'a' } export class Dto { @IsOptional() @IsInt() [Key.A]?: number }", [1, '1', null, undefined]],
  [
    `const ToFlag = () => Transform(({ value }) => (value === 'yes' ? true : value));
     export class Dto { @ToFlag() @IsBoolean() a!: boolean }`,
    ['yes', 'no', false, undefined],
  ],
  [
    `class Top { @IsNotEmpty() a!: string } class Middle extends Top { @IsNotEmpty() declare a: string }
     export class Dto extends Middle {}`,
    ['a', '', undefined],
  ],
  [
    `function Paged(most: number): new () => { a: number } {
       class Page { @IsOptional() @IsInt() @Max(most) a: number = most; }
       return Page;
     }
     export class Dto extends Paged(5) { @IsOptional() @IsString() b?: string }`,
    [5, 6, null, undefined],
  ],
  [
    `export class Dto { @ValidateIf((_, value) => typeof value !== 'string') @ValidateNested() @Type(() => Point) a!: Point | string }
     class Point { @IsInt() x!: number }`,
    ['', 'a', 1, { x: 1, y: 2 }, { x: 'b' }, null, undefined],
  ],
  [
    `class Point { @IsInt() x!: number }
     export class Dto {
       @IsOptional() @ValidateNested() @Type(() => Point)
       @Transform(({ value }) => (value ? plainToInstance(Point, JSON.parse(value)) : undefined)) a?: Point
     }`,
    ['{"x":1,"y":2}', '{"x":"1"}', '1', 'null', '', null, undefined],
  ],
])('what is said indirectly is converted too: %s', (code, values) => {
  const text = expectSameAnswers(code, values);
  expect(typeErrors(text)).toBe('');
  expect(convert({ 'dtos.ts': text }).texts['dtos.ts']).toBe(text);
});

describe('@ValidateNested with no @Type', () => {
  const filesWith = (options: string) => ({
    'main.ts': `import { ValidationPipe } from '@nestjs/common'; new ValidationPipe(${options});`,
    'dtos.ts': withImports('export class Dto { @ValidateNested() a!: { x: number }; @ValidateNested() b?: object[] }'),
  });

  test('answers as a pipe with no whitelist did', async () => {
    const files = filesWith('{ transform: true }');
    const text = convert(files).texts['dtos.ts'];
    expect(typeErrors(text)).toBe('');
    const [metatype, after] = [files['dtos.ts'], text].map((source) => evaluate(source).Dto);
    const pipe = new ValidationPipe({ transform: true });
    for (const input of [{ a: { x: 'any' } }, { a: 1 }, { a: null }, { a: {}, b: [{}] }, { a: {}, b: ['a'] }]) {
      const answer = await pipe.transform(input, { type: 'body', metatype }).catch(() => undefined);
      expect(converted(after, input)).toEqual(answer && { ...answer });
    }
  });

  test.each(['{ whitelist: true }', '{ forbidUnknownValues: true }', 'options'])('is left under %s', (options) => {
    expect(convert(filesWith(options)).left).toMatchObject([{ reason: expect.stringContaining('has no @Type') }]);
  });
});

test.each([
  ['@Type(() => Number) @IsNumber() a!: number', '0x10', "text such as '0x10' is now refused"],
  ['@Type(() => Number) @IsInt() a!: number', '1e1', "'1e1'"],
  ['@IsEnum(Size) a!: Size', 'Small', 'numeric enum'],
  ['@IsNotEmptyObject() @ValidateNested() @Type(() => Point) a!: Point', { y: 1 }, 'refused as empty'],
])('%s no longer takes %j, and the report says so', (property, a, note) => {
  const source = withImports(
    `enum Size { Small } class Point { @IsOptional() x?: number } export class Dto { ${property} }`,
  );
  const result = convert({ 'dtos.ts': source });
  expect(original(evaluate(source).Dto, { a })).toBeDefined();
  expect(converted(evaluate(result.texts['dtos.ts']).Dto, { a })).toBeUndefined();
  expect(result.converted.at(-1)!.notes.join()).toContain(note);
});

test('an enum of text has no such note', () => {
  const source = withImports("enum Size { Small = 's' } class Dto { @IsEnum(Size) a!: Size }");
  expect(convert({ 'dtos.ts': source }).converted[0].notes).toEqual([]);
});
