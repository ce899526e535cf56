import {
  asQuery,
  basket,
  mixedBasket,
  discountedOrder,
  flat,
  many,
  order,
  orderWithFiveErrors,
  untidyOrder,
  webhooks,
} from './inputs.js';
import type { Jobs } from './job.js';

export interface Workload {
  title: string;
  /** The folder under `libraries` that holds its schemas, if they are not in the library's main file. */
  folder?: string;
  job: keyof Jobs;
  inputs(): unknown[];
  /** Inputs that every library must refuse. */
  invalid?: unknown[];
  libraries: string[];
  nodeFlags?: string[];
}

const ALL = [
  'tamis',
  'tamis-standard',
  'zod',
  'zod-compiled',
  'arktype',
  'sury',
  'ajv',
  'valibot',
  'vine',
  'class-validator',
];
const invalid = JSON.parse(
  JSON.stringify({ ...order(), lines: [{ sku: 'AB-1000', quantity: 1000, price: 1 }] }),
) as Record<string, unknown>;
const queries = (): string[] => many(order).map(asQuery);

// Each of these breaks one rule, so that no library can leave a rule out. They are read for an admin who may order 50.
const [sound] = many(discountedOrder);
const withLine = (change: object): object => ({
  ...sound,
  lines: [{ sku: 'ab-1000', quantity: 1, price: 1, ...change }],
});
const abroad = { ...sound, address: { street: 'north lane', city: 'Oslo', country: 'NO' } };
const againstRules = [
  { ...sound, email: ' nobody ' },
  { ...sound, placedAt: 'today' },
  { ...sound, deliverBy: '2020-01-01T00:00:00.000Z' },
  abroad,
  withLine({ sku: 'ab' }),
  withLine({ price: 1.005 }),
];
const againstScope = [...againstRules, withLine({ quantity: 51 }), { ...sound, discount: 'half' }];

const wrongDiscount = { lines: [{ sku: 'AB-1000', quantity: 1, price: 1, discount: 'half' }] };

export const WORKLOADS: Record<string, Workload> = {
  flat: {
    title: 'flat object, valid',
    job: 'flat',
    inputs: () => many(flat),
    invalid: [{ ...flat(), owner: { name: 'a', age: 'x', admin: true } }],
    libraries: ALL,
  },
  order: {
    title: 'order with ten lines, valid',
    job: 'order',
    inputs: () => many(order),
    invalid: [invalid],
    libraries: ALL,
  },
  sparse: {
    title: 'the same, half its optional fields absent',
    job: 'order',
    inputs: () => many(() => order(true)),
    invalid: [invalid],
    libraries: ALL,
  },
  errors: {
    title: 'the same with five errors, messages read',
    job: 'errors',
    inputs: () => many(orderWithFiveErrors),
    libraries: ALL.filter((name) => name !== 'sury'),
  },
  bound: {
    title: 'bind three values, then deserialise',
    job: 'bound',
    inputs: () => many(() => ({ ...order(), currency: undefined })),
    invalid: [invalid],
    libraries: ['tamis', 'zod', 'valibot', 'vine'],
  },
  urlencoded: {
    title: 'urlencoded order to a typed value',
    job: 'urlencoded',
    inputs: queries,
    invalid: [asQuery(invalid)],
    libraries: ['tamis', 'qs-zod', 'conform'],
  },
  form: {
    title: 'the same through Form.fromFlat and validate',
    job: 'form',
    inputs: queries,
    invalid: [asQuery(invalid)],
    libraries: ['tamis', 'conform'],
  },
  serialize: {
    title: 'serialise the order',
    job: 'serialize',
    inputs: () => many(order),
    libraries: ['tamis', 'class-validator'],
  },
  walker: {
    title: 'the order, code generation forbidden',
    job: 'order',
    inputs: () => many(order),
    invalid: [invalid],
    libraries: ['tamis', 'valibot', 'zod'],
    nodeFlags: ['--disallow-code-generation-from-strings'],
  },
  webhooks: {
    title: 'real issues webhooks, all actions mixed',
    job: 'webhooks',
    inputs: webhooks,
    invalid: [{ action: 'opened' }],
    libraries: ALL.slice(0, -2),
  },
  rules: {
    title: 'an order with preparers, rules of its own, two date-times and a default',
    folder: 'rules',
    job: 'rules',
    inputs: () => many(untidyOrder),
    invalid: againstRules,
    libraries: ['tamis', 'tamis-standard', 'zod-compiled', 'zod', 'valibot'],
  },
  scoped: {
    title: 'the same bound per call: a deferred enum, a rule that reads the context, a deferred field',
    folder: 'rules',
    job: 'scoped',
    inputs: () => many(discountedOrder),
    invalid: againstScope,
    libraries: ['tamis', 'tamis-standard', 'zod-compiled', 'zod', 'valibot'],
  },
  awaited: {
    title: 'the same, bound per call, with one async rule',
    folder: 'rules',
    job: 'awaited',
    inputs: () => many(discountedOrder),
    invalid: [...againstScope, { ...sound, email: ' Banned@example.com' }],
    // zod compiles no schema that has an async rule.
    libraries: ['tamis', 'zod', 'valibot'],
  },
  request: {
    title: 'the order with rules from a Fetch Request, making the request included',
    folder: 'rules',
    job: 'request',
    inputs: () => many(untidyOrder).map((input) => JSON.stringify(input)),
    invalid: againstRules.map((input) => JSON.stringify(input)),
    libraries: ['tamis', 'zod-compiled'],
  },
  deferred: {
    title: 'the plain order bound per call, with a deferred enum, bound and fallback',
    folder: 'deferred',
    job: 'bound',
    inputs: () => many(() => ({ ...order(), currency: undefined })),
    invalid: [
      { ...order(), address: abroad.address },
      { ...invalid, lines: [{ sku: 'AB-1000', quantity: 51, price: 1 }] },
    ],
    libraries: ['tamis', 'vine'],
  },
  dialects: {
    title: 'plain lines, half their optional fields absent, under legacy and standard decorators',
    folder: 'dialects',
    job: 'basket',
    inputs: () => many(basket),
    invalid: [wrongDiscount],
    libraries: ['tamis', 'tamis-standard'],
  },
  'dialects-mixed': {
    title: 'the same, with other fields absent on each line',
    folder: 'dialects',
    job: 'basket',
    inputs: () => many(mixedBasket),
    invalid: [wrongDiscount],
    libraries: ['tamis', 'tamis-standard'],
  },
};
