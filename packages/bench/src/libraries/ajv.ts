import { Ajv, type Options, type ValidateFunction } from 'ajv';
import formats from 'ajv-formats';
import { ACTIONS, COUNTRIES, SKU, STATUSES, type Call, type Jobs } from '../job.js';

const [string, number, integer, boolean] = ['string', 'number', 'integer', 'boolean'].map((type) => ({ type }));

function object(required: object, optional: object = {}): object {
  return { type: 'object', properties: { ...required, ...optional }, required: Object.keys(required) };
}

function compile(schema: object, options: Options): ValidateFunction {
  const ajv = new Ajv(options);
  formats.default(ajv, { mode: 'fast' });
  return ajv.compile(schema);
}

const checking =
  (validate: ValidateFunction): Call =>
  (input) =>
    validate(input) ? input : undefined;

export const order = object(
  {
    id: { ...string, format: 'uuid' },
    email: { ...string, format: 'email' },
    status: { enum: STATUSES },
    currency: string,
    address: object({ street: string, city: string, country: { enum: COUNTRIES } }, { zip: string }),
    lines: {
      type: 'array',
      items: object(
        {
          sku: { ...string, pattern: SKU.source },
          quantity: { ...integer, minimum: 1, maximum: 100 },
          price: { ...number, minimum: 0 },
        },
        { note: string },
      ),
    },
  },
  { comment: string, giftWrap: boolean },
);

function event(): object {
  const instant = { ...string, format: 'date-time' };
  const nullable = (schema: object): object => ({ ...schema, nullable: true });
  const user = object({
    id: integer,
    login: string,
    type: { enum: ['User', 'Bot', 'Organization'] },
    site_admin: boolean,
  });
  const label = object({ id: integer, name: string, color: string });
  const milestone = object({ id: integer, title: string, creator: user, created_at: instant });
  const issue = object(
    {
      number: integer,
      title: string,
      body: nullable(string),
      user,
      assignees: { type: 'array', items: user },
      milestone: nullable(milestone),
      created_at: instant,
      closed_at: nullable(instant),
    },
    { state: { enum: ['open', 'closed'] }, labels: { type: 'array', items: label }, assignee: nullable(user) },
  );
  const common = {
    issue,
    repository: object({ id: integer, full_name: string, private: boolean, owner: user }),
    sender: user,
  };
  const variant = (actions: readonly string[], more: object): object =>
    object({ action: { enum: actions }, ...common, ...more });
  const oneOf = [
    variant(ACTIONS.plain, {}),
    variant(ACTIONS.assignee, { assignee: user }),
    variant(ACTIONS.label, { label }),
    variant(ACTIONS.milestone, { milestone }),
  ];
  return { type: 'object', discriminator: { propertyName: 'action' }, oneOf };
}

export const jobs: Jobs = {
  flat: () =>
    checking(
      compile(
        object({
          count: number,
          offset: number,
          ratio: number,
          name: string,
          text: string,
          active: boolean,
          owner: object({ name: string, age: number, admin: boolean }),
        }),
        { removeAdditional: 'all' },
      ),
    ),
  order: () => checking(compile(order, { removeAdditional: 'all' })),
  // Removing keys here would shrink the inputs for good, since Ajv works in place.
  webhooks: () => checking(compile(event(), { discriminator: true })),
  errors() {
    const validate = compile(order, { removeAdditional: 'all', allErrors: true });
    return (input) => (validate(input) ? [] : validate.errors!.map(({ message }) => message));
  },
};
