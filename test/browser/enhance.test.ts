import { buildSync } from 'esbuild';
import { useChromium } from './chromium';

const open = useChromium();
const contents = `
  import { t, v } from 'tamis';
  import { Form } from 'tamis/forms';
  import { renderForm } from 'tamis/html';
  import { enhance } from 'tamis/html/enhance';
  window.asked = 0;
  const schema = t.object({
    name: t.string().check(v.length({ min: 2 }), async () => (window.asked++, false)),
    rows: t.array(t.object({ pin: t.string({ widget: 'password' }), scan: t.file() })),
    extras: t.record(t.string()),
  });
  const show = (node, value) => {
    document.body.innerHTML = renderForm(Form.fromValue(node, value));
    window.undo = enhance(document.forms[0], node);
  };
  window.showList = () => show(t.array(t.object({ sku: t.string() }), { description: 'Lines' }), [{ sku: 'a' }, { sku: 'b' }]);
  show(schema, { rows: [{}, {}] });`;
const [script] = buildSync({ stdin: { contents, resolveDir: __dirname }, bundle: true, write: false }).outputFiles;

async function enhanced() {
  const page = await open('about:blank');
  await page.addScriptTag({ content: script.text });
  return page;
}

test('a password and a file follow their row when another is removed', async () => {
  const page = await enhanced();
  await page.fill('[name="rows.1.pin"]', 'second');
  await page.setInputFiles('[name="rows.1.scan"]', { name: 'b.txt', mimeType: 'text/plain', buffer: Buffer.from('b') });
  await page.click('[name="tamis:remove"][value="rows.0"]');
  await page.getByLabel('Name of the new entry').fill('colour');
  await page.click('[name="tamis:add"][value="extras"]');
  await page.keyboard.type('red');
  const pairs = '[...new FormData(document.forms[0])].map(([name, value]) => name + "=" + (value.name ?? value))';
  expect(await page.evaluate(pairs)).toEqual([
    'name=',
    'rows.0.pin=second',
    'rows.0.scan=b.txt',
    'tamis:row=rows.0 1 2',
    'extras.colour=red',
    'tamis:key:extras=',
  ]);
});

test('the rows of a root list come and go in the page, and keep their marks', async () => {
  const page = await enhanced();
  await page.evaluate('showList()');
  await page.click('[name="tamis:remove"][value="0"]');
  // Focus is on the add button, and then in the new row.
  await page.keyboard.press('Enter');
  await page.keyboard.type('c');
  expect([
    await page.evaluate('[...new FormData(document.forms[0])].join(";")'),
    await page.getByText('Lines').count(),
  ]).toEqual(['0.sku,b;tamis:row,0 1 2;1.sku,c;tamis:row,1 ', 1]);
});

test('an async rule is left to the server, and enhance can be undone', async () => {
  const page = await enhanced();
  const errorsAfter = async (text: string) => {
    await page.fill('[name=name]', text);
    await page.keyboard.press('Tab');
    return page.locator('#field-name--errors').allTextContents();
  };
  expect([await errorsAfter('a'), await errorsAfter('ab'), await page.evaluate('asked')]).toEqual([
    ['Enter at least 2 characters'],
    [],
    0,
  ]);
  await page.evaluate('undo()');
  expect(await errorsAfter('a')).toEqual([]);
});
