import {
  DescentValidator,
  Field,
  Nullable,
  OnlyIf,
  Optional,
  Options,
  Preparer,
  Required,
  RequiredIf,
  Validator,
  deepPartial,
  mix,
  omit,
  partial,
  pick,
  t,
  type Check,
  type SchemaClass,
} from 'tamis';
import { inTurn, type Cliffs } from '../cliff.js';

type Priced = { quantity: number; price: number };

const shout = (text: string): string => text.toUpperCase();
const isEven = (value: number): boolean => value % 2 === 0;
const isAffordable = ({ quantity, price }: Priced): boolean => quantity * price < 1e6;
const isFree = ({ price }: Priced): boolean => price === 0;
const affordable = { refuses: { price: 1e6 }, work: (_: unknown, line: Priced) => isAffordable(line) };

/** The line as a class whose fields can be named. */
const named = (Line: SchemaClass): new () => Record<'sku' | 'quantity' | 'price' | 'note' | 'extra', unknown> =>
  Line as never;

export const classes: Cliffs = {
  '@Field, a class'() {
    class Colour {
      @Field(t.string()) name!: string;
    }
    const value = Object.assign(new Colour(), { name: 'red' });
    return { field: Colour, input: { name: 'red' }, value, work: ({ name }: Colour) => ({ name }) };
  },
  '@Field, a class that holds itself'() {
    class Part {
      @Field(t.string()) name!: string;
      @Field(() => Part) @Optional() part?: Part;
    }
    const lid = Object.assign(new Part(), { name: 'lid' });
    delete lid.part;
    return {
      field: Part,
      input: { name: 'kettle', part: { name: 'lid' } },
      value: Object.assign(new Part(), { name: 'kettle', part: lid }),
      work: ({ name, part }: Part) => ({ name, part: { name: part!.name } }),
    };
  },
  '@Field, on a getter': () => ({
    line(Line) {
      class Totalled extends Line {
        @Field(t.number()) get extra(): number {
          return this.quantity * this.price;
        }
      }
      return Totalled;
    },
    input: 7,
    value: undefined,
  }),
  '@Optional': () => ({ field: t.string(), onField: [Optional()], input: inTurn('red', undefined) }),
  '@Optional, a fallback': () => ({ field: t.string(), onField: [Optional('red')], value: 'red' }),
  '@Required': () => ({
    field: t.string().optional(),
    onField: [Required()],
    input: 'red',
    refuses: { extra: undefined },
  }),
  '@RequiredIf, of a missing field': () => ({
    field: t.string(),
    onField: [RequiredIf(isFree)],
    refuses: { price: 0 },
    work: (_, line) => !isFree(line),
  }),
  '@OnlyIf, that fails': () => ({
    field: t.string(),
    onField: [OnlyIf(isFree)],
    input: 'red',
    value: undefined,
    refuses: { price: 0, extra: null },
    work: (_, line) => !isFree(line),
  }),
  '@Nullable': () => ({ field: t.string(), onField: [Nullable()], input: inTurn('red', null) }),
  '@Options, on a field': () => ({
    field: t.string(),
    onField: [Options({ name: 'other' })],
    key: 'other',
    input: 'red',
  }),
  '@Preparer, on a field': () => ({
    field: t.string(),
    onField: [Preparer(shout)],
    input: 'red',
    value: 'RED',
    work: shout,
  }),
  '@Preparer, on the class': () => ({
    field: t.integer(),
    onLine: [Preparer((line: { extra: number }) => ((line.extra *= 2), line))],
    input: 4,
    value: 8,
  }),
  '@Validator, on a field': () => ({
    field: t.integer(),
    onField: [Validator(isEven)],
    input: 8,
    refuses: { extra: 7 },
    work: isEven,
  }),
  '@Validator, on the class': () => ({ onLine: [Validator(isAffordable)], ...affordable }),
  '@Validator, on a method': () => ({
    line(Line) {
      class Checked extends Line {
        @Validator() affordable(check: Check): boolean {
          return isAffordable(this) || check.error('Too dear');
        }
      }
      return Checked;
    },
    ...affordable,
  }),
  '@Validator, on a method with fields': () => ({
    line(Line) {
      class Checked extends Line {
        @Validator({ fields: ['quantity', 'price'] }) affordable(check: Check): boolean {
          return isAffordable(this) || check.error('Too dear');
        }
      }
      return Checked;
    },
    ...affordable,
  }),
  '@DescentValidator': () => ({ onLine: [DescentValidator(isAffordable)], ...affordable }),
  'class that extends another': () => ({
    line(Line) {
      class Coloured extends Line {
        @Field(t.string()) extra!: string;
      }
      return Coloured;
    },
    input: 'red',
  }),
  'class with an initialiser': () => ({
    line(Line) {
      class Coloured extends Line {
        @Field(t.string()) @Optional() extra?: string = 'red';
      }
      return Coloured;
    },
    value: 'red',
  }),
  'class from mix': () => ({
    line(Line) {
      class Coloured {
        @Field(t.string()) extra!: string;
      }
      return class extends mix(Line, Coloured) {};
    },
    input: 'red',
  }),
  'class from partial': () => ({
    field: t.string(),
    line: (Line) => class extends partial(Line) {},
    input: inTurn('red', undefined),
  }),
  'class from deepPartial': () => ({
    field: t.object({ width: t.integer(), height: t.integer() }),
    line: (Line) => class extends deepPartial(Line) {},
    input: { width: 3 },
    refuses: { extra: { width: null } },
    work: ({ width }: { width: number }) => ({ width }),
  }),
  'class from omit': () => ({
    field: t.string(),
    line: (Line) => class extends omit(named(Line), 'extra') {},
    input: 'red',
    value: undefined,
  }),
  'class from pick': () => ({
    field: t.string(),
    line: (Line) => class extends pick(named(Line), 'sku', 'quantity', 'price', 'note') {},
    input: 'red',
    value: undefined,
  }),
};
