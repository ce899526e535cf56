import type { SchemaNode } from 'tamis';
import type { FormElement } from 'tamis/forms';
import { say, sayGiven } from './options.js';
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

/** The member of a numeric enum goes by its name. */
function memberName(node: SchemaNode, choice: unknown): unknown {
  const { values } = node.options;
  return typeof choice === 'number' && !Array.isArray(values)
    ? (values as Record<number, unknown> | undefined)?.[choice]
    : undefined;
}

/** Gives the text that each choice of a node is posted as. Deriving a node is slow, so it is done once. */
function choiceWriter(element: FormElement, item: SchemaNode): (choice: unknown) => string {
  if (item.shape === 'union' || item.choices) return String;
  const writer = textNode(item).with({ validators: [], preparers: [] });
  const reader = writer.with({ localized: false });
  return (choice) => {
    const read = reader.tryDeserialize(choice);
    return String(read.ok ? writer.serialize(read.value, { form: true, locale: element.locale }) : choice);
  };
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
  const write = choiceWriter(element, node);
  const labelOf = (choice: unknown, value: string): string => {
    const given = labels[value] ?? memberName(node, choice);
    if (typeof choice === 'boolean') return say(element, typeof given === 'string' ? given : choice ? 'Yes' : 'No');
    return sayGiven(element, typeof given === 'string' ? given : value);
  };
  const offered = all
    .filter((choice) => choice !== null)
    .map((choice) => {
      const value = write(choice);
      return { value, label: labelOf(choice, value), selected: chosen.has(value) };
    });
  for (const { value } of offered) chosen.delete(value);
  // Without its option, a browser would drop a stored choice that is no longer offered, and nobody would see it go.
  const withdrawn =
    node.kind === 'boolean' || all.length === 0 ? [] : [...chosen].filter((value) => value.trim() !== '');
  return [...offered, ...withdrawn.map((value) => ({ value, label: labelOf(value, value), selected: true }))];
}
