/** What the rules of one request depend on. */
export interface Request {
  maxQuantity: number;
  countries: string[];
  currency: string;
  admin: boolean;
}

/** One call of one library. On invalid input it throws or gives undefined, except that `errors` gives the messages. */
export type Call = (input: never, request: Request) => unknown;

/** The jobs that a library can do, each set up only when asked for. */
export type Jobs = Partial<
  Record<
    | 'flat'
    | 'order'
    | 'errors'
    | 'bound'
    | 'urlencoded'
    | 'form'
    | 'serialize'
    | 'webhooks'
    | 'rules'
    | 'scoped'
    | 'awaited'
    | 'request'
    | 'basket',
    () => Call
  >
>;

export const STATUSES = ['new', 'paid', 'shipped'] as const;
export const COUNTRIES = ['DE', 'FR', 'JP', 'US'];
export const SKU = /^[A-Z]{2}-\d{4}$/;
export const USUAL: Request = { maxQuantity: 100, countries: COUNTRIES, currency: 'EUR', admin: false };

/** The actions of the `issues` webhook, by what they carry beside the common fields. */
export const ACTIONS = {
  plain: [
    'closed',
    'deleted',
    'edited',
    'locked',
    'opened',
    'pinned',
    'reopened',
    'transferred',
    'unlocked',
    'unpinned',
  ],
  assignee: ['assigned', 'unassigned'],
  label: ['labeled', 'unlabeled'],
  milestone: ['milestoned', 'demilestoned'],
} as const;
