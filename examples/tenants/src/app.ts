import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import express, { type Express, type Router } from 'express';
import type { SchemaNode } from 'tamis';
import { Form } from 'tamis/forms';
import { escapeHtml, renderForm, tag } from 'tamis/html';
import { expressRoute, problem, readForm } from 'tamis/http';
import { toJsonSchema } from 'tamis/json-schema';
import { datasetFor, type Dataset } from './dataset.js';

const TENANTS = path.join(__dirname, '../tenants');
const FLAT = { separator: '__' };
const STYLE = `body { max-width: 40rem; margin: 2rem auto; font: 16px/1.5 system-ui } .tamis-field, fieldset { margin: 0.75rem 0 }
.tamis-label { display: block; font-weight: 600 } .tamis-description { margin: 0 } .tamis-errors { margin: 0; color: #b3261e }`;

function page(title: string, content: string): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>${escapeHtml(title)}</title><style>${STYLE}</style><main><h1>${escapeHtml(title)}</h1>${content}</main></html>`;
}

/** One schema serves the form, the JSON route and the published JSON Schema. */
function routesFor(tenant: string, schema: SchemaNode<Dataset>): Router {
  const datasets: Dataset[] = [];
  const router = express.Router();
  router.get('/', (_, response) => {
    const form = Form.fromInitial(schema, FLAT);
    form.get('resources').push();
    response.send(page(`New dataset: ${tenant}`, renderForm(form)));
  });
  router.post('/', async (request, response) => {
    const body = await readForm(request);
    if (!body.ok) return void response.status(problem(body.issues).status).type('text').send(body.issues[0].message);
    const form = Form.fromFlat(schema, body.value, FLAT);
    if (!form.validate())
      return void response.status(form.action ? 200 : 422).send(page(`New dataset: ${tenant}`, renderForm(form)));
    datasets.push(form.value);
    response.status(201).send(page('Saved', renderForm(form, { readonly: true })));
  });
  router.get('/datasets', (_, response) => void response.json(datasets.map((dataset) => schema.serialize(dataset))));
  router.post(
    '/datasets',
    expressRoute({ body: schema, ...FLAT }, ({ body }, _, response) => {
      datasets.push(body);
      response.status(201).json(schema.serialize(body));
    }),
  );
  router.get('/schema.json', (_, response) => void response.type('application/schema+json').json(toJsonSchema(schema)));
  return router;
}

export function createApp(): Express {
  const app = express();
  const tenants = readdirSync(TENANTS).map((file) => path.basename(file, '.json'));
  for (const tenant of tenants)
    app.use(
      `/${tenant}`,
      routesFor(tenant, datasetFor(JSON.parse(readFileSync(path.join(TENANTS, `${tenant}.json`), 'utf8')))),
    );
  const links = (tenant: string): string =>
    ['', 'datasets', 'schema.json']
      .map((rest) => tag('a', { href: `/${tenant}/${rest}` }, escapeHtml(rest || tenant)))
      .join(' · ');
  return app.get(
    '/',
    (_, response) =>
      void response.send(page('Data catalogue', tenants.map((tenant) => tag('p', {}, links(tenant))).join(''))),
  );
}
