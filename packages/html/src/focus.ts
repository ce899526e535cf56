import type { FormElement } from 'tamis/forms';
import { widgetName } from './widget-name.js';

function firstControl(element: FormElement): FormElement | undefined {
  const widget = widgetName(element);
  if (element.locked || widget === 'hidden') return undefined;
  if (!['fieldset', 'confirm', 'rows'].includes(widget)) return element;
  for (const child of element.children) {
    const found = firstControl(child);
    if (found) return found;
  }
  return undefined;
}

/** Whether the person goes on at this element after a row button or a change of variant. */
export function takesFocus(element: FormElement): boolean {
  const target = element.actionTarget;
  if (!target) return false;
  return element === (element.root.action === 'remove' ? target : (firstControl(target) ?? target));
}
