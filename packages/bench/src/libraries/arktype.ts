import { type, type Type } from 'arktype';
import { ACTIONS, COUNTRIES, SKU, STATUSES, type Call, type Jobs } from '../job.js';

const strip = { '+': 'delete' } as const;

function orderSchema(): Type {
  const line = type({
    ...strip,
    sku: SKU,
    quantity: '1 <= number.integer <= 100',
    price: 'number >= 0',
    'note?': 'string',
  });
  return type({
    ...strip,
    id: 'string.uuid',
    email: 'string.email',
    status: type.enumerated(...STATUSES),
    currency: 'string',
    'comment?': 'string',
    'giftWrap?': 'boolean',
    address: { ...strip, street: 'string', city: 'string', country: type.enumerated(...COUNTRIES), 'zip?': 'string' },
    lines: line.array(),
  });
}

function eventSchema(): Type {
  const instant = type('string.date.iso.parse');
  const user = type({
    ...strip,
    id: 'number.integer',
    login: 'string',
    type: "'User' | 'Bot' | 'Organization'",
    site_admin: 'boolean',
  });
  const label = type({ ...strip, id: 'number.integer', name: 'string', color: 'string' });
  const milestone = type({ ...strip, id: 'number.integer', title: 'string', creator: user, created_at: instant });
  const issue = type({
    ...strip,
    number: 'number.integer',
    title: 'string',
    body: 'string | null',
    user,
    'state?': "'open' | 'closed'",
    'labels?': label.array(),
    'assignee?': user.or('null'),
    assignees: user.array(),
    milestone: milestone.or('null'),
    created_at: instant,
    closed_at: instant.or('null'),
  });
  const common = {
    ...strip,
    issue,
    repository: type({ ...strip, id: 'number.integer', full_name: 'string', private: 'boolean', owner: user }),
    sender: user,
  };
  return type.or(
    { ...common, action: type.enumerated(...ACTIONS.plain) },
    { ...common, action: type.enumerated(...ACTIONS.assignee), assignee: user },
    { ...common, action: type.enumerated(...ACTIONS.label), label },
    { ...common, action: type.enumerated(...ACTIONS.milestone), milestone },
  );
}

const parsing =
  (schema: Type): Call =>
  (input) =>
    schema.assert(input);

export const jobs: Jobs = {
  flat: () =>
    parsing(
      type({
        ...strip,
        count: 'number',
        offset: 'number',
        ratio: 'number',
        name: 'string',
        text: 'string',
        active: 'boolean',
        owner: { ...strip, name: 'string', age: 'number', admin: 'boolean' },
      }),
    ),
  order: () => parsing(orderSchema()),
  webhooks: () => parsing(eventSchema()),
  errors() {
    const schema = orderSchema();
    return (input) => {
      const result = schema(input);
      return result instanceof type.errors ? Array.from(result, ({ message }) => message) : [];
    };
  },
};
