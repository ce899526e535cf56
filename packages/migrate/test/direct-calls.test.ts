// Code that calls plainToInstance and validate itself, before and after conversion.
import { convert, evaluate, typeErrors, withImports } from './support.js';

/** Converts `code`, which must compile afterwards and need no second conversion. */
function migrated(code: string) {
  const source = withImports(code);
  const result = convert({ 'app.ts': source });
  const text = result.texts['app.ts'];
  expect(typeErrors(text)).toBe('');
  expect(convert(result.texts)).toMatchObject({ converted: [], texts: result.texts });
  return { ...result, text, before: evaluate(source), after: evaluate(text) };
}

/** A value with the names of its classes, so that those of two modules can be compared. Undefined keys stay. */
function described(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(described);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).map(([key, part]) => [key, described(part)]);
  return { class: value.constructor.name, ...Object.fromEntries(entries) };
}

async function outcome(run: () => unknown): Promise<unknown> {
  try {
    return { value: described(await run()) };
  } catch (error) {
    if (!Array.isArray(error)) throw error;
    return { refused: error.map(({ property }) => property).sort() };
  }
}

describe('a base class that makes its subclasses', () => {
  const { before, after, left, converted, text } = migrated(`
    export abstract class Command {
      static create<T extends Command>(this: new (...args: any[]) => T, data: T): T {
        const made = plainToInstance<T, any>(this, { ...data });

        // Nothing is run unchecked.
        const errors = validateSync(made as unknown as object);
        if (errors?.length) throw errors;
        return made;
      }
    }
    export class Line { @IsString() sku!: string; @IsInt() count: number = 1; memo?: string; }
    export class Scoped extends Command { @IsNotEmpty() tenant!: string; }
    export class Rescoped extends Scoped { @IsNotEmpty() override tenant: string = undefined!; }
    export class Order extends Scoped {
      @IsOptional() @IsInt() page?: number = 5;
      @IsInt() size: number = 10;
      @IsOptional() @Transform(({ value }) => value ?? 'none') @IsString() label?: string;
      @IsOptional() @Transform(({ value }) => Number(value)) @IsNumber() price?: number;
      @IsOptional() @IsDate() at?: Date;
      @IsOptional() @IsString({ each: true }) tags?: string[];
      @IsOptional() @ValidateNested({ each: true }) @Type(() => Line) lines?: Line[];
      @IsOptional() @ValidateNested() loose?: Line;
      @IsOptional() @ValidateNested() looseLines?: Line[];
      @IsOptional() @ValidateIf((_, value) => typeof value !== 'string') @ValidateNested() @Type(() => Line) first?: Line | string;
      @ValidateIf((order) => order.tenant === 'eu') @IsString() vat?: string;
      extra?: unknown;
      kept?: number = 1;
      get shown(): string | undefined { return 'own'; }
      run?() {}
    }
    export class Grouped extends Command { @IsString({ groups: ['a'] }) name!: string; }
    export class Bare extends Command { name?: string; }
    export class Foreign { @IsEmpty() name?: string; }
  `);

  test('is rewritten once, for the converted classes and the others', () => {
    expect(left.map(({ name }) => name)).toEqual(['Grouped', 'Foreign']);
    expect(text).toContain('// Nothing is run unchecked.');
    expect(text).toMatch(/\{\n +fallback: \{ plainToInstance, validate: validateSync \},\n +\}\)/);
    const { notes } = converted.find(({ name }) => name === 'Order')!;
    expect(notes.join()).toMatch(/It is read at .*app\.ts:\d+/);
    expect(notes.join()).not.toMatch(/what is sent is dropped|could not be told/);
  });

  const line = (app: any, data: object) => Object.assign(new app.Line(), data);
  const VALUES: Record<string, (app: any) => unknown[]> = {
    tenant: () => ['', null, undefined],
    page: () => [1, '1', 1n, NaN, null, undefined],
    size: () => [1, null, undefined],
    label: () => ['a', 1, null, undefined],
    price: () => ['2', 'x', undefined],
    at: () => [new Date(0), new Date(NaN), '2027-05-01T00:00:00Z', '', 0, null, undefined],
    tags: () => [['a'], ['a', 1], new Set(['a']), undefined],
    lines: (app) => [
      [{ sku: 'a', memo: 'b', other: { deep: [1] } }],
      [{ sku: 'a', count: undefined }],
      [line(app, { sku: 'a', memo: 'b' })],
      [Object.create({ sku: 'inherited' })],
      [{}],
      ['a'],
    ],
    loose: (app) => [
      { sku: 1 },
      'a',
      line(app, { sku: 'a', memo: 'b' }),
      line(app, { sku: 1 }),
      line(app, { sku: 'a', count: undefined }),
      new app.Foreign(),
      Object.assign(new app.Foreign(), { name: 'a' }),
    ],
    looseLines: (app) => [[], [line(app, { sku: 'a', memo: 'b' })], [line(app, {})], [null]],
    first: () => ['', 'a', 1, { sku: 'a', memo: 'b' }, { sku: 1 }, { sku: 'a', count: undefined }, null],
    vat: () => [undefined],
    extra: () => [{ a: [1] }, new Date(0), null, undefined],
    kept: () => [2, undefined],
    shown: () => ['sent'],
    run: () => ['sent'],
    undeclared: () => ['a'],
    constructor: () => ['a'],
  };

  test.each(Object.keys(VALUES))('answers as it did to each %s, alone and beside another fault', async (key) => {
    const answers = (app: any) =>
      Promise.all(
        ['a', ''].flatMap((tenant) =>
          VALUES[key](app).map((value) => outcome(() => app.Order.create({ tenant, [key]: value }))),
        ),
      );
    expect(await answers(after)).toStrictEqual(await answers(before));
  });

  test.each([
    ['Order', { tenant: 'eu', vat: undefined }],
    ['Order', JSON.parse('{ "tenant": "a", "__proto__": { "admin": true } }')],
    ['Rescoped', { tenant: 'a' }],
    ['Grouped', { name: 'a', other: 1 }],
    ['Grouped', { name: 1 }],
    ['Bare', { name: 'a' }],
  ])('%s answers %j as it did', async (name, input) => {
    const answer = (app: any) => outcome(() => app[name].create(input));
    expect(await answer(after)).toStrictEqual(await answer(before));
  });
});

describe('a function that checks the environment', () => {
  const { before, after, left } = migrated(`
    function check<T extends object>(env: Record<string, unknown>, cls: new () => T) {
      const config = plainToClass(cls, env, { enableImplicitConversion: true });
      const errors = validateSync(config, { skipMissingProperties: false });
      if (errors.length > 0) {
        throw errors;
      }
      return config;
    }
    const checkAgain = <T extends object>(env: Record<string, unknown>, cls: new () => T) => check(env, cls);
    class Env { @IsInt() @Min(1) PORT: number = 80; @IsOptional() @IsBoolean() TLS?: boolean; @IsString() HOST!: string; }
    export class Body { @IsInt() count!: number; }
    export const read = (env: Record<string, unknown>) => checkAgain(env, Env);
  `);

  test.each([{ HOST: 'a' }, { HOST: 'a', PORT: '8', TLS: 'false', HOME: '/' }, { HOST: 1, PORT: '0' }, { PORT: '' }])(
    'converts %j as it did',
    async (env) => {
      expect(left).toEqual([]);
      expect(await outcome(() => after.read(env))).toStrictEqual(await outcome(() => before.read(env)));
    },
  );

  test('lends its implicit conversion to no other class', () => {
    const { schemaOf } = jest.requireActual('tamis');
    expect(schemaOf(after.Body).tryDeserialize({ count: '1' }).ok).toBe(false);
  });
});

describe('calls that name their class', () => {
  const { before, after, left, text } = migrated(`
    import type { ValidationError } from 'class-validator';
    @ValidatorConstraint({ async: true }) class Free { async validate(value: string) { return value !== 'taken'; } }
    class Part { @IsInt() @Min(1, { message: 'Too few' }) count!: number; }
    class Form { @IsString() name!: string; @IsOptional() @ValidateNested() @Type(() => Part) parts?: Part[]; @IsOptional() @IsInt({ each: true }) ids?: number[]; }
    class Login { @IsString() @Validate(Free) name!: string; }
    export async function rejecting(errors: object) {
      const login = plainToInstance(Login, errors);
      await validateOrReject(login);
      return login;
    }
    export async function stripping(input: object) {
      const form = plainToInstance(Form, input);
      const found = await validate(form, { whitelist: true });
      if (found.length === 0) return form;
      throw found;
    }
    export function forbidding(input: object) {
      const form = plainToInstance(Form, input);
      const errors = validateSync(form, { whitelist: true, forbidNonWhitelisted: true });
      if (errors.length) throw errors;
    }
    export const errorsOf = (input: object): ValidationError[] => validateSync(plainToInstance(Form, /* raw */ input));
    export const count = async (input: object) => (await validate(plainToInstance(Form, input))).length;
  `);

  test('need neither library any more', () => {
    expect(left).toEqual([]);
    expect(text).not.toMatch(/class-transformer|fallback/);
    expect(text).toContain('/* raw */');
    expect(text).toContain('const { instance: login, errors: errors2 } = await transformAndValidate(Login, errors);');
  });

  test.each(['rejecting', 'stripping', 'forbidding', 'count'])('%s answers as it did', async (name) => {
    const inputs = [
      { name: 'ann' },
      { name: 'taken' },
      { name: 'ann', other: 1 },
      { name: 1, other: 1, ids: ['a'] },
      { name: 'ann', parts: [{ count: 1, other: 1 }] },
      {},
    ];
    const answers = (app: any) => Promise.all(inputs.map((input) => outcome(() => app[name](input))));
    expect(await answers(after)).toStrictEqual(await answers(before));
  });

  test("errors have class-validator's shape, and messages that name their property", () => {
    const input = { parts: [{ count: 1 }, { count: 0 }], ids: [1, 'a', 'b'] };
    const shape = ({ property, value, constraints, children }: any): unknown => ({
      property,
      value: JSON.stringify(value),
      fails: constraints !== undefined,
      children: children.map(shape),
    });
    expect(after.errorsOf(input).map(shape)).toEqual(before.errorsOf(input).map(shape));
    expect(String(after.errorsOf(input))).toMatch(/name: Fill in this field\n.* - parts\.1\.count \(\w+\): Too few\n/);
    expect(after.errorsOf('text')).toMatchObject([{ property: '', constraints: { invalid_type: expect.any(String) } }]);
  });
});

describe('the adapter, given a class that the command did not see', () => {
  const app = evaluate(
    withImports(`
      import { Field, t } from 'tamis';
      export { transformAndValidate as readAsync, transformAndValidateSync as read } from 'tamis/migrate';
      export class Renamed { @Field(t.integer(), { name: 'user_id' }) userId!: number; }
      export class Half extends Renamed { @IsEmail() email!: string; }
    `),
  );

  test('lets no unchecked key overwrite a field', () => {
    expect({ ...app.read(app.Renamed, { user_id: 1, userId: 'text' }).instance }).toEqual({ userId: 1 });
  });

  test('refuses a subclass whose class-validator rules would not run', async () => {
    const input = { user_id: 1, email: 'none' };
    expect(() => app.read(app.Half, input)).toThrow('rules of its email would not run');
    await expect(app.readAsync(app.Half, input)).rejects.toThrow('rules of its email would not run');
  });
});

describe('forbidNonWhitelisted reaches', () => {
  const { before, after, left } = migrated(`
    class Part { @IsInt() count!: number; }
    class Tagged { @IsString() kind!: string; }
    class Base { @ValidateNested() @Type(() => Part) inherited!: Part[]; }
    class Form extends PartialType(Base) {
      @ValidateNested() @Type(() => Part) filled: Part[] = [];
      @IsOptional() @ValidateNested() @Type(() => Later) later?: Later[];
      @IsOptional() @ValidateNested() @Type(() => Part) grid?: Part[][];
      @IsOptional() @ValidateNested() @Type(() => Part) either?: Part | Part[];
      @IsOptional() @ValidateNested()
      @Type(() => Part, { discriminator: { property: 'kind', subTypes: [{ name: 'a', value: Tagged }] }, keepDiscriminatorProperty: true })
      tagged?: (Part | Tagged)[];
    }
    class Later { @IsInt() count!: number; }
    export function read(input: object) {
      const form = plainToInstance(Form, input);
      const errors = validateSync(form, { whitelist: true, forbidNonWhitelisted: true });
      if (errors.length) throw errors;
    }
  `);

  test.each(['inherited', 'filled', 'later', 'grid', 'either', 'tagged'])('the items of %s', async (key) => {
    expect(left).toEqual([]);
    for (const item of [{ count: 1 }, { count: 1, other: 1 }]) {
      const input = { [key]: key === 'grid' ? [[item]] : [item] };
      expect(await outcome(() => after.read(input))).toStrictEqual(await outcome(() => before.read(input)));
    }
  });
});

const pair = (transformer = '', validator = '', rest = 'if (errors.length) throw errors; return dto;') =>
  `export function read(input: object) {
     const dto = plainToInstance(Dto, input${transformer}); const errors = validateSync(dto${validator}); ${rest}
   }`;
const PLAIN = 'class Dto { @IsInt() a: number }';

test.each([
  [PLAIN + pair(', { excludeExtraneousValues: true }'), 'is called'],
  [PLAIN + pair('', ', { skipMissingProperties: true }'), 'is called'],
  [PLAIN + pair('', ", { groups: ['a'] }"), 'is called'],
  [PLAIN + pair('', ', { validationError: { target: false } }'), 'is called'],
  [PLAIN + pair('', '', 'if (errors.length) console.log(errors); return dto;'), 'is called'],
  [PLAIN + pair('', '', 'if (errors.length) throw dto; return dto;'), 'is called'],
  [PLAIN + pair('', '', 'if (errors.length > 1) throw errors; return dto;'), 'is called'],
  [PLAIN + pair('', '', 'return errors[0].constraints?.isInt;'), 'is called'],
  [PLAIN + pair('', '', 'if (errors.length) throw errors; dto.a++; return validateSync(dto);'), 'is called'],
  [
    PLAIN + pair('', '', 'if (errors.length) throw errors; again(dto);') + 'const again = (o: object) => validate(o);',
    'is called',
  ],
  [PLAIN + 'const dto = plainToInstance(Dto, {}); dto.a = 1; const errors = validateSync(dto);', 'is called'],
  [PLAIN + 'validate(plainToInstance(Dto, {})).then(() => 1);', 'is called'],
  [PLAIN + 'validateSync(plainToInstance(Dto, [{}]));', 'is called'],
  [PLAIN + pair(', { enableImplicitConversion: true }') + 'class Child extends Dto {}', 'with and without'],
  [
    `import { Body } from '@nestjs/common'; ${PLAIN} class Api { post(@Body() dto: Dto) {} }` +
      pair(', { enableImplicitConversion: true }'),
    'with and without',
  ],
  ['class Dto { @IsInt() a: number; @Type(() => Date) b: Date }' + pair(), 'converted but has no rule'],
  ['class Dto { @IsInt() a: number; b = 1 }' + pair('', ', { whitelist: true }'), 'initialiser but no rule'],
  ["class Dto { @IsInt() @Expose({ name: 'b' }) a: number }" + pair(), '@Expose of a has options'],
  ['class Dto { @ValidateIf((o) => o.a !== null) @IsInt() a = 1 }' + pair(), 'may be null, but not undefined'],
  ['class Dto { @IsOptional() a = 1; @ValidateIf((o) => !o.a) @IsInt() b: number }' + pair(), 'with an initialiser'],
  [
    'class Slow { async validate() { return true; } } class Dto { @IsInt() @Validate(Slow) a: number }' + pair(),
    'validateSync() skips',
  ],
  [
    `class Cat { @IsInt() a: number }
     class Dto { @ValidateNested() @Type(() => Cat, { discriminator: { property: 'k', subTypes: [{ name: 'c', value: Cat }] } }) a: Cat }` +
      pair(),
    'drops its discriminator',
  ],
  [
    'class Dto { @ValidateNested() a: Held; @IsEmpty() b: string } class Held { @IsInt() a: number }' + pair(),
    'no counterpart',
  ],
])('%s is left, saying "%s"', (code, reason) => {
  const source = withImports(code);
  const { left, texts } = convert({ 'app.ts': source });
  expect(left.find(({ name }) => name === 'Dto')?.reason).toContain(reason);
  expect(texts['app.ts']).toBe(source);
});
