import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The shipped packages in build order: what each may import, its entries by import path, and its command. */
export const PACKAGES = {
  core: { imports: ['reflect-metadata/lite', 'decimal.js'], entries: { tamis: 'index' } },
  forms: { imports: ['tamis'], entries: { 'tamis/forms': 'index' } },
  html: {
    imports: ['tamis', 'tamis/forms'],
    entries: { 'tamis/html': 'index', 'tamis/html/enhance': 'enhance/index' },
    assets: ['style.css'],
  },
  i18n: { imports: ['tamis', 'i18next'], entries: { 'tamis/i18n': 'index', 'tamis/i18n/locales': 'locales/index' } },
  'json-schema': { imports: ['tamis'], entries: { 'tamis/json-schema': 'index' } },
  http: { imports: ['tamis', 'express', 'fastify'], entries: { 'tamis/http': 'index' } },
  nestjs: {
    imports: ['tamis', 'tamis/http', 'tamis/json-schema', '@nestjs/common', '@nestjs/core', 'rxjs', 'node:async_hooks'],
    entries: { 'tamis/nestjs': 'index' },
  },
  migrate: {
    imports: ['tamis', 'typescript', 'node:fs', 'node:path', 'node:util'],
    entries: { 'tamis/migrate': 'index' },
    command: 'bin',
  },
};
