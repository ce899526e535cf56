import type { FormElement } from 'tamis/forms';
import { idOf } from '../options.js';

/* Between the elements of a form and the nodes of its page. */

/** Every element of a tree, parents first. */
export function elementsIn(element: FormElement): FormElement[] {
  return [element, ...element.children.flatMap(elementsIn)];
}

export function byId(page: ParentNode, id: string): HTMLElement | null {
  return page.querySelector(`#${CSS.escape(id)}`);
}

/** The node that holds all of an element's markup. */
export function wrapperOf(page: ParentNode, element: FormElement): HTMLElement | null {
  const own = byId(page, idOf(element));
  return own instanceof HTMLFieldSetElement || own?.matches('[type=hidden]') ? own : (own?.parentElement ?? null);
}

export function addButtonOf(page: ParentNode, list: FormElement): HTMLElement | null {
  return page.querySelector(`[name="tamis:add"][value="${CSS.escape(list.flatName)}"]`);
}

/** A form's root has no node of its own. This puts one around a root list, unless the page has its parts in several places. */
export function wrapRootList(page: HTMLFormElement, list: FormElement): HTMLElement | null {
  const rows = list.children.map((row) => wrapperOf(page, row)?.parentElement);
  const notes = ['description', 'errors', 'warnings'].map((part) => byId(page, idOf(list, part)));
  const nodes = [...notes, ...rows, addButtonOf(page, list)].filter((node) => node != null);
  const isInOnePiece = nodes.every((node, index) => index === 0 || node.previousElementSibling === nodes[index - 1]);
  if (nodes.length === 0 || !isInOnePiece || !rows.every((row) => row?.querySelector(':scope > [name="tamis:remove"]')))
    return null;
  const wrapper = document.createElement('div');
  nodes[0].before(wrapper);
  wrapper.append(...nodes);
  return wrapper;
}

/** Markup from this package, in which all text is escaped, as a node. */
export function parse(markup: string): HTMLElement | null {
  const template = document.createElement('template');
  template.innerHTML = markup;
  return template.content.firstElementChild as HTMLElement | null;
}

/** A hidden region whose new text a screen reader speaks. Its style is set from script, which a strict policy allows. */
export function liveRegion(): HTMLElement {
  const region = document.createElement('div');
  region.setAttribute('role', 'status');
  Object.assign(region.style, {
    position: 'absolute',
    width: '1px',
    height: '1px',
    overflow: 'hidden',
    clipPath: 'inset(50%)',
  });
  return region;
}
