// Prints the shapes of schema whose binds leave the heap larger. Run with --expose-gc.
const { deferred, rule, t, v } = require('tamis');

const BINDS = 20_000;
const max = () => deferred((context, node) => (node ? context.max : 0));
const shared = t.integer().check(v.range({ max: max() }));
const fields = {
  'a validator with a deferred argument': t.integer().check(deferred(() => v.range({ max: max() }))),
  'a validator with deferred bounds': t.integer().check(deferred(() => v.range(deferred((c) => ({ max: c.max }))))),
  'a combination': t.integer().check(v.all(deferred(() => v.any(v.range({ max: max() }))))),
  'a rule of your own': t.integer().check(deferred(() => rule({ params: { max: max() }, test: () => true }))),
  'a field built afresh': deferred(() => t.integer().check(v.range({ max: max() }))),
  'an edit of a shared field': deferred(() => shared.optional()),
  'a lazy field': deferred(() => t.lazy(() => shared)),
  'a bound field': deferred((c) => shared.bind(c)),
  'a hook': shared.with({ afterBind: (node) => node.check(v.range({ max: max() })) }),
  'a fallback': t.integer().optional(deferred(() => max())),
};

const heap = () => (global.gc(), global.gc(), process.memoryUsage().heapUsed);
const leaks = Object.entries(fields).filter(([, count]) => {
  const node = t.object({ count });
  const bindMany = () => {
    for (let i = 0; i < BINDS; i++) node.bind({ max: i }).tryDeserialize({ count: i + (i % 2) });
  };
  bindMany();
  const before = heap();
  bindMany();
  return (heap() - before) / BINDS > 25;
});
console.log(JSON.stringify(leaks.map(([name]) => name)));
