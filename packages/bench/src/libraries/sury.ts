import * as S from 'sury';
import { ACTIONS, COUNTRIES, SKU, STATUSES, type Call, type Jobs } from '../job.js';

function order(): Call {
  const line = S.schema({
    sku: S.string.with(S.pattern, SKU),
    quantity: S.integer.with(S.gte, 1).with(S.lte, 100),
    price: S.number.with(S.gte, 0),
    note: S.optional(S.string),
  });
  const address = S.schema({
    street: S.string,
    city: S.string,
    country: S.union(COUNTRIES),
    zip: S.optional(S.string),
  });
  return S.parseOrThrow(
    S.schema({
      id: S.uuid,
      email: S.email,
      status: S.union(STATUSES),
      currency: S.string,
      comment: S.optional(S.string),
      giftWrap: S.optional(S.boolean),
      address,
      lines: S.array(line),
    }),
  );
}

function webhooks(): Call {
  const instant = S.isoDateTime.with(S.to, S.date);
  const user = S.schema({
    id: S.integer,
    login: S.string,
    type: S.union(['User', 'Bot', 'Organization']),
    site_admin: S.boolean,
  });
  const label = S.schema({ id: S.integer, name: S.string, color: S.string });
  const milestone = S.schema({ id: S.integer, title: S.string, creator: user, created_at: instant });
  const issue = S.schema({
    number: S.integer,
    title: S.string,
    body: S.union([S.string, null]),
    user,
    state: S.optional(S.union(['open', 'closed'])),
    labels: S.optional(S.array(label)),
    assignee: S.nullish(user),
    assignees: S.array(user),
    milestone: S.union([milestone, null]),
    created_at: instant,
    closed_at: S.union([instant, null]),
  });
  const common = {
    issue,
    repository: S.schema({ id: S.integer, full_name: S.string, private: S.boolean, owner: user }),
    sender: user,
  };
  // Sury dispatches on literal tags, so each action is a variant of its own.
  const variants = (actions: readonly string[], more: object): S.Schema<unknown, unknown>[] =>
    actions.map((action) => S.schema({ action, ...common, ...more }));
  return S.parseOrThrow(
    S.union([
      ...variants(ACTIONS.plain, {}),
      ...variants(ACTIONS.assignee, { assignee: user }),
      ...variants(ACTIONS.label, { label }),
      ...variants(ACTIONS.milestone, { milestone }),
    ]),
  );
}

export const jobs: Jobs = {
  flat: () =>
    S.parseOrThrow(
      S.schema({
        count: S.number,
        offset: S.number,
        ratio: S.number,
        name: S.string,
        text: S.string,
        active: S.boolean,
        owner: { name: S.string, age: S.number, admin: S.boolean },
      }),
    ),
  order,
  webhooks,
};
