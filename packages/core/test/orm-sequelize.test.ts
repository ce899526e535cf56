import type { Decimal } from 'decimal.js';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { Field, OnlyIf, Optional, Schema, Validator, omit, partial, schemaOf, t, v } from 'tamis';
import { found } from '../../../test/support/results';
import { sqlite3 } from '../../../test/support/sqlite3';

/** A model that is its own schema. Sequelize keeps each column behind a getter and a setter, so the properties are only declared. */
class Guest extends Model {
  @Field(t.integer(), { readOnly: true }) declare id: number;
  @Field(t.string(), { name: 'full_name' }) @Validator(v.length({ min: 2 })) declare name: string;
  @Field(t.string(), { writeOnly: true }) declare password: string;
  @Field(t.boolean()) @Optional(false) declare isCompany: boolean;
  @Field(t.integer()) @OnlyIf((guest: Guest) => guest.isCompany) declare staff?: number;
  declare stays?: Stay[];
}

/** A model that knows nothing of tamis. */
class Stay extends Model {}

class StayDto extends Schema {
  @Field(t.integer(), { readOnly: true }) id!: number;
  @Field(t.date()) from!: string;
  @Field(t.date()) to!: string;
  @Field(t.money()) price!: Decimal;
  @Field(t.bigint()) reference!: bigint;
  @Field(t.string(), { writeOnly: true }) doorCode!: string;
  @Field(t.dateTime()) @Optional() paidAt?: Date;

  @Validator({ fields: ['from', 'to'] })
  inOrder() {
    return this.from <= this.to;
  }
}

class StayPatch extends partial(StayDto) {}

const STAY = { from: '2027-05-01', to: '2027-05-08', price: '19.90', reference: '4000' };

let sequelize: Sequelize;
beforeAll(async () => {
  sequelize = new Sequelize({ dialect: 'sqlite', dialectModule: await sqlite3(), storage: ':memory:', logging: false });
  const { BIGINT, BOOLEAN, DATE, DATEONLY, DECIMAL, INTEGER, TEXT } = DataTypes;
  Guest.init({ name: TEXT, password: TEXT, isCompany: BOOLEAN, staff: INTEGER }, { sequelize });
  Stay.init(
    { from: DATEONLY, to: DATEONLY, price: DECIMAL(10, 2), reference: BIGINT, doorCode: TEXT, paidAt: DATE },
    { sequelize },
  );
  Guest.hasMany(Stay, { as: 'stays', foreignKey: 'guestId' });
});
beforeEach(async () => {
  await sequelize.sync({ force: true });
  await Guest.create({ name: 'Ann', password: 'secret', isCompany: false });
  await Stay.create({ ...STAY, doorCode: '1234', guestId: 1 });
});
afterAll(() => sequelize.close());

const loadGuest = () => Guest.findByPk(1, { include: 'stays', rejectOnEmpty: true });
const loadStay = () => Stay.findByPk(1, { rejectOnEmpty: true });

describe('a model that is its own schema', () => {
  test('is saved as it was read, with an id from the database and not from the input', async () => {
    const input = { id: 99, full_name: 'Acme', password: 'secret', isCompany: 'yes', staff: '3' };
    await schemaOf(Guest).deserialize(input).save();
    expect(await Guest.findByPk(2, { raw: true })).toMatchObject({
      name: 'Acme',
      password: 'secret',
      isCompany: 1,
      staff: 3,
    });
  });

  test('is written without its write-only column', async () => {
    expect(schemaOf(Guest).serialize(await loadGuest())).toStrictEqual({ id: 1, full_name: 'Ann', isCompany: false });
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

  test('keeps the column of a field that its condition switched off', async () => {
    const guest = schemaOf(Guest).deserialize({ full_name: 'Bo', password: 'secret', staff: 3 });
    expect(guest.staff).toBeUndefined();
    await guest.set('staff', 4).save();
    expect([guest.staff, (await guest.reload()).staff]).toEqual([4, 4]);
  });

  test('sees its conditions when it is read', async () => {
    const company = { full_name: 'Acme', password: 'secret', isCompany: 'yes' };
    expect(found(schemaOf(Guest).tryDeserialize(company))).toEqual(['staff:required']);
  });

  test('is judged by validate once it is edited, and stays as it is', async () => {
    const guest = await loadGuest();
    expect([found(schemaOf(Guest).validate(guest)), guest.changed()]).toEqual([[], false]);

    guest.set({ name: 'A', isCompany: true });
    expect(found(schemaOf(Guest).validate(guest))).toEqual(['full_name:too_short', 'staff:required']);
    expect(guest.changed()).toEqual(['name', 'isCompany']);
  });

  test('gives a patch that holds only what was sent', async () => {
    const current = await loadGuest();
    const patches = schemaOf(partial(Guest));
    expect(found(patches.tryDeserialize({ isCompany: true }, { current }))).toEqual(['staff:required']);

    const patch = patches.deserialize({ isCompany: true, staff: 3 }, { current });
    expect(patch.get()).toEqual({ id: null, isCompany: true, staff: 3 });
    expect(patch.changed()).toEqual(['isCompany', 'staff']);
  });
});

describe('a row written through a DTO', () => {
  test('gives its declared columns, and not the write-only one', async () => {
    await Stay.update({ paidAt: new Date('2027-04-01T09:30Z') }, { where: { id: 1 } });
    expect(StayDto.serialize((await loadStay()) as never)).toStrictEqual({
      id: 1,
      ...STAY,
      paidAt: '2027-04-01T09:30:00.000Z',
    });
  });

  test('is judged by the DTO once it is edited', async () => {
    const stay = (await loadStay()).set({ to: '2027-04-01' });
    expect(found(schemaOf(omit(StayDto, 'price', 'reference')).validate(stay))).toEqual([':custom']);
  });

  test('brings its relation', async () => {
    const view = t.object({ name: t.string(), stays: t.array(StayDto) });
    expect(view.serialize((await loadGuest()) as never)).toStrictEqual({ name: 'Ann', stays: [{ id: 1, ...STAY }] });
  });
});

describe('a patch from a DTO', () => {
  test('is judged against the loaded row, which it leaves as it was', async () => {
    const current = await loadStay();
    expect(found(StayPatch.tryDeserialize({ to: '2027-04-01' }, { current }))).toEqual([':custom']);
    expect(current.changed()).toBe(false);
  });

  test('changes only the columns that it names', async () => {
    const stay = await loadStay();
    stay.set(StayPatch.deserialize({ id: 5, to: '2027-05-03' }, { current: stay }));
    expect(stay.changed()).toEqual(['to']);
    await stay.save();
    expect((await loadStay()).get()).toMatchObject({ id: 1, from: STAY.from, to: '2027-05-03', doorCode: '1234' });
  });
});
