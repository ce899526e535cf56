import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { say } from './options.js';
import { rulesOf } from './rules.js';
import { textNode } from './text-node.js';

/** One option of a select, or one button of a group. */
export interface Choice {
  value: string;
  /** In the form's language. It is text, not markup. */
  label: string;
  selected: boolean;
}

const listIn = (params: Readonly<Record<string, unknown>> | undefined): unknown[] | undefined =>
  params?.values instanceof Set || Array.isArray(params?.values)
    ? [...(params.values as Iterable<unknown>)]
    : undefined;

/** What a node lets one choose from: the members of its type, or else the list of a `oneOf`. */
export function optionsOf(node: SchemaNode): readonly unknown[] | undefined {
  if (node.shape === 'list')
    return node.children[0].shape === 'list'
      ? undefined
      : (listIn(rulesOf(node, 'containsOnly')[0]) ?? optionsOf(node.children[0]));
  if (node.shape === 'union')
    return node.children.every((variant) => variant.choices)
      ? node.children.flatMap((variant) => variant.choices!)
      : undefined;
  return node.shape === 'scalar' ? (listIn(rulesOf(node, 'oneOf')[0]) ?? node.choices) : undefined;
}

function usualLabel(element: FormElement, node: SchemaNode, choice: unknown): string {
  if (typeof choice === 'boolean') return choice ? 'Yes' : 'No';
  // The member of a numeric enum goes by its name.
  const { values } = node.options;
  const name: unknown =
    typeof choice === 'number' && !Array.isArray(values)
      ? (values as Record<number, unknown> | undefined)?.[choice]
      : undefined;
  return typeof name === 'string' ? name : textOf(element, node, choice);
}

function textOf(element: FormElement, item: SchemaNode, choice: unknown): string {
  const node = textNode(item);
  const read = node.choices
    ? undefined
    : node.with({ validators: [], preparers: [], localized: false }).tryDeserialize(choice);
  return String(read?.ok ? node.serialize(read.value, { form: true, locale: element.locale }) : choice);
}

/** The choices of an element, for a widget of your own. */
export function choices(element: FormElement): Choice[] {
  const isList = element.variant.shape === 'list';
  const whole = element.node.shape === 'union' && !isList ? element.node : element.variant;
  const node = isList ? whole.children[0] : whole;
  const chosen = new Set((isList ? element.children : [element]).map((part) => part.text));
  const labels: Record<string, unknown> = Object.assign(
    Object.create(null),
    ...node.children.map((variant) => variant.options.labels),
    node.options.labels,
    whole.options.labels,
  );
  const all = optionsOf(whole) ?? (node.kind === 'boolean' ? [true, false] : []);
  return all
    .filter((choice) => choice !== null)
    .map((choice) => {
      const value = node.shape === 'union' ? String(choice) : textOf(element, node, choice);
      const given = labels[value];
      return {
        value,
        label: say(element, typeof given === 'string' ? given : usualLabel(element, node, choice)),
        selected: chosen.has(value),
      };
    });
}
