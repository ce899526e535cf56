import { Field, OnlyIf, Optional, Schema, Validator, deferred, p, t, v, type Infer } from 'tamis';
import { confirmPair } from 'tamis/html';

/** Who is asking, and what the rules may consult. */
export interface Visitor {
  isStudent: boolean;
  isTaken(name: string): Promise<boolean>;
}

const Username = t
  .string({ trim: true, preparers: [p.lowercase()], description: 'Letters, digits and hyphens.' })
  .check(
    v.length({ min: 3, max: 20 }),
    v.slug(),
    async (name, check) => !(await (check.context as Visitor).isTaken(name)) || 'This name is taken',
  );

const Password = t
  .string({ meta: { attributes: { autocomplete: 'new-password' } } })
  .check(v.length({ min: 8 }), v.warn(v.length({ min: 14, message: 'This password is weak. A longer one is safer' })));

const Plan = t.enum(
  deferred((visitor: Visitor) => (visitor.isStudent ? ['free', 'student', 'pro'] : ['free', 'pro'])),
  { widget: 'radio', labels: { free: 'Free', student: 'Student', pro: 'Professional' } },
);

const Donation = t
  .money({ localized: true, description: 'Optional, in euros.' })
  .check(v.range({ min: 1, max: 10_000 }));

export class Address {
  @Field(t.string({ trim: true })) street!: string;
  @Field(t.string({ trim: true })) city!: string;
  @Field(t.string({ trim: true })) @Optional() postcode?: string;
}

export class Signup extends Schema<Visitor> {
  @Field(Username, { group: 'Account' }) username!: string;
  @Field(t.string({ trim: true }), { group: 'Account' }) @Validator(v.email()) email!: string;
  @Field(confirmPair(Password), { title: 'Choose a password', writeOnly: true }) password!: string;
  @Field(t.dateParts(), { title: 'Date of birth' })
  @Validator(v.range({ max: deferred(() => new Date()) }))
  born!: string;
  @Field(Address) address!: Address;

  @Field(
    t.array(
      t.string({ title: 'Phone', widget: 'tel', preparers: [(text) => text.replace(/[\s()-]/g, '')] }).check(v.e164()),
    ),
  )
  @Optional([])
  @Validator(v.length({ max: 3 }), v.unique())
  phones!: string[];

  @Field(t.file({ maxSize: 1_000_000, types: ['image/png', 'image/jpeg'] })) @Optional() avatar?: File;
  @Field(Plan) plan!: string;

  @Field(t.string({ trim: true }), { description: 'For the Professional plan only.' })
  @OnlyIf((signup: Signup) => signup.plan === 'pro')
  @Optional()
  company?: string;

  @Field(Donation) @Optional() donation?: Infer<typeof Donation>;
  @Field(t.boolean({ initial: true }), { title: 'Send me the newsletter' }) @Optional(false) newsletter!: boolean;
}
