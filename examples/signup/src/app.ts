import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import express, { type Express, type Request, type Response } from 'express';
import type { Locale } from 'tamis';
import { Form } from 'tamis/forms';
import { renderForm } from 'tamis/html';
import { expressRoute, problem, readForm } from 'tamis/http';
import { negotiateLocale } from 'tamis/i18n';
import { page } from './page.js';
import { Signup, type Visitor } from './signup.js';
import { LANGUAGES, createTranslations } from './translations.js';

export function createApp(): Express {
  const i18next = createTranslations();
  const names = new Set(['admin']);
  // It stands for a database.
  const isTaken = async (name: string): Promise<boolean> => sleep(5, names.has(name));

  const queryOf = ({ query }: Request): Record<string, string> =>
    Object.fromEntries(
      ['lang', 'student'].flatMap((key) => (typeof query[key] === 'string' ? [[key, query[key]]] : [])),
    );
  const visitorOf = (request: Request): Visitor => ({ isStudent: 'student' in queryOf(request), isTaken });
  const localeOf = (request: Request): Locale =>
    negotiateLocale(queryOf(request).lang ?? request.get('accept-language'), {
      i18next,
      supported: Object.keys(LANGUAGES),
    });
  const tokenOf = (request: Request): string | undefined =>
    /(?:^|; )csrf=([\w-]+)/.exec(request.get('cookie') ?? '')?.[1];

  function show(request: Request, response: Response, form: Form<Signup>): void {
    const csrf = tokenOf(request) ?? randomUUID();
    // The server's own messages are the point of this page, so the browser is asked not to check first.
    const markup = renderForm(form, { hidden: { csrf }, submit: 'Sign up', attributes: { novalidate: true } });
    response.cookie('csrf', csrf, { httpOnly: true, sameSite: 'strict' }).vary('Accept-Language');
    response
      .status(form.valid === false ? 422 : 200)
      .send(page(localeOf(request), queryOf(request), 'Create your account', markup));
  }

  const app = express().use(express.static(path.join(__dirname, '../public')));

  app.get('/', (request, response) => {
    const form = Form.fromInitial(Signup.bind(visitorOf(request)), { locale: localeOf(request) });
    form.get('phones').push();
    show(request, response, form);
  });

  app.post('/', async (request, response) => {
    const locale = localeOf(request);
    const body = await readForm(request, { locale });
    if (!body.ok) return void response.status(problem(body.issues).status).type('text').send(body.issues[0].message);
    if (!body.value.some(([name, value]) => name === 'csrf' && value === tokenOf(request)))
      return void response.sendStatus(403);

    const form = Form.fromFlat(Signup.bind(visitorOf(request)), body.value, { locale });
    if (!(await form.validateAsync())) return show(request, response, form);
    names.add(form.value!.username);
    response.status(201).send(page(locale, queryOf(request), 'Welcome', renderForm(form, { readonly: true })));
  });

  // The same class, as JSON.
  app.post(
    '/api/signup',
    expressRoute({ body: Signup, context: visitorOf, locale: localeOf }, ({ body, context, warnings }, _, response) => {
      names.add(body.username);
      response.status(201).json({
        account: Signup.bind(context).without('avatar').serialize(body),
        warnings,
      });
    }),
  );
  return app;
}
