import type { SchemaLike } from 'tamis';
import { Form, type FormElement, type FormOptions } from 'tamis/forms';
import { idOf, say, type MarkupOptions } from '../options.js';
import { widgetName } from '../widget-name.js';
import { checkField } from './check-field.js';
import { addButtonOf, byId, elementsIn, liveRegion, wrapperOf } from './page.js';
import { redraw } from './redraw.js';
import { showErrors } from './show-errors.js';

/** The options that the server gave to the form and to its markup. */
export interface EnhanceOptions extends Omit<FormOptions, 'uploads'>, Omit<MarkupOptions, 'readonly'> {}

/**
 * Brings a rendered form to life: messages when a field is left, rows and variants with no round trip, and conditional
 * fields that come and go. The server still judges every post. It gives a function that undoes it.
 */
export function enhance(page: HTMLFormElement, schema: SchemaLike, options: EnhanceOptions = {}): () => void {
  const { widgets, classes, ...formOptions } = options;
  const markup = { widgets, classes };
  const listening = new AbortController();
  const status = page.appendChild(liveRegion());
  const edited = new WeakSet<EventTarget>();
  let hiddenFields: HTMLElement[] = [];
  let barredInputs: HTMLInputElement[] = [];
  let isPointerDown = false;
  let postponed: (() => void) | undefined;

  const build = (pairs: [string, unknown][]): FormElement =>
    Form.fromFlat(schema, pairs, { ...formOptions, prune: false } as never);
  /** The form as it stands, with nothing acted on. */
  const read = (): FormElement => build([...new FormData(page)].filter(([name]) => !name.startsWith('tamis:')));
  /** The form as the server would answer it. Waiting uploads stay in the page, which has their tokens. */
  const post = (...more: [string, string][]): FormElement =>
    build([...[...new FormData(page)].filter(([name]) => name !== 'tamis:upload'), ...more]);
  const named = (form: FormElement, name: string): FormElement | undefined =>
    elementsIn(form).find(({ flatName }) => flatName === name);

  function showAllFields(): void {
    for (const wrapper of hiddenFields) wrapper.hidden = false;
    for (const input of barredInputs) input.readOnly = false;
  }

  function applyConditions(): void {
    const off = elementsIn(read()).filter((element) => element.node.options.onlyIf != null && element.switchedOff);
    showAllFields();
    hiddenFields = off.flatMap((element) => wrapperOf(page, element) ?? []);
    // A browser does not check a read-only input, so one that nobody can see cannot stop the post.
    barredInputs = hiddenFields.flatMap((wrapper) => [
      ...wrapper.querySelectorAll<HTMLInputElement>('input:not([readonly])'),
    ]);
    for (const wrapper of hiddenFields) wrapper.hidden = true;
    for (const input of barredInputs) input.readOnly = true;
  }

  function check(control: HTMLInputElement): void {
    const element = control.isConnected ? named(read(), control.name) : undefined;
    if (!element || element.locked) return;
    // Only the server knows whether it has a value for this one.
    if (element.isEmpty && (element.writeOnly || ['file', 'password'].includes(widgetName(element)))) return;
    // What the server said of a field stands until the field is changed.
    if (!edited.has(control) && byId(page, idOf(element, 'errors'))) return;
    const issues = checkField(element, formOptions);
    const messages = showErrors(page, element, issues ?? [], markup);
    status.textContent = messages.length > 0 ? `${element.label}: ${messages.join('. ')}` : '';
  }

  function pressRowButton(event: SubmitEvent): void {
    const { name, value } = (event.submitter ?? {}) as Partial<HTMLButtonElement>;
    if (name !== 'tamis:add' && name !== 'tamis:remove') return;
    const pressed = named(read(), value!);
    const removed = name === 'tamis:remove' ? pressed : undefined;
    const before = removed ? removed.parent : pressed;
    const form = post([name, value!]);
    const after = before && named(form, before.flatName);
    if (!after || !redraw(page, { before, after, removed }, markup)) return;
    event.preventDefault();
    applyConditions();
    const group = wrapperOf(page, after) ?? page;
    // A root list has no fieldset to take focus.
    (group.querySelector<HTMLElement>('[autofocus]') ?? (after.parent ? group : addButtonOf(page, after)))?.focus();
    for (const node of [group, ...group.querySelectorAll('[autofocus]')]) node.removeAttribute('autofocus');
    status.textContent = `${say(form, removed ? 'Remove' : 'Add')}: ${(removed ?? form.actionTarget ?? after).label}`;
  }

  function chooseVariant(control: HTMLInputElement): void {
    const before = named(read(), control.name)?.parent;
    if (before?.node.options.by === undefined || before.children[0].flatName !== control.name) return;
    const after = named(post(), before.flatName);
    if (!after || !redraw(page, { before, after }, markup)) return;
    for (const node of wrapperOf(page, after)!.querySelectorAll('[autofocus]')) node.removeAttribute('autofocus');
    // Focus stays on the choice, so that arrow keys can go on to the next.
    byId(page, control.id)?.focus();
    status.textContent = after.children
      .slice(1)
      .map(({ label }) => label)
      .join(', ');
  }

  const on = <K extends keyof HTMLElementEventMap>(
    target: EventTarget,
    type: K,
    handle: (event: HTMLElementEventMap[K]) => void,
  ): void => target.addEventListener(type, handle as EventListener, { signal: listening.signal });

  on(page, 'submit', pressRowButton);
  on(page, 'input', ({ target }) => edited.add(target!));
  on(page, 'change', ({ target }) => {
    chooseVariant(target as HTMLInputElement);
    applyConditions();
  });
  on(page, 'focusout', ({ target, relatedTarget }) => {
    const control = target as HTMLInputElement;
    if (!control.name || control.type === 'submit' || control.name === (relatedTarget as HTMLInputElement | null)?.name)
      return;
    // A message moves what is below it, so that a click that has begun would miss its button.
    if (isPointerDown) postponed = () => check(control);
    // Removing a focused control fires this event too, and the control is gone only afterwards.
    else queueMicrotask(() => check(control));
  });
  on(page.ownerDocument, 'pointerdown', () => (isPointerDown = true));
  for (const type of ['pointerup', 'pointercancel'] as const) {
    on(page.ownerDocument, type, () => {
      isPointerDown = false;
      setTimeout(() => {
        postponed?.();
        postponed = undefined;
      });
    });
  }
  applyConditions();

  return () => {
    listening.abort();
    postponed = undefined;
    showAllFields();
    status.remove();
  };
}
