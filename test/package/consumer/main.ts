import { Field, Optional, Schema, t, type Infer } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { problem } from 'tamis/http';
import { createLocales } from 'tamis/i18n';
import { de } from 'tamis/i18n/locales';
import { toJsonSchema } from 'tamis/json-schema';

const Money = t.money();

class Person extends Schema {
  @Field(t.string()) name!: string;
  @Field(Money) @Optional() balance?: Infer<typeof Money>;

  greet(): string {
    return `Hello ${this.name} ${this.balance?.toFixed(2)}`;
  }
}

const form = Form.blank(Person, { locale: createLocales({ de }).createLocale('de') });
form.validate();
const described = 'properties' in toJsonSchema(Person) && renderForm(form).includes('<form');
export const summary = [
  Person.deserialize({ name: 'Ann', balance: '1.5' }).greet(),
  form.issues[0].message,
  problem(form.issues).status,
  described,
].join(' ');
console.log(summary);
