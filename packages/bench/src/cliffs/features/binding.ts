import { Optional, Options, Preparer, deferred, t, v, type Check } from 'tamis';
import type { Request } from '../../job.js';
import type { Cliff, Cliffs } from '../cliff.js';

/** A whole number that the request's `maxQuantity` must limit. */
const limited = (field: Cliff['field']): Cliff => ({ field, bound: true, input: 7, refuses: { extra: 1000 } });

// Building a node or a rule afresh is tamis's work and not the user's, so none of it counts as own work.
export const binding: Cliffs = {
  'bind, with a rule that reads the context': () => ({
    ...limited(t.integer().check((value, check: Check<Request>) => value <= check.context.maxQuantity)),
    work: (value: number, _, request) => value <= request.maxQuantity,
  }),
  'deferred type argument, a list': () => ({
    field: t.enum(deferred((c: Request) => c.countries)),
    bound: true,
    input: 'JP',
    refuses: { extra: 'NO' },
    work: (country, _, request) => request.countries.includes(country),
  }),
  'deferred type argument, a flag': () => ({
    field: t.string({ allowEmpty: deferred((c: Request) => c.maxQuantity > 0) }),
    bound: true,
    input: '',
  }),
  'deferred rule param': () => limited(t.integer().check(v.range({ max: deferred((c: Request) => c.maxQuantity) }))),
  'deferred validator, returned again'() {
    const [wide, narrow] = [v.range({ max: 100 }), v.range({ max: 10 })];
    return limited(t.integer().check(deferred((c: Request) => (c.admin ? wide : narrow))));
  },
  'deferred validator, built afresh': () =>
    limited(t.integer().check(deferred((c: Request) => v.range({ max: c.maxQuantity })))),
  'deferred validator, a new function': () =>
    limited(t.integer().check(deferred((c: Request) => (value: number) => value <= c.maxQuantity))),
  'deferred preparer': () => ({
    field: t.integer(),
    onField: [Preparer(deferred((c: Request) => (value: number) => Math.min(Math.abs(value), c.maxQuantity)))],
    bound: true,
    input: -7,
    value: 7,
  }),
  'deferred option, missing': () => ({
    field: t.string(),
    onField: [Optional(deferred((c: Request) => c.countries[0]))],
    bound: true,
    value: 'DE',
  }),
  'deferred option, nullable': () => ({
    field: t.string({ nullable: deferred((c: Request) => c.maxQuantity > 0) }),
    bound: true,
    input: null,
  }),
  'deferred option, name': () => ({
    field: t.string({ name: deferred((c: Request) => c.countries[0]) }),
    bound: true,
    key: 'DE',
    input: 'red',
  }),
  'deferred option, unknown': () => ({
    onLine: [Options({ unknown: deferred((c: Request) => (c.admin ? 'raise' : 'ignore')) })],
    bound: true,
    refuses: { extra: 'red' },
  }),
  'deferred field, returned again'() {
    const [wide, narrow] = [100, 10].map((max) => t.integer().check(v.range({ max })));
    return limited(deferred((c: Request) => (c.admin ? wide : narrow)));
  },
  'deferred field, built afresh': () => ({ ...limited(deferred(() => t.integer())), refuses: { extra: 'x' } }),
  'deferred field, built afresh with a rule': () =>
    limited(deferred((c: Request) => t.integer().check(v.range({ max: c.maxQuantity })))),
  'deferred field, left out': () => ({
    field: deferred((c: Request) => (c.maxQuantity < 0 ? t.integer() : undefined)),
    bound: true,
    input: 7,
    value: undefined,
  }),
  'afterBind, keeping the node'() {
    let ran = false;
    return { onLine: [Options({ afterBind: () => void (ran = true) })], bound: true, happened: () => ran };
  },
  'afterBind, editing the node': () => ({
    field: t.integer(),
    onLine: [Options({ afterBind: (node) => node.without('extra') })],
    bound: true,
    input: 7,
    value: undefined,
  }),
};
