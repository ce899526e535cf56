import { enhance } from 'tamis/html/enhance';
import { Invoice } from './invoice.js';
import { localeOf } from './locales.js';

for (const form of document.forms) enhance(form, Invoice, { locale: localeOf(document.documentElement.lang) });
