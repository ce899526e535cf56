import { createIssue, type Issue } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { choices } from './choices.js';
import { widgetName } from './widget-name.js';

/* Core's messages suit any input. On a page they are fitted to the control that they stand at. */

function ofKind(element: FormElement, code: string, kind: string, english: string): string {
  return element.locale?.translate(english, { code, kind, builtIn: true }) ?? english;
}

/** Rounded down, so that a file of the size shown is accepted. */
function sizeText(bytes: number, tag = 'en'): string {
  const [unit, size] = bytes >= 1e6 ? (['megabyte', 1e6] as const) : (['kilobyte', 1e3] as const);
  return new Intl.NumberFormat(tag, { style: 'unit', unit }).format(Math.floor((bytes * 10) / size) / 10);
}

function reworded(element: FormElement, { code, params }: Issue): string | undefined {
  const { locale } = element;
  const widget = widgetName(element);
  if (widget === 'checkbox' && (code === 'required' || code === 'not_true'))
    return ofKind(element, code, 'box', 'Tick this box to continue');
  if (code === 'required' && widget === 'file') return ofKind(element, code, 'file', 'Choose a file');
  if (code === 'required' && ['select', 'radio', 'checkboxes'].includes(widget))
    return ofKind(element, code, 'choice', 'Select an option');
  if (code === 'file_too_big' && Number(params.max) >= 1000) {
    const template = ofKind(element, code, 'size', 'Choose a file of at most {{size}}');
    return createIssue(
      code,
      { ...params, size: sizeText(Number(params.max), locale?.tag) },
      { locale, message: template },
    ).message;
  }
  if (params.kind !== 'listed' || !Array.isArray(params.values)) return undefined;
  const labels = new Map(choices(element).map(({ value, label }) => [value, label]));
  const values = params.values.map((value: unknown) => labels.get(String(value)) ?? value);
  return createIssue(code, { ...params, values }, { locale }).message;
}

/** The errors of a control, given as core worded them. A message that the application chose stays as it is. */
export function fittedErrors(element: FormElement, messages: string[], behind?: Issue[]): string[] {
  if (messages.length === 0) return messages;
  const issues = new Map((behind ?? element.issues).map((issue) => [issue.message, issue]));
  return messages.map((message) => {
    const issue = issues.get(message);
    const isUsual = issue && createIssue(issue.code, issue.params, { locale: element.locale }).message === message;
    return (isUsual && reworded(element, issue)) || message;
  });
}
