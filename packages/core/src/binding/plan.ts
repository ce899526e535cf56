import type { Keyed } from '../data/plain-data.js';
import { words } from '../data/words.js';
import type { Locale } from '../issues/locale.js';
import { SchemaError, UnboundDeferredError } from '../issues/schema-error.js';
import type { Preparer, Validator } from '../model/check.js';
import type { Declaration } from '../model/declaration.js';
import { expectFields, nameOf } from '../model/edits.js';
import type { Resolved } from '../model/handed.js';
import { followLazy } from '../model/lazy.js';
import { converterOf, type Converter } from '../model/node-type.js';
import { boundTo, type Node, type NodeState } from '../model/node.js';
import { expectOption } from '../model/option-checks.js';
import { LIST_OPTIONS, drop, isArgument, required, type Condition, type OptionValues } from '../model/options.js';
import { infoOf, type RuleInfo } from '../model/rule-info.js';
import type { Shape } from '../model/shape.js';
import { hasDeferredArguments } from '../model/substitution.js';
import { bindingOf, type Binding } from './binding.js';
import { bindingCacheOf } from './cache.js';
import { replacementSlot } from './slots.js';
import { NO_TASKS, tasksOf } from './tasks.js';

const NONE: readonly never[] = [];

/** A copy, since the options' lists are frozen, and frozen arrays are slower to read. */
const listOf = <T>(list: unknown): readonly T[] => (list ? [...(list as T[])] : NONE);

/** A deferred item of a list may give several, or none. */
function flattened(items: readonly unknown[], found: unknown[]): unknown[] {
  for (const item of items) {
    if (Array.isArray(item)) flattened(item, found);
    else if (item != null) found.push(item);
  }
  return found;
}

function resolveOptions(state: NodeState, binding: Binding): OptionValues {
  const { options } = state.declaration;
  if (!bindingCacheOf(state).defers) return options;
  const resolved: Keyed = {};
  for (const option of Object.keys(options)) {
    let value = binding.resolve(state, options[option]);
    if (value !== options[option] && !isArgument(option)) expectOption(state.declaration.type, option, value);
    if (LIST_OPTIONS.includes(option)) value = flattened(value as unknown[], []);
    if (value !== undefined && (value !== null || !isArgument(option))) resolved[option] = value;
  }
  return Object.freeze(resolved);
}

/** Two fields may be given one `name` on purpose. An alias or a naming rule that leads to a taken name is a mistake. */
const mayClash = ({ aliases, declaration }: Plan): boolean => aliases.length > 0 || declaration.namedBy !== undefined;

function namesOf(owner: Declaration, fields: readonly Plan[]): Map<string, Plan> {
  const names = new Map<string, Plan>();
  for (const field of fields) {
    for (const name of [field.name, ...field.aliases]) {
      const other = names.get(name) ?? field;
      if (other !== field && name !== '' && (mayClash(field) || mayClash(other)))
        throw new SchemaError(`In ${nameOf(owner)}, "${other.key}" and "${field.key}" are both "${name}". Rename one.`);
      names.set(name, field);
    }
  }
  return names;
}

/** One node as it is run: its lazy parts found, its deferred ones resolved by a binding, and its options in fields. */
export class Plan implements Resolved {
  /** Set on a plan that has no binding, though something in or beneath it is deferred. Each binding has one of its own. */
  readonly unresolved: boolean;
  /** Set on such a plan when some of its own options are deferred. */
  readonly hasUnresolvedOptions: boolean;
  readonly declaration: Declaration;
  readonly options: OptionValues;
  readonly shape: Shape;
  /** The property in the value. */
  readonly key: string;
  /** The key in outside data. */
  readonly name: string;
  readonly aliases: readonly string[];
  readonly missing: unknown;
  /** What absent input comes to, unless a condition requires it: `missing`, or `drop` for a field that input need not bring. */
  readonly ifAbsent: unknown;
  readonly nullable: boolean;
  readonly partial: boolean;
  /** Whether the field is written, but never read from input. */
  readonly readOnly: boolean;
  readonly writeOnly: boolean;
  readonly strict: boolean | undefined;
  readonly requiredIf: Condition | undefined;
  readonly onlyIf: Condition | undefined;
  /** Whether it has either condition. */
  readonly conditional: boolean;
  /** Whether it is a codec. */
  readonly decodes: boolean;
  readonly cls: Declaration['cls'];
  /** Whether keys that are no field are looked at. A deferred `unknown` counts. */
  readonly open: boolean;
  readonly preparers: readonly Preparer<unknown>[];
  readonly validators: readonly Validator<unknown>[];
  readonly descentValidators: readonly Validator<unknown>[];
  readonly messages: object | undefined;
  readonly locale: Locale | undefined;
  /** Set when the only steps beside conversion are pure rules. */
  readonly rules: readonly RuleInfo[] | undefined;
  #converter: Converter | undefined = undefined;
  #title: string | undefined = undefined;
  #isPartial: boolean | undefined = undefined;
  #isFlat: boolean | undefined = undefined;
  #hasConditions = false;
  #children: readonly Plan[] | undefined = undefined;
  #byName: Map<string, Plan> | undefined = undefined;
  #alternatives: readonly Plan[] | undefined = undefined;
  #removed: readonly Plan[] = NONE;

  constructor(
    readonly node: Node,
    readonly binding: Binding | undefined,
  ) {
    const declaration = (this.declaration = node.state.declaration);
    const options = (this.options = binding ? resolveOptions(node.state, binding) : declaration.options);
    this.unresolved = !binding && tasksOf(node) !== NO_TASKS;
    this.hasUnresolvedOptions = this.unresolved && bindingCacheOf(node.state).defers;
    this.shape = declaration.type.shape;
    this.#converter = declaration.converter;
    this.key = declaration.key ?? '';
    this.name = typeof options.name === 'string' ? options.name : this.key;
    this.missing = options.missing === undefined ? required : options.missing;
    this.nullable = options.nullable === true;
    this.messages = (options.messages ?? undefined) as object | undefined;
    this.locale = (options.locale ?? undefined) as Locale | undefined;
    this.partial = declaration.partial === true;
    this.aliases = Array.isArray(options.aliases) ? options.aliases : NONE;
    this.readOnly = declaration.computed === true || options.readOnly === true;
    this.writeOnly = options.writeOnly === true;
    this.strict = (options.strict ?? undefined) as boolean | undefined;
    this.requiredIf = (options.requiredIf ?? undefined) as Condition | undefined;
    this.onlyIf = (options.onlyIf ?? undefined) as Condition | undefined;
    this.conditional = (this.requiredIf ?? this.onlyIf) !== undefined;
    this.decodes = declaration.decoders !== undefined;
    const excused = this.missing === required && (this.readOnly || this.requiredIf !== undefined);
    this.ifAbsent = this.partial || declaration.computed || excused ? drop : this.missing;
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
    const direct =
      this.preparers.length + this.descentValidators.length === 0 && !this.decodes && this.onlyIf === undefined;
    this.rules = direct && infos.every((info) => info?.passes) ? (infos as RuleInfo[]) : undefined;
  }

  get converter(): Converter {
    return this.#converter ?? this.#createConverter();
  }

  get required(): boolean {
    return this.ifAbsent === required && !this.conditional;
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

  /** Whether any of its fields has a condition. */
  get hasConditions(): boolean {
    if (this.#children === undefined) this.#loadChildren();
    return this.#hasConditions;
  }

  /** Whether it is an object with no step but to read its fields, each of which is a scalar with pure rules and one name. */
  get isFlat(): boolean {
    return (this.#isFlat ??=
      this.declaration.type.kind === 'object' &&
      this.rules?.length === 0 &&
      !this.open &&
      !this.unresolved &&
      this.removed.length === 0 &&
      this.children.every(
        (field) =>
          field.shape === 'scalar' &&
          field.rules &&
          !field.partial &&
          !field.readOnly &&
          !field.conditional &&
          field.aliases.length === 0,
      ));
  }

  get decoders(): readonly Plan[] {
    return this.declaration.decoders?.map((decoder) => childPlan(decoder, this.binding)!) ?? NONE;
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

  /** Fields by outside name and by alias. */
  get byName(): Map<string, Plan> {
    return (this.#byName ??= namesOf(this.declaration, this.children));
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

  /** For a union: the variant whose layout suits this input. */
  variantFor(input: unknown): Plan | undefined {
    return this.declaration.type.variantFor?.(this, input) as Plan | undefined;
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
    this.#hasConditions = children.some((child) => child.conditional);
    if (children.some(mayClash)) this.#byName = namesOf(declaration, children);
    return (this.#children = children);
  }
}

/** The plan of a node under this very binding, whether or not anything in it is deferred. */
export function boundPlan(node: Node, binding: Binding): Plan {
  const plans = (binding.plans ??= new Map());
  let plan = plans.get(node.state);
  if (plan === undefined) plans.set(node.state, (plan = new Plan(node, binding)));
  return plan;
}

/** The plan of a node. All bindings share the plan of a node with nothing deferred in it. */
export function planFor(node: Node, binding: Binding | undefined): Plan {
  if (binding !== undefined && tasksOf(node) !== NO_TASKS) return boundPlan(node, binding);
  return (bindingCacheOf(node.state).plan ??= new Plan(boundTo(node, undefined), undefined));
}

/** The plan of a node as a program holds it. */
export function planOf(node: Node): Plan {
  const target = followLazy(node);
  return planFor(target, bindingOf(target));
}

/** The plan of a child under its parent's binding, or undefined when binding left it out. */
export function childPlan(child: Node, binding: Binding | undefined): Plan | undefined {
  let node = followLazy(child);
  const { placeholder, options } = node.state.declaration;
  if (binding && (node.binding ?? placeholder ?? options.afterBind)) {
    const given = binding.get(replacementSlot(node)) as Node | null | undefined;
    if (placeholder) return given ? childPlan(given, binding) : undefined;
    if (given === null) return undefined;
    node = given ?? node;
  }
  return node.binding ? boundPlan(node, bindingOf(node)!) : planFor(node, binding);
}
