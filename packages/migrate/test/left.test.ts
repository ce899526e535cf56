import { convert, withImports } from './support.js';

const PRELUDE = `
import { Foreign, foreign, ForeignBase } from 'elsewhere';
import { PartialType as GraphQlPartial } from '@nestjs/graphql';
import { Field } from 'tamis';
const options = () => ({});
const keys = ['a'];
class Empty {}
class Filled { a = 1 }
@ValidatorConstraint() class Same { validate(value: unknown, args: any) { return value === args.object.b; } }
@ValidatorConstraint() class Slow { async validate() { return true; } }
const Both = () => applyDecorators(IsString(), IsNotEmpty());
function check<T>(cls: new () => T, data: unknown) { return plainToInstance(cls, data); }
function Mixin<B extends new (...args: any[]) => object>(base: B) { class Mixed extends base {} return Mixed; }
function checkAll<C extends new () => object>(cls: C) { return check(cls, {}); }
`;

/** `#` is the class, and `%` a class with rules of its own. */
const CASES = [
  ["@IsString({ groups: ['a'] }) a: string", 'has groups'],
  ['@IsEmpty() a: string', 'no counterpart'],
  ['@Length(...keys) a: string', 'are spread'],
  ['@IsString(options()) a: string', 'not written out'],
  ['@IsString({ ...options() }) a: string', 'not written out'],
  ['@IsString({ context: {} }) a: string', 'option context'],
  ['@IsString({ message: (args) => args.property }) a: string', 'is a function'],
  ["@IsString({ message: 'Not {{this}}' }) a: string", 'placeholder'],
  ['@IsString({ message: `$property ${foreign}` }) a: string', 'computed message'],
  ["@Min(foreign, { message: '$constraint1' }) a: number", 'quotes a constraint'],
  ["@IsIn(['a', null]) a: string", 'allows null'],
  ['@IsIn() a: string', 'could not be read'],
  ['@IsString() get a() { return "" }', 'getter'],
  ['@IsString() @Exclude() a: string', 'shapes responses'],
  ['@IsString() @Foreign() a: string', 'may be a rule'],
  ['@IsString() @Field() a: string', 'already has tamis'],
  ['@Both() a: string', 'combines other'],
  ['@Validate(Same) a: string', 'reads other properties'],
  ['@Validate(Foreign) a: string', 'was not found'],
  ['@Validate(Slow) a?: string', 'decides whether'],
  ["@Validate(Slow) a: string = 'a'", 'async constraint'],
  ['@IsString() a: string = this.b', 'reads the instance'],
  ["@IsString() a: string; constructor() { this.a = '' }", 'constructor'],
  ['@IsString() @Transform(({ obj }) => obj.b) a: string', 'more than the value'],
  ['@IsString() @Transform(foreign) a: string', 'was not found'],
  ['@IsString() @Transform(({ value }) => value, { toPlainOnly: true }) a: string', 'toPlainOnly'],
  ['@IsString() @Expose(options()) a: string', 'not written out'],
  ["@IsString() @Expose() a = ''", 'lose its initialiser'],
  ['@IsDate() a: Date', 'refuses all JSON'],
  ['@ValidateNested() a: Empty', 'has no @Type'],
  ['@ValidateNested() @Type(() => Empty) a: Empty', 'has no rules'],
  ['@ValidateNested() @Type(() => Foreign) a: Empty', 'was not found'],
  ['@ValidateNested() @Type(() => Empty, options()) a: Empty', 'discriminator'],
  ['@ValidateNested() @Type(() => %) @Transform(({ value }) => value) a: %', 'instances of a class'],
  [
    '@ValidateNested() @Type(() => %) @Transform(({ value }) => plainToInstance(%, value)) a: %',
    'instances of a class',
  ],
  [
    "@ValidateIf((_, value) => typeof value !== 'string') @IsInt({ message: 'Whole' }) a: number | string",
    'its own property',
  ],
  ['@ValidateNested() @Type(() => %) a: Set<%>', 'Set or a Map'],
  ['@Transform(({ value }) => new Set(value)) @IsString({ each: true }) a: Set<string>', 'each item of a Set'],
  ['@IsObject() @Type(() => Filled) a: Filled', 'nothing validates'],
  ['@ValidateIf(foreign) @IsString() a: string', 'was not found'],
  ['@ValidateIf((dto) => foreign(dto)) @IsString() a: string', 'whole object'],
  ["@ValidateIf((dto) => dto.a !== '') @IsEmail() a: string", 'its own property'],
  [
    '@ValidateIf((dto) => !dto.b) @IsString() a: string; @ValidateIf((dto) => !dto.a) @IsString() b: string',
    'is conditional',
  ],
  ['@ValidateIf(() => 1) @ValidateIf(() => 2) @IsString() a: string', 'several'],
  ['class # extends ForeignBase { @IsString() a: string }', 'ForeignBase, was not found'],
  ['class # extends foreign(%) {}', 'was not found'],
  ['class # extends Mixin(%) {}', 'was not found'],
  [
    'function make#() { class Made { @IsInt() a = 1 } foreign(Made); return Made; } class # extends make#() {}',
    'was not found',
  ],
  ['class # extends GraphQlPartial(%) {}', 'GraphQL'],
  ['class # extends PartialType(%, {}) {}', 'has options'],
  ['class # extends PickType(%, keys) {}', 'keys of a mapped type'],
  ["class # extends OmitType(%, ['z']) {}", 'names z'],
  ['class # extends IntersectionType(%, %) {}', 'Two classes'],
  ['class # extends IntersectionType(%, Empty) {}', 'class with no rules'],
  ['class # extends % { @IsInt() a: number }', 'depends on the compiler'],
  ['class #Between extends % { @Min(1) a = 2 } class # extends #Between {}', 'brings back'],
  ['@Exclude() class # { @IsString() a: string }', 'class has @Exclude'],
  ['class # extends % {} validateSync(new #());', 'validateSync() is called'],
  ['class # extends % {} plainToInstance(#, {});', 'plainToInstance() is called'],
  ['class # extends % {} declare const all: #[] | undefined; instanceToPlain(all);', 'instanceToPlain() is called'],
  ['class # extends % {} checkAll(#);', 'is called'],
  [
    'class #Base { static make() { return validateSync(new (this as any)()); } } class # extends #Base { @IsInt() a: number }',
    'is called',
  ],
  ['class # { @IsInt() a: number } class #Holder { @Type(() => #) held: # }', 'It has no rules'],
];

const source = withImports(
  PRELUDE +
    CASES.map(([code], index) =>
      ((code.includes('%') ? 'class % { @IsInt() a = 1 }\n' : '') + (code.includes('#') ? code : `class # { ${code} }`))
        .replaceAll('#', `Case${index}`)
        .replaceAll('%', `Linked${index}`),
    ).join('\n'),
);
const { converted, left, texts } = convert({ 'dtos.ts': source });

test.each(CASES.map((row, index) => [...row, index]))('%s is left, saying "%s"', (_, reason, index) => {
  const line = source.split('\n').findIndex((text) => text.includes(`class Case${index} `)) + 1;
  expect(left.find(({ name }) => name === `Case${index}`)).toMatchObject({
    line,
    reason: expect.stringContaining(reason as string),
  });
});

test('the classes that are linked to them are left too, so the file does not change', () => {
  expect(converted).toEqual([]);
  expect(texts['dtos.ts']).toBe(source);
});
