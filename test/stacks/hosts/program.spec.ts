import { expect, test } from 'vitest';
import expected from './expected.json';
import { report } from './program.ts';

test('the program reports under Vitest what it does on every host', { timeout: 0 }, async () => {
  expect(await report()).toEqual(expected);
});
