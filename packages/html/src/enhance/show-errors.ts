import type { Issue } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { escapeHtml, tag } from '../markup.js';
import { classOf, idOf, type MarkupOptions } from '../options.js';
import { fittedErrors } from '../wording.js';
import { byId, parse, wrapperOf } from './page.js';

/** Replaces the errors at a field without touching its control, and gives the messages. */
export function showErrors(
  page: HTMLFormElement,
  element: FormElement,
  issues: Issue[],
  options: MarkupOptions,
): string[] {
  const own = byId(page, idOf(element));
  const wrapper = wrapperOf(page, element);
  if (!own || !wrapper) return [];
  const messages = fittedErrors(
    element,
    issues.map(({ message }) => message),
    issues,
  );
  const failed = messages.length > 0;
  const id = idOf(element, 'errors');
  byId(page, id)?.remove();
  if (failed) {
    const items = messages.map((message) => tag('li', {}, escapeHtml(message))).join('');
    const list = parse(tag('ul', { id, class: classOf('errors', options) }, items))!;
    if (own === wrapper) wrapper.querySelector(':scope > div')?.before(list);
    else if (own.matches('[type=checkbox]')) wrapper.append(list);
    else own.before(list);
  }
  for (const name of classOf('invalid', options)?.split(' ') ?? []) wrapper.classList.toggle(name, failed);
  for (const control of own === wrapper ? wrapper.querySelectorAll('input') : [own])
    control.ariaInvalid = failed ? 'true' : null;
  const others = (own.getAttribute('aria-describedby') ?? '').split(' ').filter((other) => other && other !== id);
  const ids = failed ? [...others, id] : others;
  if (ids.length > 0) own.setAttribute('aria-describedby', ids.join(' '));
  else own.removeAttribute('aria-describedby');
  return messages;
}
