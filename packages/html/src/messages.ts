import type { FormElement } from 'tamis/forms';
import { idOf, ownWidget, textOption, type MarkupOptions } from './options.js';
import { widgetName } from './widget-name.js';
import { fittedErrors } from './wording.js';

/** Whether the element's markup is that of its children, and not one control. */
export function showsChildren(element: FormElement, options: MarkupOptions): boolean {
  const name = widgetName(element);
  return ['fieldset', 'confirm', 'rows'].includes(name) && !ownWidget(name, options);
}

/** The messages shown at an element. One control that stands for a whole list shows those of the items too. */
export function messagesOf(element: FormElement, part: 'errors' | 'warnings', options: MarkupOptions): string[] {
  const gather = (from: FormElement): string[] => [...from[part], ...from.children.flatMap(gather)];
  if (showsChildren(element, options)) return element[part];
  const messages = element.length === 0 ? element[part] : [...new Set(gather(element))];
  return part === 'errors' ? fittedErrors(element, messages) : messages;
}

/** The ids of the texts that describe an element. */
export function describedBy(element: FormElement, options: MarkupOptions): string | undefined {
  const messages = (['errors', 'warnings'] as const).filter((part) => messagesOf(element, part, options).length > 0);
  return (
    [...(textOption(element, 'description') ? ['description'] : []), ...messages]
      .map((part) => idOf(element, part))
      .join(' ') || undefined
  );
}
