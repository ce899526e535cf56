import {
  SchemaError,
  flatKey,
  inspect,
  type Inspection,
  type Issue,
  type Locale,
  type Pairs,
  type SchemaNode,
  type Visit,
} from 'tamis';
import { inputFrom, serializeForForm, typedText } from './input.js';
import { isKeyed } from './keyed.js';
import { assemble, split, type Part } from './parts.js';
import { presentVariant } from './variants.js';
import type { FormOptions } from './options.js';
import type { ValueAt } from './paths.js';

/** Which fields `assignTo` copies, and under which names. */
export interface AssignOptions {
  include?: readonly string[];
  omit?: readonly string[];
  rename?: Readonly<Record<string, string>>;
}

type Remark = Omit<Issue, 'path'> & { /** The rest of a path that has no element. */ below: Issue['path'] };

const MOST_BLANK_GROUPS = 10_000;

const isBlank = (raw: unknown): boolean => raw == null || (typeof raw === 'string' && raw.trim() === '');

/** One position in a form: its raw input, its display text, its value and its verdict, side by side. */
export class FormElement<T = unknown> {
  readonly node: SchemaNode<T>;
  readonly parent: FormElement | undefined;
  readonly root: FormElement;
  /** The row button that sent this form, which is then only to be shown again. */
  action: 'add' | 'remove' | undefined;
  readonly #options: FormOptions;
  #key: string | number;
  #raw: unknown;
  #variant!: SchemaNode;
  #children: FormElement[] | undefined;
  /** Whether the children have changed since `#raw` was split over them. */
  #edited = false;
  /** The blank groups made beneath it, while it is blank itself. */
  #blanks = 0;
  /** The visit that its verdict is from. Children that are made later take theirs from it. */
  #judged: Visit | undefined;
  #errors: Remark[] = [];
  #warnings: Remark[] = [];
  /** On the root: what core made of the present input. */
  #inspected: Visit | undefined;
  /** On the root: how often the input has changed. */
  #edits = 0;

  /** @internal */
  constructor({ node, key, raw }: Part, options: FormOptions, parent?: FormElement) {
    this.node = node as SchemaNode<T>;
    this.parent = parent;
    this.root = parent?.root ?? this;
    this.#options = options;
    this.#key = key;
    this.#load(raw);
    this.#judged = parent && parent.#judged?.child(key);
  }

  /** The outside name, or a row's index as text. */
  get name(): string {
    return String(this.#key);
  }

  /** The node whose layout the element has now: for a union, its present variant. */
  get variant(): SchemaNode {
    return this.#variant;
  }

  get locale(): Locale | undefined {
    return this.#options.locale ?? (this.node.options.locale as Locale | undefined) ?? this.parent?.locale;
  }

  /** The title in the form's language. A row is numbered, and a record's entry goes by its key. */
  get label(): string {
    const { title } = this.node;
    const translated = title && (this.locale?.translate(title) ?? title);
    if (typeof this.#key === 'string') return translated || this.#key;
    if (translated && this.parent!.#variant.shape === 'tuple') return translated;
    return `${translated || this.parent!.label} ${this.#key + 1}`.trim();
  }

  /** The name of its control. */
  get flatName(): string {
    const { parent } = this;
    const { separator, prefix } = this.#options;
    return parent
      ? flatKey(parent.#variant, { separator, key: parent.flatName, segment: this.#key })
      : flatKey(this.node, { separator, prefix });
  }

  get children(): readonly FormElement[] {
    return this.#rows();
  }

  /** The input as it was received, with any edits since. */
  get raw(): unknown {
    if (!this.#edited) return this.#raw;
    if (this.#variant.shape !== 'list' && this.isEmpty && (!this.node.required || this.node.options.nullable === true))
      return this.node.required ? '' : undefined;
    return assemble(
      this.#variant,
      this.#raw,
      this.#rows().map((child) => ({ node: child.node, key: child.#key, raw: child.raw })),
    );
  }

  /** What its control shows: the value's text, or what was typed if that did not convert. */
  get text(): string {
    const converted = this.#rows().length > 0 || isBlank(this.#raw) ? undefined : this.#visit()?.converted;
    const text = converted == null ? undefined : serializeForForm(this.#variant, converted, this.locale);
    return typeof text === 'string' ? text : typedText(this.#raw);
  }

  /** The converted value, or undefined if conversion failed. After `validate`, preparers have run on it. */
  get value(): T | undefined {
    return this.#visit()?.value as T | undefined;
  }

  /** Whether nothing is typed, ticked or chosen in it. */
  get isEmpty(): boolean {
    const raw = this.#raw;
    if (this.#rows().length > 0 || Array.isArray(raw) || isKeyed(raw))
      return this.#rows().every((child) => child.isEmpty);
    return (
      isBlank(raw) ||
      (raw === false && this.node.options.nullable !== true) ||
      ((raw as Partial<File>).name === '' && (raw as File).size === 0)
    );
  }

  /** The verdict on the element and all beneath it. Undefined until it is judged. */
  get valid(): boolean | undefined {
    if (this.selfValid === false || this.#children?.some((child) => child.valid === false)) return false;
    return this.selfValid;
  }

  /** Its own verdict, which can be true over an invalid child. Undefined until it is judged. */
  get selfValid(): boolean | undefined {
    return this.#errors.length > 0 ? false : this.#judged && true;
  }

  get errors(): string[] {
    return this.#errors.map(({ message }) => message);
  }

  get warnings(): string[] {
    return this.#warnings.map(({ message }) => message);
  }

  /** The errors of the element's tree, children first, with paths from the form's root. */
  get issues(): Issue[] {
    const own = this.#errors.map(({ below, ...issue }) => ({ path: [...this.#path(), ...below], ...issue }));
    return [...(this.#children ?? []).flatMap((child) => child.issues), ...own];
  }

  /** Adds an error that the schema cannot know of. It is literal text, and lasts until the next `validate`. */
  addError(message: string, code = 'custom'): void {
    this.#errors.push(this.#remark(message, code));
  }

  addWarning(message: string, code = 'custom'): void {
    this.#warnings.push(this.#remark(message, code));
  }

  /** Replaces the content with text or a value, and tells whether it converted. */
  set(given: unknown): boolean {
    this.#replace(inputFrom(this.node, given, this.locale));
    const converted = this.#convert(this.node, this.#raw);
    return !converted || converted.result.ok || converted.result.issues.every(({ code }) => code === 'required');
  }

  /** Replaces the content from flat pairs, whose keys are full names. */
  setFlat(pairs: Pairs): void {
    const node = this.parent ? this.node.with({ name: undefined }) : this.node;
    this.#replace(
      node.unflatten(pairs, {
        ...this.#options,
        prefix: this.parent ? this.flatName : this.#options.prefix,
        form: true,
      }),
    );
  }

  /** Replaces the content with the schema's `initial` values. */
  setInitial(): void {
    this.#replace(this.node.serialize(undefined, { form: true, locale: this.locale }));
  }

  /** Judges the element's tree afresh, marking every problem. True if it is all valid. */
  validate(): this is { readonly value: T; readonly valid: true } {
    return this.root.action === undefined && this.#mark(inspect(this.root.node, this.root.raw, this.#options));
  }

  /** As `validate`, awaiting validators and preparers. */
  async validateAsync(): Promise<boolean> {
    if (this.root.action !== undefined) return false;
    const { raw } = this.root;
    const edits = this.root.#edits;
    const inspection = await inspect(this.root.node, raw, { async: true, ...this.#options });
    // A verdict on input that has changed meanwhile would be wrong.
    return edits === this.root.#edits ? this.#mark(inspection) : this.validateAsync();
  }

  /** The element at a dotted path, such as `'lines.0.sku'`. */
  get<P extends string>(path: P): FormElement<ValueAt<T, P>>;
  get(path: number | readonly (string | number)[]): FormElement;
  get(path: string | number | readonly (string | number)[]): FormElement {
    const whole = typeof path === 'object' ? undefined : this.#child(String(path));
    const steps = typeof path === 'object' ? path : path === '' ? [] : String(path).split('.');
    const found =
      whole ?? steps.reduce<FormElement | undefined>((element, step) => element && element.#child(String(step)), this);
    if (!found)
      throw new SchemaError(`The form has no element "${steps.join('.')}". Use find() for one that may not be there.`);
    return found;
  }

  /** The elements that match a dotted path, in which `*` stands for every child. */
  find<P extends string>(pattern: P): FormElement<ValueAt<T, P>>[] {
    const step = (elements: FormElement[], name: string): FormElement[] =>
      elements.flatMap((element) => (name === '*' ? element.#rows() : (element.#child(name) ?? [])));
    return pattern.split('.').reduce(step, [this]) as FormElement<ValueAt<T, P>>[];
  }

  /** `[name, text]` pairs, in schema order. */
  flatten(): [string, string][] {
    const { shape } = this.#variant;
    const isLeaf =
      shape === 'scalar' ||
      (this.#rows().length === 0 && (shape === 'any' || (shape === 'list' && this.#raw === '' && !this.#edited)));
    return isLeaf ? [[this.flatName, this.text]] : this.#rows().flatMap((child) => child.flatten());
  }

  /** Copies the fields' values onto your own object. A field that was emptied is cleared there; an invalid one is left alone. */
  assignTo<O extends object>(target: O, { include, omit, rename = {} }: AssignOptions = {}): O {
    const whole = this.value as Record<string, unknown> | undefined;
    for (const child of this.#rows()) {
      const property = child.node.property || child.name;
      if (include?.includes(property) === false || omit?.includes(property) || child.valid === false) continue;
      const key = Object.hasOwn(rename, property) ? rename[property] : property;
      const value = isKeyed(whole) && Object.hasOwn(whole, property) ? whole[property] : child.value;
      const cleared = child.isEmpty && !child.node.required && !child.node.partial && key in target;
      if (value === undefined && !cleared) continue;
      if (key === '__proto__')
        Object.defineProperty(target, key, { value, enumerable: true, writable: true, configurable: true });
      else (target as Record<string, unknown>)[key] = value;
    }
    return target;
  }

  /** How many rows, or children, it has. */
  get length(): number {
    return this.#rows().length;
  }

  /** A row by index, from the end if negative. */
  at(index: number): FormElement<ValueAt<T, '0'>> | undefined {
    return this.#rows().at(index) as FormElement<ValueAt<T, '0'>> | undefined;
  }

  /** Appends a row. With no content, it shows the item's `initial` values. */
  push(given?: unknown): FormElement<ValueAt<T, '0'>> {
    return this.insert(this.length, given);
  }

  insert(index: number, given?: unknown): FormElement<ValueAt<T, '0'>> {
    this.#expectRow(index, this.length);
    const [node] = this.#variant.children;
    const raw =
      given === undefined
        ? node.serialize(undefined, { form: true, locale: this.locale })
        : inputFrom(node, given, this.locale);
    const row = new FormElement<ValueAt<T, '0'>>({ node, key: index, raw }, this.#options, this);
    row.#judged = undefined;
    this.#rows().splice(index, 0, row);
    this.#renumber(index);
    return row;
  }

  remove(index: number): void {
    this.#expectRow(index, this.length - 1);
    this.#rows().splice(index, 1);
    this.#renumber(index);
  }

  move(from: number, to: number): void {
    for (const index of [from, to]) this.#expectRow(index, this.length - 1);
    this.#rows().splice(to, 0, ...this.#rows().splice(from, 1));
    this.#renumber(Math.min(from, to));
  }

  [Symbol.iterator](): Iterator<FormElement<T extends Iterable<infer Item> ? Item : unknown>> {
    return [...this.#rows()][Symbol.iterator]() as Iterator<never>;
  }

  #load(raw: unknown): void {
    this.#raw = raw;
    this.#judged = undefined;
    this.#variant = presentVariant(this.node, raw);
    this.#children = undefined;
    this.#blanks = 0;
    // A form that has nothing yet is its blank fields, not a missing object.
    this.#edited =
      raw === undefined && !this.parent && this.#variant.shape !== 'scalar' && this.#variant.shape !== 'any';
  }

  /** Made when asked for, which also lets a recursive schema have a form. */
  #rows(): FormElement[] {
    return (this.#children ??= this.#endsHere()
      ? []
      : split(this.node, this.#variant, this.#raw).map((part) => new FormElement(part, this.#options, this)));
  }

  /** Whether this is an empty repeat of an empty element above, below which blank fields would go on for ever. */
  #endsHere(): boolean {
    if (!isBlank(this.#raw) || this.#variant.shape === 'scalar') return false;
    let outermost: FormElement | undefined;
    for (
      let above = this.parent;
      above && isBlank(above.#raw) && above.#variant.shape !== 'list';
      above = above.parent
    ) {
      if (above.parent && above.node.property === this.node.property && above.node.options === this.node.options)
        return true;
      outermost = above;
    }
    if (outermost && ++outermost.#blanks > MOST_BLANK_GROUPS) {
      throw new SchemaError(
        `A blank "${outermost.flatName}" holds more than ${MOST_BLANK_GROUPS} groups. Give the form a smaller schema, or put its recursive parts in lists.`,
      );
    }
    return false;
  }

  #child(name: string): FormElement | undefined {
    const rows = this.#rows();
    if (rows.length > 0 && typeof rows[0].#key === 'number' && /^\d+$/.test(name)) return rows[Number(name)];
    return rows.find((child) => child.node.property === name) ?? rows.find((child) => child.#key === name);
  }

  #path(): Issue['path'] {
    return this.parent ? [...this.parent.#path(), this.#key] : [];
  }

  #replace(raw: unknown): void {
    this.#load(raw);
    this.#errors = [];
    this.#warnings = [];
    this.#changed();
    const union = this.parent;
    // The first child of a union with a discriminator is the one that picks its variant.
    if (union?.node.options.by === undefined || union.#rows()[0] !== this) return;
    union.#load(union.raw);
    union.#rows()[0] = this;
    union.#edited = true;
  }

  #changed(): void {
    this.#judged = undefined;
    if (this.parent) {
      this.parent.#edited = true;
      return this.parent.#changed();
    }
    this.#inspected = this.action = undefined;
    this.#edits++;
  }

  #expectRow(index: number, last: number): void {
    if (this.#variant.shape !== 'list')
      throw new SchemaError(`The element "${this.flatName}" is not a list, so it has no rows to edit. Use set().`);
    if (!Number.isInteger(index) || index < 0 || index > last)
      throw new RangeError(`The list "${this.flatName}" has no position ${index}. It has ${this.length} rows.`);
  }

  #renumber(from: number): void {
    const rows = this.#rows();
    for (let index = from; index < rows.length; index++) rows[index].#key = index;
    this.#edited = true;
    this.#changed();
  }

  #remark(message: string, code: string): Remark {
    return { code, message: this.locale?.translate(message) ?? message, params: { label: this.node.title }, below: [] };
  }

  /** Converts without judging. A type that converts asynchronously has no value before `validateAsync`. */
  #convert(node: SchemaNode, raw: unknown): Inspection | undefined {
    const inspection = inspect(node, raw, { ...this.#options, locale: this.locale, validate: false, async: true });
    return inspection instanceof Promise ? void inspection.catch(() => undefined) : inspection;
  }

  #visit(): Visit | undefined {
    if (this.parent) return this.parent.#visit()?.child(this.#key);
    return (this.#inspected ??= this.#convert(this.node, this.raw)?.root ?? {
      converted: undefined,
      value: undefined,
      child: () => undefined,
    });
  }

  #mark({ result, root }: Inspection): boolean {
    this.root.#inspected = root;
    this.#reset(this.#visit());
    const base = this.#path();
    // A breached limit ends the whole run, so it counts against every part of the form.
    const concerns = ({ path, code }: Issue): boolean =>
      code === 'limit_exceeded' || base.every((key, depth) => key === path[depth]);
    for (const issue of result.ok ? [] : result.issues.filter(concerns)) this.#place(issue, base.length, false);
    for (const issue of result.warnings.filter(concerns)) this.#place(issue, base.length, true);
    return this.valid !== false;
  }

  /** Gives an issue to the deepest element on its path. */
  #place(issue: Issue, depth: number, warning: boolean): void {
    const { path, ...remark } = issue;
    const key = path[depth];
    const child =
      key === undefined
        ? undefined
        : typeof key === 'number'
          ? this.#rows()[key]
          : this.#rows().find((row) => row.#key === key);
    if (child) child.#place(issue, depth + 1, warning);
    else (warning ? this.#warnings : this.#errors).push({ ...remark, below: path.slice(depth) });
  }

  #reset(visit: Visit | undefined): void {
    this.#judged = visit;
    this.#errors = [];
    this.#warnings = [];
    for (const child of this.#children ?? []) child.#reset(visit?.child(child.#key));
  }
}
