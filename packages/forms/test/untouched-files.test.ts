import { t } from 'tamis';
import { Form } from 'tamis/forms';

test.each([
  ["a browser's untouched input", new File([], ''), true],
  ["Bun's untouched input", new Blob([]), true],
  ["a server action's untouched input", new File([], 'undefined'), true],
  ['an empty file that was chosen', new File([], 'a.txt'), false],
])('whether %s leaves its element empty', (_, photo, isEmpty) => {
  const form = Form.fromFlat(t.object({ photo: t.file() }), [['photo', photo]]);
  expect([form.get('photo').isEmpty, form.validate()]).toEqual([isEmpty, !isEmpty]);
});
