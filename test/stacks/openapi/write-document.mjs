// Writes document.json, an OpenAPI document of the version given as the argument.
import { writeFileSync } from 'node:fs';
import { drop, t, v } from 'tamis';
import { toJsonSchema } from 'tamis/json-schema';

const version = process.argv[2];
const category = t.object({ name: t.string(), children: t.array(t.lazy(() => category)) });
const card = t.object({ kind: t.literal('card'), number: t.string() });
const transfer = t.object({ kind: t.literal('transfer'), iban: t.string() });
const order = t.object({
  id: t.integer({ readOnly: true }),
  password: t.string({ writeOnly: true }),
  quantity: t.integer({ validators: [v.range({ min: 1 })] }),
  status: t.enum(['open', 'paid']),
  note: t.string({ nullable: true, missing: drop }),
  prices: t.record(t.number()),
  payment: t.union([card, transfer], { by: 'kind' }),
  category,
});

const schemas = {};
for (const [name, io] of Object.entries({ NewOrder: 'input', Order: 'output' })) {
  const { components, ...root } = toJsonSchema(order, { target: `openapi-${version}`, io });
  Object.assign(schemas, components.schemas, { [name]: root });
}
const info = { title: 'Orders', version: '1' };
writeFileSync('document.json', JSON.stringify({ openapi: `${version}.0`, info, paths: {}, components: { schemas } }));
