import { asQuery, flat, many, order, orderWithFiveErrors, webhooks } from './inputs.js';
import type { Jobs } from './job.js';

export interface Workload {
  title: string;
  job: keyof Jobs;
  inputs(): unknown[];
  /** An input that every library must refuse. */
  invalid?: unknown;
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

export const WORKLOADS: Record<string, Workload> = {
  flat: {
    title: 'flat object, valid',
    job: 'flat',
    inputs: () => many(flat),
    invalid: { ...flat(), owner: { name: 'a', age: 'x', admin: true } },
    libraries: ALL,
  },
  order: { title: 'order with ten lines, valid', job: 'order', inputs: () => many(order), invalid, libraries: ALL },
  sparse: {
    title: 'the same, half its optional fields absent',
    job: 'order',
    inputs: () => many(() => order(true)),
    invalid,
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
    invalid,
    libraries: ['tamis', 'zod', 'valibot', 'vine'],
  },
  urlencoded: {
    title: 'urlencoded order to a typed value',
    job: 'urlencoded',
    inputs: queries,
    invalid: asQuery(invalid),
    libraries: ['tamis', 'qs-zod', 'conform'],
  },
  form: {
    title: 'the same through Form.fromFlat and validate',
    job: 'form',
    inputs: queries,
    invalid: asQuery(invalid),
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
    invalid,
    libraries: ['tamis', 'valibot', 'zod'],
    nodeFlags: ['--disallow-code-generation-from-strings'],
  },
  webhooks: {
    title: 'real issues webhooks, all actions mixed',
    job: 'webhooks',
    inputs: webhooks,
    invalid: { action: 'opened' },
    libraries: ALL.slice(0, -2),
  },
};
