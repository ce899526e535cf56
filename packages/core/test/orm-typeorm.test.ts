import { Decimal } from 'decimal.js';
import {
  Field,
  Nullable,
  Optional,
  RequiredIf,
  Schema,
  SchemaError,
  Validator,
  partial,
  omit,
  schemaOf,
  t,
  v,
} from 'tamis';
import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { found } from '../../../test/support/results';

/** A column whose property holds what `from` makes of the stored text. */
const textAs = (from: (text: string) => unknown) =>
  ({ type: 'text', transformer: { to: (value) => value?.toString(), from } }) as const;

/** An entity that is its own schema. */
@Entity()
class Guest extends Schema {
  @PrimaryGeneratedColumn() @Field(t.integer(), { readOnly: true }) id!: number;
  @Column('text') @Field(t.string(), { name: 'full_name' }) @Validator(v.length({ min: 2 })) name!: string;
  @Column('text') @Field(t.string(), { writeOnly: true }) password!: string;
  @Column('text', { select: false, default: 'none' }) @Field(t.string(), { writeOnly: true }) @Optional() pin?: string;
  @Column('boolean') @Field(t.boolean()) @Optional(false) isCompany!: boolean;
  @Column('text', { nullable: true }) @Field(t.string()) @RequiredIf((guest: Guest) => guest.isCompany) vat?: string;
  @OneToMany(() => Stay, (stay) => stay.guest, { cascade: true })
  @Field(t.array(() => Stay))
  @Optional()
  stays?: Stay[];

  @Field(t.string()) get label(): string {
    return `${this.name} (${this.id})`;
  }
}

@Entity()
class Stay extends Schema {
  @PrimaryGeneratedColumn() @Field(t.integer(), { readOnly: true }) id!: number;
  @Column('date') @Field(t.date()) from!: string;
  @Column('date') @Field(t.date()) to!: string;
  @Column(textAs((text) => new Decimal(text))) @Field(t.money()) @Validator(v.range({ min: 0 })) price!: Decimal;
  @Column(textAs(BigInt)) @Field(t.bigint()) reference!: bigint;
  @Column('datetime', { nullable: true }) @Field(t.dateTime()) @Nullable() @Optional(null) paidAt!: Date | null;
  @ManyToOne(() => Guest, (guest) => guest.stays) guest!: Guest;

  @Validator({ fields: ['from', 'to'] })
  inOrder() {
    return this.from <= this.to;
  }
}

/** An entity that knows nothing of tamis. Its columns hold what drivers give, such as text or a number for a decimal. */
@Entity()
class Invoice {
  @PrimaryGeneratedColumn() id!: number;
  @Column('text') total!: string;
  @Column(textAs(BigInt)) views!: bigint;
  @Column('datetime') due!: Date;
  @Column('decimal', { default: 2.5 }) fee!: number;
  @Column('bigint', { default: 4000 }) serial!: number;
  @Column('real') margin!: number;
  @ManyToOne(() => Guest) guest!: Guest;
}

class InvoiceView extends Schema {
  @Field(t.money()) total!: Decimal;
  @Field(t.money()) fee!: Decimal;
  @Field(t.bigint()) serial!: bigint;
  @Field(t.integer()) views!: number;
  @Field(t.date()) due!: string;

  @Validator({ fields: ['total', 'fee'] })
  coversFee() {
    return this.total.gte(this.fee);
  }
}

class GuestPatch extends partial(omit(Guest, 'stays')) {}
class StayPatch extends partial(Stay) {}

const STAY = { from: '2027-05-01', to: '2027-05-08', price: '19.90', reference: '9007199254740993' };
const GUEST = { id: 99, full_name: 'Ann', password: 'secret', pin: '1234', stays: [STAY] };
const INVOICE = { total: '7.5', views: 12n, due: new Date('2027-06-01'), margin: 0.3 };

let source: DataSource;
beforeEach(async () => {
  source = await new DataSource({ type: 'sqljs', entities: [Guest, Stay, Invoice], synchronize: true }).initialize();
  await source.manager.save(Guest.deserialize(GUEST));
});
afterEach(() => source.destroy());

const loadGuest = () => source.manager.findOneOrFail(Guest, { where: { id: 1 }, relations: { stays: true } });
const loadStay = () => source.manager.findOneByOrFail(Stay, { id: 1 });

async function savedInvoice(columns: Partial<Invoice> = {}): Promise<Invoice> {
  const { id } = await source.manager.save(Invoice, { ...INVOICE, ...columns, guest: { id: 1 } });
  return source.manager.findOneOrFail(Invoice, { where: { id }, relations: { guest: true } });
}

describe('an entity that is its own schema', () => {
  test('is saved as it was read, with an id from the database and not from the input', async () => {
    expect(await source.query('SELECT id, name, password, pin FROM guest')).toEqual([
      { id: 1, name: 'Ann', password: 'secret', pin: '1234' },
    ]);
    expect(await source.query('SELECT guestId, price, reference FROM stay')).toEqual([
      { guestId: 1, price: '19.9', reference: STAY.reference },
    ]);
  });

  test('is written with its relation and its getter, and without its write-only columns', async () => {
    const guest = await loadGuest();
    expect(guest.password).toBe('secret');
    expect(Guest.serialize(guest)).toStrictEqual({
      id: 1,
      full_name: 'Ann',
      isCompany: false,
      stays: [{ id: 1, ...STAY, paidAt: null }],
      label: 'Ann (1)',
    });
  });

  test('leaves out a relation that was not loaded', async () => {
    expect(Guest.serialize(await source.manager.findOneByOrFail(Guest, { id: 1 }))).not.toHaveProperty('stays');
  });

  test.each([
    ['flat keys', (guest: Guest) => schemaOf(Guest).flatten(guest)],
    ['t.unknown()', (guest: Guest) => t.unknown().serialize({ guest })],
    ['a preserved key', (guest: Guest) => t.object({}, { unknown: 'preserve' }).serialize({ guest })],
  ])('keeps its password out of %s', async (_, write) => {
    const text = JSON.stringify(write(await loadGuest()));
    expect(text).toContain('Ann');
    expect(text).not.toContain('secret');
  });
});

describe('a row written through a DTO', () => {
  test('gives decimals, bigints and days their declared forms, and nothing undeclared', async () => {
    expect(InvoiceView.serialize(await savedInvoice())).toStrictEqual({
      total: '7.50',
      fee: '2.50',
      serial: '4000',
      views: 12,
      due: '2027-06-01',
    });
  });

  test.each([
    ['text that is no number', { total: 'free' }],
    ['a bigint that a number cannot hold', { views: 2n ** 60n }],
    ['a Date with a time of day', { due: new Date('2027-06-01T09:30Z') }],
  ])('is refused for %s', async (_, columns) => {
    const invoice = await savedInvoice(columns);
    expect(() => InvoiceView.serialize(invoice)).toThrow(SchemaError);
  });

  test('takes a relation as any iterable', async () => {
    const { stays } = await loadGuest();
    const view = t.object({ stays: t.array(t.object({ price: t.money() })) });
    const byId = new Map(stays!.map((stay) => [stay.id, stay]));
    expect(view.serialize({ stays: byId.values() })).toEqual({ stays: [{ price: '19.90' }] });
  });
});

describe('a patch', () => {
  test('is judged against the loaded row, which it leaves as it was', async () => {
    const current = await loadStay();
    expect(found(StayPatch.tryDeserialize({ to: '2027-04-01' }, { current }))).toEqual([':custom']);
    expect(current).toEqual(await loadStay());
  });

  test.each([
    ['7.50', []],
    ['7.51', [':custom']],
  ])('of a fee of %s meets the stored text as a Decimal', async (fee, issues) => {
    const current = await savedInvoice();
    expect(found(schemaOf(partial(InvoiceView)).tryDeserialize({ fee }, { current }))).toEqual(issues);
    expect(current.total).toBe('7.5');
  });

  test('updates only the columns that it names', async () => {
    const patch = StayPatch.deserialize({ id: 5, to: '2027-05-03' }, { current: await loadStay() });
    await source.manager.update(Stay, 1, { price: new Decimal(25), from: '2027-05-02' });
    await source.manager.update(Stay, 1, patch);
    expect(Stay.serialize(await loadStay())).toMatchObject({
      id: 1,
      from: '2027-05-02',
      to: '2027-05-03',
      price: '25.00',
    });
  });

  test('must bring what its condition asks for, until that is stored', async () => {
    const guest = await loadGuest();
    expect(found(GuestPatch.tryDeserialize({ isCompany: true }, { current: guest }))).toEqual(['vat:required']);

    const patch = GuestPatch.deserialize({ isCompany: true, vat: 'NO1' }, { current: guest });
    await source.manager.save(source.manager.merge(Guest, guest, patch));
    expect({ ...GuestPatch.deserialize({ full_name: 'Bo' }, { current: await loadGuest() }) }).toEqual({ name: 'Bo' });
    expect(await source.query('SELECT isCompany, vat, password, pin FROM guest')).toEqual([
      { isCompany: 1, vat: 'NO1', password: 'secret', pin: '1234' },
    ]);
  });
});

describe('validate', () => {
  test('passes a loaded entity, with null in an optional column and a column that was not selected', async () => {
    const guest = await loadGuest();
    const result = schemaOf(Guest).validate(guest);
    expect(result.ok && result.value).toBe(guest);
    expect(guest).toEqual(await loadGuest());
  });

  test('converts no column of a row', async () => {
    expect(found(schemaOf(InvoiceView).validate(await savedInvoice())).map((issue) => issue.split(':')[0])).toEqual([
      'total',
      'fee',
      'serial',
      'views',
      'due',
    ]);
  });

  test('finds what an edit broke, in a relation too', async () => {
    const guest = Object.assign(await loadGuest(), { name: 'A', password: '', isCompany: true });
    Object.assign(guest.stays![0], { to: '2027-01-01', price: new Decimal(-1), reference: 'x' });
    expect(found(await schemaOf(Guest).validateAsync(guest))).toEqual([
      'full_name:too_short',
      'password:required',
      'vat:required',
      'stays.0.price:too_small',
      'stays.0.reference:invalid_integer',
      'stays.0:custom',
    ]);
  });
});
