import { createLocale } from 'tamis/i18n';
import { fromJsonSchema } from 'tamis/json-schema';

const contact = fromJsonSchema({
  type: 'object',
  properties: { email: { type: 'string' }, phone: { type: 'string' } },
  oneOf: [{ required: ['email'] }, { required: ['phone'] }],
});

test.each([
  [{}, undefined, /^Fill in at least one of these: email.+phone$/],
  [{ email: 'a', phone: '1' }, undefined, /^Fill in exactly one of these: email.+phone$/],
  [{}, 'de', /^Füllen Sie mindestens eines dieser Felder aus: email.+phone$/],
  [{ email: 'a', phone: '1' }, 'de', /^Füllen Sie genau eines dieser Felder aus: email.+phone$/],
])('a choice between fields names them, given %j and the locale %s', (input, tag, message) => {
  for (const strict of [true, false]) {
    const result = contact.tryDeserialize(input, { strict, locale: tag ? createLocale(tag) : undefined });
    expect(result.ok ? [] : result.issues.map((issue) => issue.message)).toEqual([expect.stringMatching(message)]);
  }
});
