import { inspect, type Issue, type SchemaNode } from 'tamis';
import { Part } from '../formats/part.js';
import { maxDepthOf } from '../options.js';
import type { Budget } from './budget.js';
import { jsonInput } from './json-input.js';
import type { Outline } from './outline.js';
import { isContainer, walk } from './walk.js';

/** Whether a part's name goes on past a position, as `rows[0]` and `rows[]` do past `rows`. */
function namesItemOf(path: Issue['path'], { name }: Part): boolean {
  const field = path.findLastIndex((key) => typeof key === 'string');
  const key = String(path[field] ?? '');
  const after = field < 0 ? name : name.slice(name.lastIndexOf(key) + key.length);
  return (after.match(/\d+|\[\]/g)?.length ?? 0) > path.length - 1 - field;
}

/** A form is read in the locale's notation, and JSON never is, so the text of a `localized` field is converted first. */
function inPlainNotation(value: unknown, { nodes }: Outline): unknown {
  if (typeof value !== 'string' || nodes.length !== 1 || !nodes[0].options.localized) return value;
  return inspect(nodes[0], value, { validate: false, localized: false }).root.converted ?? value;
}

function dataOf(part: Part, outline: Outline, budget: Budget): unknown {
  const data = jsonInput(part.readings.json!(), outline, budget, false);
  return walk(data, outline, inPlainNotation, { maxDepth: maxDepthOf(budget.options) });
}

/** The JSON part that is a whole list. `unflatten` has taken it for the list's only item, or for that of its first row. */
function wholeList(value: unknown, outline: Outline): Part | undefined {
  if (Array.isArray(value)) return value.length === 1 ? wholeList(value[0], outline.below(0)) : undefined;
  if (!(value instanceof Part) || outline.has('file')) return undefined;
  const json = value.readings.json?.();
  return json && ('text' in json ? /^\s*\[/.test(json.text) : Array.isArray(json.data)) ? value : undefined;
}

function valueOf(part: Part, outline: Outline, budget: Budget): unknown {
  const { file, json, plain, untyped } = part.readings;
  if (file && outline.has('file')) return file();
  if (json && outline.hasShape('object', 'list', 'tuple')) return dataOf(part, outline, budget);
  if (json && outline.has('json')) {
    const sent = json();
    return 'text' in sent ? sent.text : sent.data;
  }
  return outline.nodes.length === 0 || outline.hasShape('any') ? untyped() : plain();
}

/** Puts in the place of each `Part` in a form's input what its field wants of it. */
export function settleParts(input: unknown, node: SchemaNode, budget: Budget): unknown {
  const settle = (value: unknown, outline: Outline, path: Issue['path']): unknown => {
    if (value instanceof Part) return valueOf(value, outline, budget);
    const list = isContainer(value) && outline.hasShape('list', 'tuple') ? wholeList(value, outline) : undefined;
    return list && !namesItemOf(path, list) ? dataOf(list, outline, budget) : value;
  };
  return walk(input, node, settle, { maxDepth: maxDepthOf(budget.options), everywhere: true });
}
