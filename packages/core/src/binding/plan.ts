import type { Binding } from './bind.js';
import { Deferred, holdsDeferred, substitute } from '../model/deferred.js';
import { HOOK, tasksOf, slotOf } from './tasks.js';
import type { Preparer, Validator } from '../model/check.js';
import type { Wording } from '../read/wording.js';
import type { Locale } from '../issues/locale.js';
import { SchemaError, UnboundDeferredError } from '../issues/schema-error.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import type { Declaration, NodeState } from '../model/declaration.js';
import { expectFields, nameOf } from '../model/edits.js';
import { followLazy } from '../model/lazy.js';
import { converterOf, type Converter, type Shape } from '../model/node-type.js';
import type { SchemaNode } from '../model/schema-node.js';
import { LIST_OPTIONS, isArgument, required, type OptionValues } from '../model/options.js';
import type { Keyed } from '../data/plain-data.js';

const NONE: readonly never[] = [];

/** A copy, since the options' lists are frozen, and frozen arrays are slower to read. */
const listOf = <T>(list: unknown): readonly T[] => (list ? [...(list as T[])] : NONE);

/** `firstName` and `first_name` give "First name"; `homeURL` gives "Home URL". */
function words(name: string): string {
  const text = name
    .replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .replace(/[_\s-]+/g, ' ')
    .trim()
    .replace(/ \p{Lu}(?!\p{Lu})/gu, (initial) => initial.toLowerCase());
  return text.charAt(0).toUpperCase() + text.slice(1);
}

function resolveOptions(state: NodeState, binding: Binding): OptionValues {
  const { options } = state.declaration;
  if (!state.defers) return options;
  const resolved: Keyed = {};
  for (const option of Object.keys(options)) {
    let value = substitute(options[option], (late) => binding.get(slotOf(state, late)));
    if (LIST_OPTIONS.includes(option)) value = (value as unknown[]).flat(2).filter((item) => item != null);
    if (value !== undefined && (value !== null || !isArgument(option))) resolved[option] = value;
  }
  return Object.freeze(resolved);
}

export function hasDeferredArguments(options: OptionValues): boolean {
  return Object.keys(options).some((option) => isArgument(option) && holdsDeferred(options[option]));
}

/** One node as the engine runs it: lazy and deferred parts resolved, options in fields of one shape. */
export class Plan {
  readonly declaration: Declaration;
  readonly options: OptionValues;
  readonly shape: Shape;
  /** The property in the value. */
  readonly key: string;
  /** The key in outside data. */
  readonly name: string;
  readonly missing: unknown;
  readonly nullable: boolean;
  readonly partial: boolean;
  /** Whether the field is written, but never read from input. */
  readonly readOnly: boolean;
  readonly cls: Declaration['cls'];
  /** Whether keys that are no field are looked at. A deferred `unknown` counts. */
  readonly open: boolean;
  readonly preparers: readonly Preparer<unknown>[];
  readonly validators: readonly Validator<unknown>[];
  readonly descentValidators: readonly Validator<unknown>[];
  readonly messages: object | undefined;
  readonly locale: Locale | undefined;
  wording: Wording | undefined = undefined;
  /** Set when the only steps after conversion are built-in rules, which need no check to pass. */
  readonly rules: readonly RuleInfo[] | undefined;
  /** For each separator that its flat keys were checked with, the fields whose names hold a part of it. */
  awkward: Map<string, readonly Plan[]> | undefined = undefined;
  /** On a small object with no such field for some separator: that separator, and the first character code of each name. */
  usual: { separator: string; initials: number[] } | undefined = undefined;
  #converter: Converter | undefined = undefined;
  #title: string | undefined = undefined;
  #isPartial: boolean | undefined = undefined;
  #children: readonly Plan[] | undefined = undefined;
  #byName: Map<string, Plan> | undefined = undefined;
  #alternatives: readonly Plan[] | undefined = undefined;
  #removed: readonly Plan[] = NONE;

  constructor(
    readonly node: SchemaNode,
    readonly binding: Binding | undefined,
  ) {
    const declaration = (this.declaration = node.state.declaration);
    const options = (this.options = binding ? resolveOptions(node.state, binding) : declaration.options);
    this.shape = declaration.type.shape;
    this.#converter = declaration.converter;
    this.key = declaration.key ?? '';
    this.name = typeof options.name === 'string' ? options.name : this.key;
    this.missing = options.missing === undefined ? required : options.missing;
    this.nullable = options.nullable === true;
    this.messages = (options.messages ?? undefined) as object | undefined;
    this.locale = (options.locale ?? undefined) as Locale | undefined;
    this.partial = declaration.partial === true;
    this.readOnly = declaration.computed === true;
    this.cls = declaration.cls;
    this.open = declaration.rest !== undefined || (options.unknown ?? 'ignore') !== 'ignore';
    this.preparers = listOf(options.preparers);
    this.validators = listOf(options.validators);
    this.descentValidators = listOf(options.descentValidators);
    if (this.shape === 'scalar' && this.descentValidators.length > 0) {
      throw new SchemaError(
        `${nameOf(declaration)} has a descent validator but no children. Use an ordinary validator.`,
      );
    }
    const infos = this.validators.map(infoOf);
    this.rules = this.preparers.length === 0 && infos.every((info) => info?.passes) ? (infos as RuleInfo[]) : undefined;
  }

  get converter(): Converter {
    return this.#converter ?? this.#createConverter();
  }

  get required(): boolean {
    return this.missing === required && !this.partial && !this.readOnly;
  }

  get title(): string {
    const { title } = this.options;
    return (this.#title ??= typeof title === 'string' ? title : words(this.key || this.name));
  }

  /** Made on first use, so that binding costs nothing for parts that a call never reaches. */
  get children(): readonly Plan[] {
    return this.#children ?? this.#loadChildren();
  }

  /** Fields taken out by `pick`, `omit`, `without` or binding. */
  get removed(): readonly Plan[] {
    if (this.#children === undefined) this.#loadChildren();
    return this.#removed;
  }

  /** Whether `partial` made any of its fields. */
  get isPartial(): boolean {
    return (this.#isPartial ??= this.declaration.children.some((child) => child.state.declaration.partial));
  }

  get rest(): Plan | undefined {
    return this.declaration.rest && childPlan(this.declaration.rest, this.binding);
  }

  /** The node, and for a union all that it holds through any unions inside it, each once. */
  get alternatives(): readonly Plan[] {
    if (this.#alternatives) return this.#alternatives;
    const found = new Set<Plan>([this]);
    for (const plan of found) if (plan.shape === 'union') for (const variant of plan.children) found.add(variant);
    return (this.#alternatives = [...found]);
  }

  /** Fields by outside name. */
  get byName(): Map<string, Plan> {
    return (this.#byName ??= new Map(this.children.map((child) => [child.name, child])));
  }

  /** The field held in a property. */
  field(key: unknown): Plan | undefined {
    return this.children.find((child) => child.declaration.key === key);
  }

  /** The node that reads the item at an index, or the entry under an outside name. */
  child(key: string | number): Plan | undefined {
    if (this.shape === 'list') return this.children[0];
    return (this.shape === 'tuple' ? this.children[key as number] : this.byName.get(key as string)) ?? this.rest;
  }

  #createConverter(): Converter {
    const { declaration } = this;
    if (!hasDeferredArguments(declaration.options))
      return (this.#converter = declaration.converter ??= converterOf(declaration.type, this.options));
    if (!this.binding) throw new UnboundDeferredError(`An argument of ${nameOf(declaration)}`);
    return (this.#converter = converterOf(declaration.type, this.options));
  }

  #loadChildren(): readonly Plan[] {
    const { declaration } = this;
    const children: Plan[] = [];
    const gone = [...(declaration.removed ?? NONE)];
    for (const child of declaration.children) {
      const plan = childPlan(child, this.binding);
      if (plan) children.push(plan);
      else if (child.state.declaration.key !== undefined || this.shape === 'union') gone.push(child);
      else
        throw new SchemaError(
          `A deferred item of ${nameOf(declaration)} gave undefined. Only a field or a variant can be left out.`,
        );
    }
    for (const validator of this.validators) {
      const named = infoOf(validator)?.fields;
      if (named) expectFields(nameOf(declaration), [...declaration.children, ...gone], named);
    }
    this.#removed = gone
      .map((node) => planFor(node, undefined))
      .filter(({ key }) => !children.some((child) => child.key === key));
    return (this.#children = children);
  }
}

const classesBeneath = new WeakMap<Plan, Map<unknown, Plan[]>>();

/** The nodes at or beneath `root` that give instances, by the prototype of their class. */
export function classesIn(root: Plan): Map<unknown, Plan[]> {
  let classes = classesBeneath.get(root);
  if (classes) return classes;
  classesBeneath.set(root, (classes = new Map()));
  const reached = new Set([root]);
  for (const plan of reached) {
    for (const child of [...plan.children, plan.rest]) if (child) reached.add(child);
    if (plan.cls) classes.set(plan.cls.prototype, [...(classes.get(plan.cls.prototype) ?? []), plan]);
  }
  return classes;
}

/** The plan of a node under this very binding, whether or not anything in it is deferred. */
export function boundPlan(node: SchemaNode, binding: Binding): Plan {
  const plans = (binding.plans ??= new Map());
  let plan = plans.get(node.state);
  if (plan === undefined) plans.set(node.state, (plan = new Plan(node, binding)));
  return plan;
}

/** The plan of a node. All bindings share the plan of a node with nothing deferred in it. */
export function planFor(node: SchemaNode, binding: Binding | undefined): Plan {
  if (binding !== undefined && tasksOf(node).slots.length > 0) return boundPlan(node, binding);
  return (node.state.plan ??= new Plan(node.boundTo(undefined), undefined));
}

/** The plan of a node as a program holds it. */
export function planOf(node: SchemaNode): Plan {
  const target = followLazy(node);
  return planFor(target, target.binding);
}

/** The plan of a child under its parent's binding, or undefined when binding left it out. */
export function childPlan(child: SchemaNode, binding: Binding | undefined): Plan | undefined {
  let node = followLazy(child);
  if (binding) {
    const { placeholder, options } = node.state.declaration;
    if (node.binding) {
      const again = binding.get(slotOf(node.state, node)) as SchemaNode | null | undefined;
      if (again === null) return undefined;
      node = again ?? node;
    } else if (placeholder?.source instanceof Deferred) {
      const given = binding.get(slotOf(node.state, placeholder)) as SchemaNode | undefined;
      return given && childPlan(given, binding);
    } else if (options.afterBind) {
      node = (binding.get(slotOf(node.state, HOOK)) as SchemaNode | undefined) ?? node;
    }
  }
  return node.binding ? boundPlan(node, node.binding) : planFor(node, binding);
}
