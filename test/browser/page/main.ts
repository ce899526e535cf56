import { Field, Schema, Validator, t, v } from 'tamis';
import { Form } from 'tamis/forms';
import { createLocales } from 'tamis/i18n';
import { de } from 'tamis/i18n/locales';

class Person extends Schema {
  @Field(t.integer()) @Validator(v.range({ min: 18 })) age!: number;
}

const violations: string[] = [];
document.addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));
const locale = createLocales({ de }).createLocale('de');

document.forms[0].addEventListener('input', () => {
  // Often enough that a server would compile it.
  for (let i = 0; i < 500; i++) Person.serialize(Person.deserialize({ age: 18 }));
  const form = Form.fromFlat(Person, new FormData(document.forms[0]), { locale });
  document.querySelector('output')!.textContent = form.validate()
    ? `valid: ${form.value.age}`
    : form.get('age').errors[0];
});

// A test calls this to see that the policy is in force, and that a violation would be heard.
Object.assign(window, { violations, tryEval: () => setTimeout(() => new Function('')()) });
