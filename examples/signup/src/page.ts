import type { Locale } from 'tamis';
import { escapeHtml, tag } from 'tamis/html';
import { LANGUAGES } from './translations.js';

/** The page around a form. `query` is the present one, which the links keep. */
export function page(locale: Locale, query: Record<string, string>, title: string, content: string): string {
  const say = (text: string): string => escapeHtml(locale.translate(text));
  const href = (changes: Record<string, string>): string =>
    `/?${new URLSearchParams({ ...query, ...changes }).toString()}`;
  const languages = Object.entries(LANGUAGES).map(([lang, name]) => tag('a', { href: href({ lang }), lang }, name));
  const student = query.student ? '' : tag('a', { href: href({ student: 'yes' }) }, say('I am a student'));
  return `<!doctype html>
<html lang="${escapeHtml(locale.tag)}" dir="${locale.dir}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${say(title)}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
</head>
<body>
<nav aria-label="${say('Language')}">${languages.join('')}</nav>
<main><h1>${say(title)}</h1>${student}${content}</main>
</body>
</html>`;
}
