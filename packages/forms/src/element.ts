import { inspect, type Issue, type Locale, type Pairs, type SchemaNode } from 'tamis';
import type { FormAction } from './actions.js';
import { assignForm, type AssignOptions } from './assign.js';
import { isReadOnly, isWriteOnly } from './direction.js';
import { expectPairs } from './expect-pairs.js';
import { fileNotes, type FileNote } from './files.js';
import { hiddenPairsOf } from './hidden-pairs.js';
import { initialInput, inputFrom } from './input.js';
import { findAll, getAt, type Path } from './lookup.js';
import type { FormOptions } from './options.js';
import type { ValueAt } from './paths.js';
import { Position } from './position.js';
import { insertRow, moveRow, removeRow } from './rows.js';
import { inputToJudge, storedAt } from './stored.js';
import { labelOf, pairsOf, textOf } from './text.js';
import { isLocked, isUnsendable } from './unsendable.js';
import { converts, isSwitchedOff, valueOf } from './values.js';
import { addMessage, issuesOf, messagesOf, ownVerdictOf, recordResult, verdictOf } from './verdicts.js';

/* The public face of a form. The state is in `Position`, and each job is done by one of the files imported above. */

/** One position in a form: its raw input, its display text, its value and its verdict, side by side. */
export class FormElement<T = unknown> {
  readonly node: SchemaNode<T>;
  readonly parent: FormElement | undefined;
  readonly root: FormElement;
  /** What the post asked for other than to be saved. The form is then only to be shown again. */
  action: FormAction | undefined;
  readonly #position: Position<FormElement>;

  /** @internal */
  constructor(position: Position<FormElement>) {
    this.node = position.node as SchemaNode<T>;
    this.parent = position.parent?.element;
    this.root = this.parent?.root ?? this;
    this.#position = position;
  }

  /** The outside name, or a row's index as text. */
  get name(): string {
    return String(this.#position.key);
  }

  /** For a union, the variant that its input selects. Otherwise the same as `node`. */
  get variant(): SchemaNode {
    return this.#position.variant;
  }

  get locale(): Locale | undefined {
    return this.#position.locale;
  }

  /** The title in the form's language. A row is numbered, and a record's entry goes by its key. */
  get label(): string {
    return labelOf(this.#position);
  }

  /** The name of its control. */
  get flatName(): string {
    return this.#position.flatName;
  }

  get children(): readonly FormElement[] {
    return this.#position.childElements;
  }

  /** The input as it was received, with any edits since. */
  get raw(): unknown {
    return this.#position.raw;
  }

  /** What its control shows: the value's text, or what was typed if that did not convert. Empty if it is write-only. */
  get text(): string {
    return textOf(this.#position);
  }

  /** The converted value, or undefined if conversion failed. After `validate`, preparers have run on it. */
  get value(): T | undefined {
    return valueOf(this.#position) as T | undefined;
  }

  /** Whether nothing is typed, ticked or chosen in it. */
  get isEmpty(): boolean {
    return this.#position.isEmpty;
  }

  /** Whether it, or an element above it, is read-only: shown, but neither read nor assigned. */
  get readOnly(): boolean {
    return isReadOnly(this.#position);
  }

  /** Whether it, or an element above it, is write-only: read, but never shown. */
  get writeOnly(): boolean {
    return isWriteOnly(this.#position);
  }

  /** Whether its `onlyIf`, or that of an element above it, fails. It then keeps its text, but is neither judged nor assigned. */
  get switchedOff(): boolean {
    return isSwitchedOff(this.#position);
  }

  /** Whether it cannot be edited: it, or an element above it, is read-only or has `disabled` or `readonly` in `meta.attributes`. */
  get locked(): boolean {
    return isLocked(this.#position);
  }

  /** Whether leaving it blank keeps a stored value, as with a password or a file. */
  get keepsStored(): boolean {
    const position = this.#position;
    if (!position.parent || (position.form.options.current ?? position.form.shownValue) == null) return false;
    return (
      isUnsendable(position) &&
      (storedAt(position) != null || (this.parent!.node.kind === 'compound' && this.parent!.keepsStored))
    );
  }

  /** The files to name beside a file input. */
  get files(): FileNote[] {
    return fileNotes(this.#position);
  }

  /** Whether the post ticked the box that removes its file. */
  get cleared(): boolean {
    return this.#position.cleared;
  }

  /** Where the form's `action` leads: the new row, the list that lost one, or a new variant's first field. */
  get actionTarget(): FormElement | undefined {
    return this.root.action === undefined ? undefined : this.#position.form.actionTarget?.element;
  }

  /** The hidden inputs that a page needs for this element, without those of its children. `field` renders them. */
  hiddenPairs(): [string, string][] {
    return hiddenPairsOf(this.#position);
  }

  /** The verdict on the element and all beneath it. Undefined until it is validated. */
  get valid(): boolean | undefined {
    return verdictOf(this.#position);
  }

  /** Its own verdict, which can be true while a child is invalid. Undefined until it is validated. */
  get selfValid(): boolean | undefined {
    return ownVerdictOf(this.#position);
  }

  get errors(): string[] {
    return messagesOf(this.#position, 'errors');
  }

  get warnings(): string[] {
    return messagesOf(this.#position, 'warnings');
  }

  /** The errors of the element's tree, children first, with paths from the form's root. */
  get issues(): Issue[] {
    return issuesOf(this.#position);
  }

  /** Adds an error that the schema cannot know of. It is literal text, and lasts until the next `validate`. */
  addError(message: string, code = 'custom'): void {
    addMessage(this.#position, 'errors', message, code);
  }

  addWarning(message: string, code = 'custom'): void {
    addMessage(this.#position, 'warnings', message, code);
  }

  /** Replaces the content with text or a value, and tells whether it converted. */
  set(given: unknown): boolean {
    this.#position.replace(inputFrom(this.node, given, this.locale));
    return converts(this.#position);
  }

  /** Replaces the content from flat pairs, whose keys are full names. */
  setFlat(pairs: Pairs): void {
    expectPairs(pairs, this.node, 'setFlat()');
    const { options } = this.#position.form;
    // A child's flat name already ends in its own name, which must not be added again.
    const node = this.parent ? this.node.with({ name: undefined }) : this.node;
    const prefix = this.parent ? this.flatName : options.prefix;
    this.#position.replace(node.unflatten(pairs, { ...options, prefix, form: true }));
  }

  /** Replaces the content with the schema's `initial` values. */
  setInitial(): void {
    this.#position.replace(initialInput(this.node, this.locale));
  }

  /** Validates the element's tree afresh, marking every problem. True if it is all valid. */
  validate(): this is { readonly value: T; readonly valid: true } {
    const { root } = this;
    if (root.action !== undefined) return false;
    return recordResult(this.#position, inspect(root.node, inputToJudge(root.#position), this.#position.form.options));
  }

  /** As `validate`, awaiting validators and preparers. */
  async validateAsync(): Promise<boolean> {
    const { root } = this;
    if (root.action !== undefined) return false;
    const { form } = this.#position;
    const { edits } = form;
    const inspection = await inspect(root.node, inputToJudge(root.#position), { async: true, ...form.options });
    // If the input was edited during the wait, the result is out of date.
    return edits === form.edits ? recordResult(this.#position, inspection) : this.validateAsync();
  }

  /** The element at a dotted path, such as `'lines.0.sku'`. */
  get<P extends string>(path: P): FormElement<ValueAt<T, P>>;
  get(path: number | readonly (string | number)[]): FormElement;
  get(path: Path): FormElement {
    return getAt(this.#position, path).element;
  }

  /** The elements that match a dotted path, in which `*` stands for every child. */
  find<P extends string>(pattern: P): FormElement<ValueAt<T, P>>[] {
    return findAll(this.#position, pattern).map(({ element }) => element as FormElement<ValueAt<T, P>>);
  }

  /** `[name, text]` pairs, in schema order. Write-only fields are left out. */
  flatten(): [string, string][] {
    return pairsOf(this.#position);
  }

  /** Copies the valid fields onto your own object, judging them first if need be. An emptied field is cleared there; a locked or switched-off one, a blank password and an untouched file are left alone. */
  assignTo<O extends object>(target: O, options: AssignOptions = {}): O {
    if (this.root.action === undefined) assignForm(this.#position, this.root.#position, target, options);
    return target;
  }

  /** How many rows, or children, it has. */
  get length(): number {
    return this.#position.children.length;
  }

  /** A row by index, from the end if negative. */
  at(index: number): FormElement<ValueAt<T, '0'>> | undefined {
    return this.#position.children.at(index)?.element as FormElement<ValueAt<T, '0'>> | undefined;
  }

  /** Appends a row. With no content, it shows the item's `initial` values. */
  push(given?: unknown): FormElement<ValueAt<T, '0'>> {
    return this.insert(this.length, given);
  }

  insert(index: number, given?: unknown): FormElement<ValueAt<T, '0'>> {
    return insertRow(this.#position, index, given).element as FormElement<ValueAt<T, '0'>>;
  }

  remove(index: number): void {
    removeRow(this.#position, index);
  }

  move(from: number, to: number): void {
    moveRow(this.#position, from, to);
  }

  [Symbol.iterator](): Iterator<FormElement<T extends Iterable<infer Item> ? Item : unknown>> {
    return [...this.children][Symbol.iterator]() as Iterator<never>;
  }
}

const createElement = (position: Position<FormElement>): FormElement => new FormElement(position);

/** The root of a new form. */
export function createRoot(
  node: SchemaNode,
  raw: unknown,
  options: FormOptions,
  shownValue?: unknown,
): Position<FormElement> {
  const form = { options, createElement, visit: undefined, edits: 0, shownValue };
  return new Position<FormElement>({ node, key: node.name, raw }, form);
}
