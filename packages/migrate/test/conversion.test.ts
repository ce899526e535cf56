import { schemaOf } from 'tamis';
import { convert, converted, evaluate, original, typeErrors, withImports } from './support.js';

const source = withImports(`
const TOO_SHORT = 'Too short';
const EACH = { each: true };
type Tags = ('a' | 'b')[];
const split = (by: string) => (params: { value: any }) => params.value?.split(by);
function IsEven() {
  return (object: object, propertyName: string) =>
    registerDecorator({ name: 'even', target: object.constructor, propertyName, validator: { validate: (value: number) => value % 2 === 0, defaultMessage: () => '$property is {{odd}}' } });
}
@ValidatorConstraint({ async: true }) class Free { async validate(value: string) { return value !== 'taken'; } }
export class Pet { @IsString() name!: string; }
export class Cat extends Pet { @IsInt() lives!: number; }
export class Home {
  @ValidateNested({ each: true })
  @Type(() => Pet, { discriminator: { property: 'kind', subTypes: [{ name: 'cat', value: Cat }] } })
  pets!: Pet[];
}
export class Basket {
  @ValidateNested()
  @Type(() => Object, { discriminator: { property: 'name', subTypes: [{ name: 'cat', value: Cat }] }, keepDiscriminatorProperty: true })
  pet!: Cat;
}
export class Tree {
  @IsOptional() @ValidateNested() @Type(() => Tree) left?: Tree;
  @IsOptional() @Expose({ name: 'leaf_count' }) @IsEven() leaves?: number;
  @IsOptional() @IsIn(['a', 'b'], EACH) tags?: Tags;
  @IsOptional() @Transform(split(','), { toClassOnly: true }) @IsArray() words?: Array<string | null>;
  @IsOptional() @IsDateString() planted?: Date;
  @IsOptional() size = 3;
  @IsOptional() @IsObject() extra?: object;
}
export class Named { @IsOptional() @IsString() @MinLength(2) name?: string; @IsInt() age!: number; }
export class Renamed extends OmitType(Named, ['age']) { @MaxLength(3) override name?: string = undefined; }
export class Worded implements Pet {
  @IsOptional() @MinLength(3, { message: "$target's $property needs $constraint1, not \\"$value\\"" }) name!: string;
  @IsInt({ message: 'Whole' }) @IsNotEmpty({ message: TOO_SHORT }) count!: number;
  @ValidateIf(({ count }) => count > 1) @IsString({ message: TOO_SHORT + '!' }) why!: string;
}
export class Account { @Validate(Free) @IsString() @Transform(({ value }) => String(value).trim()) @IsOptional() login?: string; }
`);
const result = convert({ 'dtos.ts': source });
const [before, after] = [evaluate(source), evaluate(result.texts['dtos.ts'])];
const messagesOf = (name: string, input: unknown) => {
  const answer = schemaOf(after[name]).tryDeserialize(input);
  return answer.ok ? [] : answer.issues.map(({ path, message }) => `${path.join('.')}: ${message}`);
};

test('all is converted, compiles, and is not converted again', () => {
  expect(result.left).toEqual([]);
  expect(typeErrors(result.texts['dtos.ts'])).toBe('');
  expect(convert(result.texts)).toEqual({ converted: [], left: [], texts: result.texts });
});

test.each([
  [
    'Home',
    {
      pets: [
        { kind: 'cat', name: 'Tom', lives: 9 },
        { kind: 'fish', name: 'Bob', lives: 1 },
      ],
    },
  ],
  ['Home', { pets: [{ kind: 'cat', name: 'Tom' }] }],
  ['Home', { pets: ['cat'] }],
  ['Basket', { pet: { name: 'cat', lives: 9 } }],
  ['Basket', { pet: { name: 'dog' } }],
  ['Tree', { left: { leaf_count: 2, left: null }, tags: ['a'], words: 'a,b', planted: '2027-05-01' }],
  ['Tree', { left: { leaf_count: 3 } }],
  ['Tree', { words: null, size: null, leaves: 1 }],
  ['Tree', JSON.parse('{ "extra": { "a": [{ "__proto__": { "b": 1 }, "c": 2 }] } }')],
  ['Renamed', { name: 'a', age: 1 }],
  ['Renamed', { name: 'long' }],
  ['Renamed', { name: null }],
])('%s answers %j as it did', (name, input) => {
  expect(converted(after[name], input)).toEqual(original(before[name], input));
});

test('custom messages carry over, as text', () => {
  expect(messagesOf('Worded', { name: 'ab', count: 1.5 })).toEqual([
    'name: Worded\'s name needs 3, not "ab"',
    'count: Whole',
  ]);
  expect(messagesOf('Worded', { count: 2, why: 1 })).toEqual(['why: Too short!']);
  expect(messagesOf('Worded', {})).toEqual(['count: Too short']);
  expect(messagesOf('Tree', { leaf_count: 1 })).toEqual(['leaf_count: leaves is {{odd}}']);
});

test('an async constraint is awaited, after a transform too', async () => {
  const read = (login: unknown) => schemaOf(after.Account).tryDeserializeAsync({ login });
  expect(await Promise.all([' taken ', ' ann ', null].map(read))).toMatchObject([
    { ok: false, issues: [{ path: ['login'] }] },
    { value: { login: 'ann' } },
    { value: { login: 'null' } },
  ]);
});

test('adapted fields are written and described', () => {
  const home = { pets: [{ kind: 'cat', name: 'Tom', lives: 9 }, { name: 'Bob' }] };
  expect(schemaOf(after.Home).serialize(schemaOf(after.Home).deserialize(home))).toEqual(home);
  const words = schemaOf(after.Tree).get('words');
  expect(words.serialize(['a'])).toEqual(['a']);
  expect(JSON.stringify(words['~standard'].jsonSchema.input({ target: 'draft-07' }))).toContain('"items"');
});

test('comments, other decorators and methods stay, and clashing names are aliased', () => {
  const { texts, converted: classes } = convert({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@app/*": ["./*"] } } }',
    'rules.ts':
      "export { IsInt as Whole } from 'class-validator';\nexport const trim = ({ value }: any) => value.trim();",
    'base.ts': withImports(
      "import { trim } from './rules';\nexport class Base { @Transform(trim) @IsString() id!: string; }",
    ),
    'patch.ts':
      "import { PartialType, ApiProperty } from '@nestjs/swagger';\nimport { Base } from './base';\nexport class Patch extends PartialType(Base) { @ApiProperty() x = 1 }",
    'input.ts': `import { Field } from "@nestjs/graphql"
import * as cv from "class-validator"
import { Column } from "typeorm"
import { Base } from "@app/base"
import { Whole, trim } from "./rules"
const t = 1
export class Input extends Base {
  /** The name. */
  @Field({ nullable: true })
  @cv.IsOptional() // may be left out
  @cv.IsEmail(/* any */)
  name: string

  @Whole()
  @Column()
  @cv.IsOptional()
  age?: number

  @cv.IsUUID() id: string
  secret: string
  greet() {}
}
`,
  });
  expect(texts['patch.ts']).toContain(
    "import { ApiProperty } from '@nestjs/swagger';\nimport { optionalFields } from 'tamis/migrate';",
  );
  expect(texts['input.ts']).toBe(`import { Field } from "@nestjs/graphql"
import { isEmail, isUUID } from "class-validator"
import { Field as TamisField, t as tamisT, v } from "tamis"
import { transformed, typedAs } from "tamis/migrate"
import { Column } from "typeorm"
import { Base } from "@app/base"
import { trim } from "./rules"
const t = 1
export class Input extends Base {
  /** The name. */
  @Field(() => String, { nullable: true })
  /* any */
  @TamisField(
    tamisT.string().check(v.satisfies(isEmail, { code: "invalid_email" })).nullable().optional(),
  ) // may be left out
  name?: string | null

  @TamisField(typedAs<number>(tamisT.integer({ safe: false }).nullable().optional()))
  @Column()
  age?: number

  @TamisField(
    transformed(tamisT.string().check(v.satisfies(isUUID, { code: "invalid_uuid" })), trim),
  ) id!: string
  secret: string
  greet() {}
}
`);
  expect(classes.find(({ name }) => name === 'Input')!.notes).toContain('secret: no rule, so what is sent is dropped.');
});

test("a pipe's options are reported, and implicit conversion is never guessed", () => {
  const files = {
    'main.ts': withImports(`import { ValidationPipe } from '@nestjs/common';
      new ValidationPipe({ forbidNonWhitelisted: true, transformOptions: { enableImplicitConversion: true } });
      export const check = (value: any) => validate(value);`),
    'query.ts': withImports('export class Query { @IsInt() page!: number; @IsBoolean() all!: boolean; }'),
  };
  expect(convert(files).left).toMatchObject([{ advice: expect.stringContaining('--implicit-conversion') }]);
  const implicit = convert(files, { implicitConversion: true });
  const input = { page: '2', all: 'false' };
  expect(converted(evaluate(implicit.texts['query.ts']).Query, input)).toEqual(
    original(evaluate(files['query.ts']).Query, input, true),
  );
  expect(implicit.converted[0].notes.join()).toMatch(/forbidNonWhitelisted.*no whitelist.*could not be told/);
});

test('a copied function moves to its new depth, but the lines of a template do not', () => {
  const dto = (body: string) =>
    withImports(`class Dto {\n  @Transform(({ value }) => {\n    ${body}\n  })\n  @IsInt()\n  a!: number;\n}\n`);
  const textOf = (body: string) => convert({ 'dto.ts': dto(body) }).texts['dto.ts'];
  expect(textOf('return +value;')).toContain('\n      ({ value }) => {\n        return +value;\n      },\n');
  expect(textOf('return `a\n  b`.length + value;')).toContain('`a\n  b`');
});
