import {
  schemaOf,
  type ContextOf,
  type Draft,
  type Infer,
  type Pairs,
  type SchemaClass,
  type SchemaLike,
  type SchemaNode,
} from 'tamis';
import { createRoot, type FormElement } from './element.js';
import { expectPairs } from './expect-pairs.js';
import { storedInput } from './input.js';
import { BUTTONS, NEW_KEY, writeMark } from './marks.js';
import type { FormOptions } from './options.js';
import { readPost } from './post.js';

/** The root element of a form that gives a `T`. */
export type Form<T = unknown> = FormElement<T>;

type OptionsFor<S> = FormOptions<S extends SchemaClass ? ContextOf<S> : S extends { bindings: infer C } ? C : unknown>;

/** The name and value of a submit button that adds a row to a list or an entry to a record, or removes one. `Form.fromFlat` acts on it. */
export function rowButton(action: 'add' | 'remove', element: FormElement): { name: string; value: string } {
  return { name: BUTTONS[action], value: element.flatName };
}

/**
 * The name and value of a checkbox that empties an element: it removes a file. A control that always posts something,
 * such as a colour, gives the text that it `shows`, and is emptied only if it still has that text.
 */
export function clearBox(element: FormElement, shows?: string): { name: string; value: string; checked: boolean } {
  const { flatName } = element;
  const [name, value] = shows === undefined ? writeMark('clear', flatName) : writeMark('unset', flatName, shows);
  return { name, value, checked: shows === undefined ? element.cleared : element.isEmpty };
}

/** The name of a text input for the key of a record's new entry. */
export function newKeyInput(record: FormElement): { name: string } {
  return { name: NEW_KEY + record.flatName };
}

function bound(schema: SchemaLike, context: unknown): SchemaNode {
  return context === undefined ? schemaOf(schema) : schemaOf(schema).bind(context);
}

function create<T>(
  schema: SchemaLike,
  { context, ...options }: FormOptions = {},
  read: (node: SchemaNode) => unknown,
  shownValue?: unknown,
): FormElement<T> {
  const node = bound(schema, context);
  return createRoot(node, read(node), options, shownValue).element as FormElement<T>;
}

/** Makes the element tree of one form. */
export const Form = {
  /** A form with nothing in it. */
  blank<S extends SchemaLike>(schema: S, options?: OptionsFor<S>): Form<Infer<S>> {
    return create(schema, options, () => undefined);
  },

  /** A form that shows the schema's `initial` values. */
  fromInitial<S extends SchemaLike>(schema: S, options?: OptionsFor<S>): Form<Infer<S>> {
    return Form.fromValue(schema, undefined, options);
  },

  /** A form that edits a value. */
  fromValue<S extends SchemaLike>(
    schema: S,
    value: Draft<Infer<S>> | undefined,
    options?: OptionsFor<S>,
  ): Form<Infer<S>> {
    return create(schema, options, (node) => storedInput(node, value, options?.locale), value);
  },

  /** A form as a browser posted it. */
  fromFlat<S extends SchemaLike>(schema: S, pairs: Pairs, options?: OptionsFor<S>): Form<Infer<S>> {
    const { context, ...rest } = (options ?? {}) as FormOptions;
    const node = bound(schema, context);
    expectPairs(pairs, node, 'Form.fromFlat()');
    return readPost(node, pairs, rest, (raw) => createRoot(node, raw, rest)).element as Form<Infer<S>>;
  },
};
