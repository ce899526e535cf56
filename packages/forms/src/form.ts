import {
  readPairs,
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
import type { FormOptions } from './options.js';

/** The root element of a form that gives a `T`. */
export type Form<T = unknown> = FormElement<T>;

type OptionsFor<S> = FormOptions<S extends SchemaClass ? ContextOf<S> : S extends { bindings: infer C } ? C : unknown>;

const BUTTONS = { add: 'tamis:add', remove: 'tamis:remove' } as const;

/** The name and value of a submit button that adds a row to a list, or removes a row. `Form.fromFlat` acts on it. */
export function rowButton(action: 'add' | 'remove', element: FormElement): { name: string; value: string } {
  return { name: BUTTONS[action], value: element.flatName };
}

function create<T>(
  schema: SchemaLike,
  { context, ...options }: FormOptions = {},
  read: (node: SchemaNode) => unknown,
): FormElement<T> {
  const node = context === undefined ? schemaOf(schema) : schemaOf(schema).bind(context);
  return createRoot(node, read(node), options);
}

/** The first wanted element with this flat name. */
function findByFlatName(
  element: FormElement,
  flatName: string,
  isWanted: (element: FormElement) => boolean,
): FormElement | undefined {
  const own = element.flatName;
  if (own === flatName && isWanted(element)) return element;
  for (const child of flatName.startsWith(own) ? element.children : []) {
    const found = findByFlatName(child, flatName, isWanted);
    if (found) return found;
  }
  return undefined;
}

/** Does what a row button asked, and tells whether it named a row or a list of this form. */
function applyRowButton(form: FormElement, [name, value]: [string, unknown]): boolean {
  const adding = name === BUTTONS.add;
  const target = findByFlatName(
    form,
    String(value),
    (element) => (adding ? element : element.parent)?.variant.shape === 'list' && !element.readOnly,
  );
  if (!target) return false;
  if (adding) target.push();
  else target.parent!.remove(Number(target.name));
  form.action = adding ? 'add' : 'remove';
  return true;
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
    return create(schema, options, (node) => node.serialize(value, { form: true, locale: options?.locale }));
  },

  /** A form as a browser posted it. */
  fromFlat<S extends SchemaLike>(schema: S, pairs: Pairs, options?: OptionsFor<S>): Form<Infer<S>> {
    const all = readPairs(pairs, options?.limits?.pairs);
    const pressed = all.find(([name]) => name === BUTTONS.add || name === BUTTONS.remove);
    // The button is no field, but still counts towards the limit on pairs.
    const data = pressed ? all.map((pair) => (pair === pressed ? [pair[0], undefined] : pair)) : all;
    if (pressed) {
      // Rows keep the numbers that the page gave them, blank ones too.
      const form = create<Infer<S>>(schema, options, (node) => node.unflatten(data, { ...options, prune: false }));
      if (applyRowButton(form, pressed)) return form;
    }
    return create(schema, options, (node) => node.unflatten(data, Object.assign({}, options, { form: true })));
  },
};
