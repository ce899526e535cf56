import fc from 'fast-check';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { storedValues } from '../../packages/forms/test/stored-values';
import { useChromium } from './chromium';

const open = useChromium();
/** Files become null, and line breaks are as a post has them. */
const PAIRS = String.raw`[...new FormData(document.forms[0])].map(([name, value]) => [name, value.replace?.(/\r?\n/g, '\r\n') ?? null])`;

test('an edit form that Chromium posts untouched changes nothing', async () => {
  const page = await open('about:blank');
  for (const { schema, stored } of fc.sample(storedValues, { seed: 4, numRuns: 25 })) {
    await page.setContent(renderForm(Form.fromValue(schema, stored())));
    const pairs = await page.evaluate<[string, string | null][]>(PAIRS);
    const form = Form.fromFlat(
      schema,
      pairs.map(([name, value]): [string, unknown] => [name, value ?? new File([], '')]),
      { current: stored() },
    );
    const accepted = await page.evaluate('document.forms[0].checkValidity()');
    expect([accepted, form.validate(), form.assignTo(stored())]).toEqual([true, true, stored()]);
  }
});
