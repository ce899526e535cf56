// Input just past each limit, on the built package. It prints the limit that each breaches.
// Then, on a second line, what becomes of large input within them.
const { t, v } = require('tamis');
const { Form } = require('tamis/forms');
const { fromRequest, problem } = require('tamis/http');
const { fromJsonSchema } = require('tamis/json-schema');

const nest = (depth, wrap, core) => Array.from({ length: depth }).reduce(wrap, core);
const last = ({ issues }) => issues.at(-1).params.limit ?? issues.at(-1).code;
const variant = (tag) => t.object({ next: t.lazy(() => chain).optional(), tag: t.literal(tag) });
const chain = t.union([variant('a'), variant('b')]);
const rows = t.array(t.object({ n: t.integer() }));
const post = (body) =>
  new Request('http://localhost/', { method: 'POST', body, headers: { 'content-type': 'application/json' } });

const list = (count, item) => `[${`${item},`.repeat(count - 1)}${item}]`;
const awaited = t.integer().check(async () => true);
const wide = t.object(Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`f${i}`, t.array(rows).optional([])])));

/** Input within the limits on bytes, items and issues. Each is answered, or refused by a limit on what it unfolds into. */
async function withinLimits() {
  const answers = [];
  for (const [node, body] of [
    [t.array(awaited), list(1_000_000, 1)],
    [t.array(t.array(awaited)), list(1000, list(1000, 1))],
    [rows, list(1_000_000, '{"n":1}')],
    [t.array(t.array(t.object({}))), list(3400, list(1000, '{}'))],
    [t.array(wide), list(1_000_000, '{}')],
    [t.array(t.array(t.decimal())), list(5, list(1_000_000, 1))],
    [t.array(t.record(t.integer())), list(100_000, '{"999":1}')],
    [t.array(t.integer().check(v.warn(v.range({ min: 2 })))), list(1_000_000, 1)],
    [t.array(t.array(t.integer().optional())), list(1_000_000, '[null]')],
    [
      t.union([t.array(t.union([rows.get(0), t.object({ m: t.integer() })])), t.array(t.integer())]),
      list(1_000_000, '{"n":1}'),
    ],
    [t.record(t.array(t.integer())), `{"${'k'.repeat(300_000)}":${list(1000, '"x"')}}`],
  ])
    answers.push(await answerTo(node, body));
  return answers;
}

async function answerTo(node, body) {
  const result = await fromRequest(node, post(body));
  if (result.ok) return 'ok';
  return JSON.stringify(problem(result.issues)).length < 1000 ? last(result) : 'large';
}

async function main() {
  const form = Form.fromFlat(rows, Array.from({ length: 100_001 }, (_, i) => `${i}.n=1`).join('&'));
  form.validate();
  const answers = [
    last(chain.tryDeserialize(nest(129, (next) => ({ next, tag: 'b' }), undefined))),
    last(chain.tryDeserialize(nest(127, (next) => ({ next, tag: 'b' }), { tag: 'z' }))),
    last(rows.tryDeserialize(Array(1_000_001).fill({ n: 1 }))),
    last(rows.tryDeserialize(Array(1_000_000).fill({}))),
    last(await t.array(t.integer().check(async () => false)).tryDeserializeAsync(Array(1_000_000).fill(1))),
    last(form),
    last(rows.tryDeserialize(rows.unflatten('1025.n=1', { prune: false }))),
    last(t.decimal().tryDeserialize('1e1001')),
    last(await fromRequest(rows, post(' '.repeat(10 * 1024 * 1024 + 1)))),
  ];
  try {
    fromJsonSchema({ allOf: Array.from({ length: 60 }, () => ({ oneOf: [{ minimum: 1 }, { maxLength: 1 }] })) });
  } catch (error) {
    answers.push(/limits\.(\w+)/.exec(error.message)[1]);
  }
  console.log(answers.join(' '));
  console.log((await withinLimits()).join(' '));
}

main();
