import { SchemaError, flatKey, type Issue, type Locale, type SchemaNode, type Visit } from 'tamis';
import { isKeyed } from './keyed.js';
import type { FormOptions } from './options.js';
import { assemble, isRequiredWhenOn, split, type Part } from './parts.js';
import { presentVariant } from './variants.js';

/** All that the tree knows of the public element at a position: an edit clears the root's `action`. */
export interface Facade {
  action: string | undefined;
}

/** What all the positions of one form share. */
export interface FormState<E extends Facade> {
  readonly options: FormOptions;
  createElement(position: Position<E>): E;
  /** Core's last visit of the whole input, which values are read from. An edit drops it. */
  visit: Visit | undefined;
  /** How often the input has changed. */
  edits: number;
  /** The value that `Form.fromValue` was given. */
  readonly shownValue: unknown;
  /** The token of each file that came back from `uploads`. */
  tokens?: ReadonlyMap<File, string>;
  /** Where the post's action leads. */
  actionTarget?: Position<E>;
}

/** An issue as a position holds it. The path is relative, so it stays right when rows are renumbered. */
export type PlacedIssue = Omit<Issue, 'path'> & { pathBelow: Issue['path'] };

const MAX_BLANK_GROUPS = 10_000;

export const isBlank = (raw: unknown): boolean => raw == null || (typeof raw === 'string' && raw.trim() === '');

/** A file input in which nothing was chosen. Bun gives it no name at all, and Next.js the name "undefined". */
export function isUntouchedFile(raw: unknown): boolean {
  const { name, size, type } = raw as Partial<File>;
  return size === 0 && typeof type === 'string' && (!name || name === 'undefined');
}

/**
 * One position in a form's tree, with its raw input. It is the private state of a `FormElement`, in a shape that
 * the other files of this package can work on. Every edit goes through it, so that it can drop what is out of date.
 */
export class Position<E extends Facade = Facade> {
  readonly node: SchemaNode;
  readonly form: FormState<E>;
  readonly parent: Position<E> | undefined;
  readonly element: E;
  /** The outside name, or a row's index. */
  key: string | number;
  /** For a union, the variant that the input selects. Otherwise the node. */
  variant!: SchemaNode;
  /** The input that it was last given as a whole. Unlike `raw`, it does not follow edits to the children. */
  loaded: unknown;
  /** Whether the children have changed since `loaded` was split over them. */
  edited = false;
  /** Its visit in the last validation. Undefined if that did not reach it, or it has been edited since. */
  validated: Visit | undefined;
  /** Undefined rather than empty, so that a valid form allocates no lists. */
  errors: PlacedIssue[] | undefined;
  warnings: PlacedIssue[] | undefined;
  /** A row's index in the stored list. Null for a new row, and undefined if nothing says. */
  origin: number | null | undefined;
  /** How many rows the stored list had when a page gave the row its `origin`. */
  originOf: number | undefined;
  /** Whether the post asked to remove its file. */
  cleared = false;
  /** The names of its files that `uploads` no longer has. */
  expiredFiles: string[] | undefined;
  /** Whether it, or anything beneath it, has been edited since its parent made it. */
  #changed = false;
  /** Whether its input has been replaced as a whole. */
  #replaced = false;
  #children: Position<E>[] | undefined;
  #childElements: E[] | undefined;
  /** How many blank groups have been made beneath it, while it is blank itself. */
  #blankGroups = 0;

  constructor({ node, key, raw }: Part, form: FormState<E>, parent?: Position<E>) {
    this.node = node;
    this.form = form;
    this.parent = parent;
    this.key = key;
    this.#load(raw);
    // A child that is first asked for after a validation was still covered by it.
    this.validated = parent?.validated?.child(key);
    this.element = form.createElement(this);
  }

  get path(): Issue['path'] {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  get flatName(): string {
    const { parent } = this;
    const { separator, prefix } = this.form.options;
    return parent
      ? flatKey(parent.variant, { separator, key: parent.flatName, segment: this.key })
      : flatKey(this.node, { separator, prefix });
  }

  get locale(): Locale | undefined {
    return this.form.options.locale ?? (this.node.options.locale as Locale | undefined) ?? this.parent?.locale;
  }

  /** Whether it was filled from the value that `Form.fromValue` was given. */
  get showsValue(): boolean {
    return !this.#replaced && (this.parent ? this.parent.showsValue : this.form.shownValue !== undefined);
  }

  /** Made on first use: validating a valid form needs none, and a recursive schema could not make them all. */
  get children(): readonly Position<E>[] {
    return this.#ensureChildren();
  }

  /** The children, if anything has asked for them yet. */
  get existingChildren(): readonly Position<E>[] | undefined {
    return this.#children;
  }

  /** The children's elements. The array is kept, and follows row edits. */
  get childElements(): readonly E[] {
    return (this.#childElements ??= this.children.map((child) => child.element));
  }

  /** The input, with any edits to the children. */
  get raw(): unknown {
    if (!this.edited) return this.loaded;
    const { node, variant } = this;
    // A group that has been emptied is absent if it is optional, and blank (so null) if it is nullable.
    const required = isRequiredWhenOn(node);
    if (variant.shape !== 'list' && this.isEmpty && (!required || node.options.nullable === true))
      return required ? '' : undefined;
    const parts = this.children.map((child) => ({
      node: child.node,
      key: child.key,
      raw: child.raw,
      changed: child.#changed,
    }));
    return assemble(variant, this.loaded, parts);
  }

  get isEmpty(): boolean {
    const { loaded, children } = this;
    // Parsed data in `t.json` has no children, and `false` there is no unticked box.
    if (this.variant.kind === 'json') return isBlank(loaded);
    if (children.length > 0 || Array.isArray(loaded) || isKeyed(loaded))
      return children.every((child) => child.isEmpty);
    const isUnticked = loaded === false && this.node.options.nullable !== true;
    return isBlank(loaded) || isUnticked || isUntouchedFile(loaded);
  }

  /** Replaces the input, and with it the children and the messages. */
  replace(raw: unknown): void {
    this.#load(raw);
    this.#replaced = true;
    this.errors = this.warnings = undefined;
    this.#invalidate();
    const { parent } = this;
    // The first child of a union with `by` is its discriminator. A new choice there changes the other children.
    if (parent?.node.options.by === undefined || parent.children[0] !== this) return;
    parent.#load(parent.raw);
    parent.#ensureChildren()[0] = this;
    parent.edited = true;
  }

  /** Removes and inserts rows as an array's `splice` does, and renumbers those that follow. */
  spliceRows(start: number, count: number, ...added: Position<E>[]): Position<E>[] {
    const rows = this.#ensureChildren();
    // Rows are about to leave their places. Only those of a shown value are known by them.
    if (count > 0 || added.length > 0) {
      const { showsValue } = this;
      for (const [index, row] of rows.entries()) if (row.origin === undefined) row.origin = showsValue ? index : null;
    }
    const removed = rows.splice(start, count, ...added);
    this.#childElements?.splice(start, count, ...added.map((row) => row.element));
    for (let index = start; index < rows.length; index++) rows[index].key = index;
    this.edited = true;
    this.#invalidate();
    return removed;
  }

  /** Removes all other rows in one pass. */
  keepRows(isKept: (row: Position<E>) => boolean): void {
    const kept = this.children.filter(isKept);
    if (kept.length === this.children.length) return;
    this.#children = kept;
    this.#childElements = undefined;
    this.spliceRows(0, 0);
  }

  #load(raw: unknown): void {
    this.loaded = raw;
    this.validated = undefined;
    this.variant = presentVariant(this.node, raw);
    this.#children = this.#childElements = undefined;
    this.#blankGroups = 0;
    // A form with no input counts as edited, so that `raw` is built from its blank fields and is not a missing object.
    this.edited = raw === undefined && !this.parent && this.variant.shape !== 'scalar' && this.variant.shape !== 'any';
  }

  /** Drops all that was worked out from the old input, from here up to the root. */
  #invalidate(): void {
    this.validated = undefined;
    this.#changed = true;
    if (this.parent) {
      this.parent.edited = true;
      return this.parent.#invalidate();
    }
    this.form.visit = this.element.action = undefined;
    this.form.edits++;
  }

  #ensureChildren(): Position<E>[] {
    return (this.#children ??= this.#endsRecursion()
      ? []
      : split(this.node, this.variant, this.loaded).map((part) => new Position(part, this.form, this)));
  }

  /**
   * Whether this is a blank group inside a blank group of the same field. A recursive schema would repeat it for
   * ever, so it gets no children. Groups that hold one another can multiply before any repeats, so they are counted too.
   */
  #endsRecursion(): boolean {
    if (!isBlank(this.loaded) || this.variant.shape === 'scalar') return false;
    let outermost: Position<E> | undefined;
    for (
      let above = this.parent;
      above && isBlank(above.loaded) && above.variant.shape !== 'list';
      above = above.parent
    ) {
      if (above.parent && above.node.property === this.node.property && above.node.options === this.node.options)
        return true;
      outermost = above;
    }
    if (outermost && ++outermost.#blankGroups > MAX_BLANK_GROUPS) {
      throw new SchemaError(
        `A blank "${outermost.flatName}" holds more than ${MAX_BLANK_GROUPS} groups. Give the form a smaller schema, or put its recursive parts in lists.`,
      );
    }
    return false;
  }
}
