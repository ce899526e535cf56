import type { FormElement } from 'tamis/forms';
import { field } from '../field.js';
import { idOf, type MarkupOptions } from '../options.js';
import { widgetName } from '../widget-name.js';
import { byId, elementsIn, parse, wrapRootList, wrapperOf } from './page.js';

const REFERENCES = ['id', 'for', 'aria-describedby'];

/** The fields whose content markup cannot give back. */
const unwritable = (element: FormElement): FormElement[] =>
  elementsIn(element).filter(
    (part) => ['file', 'password'].includes(widgetName(part)) || (part.writeOnly && part.variant.shape === 'scalar'),
  );

/** Gives a field's nodes the names and ids of its new row. */
function renumber(wrapper: HTMLElement, from: FormElement, to: FormElement): void {
  for (const node of [wrapper, ...wrapper.querySelectorAll('*')]) {
    for (const name of REFERENCES)
      if (node.hasAttribute(name)) node.setAttribute(name, node.getAttribute(name)!.replaceAll(idOf(from), idOf(to)));
    const name = node.getAttribute('name');
    if (name === from.flatName) node.setAttribute('name', to.flatName);
    else if (name?.startsWith('tamis:'))
      node.setAttribute(
        'value',
        node.getAttribute('value')!.replace(from.flatName, () => to.flatName),
      );
  }
  const label = wrapper.querySelector('label');
  if (label) label.textContent = to.label;
}

/**
 * Draws a group again, and tells whether the page has a place for it. `before` is the same group as the page shows it
 * now, and `removed` its row that goes. Chosen files and typed passwords move over with their nodes.
 */
export function redraw(
  page: HTMLFormElement,
  { before, after, removed }: { before: FormElement; after: FormElement; removed?: FormElement },
  options: MarkupOptions,
): boolean {
  const isList = after.variant.shape === 'list';
  const old = after.parent ? wrapperOf(page, before) : isList && wrapRootList(page, before);
  if (!old) return false;
  const fresh = parse(`<div>${field(after, options)}</div>`)!;
  const stays = before.children.filter((child) => child !== removed);
  const moves = stays.flatMap((child, index) => {
    const successor = isList ? after.children[index] : after.children.find(({ name }) => name === child.name);
    const targets = successor ? unwritable(successor) : [];
    return unwritable(child).map((from, at) => ({
      from,
      to: targets[at] as FormElement | undefined,
      node: wrapperOf(old, from),
    }));
  });
  for (const { from, to, node } of moves) {
    const place = to && wrapperOf(fresh, to);
    if (!place || !node) continue;
    renumber(node, from, to);
    place.replaceWith(node);
  }
  // The summary must not lead to errors that are gone, or to a row that is now another.
  for (const link of page.querySelectorAll('[role=alert] li > a'))
    if (byId(old, link.getAttribute('href')!.slice(1))) link.parentElement!.remove();
  page.querySelector('[role=alert]:has(ul:empty)')?.remove();
  old.replaceWith(...fresh.childNodes);
  return true;
}
