import { t } from 'tamis';
import { Form } from 'tamis/forms';
import { createLocale } from 'tamis/i18n';

test.each([
  ['오후 2:30', '14:30:00'],
  ['오전 12시 30분', '00:30:00'],
])('the Korean time %s is %s', (typed, time) => {
  const schema = t.object({ at: t.time({ localized: true }) });
  expect(Form.fromFlat(schema, [['at', typed]], { locale: createLocale('ko') }).get('at').value).toBe(time);
});
