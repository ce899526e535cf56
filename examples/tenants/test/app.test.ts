import { answer, json, serve } from '../../../test/support/servers';
import { createApp } from '../src/app';
import { datasetFor } from '../src/dataset';

const site = serve(createApp);

test("one schema serves a tenant's form, JSON route and JSON Schema", async () => {
  expect(await (await fetch(`${site.url}/climate/`)).text()).toMatch(
    /name="resources__0__url".*<legend>Measurement<.*name="station_height"/s,
  );
  const form = new URLSearchParams(
    'name=rain&title=Rain&resources__0__url=https://example.org/&resources__0__format=csv&station_height=12',
  );
  expect((await fetch(`${site.url}/climate/`, { method: 'POST', body: form })).status).toBe(201);
  const [, [stored]] = await answer(`${site.url}/climate/datasets`);
  expect(stored).toMatchObject({ name: 'rain', station_height: 12 });
  expect(await answer(`${site.url}/library/datasets`, json(stored))).toMatchObject([
    422,
    { errors: [{ pointer: '/shelf_mark' }] },
  ]);
  expect((await answer(`${site.url}/library/schema.json`))[1].required).toEqual([
    'name',
    'title',
    'resources',
    'shelf_mark',
  ]);
});

test.each(['name', 'constructor', 'resources__0__url'])('a tenant cannot take the name %s', (name) => {
  expect(() => datasetFor({ type: 'object', properties: { [name]: true } })).toThrow(/that is the system's/);
});
