// Random DTOs are converted, and then given the same bodies as their originals under the real class-validator.
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { convert, converted, evaluate, original, typeErrors, withImports } from './support.js';

interface Family {
  type: string;
  /** One of these says what the value is. */
  bases: string[];
  extras: string[];
  defaults: string[];
  /** Values of the declared type. */
  values: unknown[];
}

const LINE = { sku: 'AB', count: 2 };
const TEXTS = [
  '',
  ' ',
  'a',
  ' Ab ',
  'buyer',
  '7',
  'a longer text',
  '😀😀😀',
  'ann@gmail',
  'josé@example.com',
  'example.org',
  '2027-05-01',
  '507f1f77bcf86cd799439011',
  '123e4567-e89b-42d3-a456-426614174000',
];
const split = (list: string) => list.split(' ; ');
const FAMILIES: Family[] = [
  {
    type: 'string',
    bases: split(
      "@IsString() ; @IsString() ; @IsDefined() ; @Allow() ; @IsEmail() ; @IsUrl({ require_tld: false }) ; @IsUUID('4') ; @IsMongoId() ; @IsDateString() ; @IsIn(['', 'a', '7']) ; @Equals('a') ; @IsString({ each: true }) ; @Type(() => String) @IsString()",
    ),
    extras: split(
      "@IsNotEmpty() ; @IsNotEmpty({ message: 'Say it' }) ; @MinLength(2) ; @MaxLength(4) ; @Length(1, 3) ; @Length(2) ; @Matches(/^a/gi) ; @Matches('^A', 'i') ; @NotEquals('a') ; @IsNotIn(['7']) ; @Transform(({ value }) => (typeof value === 'string' ? value.trim().toLowerCase() : value)) ; @Transform(({ value }) => (value === '' ? null : value)) ; @Transform(shout) ; @Validate(NoSeven) @IsDefined()",
    ),
    defaults: ["''", "'a'", "'abc'", "'a'.repeat(2)"],
    values: TEXTS,
  },
  {
    type: 'Role',
    bases: split('@IsEnum(Role) ; @IsString() ; @IsIn(Object.values(Role)) ; @IsString() @IsEnum(Role)'),
    extras: split('@IsNotEmpty() ; @IsDefined()'),
    defaults: ['Role.Buyer'],
    values: ['buyer', 'seller'],
  },
  {
    type: 'number',
    bases: split(
      '@IsInt() ; @IsNumber() ; @IsNumber({ maxDecimalPlaces: 3 }) ; @IsNotEmpty() ; @IsIn([0, 7]) ; @IsLatitude() ; @Type(() => Number) @IsInt() ; @Type(() => Number) @IsNumber() ; @Type(() => Number) @IsIn([0, 7])',
    ),
    extras: split(
      '@Min(1) ; @Max(10) ; @Min(-1) @Max(LIMIT) ; @IsPositive() ; @IsNegative() ; @IsDivisibleBy(7) ; @IsDefined()',
    ),
    defaults: ['0', '7', '1.5', 'LIMIT'],
    values: [0, -1, 1.5, 7, 1000, 1e20],
  },
  {
    type: 'boolean',
    bases: split(
      "@IsBoolean() ; @IsDefined() ; @Type(() => Boolean) @IsBoolean() ; @Transform(({ value }) => value === 'true' || value === true) @IsBoolean()",
    ),
    extras: split('@IsNotEmpty() ; @Equals(true)'),
    defaults: ['false'],
    values: [true, false],
  },
  {
    type: 'Date',
    bases: ['@Type(() => Date) @IsDate()'],
    extras: split('@MinDate(new Date(2020, 0)) ; @IsNotEmpty()'),
    defaults: ['new Date(2021, 0)'],
    values: ['2027-05-01', '2019-05-01T10:00', 'May 1 2027'],
  },
  {
    type: 'string[]',
    bases: split(
      "@IsArray() ; @IsString({ each: true }) ; @IsArray() @IsEmail({}, { each: true }) ; @IsIn(['a', ''], { each: true }) ; @Transform(({ value }) => (typeof value === 'string' ? value.split(',') : value)) @IsArray()",
    ),
    extras: split(
      "@ArrayNotEmpty() ; @ArrayMinSize(2) ; @ArrayMaxSize(1) ; @ArrayUnique() ; @ArrayContains(['a']) ; @IsNotEmpty({ each: true }) ; @MaxLength(1, { each: true }) ; @IsNotEmpty()",
    ),
    defaults: ['[]', "['a']"],
    values: [[], [''], ['a'], ['a', 'a'], ['a', 'josé@example.com']],
  },
  {
    type: 'string | string[]',
    bases: ['@IsString({ each: true })'],
    extras: split('@IsNotEmpty() ; @MinLength(1, { each: true })'),
    defaults: ["'a'"],
    values: ['', 'a', [], ['a', '']],
  },
  {
    type: 'Line',
    bases: ['@ValidateNested() @Type(() => Line)'],
    extras: split('@IsDefined() ; @IsObject() ; @IsNotEmptyObject()'),
    defaults: ['new Line()'],
    values: [LINE, { ...LINE, extra: 1 }, { ...LINE, count: 0 }],
  },
  {
    type: 'Line[]',
    bases: ['@ValidateNested({ each: true }) @Type(() => Line)'],
    extras: split('@IsArray() ; @ArrayMinSize(1)'),
    defaults: ['[]'],
    values: [[], [LINE], [LINE, { sku: '' }]],
  },
  {
    type: 'Record<string, unknown>',
    bases: split('@IsObject() ; @IsDefined()'),
    extras: ['@IsNotEmpty()'],
    defaults: ['{}'],
    values: [{}, { a: [null, { b: '' }] }],
  },
  {
    type: 'any',
    bases: split('@IsDefined() ; @Allow() ; @IsNotEmpty() ; @IsString()'),
    extras: ['@NotEquals(7)'],
    defaults: ['null'],
    values: ['', 'a', 7, {}, [1]],
  },
];
const STRAYS = [undefined, null, '', ' ', 'a', '7', 'true', 0, 7, true, [], [null], [5], [[]], [{}], {}, LINE];

const PRELUDE = `
export enum Role { Buyer = 'buyer', Seller = 'seller' }
const LIMIT = 100;
const shout = ({ value }: { value: unknown }) => (typeof value === 'string' ? value.toUpperCase() + 'a' : value);
@ValidatorConstraint() class NoSeven { validate(value: unknown) { return value !== '7'; } }
export class Line { @IsString() @IsNotEmpty() sku!: string; @IsOptional() @IsInt() @Min(1) count: number = 1; }
`;

const field = fc.constantFrom(...FAMILIES).chain((family) =>
  fc.record({
    family: fc.constant(family),
    base: fc.constantFrom(...family.bases),
    extras: fc.shuffledSubarray(family.extras, { maxLength: Math.min(2, family.extras.length) }),
    presence: fc.constantFrom(
      '',
      '',
      '@IsOptional()',
      '@IsOptional()',
      '@ValidateIf((_, value) => value !== null)',
      '@ValidateIf((dto) => dto.x !== undefined)',
    ),
    initial: fc.oneof(fc.constant(''), fc.constant(''), fc.constantFrom(...family.defaults)),
    mark: fc.constantFrom('!', '?', ''),
    derived: fc.constantFrom('', '', 'PartialType(#)', "PickType(#, ['x'] as const)", 'IntersectionType(#, Line)', '#'),
  }),
);
const samples = fc
  .sample(field, { seed: Number(process.env.SEED ?? 20), numRuns: Number(process.env.CLASSES ?? 100) })
  .map((sample, index) => {
    const { family, base, extras, presence, initial, mark } = sample;
    // The type of `pick` takes a property that is `any` for a method.
    const derived = family.type === 'any' && sample.derived.startsWith('Pick') ? '' : sample.derived;
    const declaration = `${[presence, base, ...extras].join(' ')} x${initial ? '' : mark}: ${family.type}${initial && ` = ${initial}`};`;
    const name = derived ? `Derived${index}` : `Dto${index}`;
    const subclass = derived && `export class ${name} extends ${derived.replace('#', `Dto${index}`)} {}\n`;
    return { ...sample, name, code: `export class Dto${index} {\n  ${declaration}\n}\n${subclass}` };
  });
const source = withImports(PRELUDE + samples.map(({ code }) => code).join(''));
const { left, texts } = convert({ 'dtos.ts': source });

test('every random class is converted', () => {
  expect(left).toEqual([]);
});

test('the output passes tsc --strict', () => {
  expect(typeErrors(texts['dtos.ts'])).toBe('');
});

test('verdicts and values are those of class-validator', () => {
  const [before, after] = [evaluate(source), evaluate(texts['dtos.ts'])];
  const differences: string[] = [];
  let accepted = 0;
  for (const { name, code, family, base, extras } of samples) {
    const transforms = /Transform|Type\(\(\) => (String|Boolean)/.test(base + extras);
    for (const x of [...family.values, ...STRAYS]) {
      const input = { x, sku: 'AB', undeclared: 1 };
      const [was, now] = [original(before[name], input), converted(after[name], input)];
      // A difference that the report notes.
      if (was && base.includes('=> Number') && typeof x === 'string' && x.trim() === '') continue;
      const mayRefuse = x === null ? transforms : x !== undefined && !family.values.includes(x);
      if (now) accepted++;
      if (now ? !was || !isDeepStrictEqual(was, now) : was && !mayRefuse)
        differences.push(`${code}${JSON.stringify(x)}: ${JSON.stringify(was)} became ${JSON.stringify(now)}`);
    }
  }
  expect(differences.slice(0, 12)).toEqual([]);
  expect(accepted).toBeGreaterThan(300);
});
