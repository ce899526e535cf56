import { SchemaError, t, v } from 'tamis';
import { Form } from 'tamis/forms';

const isFree = async (name: string) => name !== 'taken' || 'Choose another name';
const User = t.object({
  name: t.string().check(isFree),
  slug: t.string().check(v.length({ min: 2 })),
  logins: t.array(t.object({ site: t.string().check(isFree), password: t.string({ widget: 'password' }).optional() })),
});
const stored = () => ({ name: 'Al', slug: 'al', logins: [{ site: 'old', password: 'secret' }] });

async function validated(name: string) {
  const form = Form.fromFlat(User, `name=${name}&slug=xx&logins.0.site=new&logins.0.password=`);
  await form.validateAsync();
  return form;
}

test('a field may be set between validateAsync and assignTo', async () => {
  const form = await validated('Bo');
  form.get('slug').set('bo');
  expect(form.assignTo(stored())).toEqual({ name: 'Bo', slug: 'bo', logins: [{ site: 'new', password: 'secret' }] });
});

test('neither what failed before nor what fails now is copied', async () => {
  const form = await validated('taken');
  form.get('slug').set('b');
  expect(form.assignTo(stored())).toMatchObject({ name: 'Al', slug: 'al' });
});

test('a value that an async rule has not seen is never copied', async () => {
  const form = await validated('Bo');
  form.get('name').set('taken');
  expect(() => form.assignTo(stored())).toThrow(SchemaError);
  expect(() => Form.fromFlat(User, 'name=Bo').assignTo(stored())).toThrow(SchemaError);
});
