import path from 'node:path';
import { buildSync } from 'esbuild';
import express, { type Express, type Response } from 'express';
import { Form, memoryUploads } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { problem, readForm } from 'tamis/http';
import { Invoice } from './invoice.js';
import { localeOf } from './locales.js';
import { invoiceTable, page } from './pages.js';
import { openStore } from './store.js';

function show(response: Response, form: Form<Invoice>, title: string): void {
  const markup = renderForm(form, { submit: 'Save', attributes: { novalidate: true } });
  response.status(form.valid === false ? 422 : 200).send(page(form.locale!, title, markup));
}

/** `database` is the path of an SQLite file. Without one, invoices last as long as the process. */
export function createApp(database?: string): Express {
  const opening = openStore(database);
  const uploads = memoryUploads();
  const entryPoints = [path.join(__dirname, '../src/browser.ts')];
  const [script] = buildSync({ entryPoints, bundle: true, minify: true, write: false }).outputFiles;

  const app = express().use(express.static(path.join(__dirname, '../public')));
  app.use((request, response, next) => {
    response.set('content-security-policy', "default-src 'self'");
    // Another site must not post here in the user's name.
    if (request.method === 'POST' && (request.get('sec-fetch-site') ?? 'same-origin') !== 'same-origin')
      response.sendStatus(403);
    else next();
  });
  app.get('/tamis.css', (_, response) =>
    response.sendFile(require.resolve('tamis/html/style.css'), { dotfiles: 'allow' }),
  );
  app.get('/browser.js', (_, response) => void response.type('js').send(script.text));
  app.get('/', (request, response) => response.redirect(`/${request.acceptsLanguages('en', 'ar') || 'en'}`));

  app.get('/:language', async (request, response) => {
    const locale = localeOf(request.params.language);
    response.send(page(locale, 'Invoices', invoiceTable(locale, (await opening).all())));
  });

  app.all('/:language/:number', async (request, response) => {
    const store = await opening;
    const locale = localeOf(request.params.language);
    const isNew = request.params.number === 'new';
    const current = isNew ? undefined : store.find(Number(request.params.number));
    const title = isNew ? 'New invoice' : 'Invoice';
    if (!isNew && !current) return void response.sendStatus(404);
    if (request.method !== 'POST') {
      const form = Form.fromValue(Invoice, current, { locale });
      if (isNew) form.get('lines').push();
      return show(response, form, title);
    }

    const body = await readForm(request, { locale });
    if (!body.ok) return void response.status(problem(body.issues).status).type('text').send(body.issues[0].message);
    const form = Form.fromFlat(Invoice, body.value, { locale, current, uploads });
    if (!form.validate()) return show(response, form, title);
    await store.save(form.assignTo({ ...current } as Invoice));
    response.redirect(303, `/${locale.tag}`);
  });
  return app;
}
