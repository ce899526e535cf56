import type { Keyed } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Declaration } from './declaration.js';
import { Deferred } from './deferred.js';
import { Node, NodeState } from './node.js';
import { expectOption } from './option-checks.js';
import { LIST_OPTIONS, drop, isArgument, type OptionValues } from './options.js';
import { infoOf } from './rule-info.js';

export const keyOf = (node: Node): string | undefined => node.state.declaration.key;

/** Names a declaration in a `SchemaError`. */
export function nameOf({ cls, key, type }: Declaration): string {
  return cls?.name || (key === undefined ? `t.${type.kind}()` : `"${key}"`);
}

function editList(declaration: Declaration, option: string, given: unknown): readonly unknown[] {
  const inherited = (declaration.options[option] ?? []) as unknown[];
  const edits = typeof given === 'function' && !('info' in given);
  const list: unknown = edits ? given([...inherited]) : (given ?? []);
  const items = list instanceof Deferred ? [list] : list;
  if (
    !Array.isArray(items) ||
    !items.every((item) => typeof item === 'function' || item instanceof Deferred || item === null)
  ) {
    throw new SchemaError(
      `The ${option} of ${nameOf(declaration)} are not a list of functions. Write { ${option}: [first, second] }.`,
    );
  }
  // A class's method validators are no option, so a new list does not replace them.
  const methods = edits ? [] : inherited.filter((item) => infoOf(item)?.method && !items.includes(item));
  return Object.freeze([...items.filter((item) => item !== null), ...methods]);
}

/** What is given to a codec speaks of the decoded value. True if the option is the last decoder's alone. */
function editDecoder(codec: Declaration, option: string, given: unknown): boolean {
  const decoders = [...codec.decoders!];
  if (option === 'missing' || option === 'initial')
    codec.decodersBefore = { ...codec.decodersBefore, [option]: decoders.length };
  if (option !== 'preparers' && option !== 'validators' && option !== 'messages') return false;
  const edited = withOptions(decoders.pop()!.state.declaration, { [option]: given });
  codec.decoders = [...decoders, new Node(new NodeState(edited), undefined, undefined)];
  return option !== 'messages';
}

/** Overrides the options named in `changes`. One given as undefined is no longer set. */
export function withOptions(declaration: Declaration, changes: OptionValues): Declaration {
  const options: Keyed = { ...declaration.options };
  const next = { ...declaration, options };
  for (const option of Object.keys(changes)) {
    const given = changes[option];
    expectOption(declaration.type, option, given);
    if (next.decoders && editDecoder(next, option, given)) continue;
    if (LIST_OPTIONS.includes(option)) {
      // A placeholder's lists are edited once the node that it stands for is known.
      if (!declaration.placeholder) options[option] = editList(declaration, option, given);
    } else if (given !== undefined) options[option] = given;
    else if (option in options) delete options[option];
    if (option === 'missing') next.partial = false;
    if (option === 'name') next.namedBy = undefined;
    if (isArgument(option)) next.converter = undefined;
  }
  Object.freeze(options);
  return next;
}

/** As `withOptions`, except that the lists given for a class add to those of its own decorators. */
export function withFieldOptions(declaration: Declaration, changes: OptionValues): Declaration {
  const next = withOptions(declaration, changes);
  if (!declaration.cls || declaration.decoders) return next;
  const merged = LIST_OPTIONS.filter((option) => option in changes && typeof changes[option] !== 'function').map(
    (option) => [option, [...new Set([declaration, next].flatMap(({ options }) => options[option] ?? []))]],
  );
  return withOptions(next, Object.fromEntries(merged) as OptionValues);
}

/** A codec's inner node. A fallback or an initial value that was given in decoded form goes with the decoders. */
export function withoutDecoders(codec: Declaration): Declaration {
  const { decodersBefore } = codec;
  const inner = { ...codec, decoders: undefined, decodersBefore: undefined };
  const { missing } = inner.options;
  const changes: Keyed = decodersBefore?.initial ? { initial: undefined } : {};
  if (decodersBefore?.missing && typeof missing !== 'symbol' && missing !== undefined) changes.missing = drop;
  return { ...withOptions(inner, changes), partial: inner.partial };
}

/** Puts a field in its place: that of the field it replaces, before another, or last. */
export function insertField(fields: Node[], field: Node, before: unknown, owner: string): void {
  const key = keyOf(field);
  const known = fields.findIndex((other) => keyOf(other) === key);
  if (before === undefined) {
    fields[known < 0 ? fields.length : known] = field;
    return;
  }
  if (known >= 0) fields.splice(known, 1);
  const index = fields.findIndex((other) => keyOf(other) === before);
  if (index < 0) {
    throw new SchemaError(
      `${owner}.${key} is to go before "${String(before)}", which is not a field yet. Name a field declared earlier.`,
    );
  }
  fields.splice(index, 0, field);
}

function fieldsOf(declaration: Declaration): Node[] {
  if (declaration.type.shape !== 'object' && !declaration.cls) {
    throw new SchemaError(
      `${nameOf(declaration)} has no named fields. Use add() and without() on an object or a class.`,
    );
  }
  return [...declaration.children];
}

export function withField(declaration: Declaration, field: Node, before: unknown): Declaration {
  const children = fieldsOf(declaration);
  insertField(children, field, before, nameOf(declaration));
  return { ...declaration, children };
}

/** Throws unless each name is a field, or was one. */
export function expectFields(owner: string, fields: readonly Node[], names: readonly string[]): void {
  const keys = fields.map(keyOf);
  const unknown = names.find((name) => !keys.includes(name));
  if (unknown !== undefined)
    throw new SchemaError(`${owner} has no field "${unknown}". Name one of: ${keys.join(', ')}.`);
}

export function withoutFields(declaration: Declaration, names: readonly string[]): Declaration {
  const fields = fieldsOf(declaration);
  const removed = declaration.removed ?? [];
  expectFields(nameOf(declaration), [...fields, ...removed], names);
  const goes = (field: Node): boolean => names.includes(keyOf(field)!);
  return {
    ...declaration,
    children: fields.filter((field) => !goes(field)),
    removed: [...removed, ...fields.filter(goes)],
  };
}
