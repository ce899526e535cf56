// A monorepo, whose packages import each other by name.
import { convert, withImports } from './support.js';

const BASE = withImports('export class Scoped { @IsString() tenant!: string; }');
const USERS = [
  'export class Order extends Scoped { @IsInt() count!: number; }',
  'export class Order { @ValidateNested() @Type(() => Scoped) scope!: Scoped; }',
];

const monorepo = (entry: string, user: string, specifier = '@shop/common') => ({
  'common/package.json': '{ "name": "@shop/common", "types": "dist/index.d.ts" }',
  [`common/${entry}`]: BASE,
  'node_modules/@shop/common/index.d.ts': 'export declare class Scoped { tenant: string; }',
  'api/order.ts': `import { Scoped } from '${specifier}';\n${withImports(user)}`,
});

describe.each(USERS)('%s', (user) => {
  test.each([
    ['src/index.ts', '@shop/common'],
    ['index.ts', '@shop/common'],
    ['src/dtos/index.ts', '@shop/common/dtos'],
  ])('moves with the class in %s of another package', (entry, specifier) => {
    const { converted, left } = convert(monorepo(entry, user, specifier));
    expect(left).toEqual([]);
    expect(converted.map(({ name }) => name)).toEqual(['Scoped', 'Order']);
  });

  test('keeps back a class of the name that it imports, if the import is not found', () => {
    const files = monorepo('lib/main.ts', user);
    expect(convert(files)).toMatchObject({ converted: [], texts: files });
  });
});

test('a call keeps back a class of the name that it imports, if the import is not found', () => {
  const files = monorepo('lib/main.ts', 'export const scope = plainToInstance(Scoped, {});');
  expect(convert(files)).toMatchObject({ converted: [], left: [{ reason: expect.stringContaining('is called') }] });
});

test.each([
  ['@shop/common', ['Scoped']],
  ['@/scoped', []],
])('a class of the same package is kept back by %s only if that is no dependency', (specifier, names) => {
  const { converted } = convert({
    'package.json': '{ "name": "api", "dependencies": { "@shop/common": "1" } }',
    'scoped.ts': BASE,
    'order.ts': `import { Scoped } from '${specifier}';\n${withImports(USERS[0])}`,
  });
  expect(converted.map(({ name }) => name)).toEqual(names);
});
