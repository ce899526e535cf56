import { t } from 'tamis';
import { JSON_TYPE, PARTS, parts, post, read } from './requests';

test.each<[any, string, unknown]>([
  [t.unknown(), '{"b":1}', { b: 1 }],
  [t.string(), '"hi"', 'hi'],
  [t.integer(), '3', 3],
])('t.json reads a JSON part that has a file name (%#)', async (inner, text, a) => {
  const body = parts([`name=a; filename=blob\r\nContent-Type: ${JSON_TYPE}`, text]);
  expect(await read(t.object({ a: t.json(inner) }), post(body, PARTS))).toEqual({ a });
});
