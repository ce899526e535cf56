import { fixedCopy } from '../data/fixed-list.js';
import { isListOfPlainValues, isObject, isSet } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { createNode } from '../model/create-node.js';
import { Deferred, type Deferrable } from '../model/deferred.js';
import type { IssueDraft } from '../model/issue-draft.js';
import type { BoundSources, NodeType } from '../model/node-type.js';
import type { NodeOptions, OptionValues, NodeValue } from '../model/options.js';
import type { SchemaNode } from '../model/schema-node.js';
import { join, js, type Source } from '../model/source.js';
import { choiceParams } from '../rules/choices.js';

type Member = string | number | boolean | null;

/** The options of `t.enum`, besides those of every node. */
export interface EnumOptions {
  ignoreCase?: Deferrable<boolean | null>;
}

/** Comparing in turn beats a hash lookup up to about here. */
const COMPARED = 12;

/** The values of a list or a TypeScript enum, without a numeric enum's names. */
function membersOf(values: unknown): Member[] {
  if (values === undefined) return [];
  const all =
    Array.isArray(values) || isSet(values) ? [...values] : isObject(values) ? enumValues(values) : [undefined];
  if (
    !all.every(
      (member) =>
        member === null || typeof member === 'string' || typeof member === 'boolean' || Number.isFinite(member),
    )
  ) {
    throw new SchemaError(
      't.enum() or t.literal() was given something that JSON cannot hold. Give strings, numbers, booleans or null.',
    );
  }
  return [...new Set(all as Member[])];
}

function enumValues(object: Record<string, unknown>): unknown[] {
  return Object.entries(object).flatMap(([key, value]) =>
    typeof value === 'string' && typeof object[value] === 'number' && String(object[value]) === key ? [] : [value],
  );
}

function choiceType(
  kind: string,
  valuesOf: (options: Record<string, unknown>) => unknown,
  inlineDeferred?: NodeType['inlineDeferred'],
): NodeType {
  return {
    kind,
    inlineDeferred,
    shape: 'scalar',
    create(options: { ignoreCase?: boolean }) {
      const members = membersOf(valuesOf(options));
      const exact = new Set<unknown>(members);
      const fold = (given: unknown): string => {
        const text = options.ignoreCase ? String(given).trim().toLowerCase() : String(given).trim();
        return /[^ -~]/.test(text) ? text.normalize() : text;
      };
      let refusal: IssueDraft | undefined;
      let byText: Map<string, Member> | undefined;
      const findLoosely = (input: unknown): unknown => {
        if (typeof input !== 'string') return undefined;
        byText ??= new Map(
          members.flatMap((member) => (member === null ? [] : [[fold(member), member] as const])).reverse(),
        );
        return (options.ignoreCase && byText.get(input.toLowerCase())) || byText.get(fold(input));
      };
      return {
        members,
        find: (input) => (exact.has(input) ? input : findLoosely(input)),
        keeps: (input) => exact.has(input),
        read(input, frame) {
          if (exact.has(input)) return input;
          if (
            frame.strict &&
            members.length > 0 &&
            !members.some((member) => typeof member === typeof input && member !== null)
          )
            return frame.fail('invalid_type');
          frame.coerce();
          const found = frame.strict && !options.ignoreCase ? undefined : findLoosely(input);
          return found === undefined || (frame.strict && typeof found !== 'string')
            ? frame.refuse((refusal ??= { code: 'not_one_of', params: choiceParams(members) }))
            : found;
        },
        quick: (input) => (input !== null && exact.has(input) ? input : undefined),
        inline(input) {
          if (members.length > COMPARED) return js`(${input} !== null && ${exact}.has(${input}))`;
          const tests = members.filter((member) => member !== null).map((member) => js`${input} === ${member}`);
          return js`(${join([js`false`, ...tests], js` || `)})`;
        },
        write: (value, writer) => (!exact.has(value) ? undefined : writer.text ? String(value ?? '') : value),
        describe: (describer) => describer.choices(members),
      };
    },
  };
}

/** Up to this many values, searching a deferred list beats making a set of it at every bind. */
const SEARCHED = 300;

const isShortList = (values: unknown): boolean =>
  Array.isArray(values) && values.length <= SEARCHED && isListOfPlainValues(values);

function inlineDeferredList(input: Source, { values }: OptionValues, bound: BoundSources): Source | undefined {
  if (!(values instanceof Deferred)) return undefined;
  const list = bound.valueOf(values);
  return js`${bound.once(js`${isShortList}(${list})`)} && ${list}.includes(${input})`;
}

const enumType = /* @__PURE__ */ choiceType('enum', (options) => options.values, inlineDeferredList);
// A deferred argument that gives null is left out, which for a literal means the literal null.
const literalType = /* @__PURE__ */ choiceType('literal', (options) => [options.value ?? null]);

/** One of a list's values, or a member of a TypeScript enum. `'2'` finds `2`. */
export function enumeration<const V extends Member, N extends boolean = false, const M = never>(
  values: Deferrable<readonly Deferrable<V>[]>,
  options?: EnumOptions & NodeOptions<V, N, M>,
): SchemaNode<NodeValue<V, N, M>>;
export function enumeration<
  const E extends Readonly<Record<string, Member>>,
  N extends boolean = false,
  const M = never,
>(
  values: Deferrable<E>,
  options?: EnumOptions & NodeOptions<E[keyof E], N, M>,
): SchemaNode<NodeValue<E[keyof E], N, M>>;
export function enumeration(values: unknown, options?: object): SchemaNode {
  if (values == null)
    throw new SchemaError(
      't.enum() was given no values. Give a list or an enum; if it is imported, look for an import cycle.',
    );
  return createNode(enumType, { ...options, values: Array.isArray(values) ? fixedCopy(values) : values });
}

/** Exactly one value. */
export function literal<const V extends Member, N extends boolean = false, const M = never>(
  value: Deferrable<V>,
  options?: EnumOptions & NodeOptions<V, N, M>,
): SchemaNode<NodeValue<V, N, M>> {
  if (value === undefined)
    throw new SchemaError('t.literal() was given undefined. Give a string, a number, a boolean or null.');
  return createNode(literalType, { ...options, value });
}
