import { Deferred, holdsDeferred } from '../binding/deferred.js';
import { HOOK, layoutOf, slotOf } from '../binding/layout.js';
import { finish, visit } from '../engine/walker.js';
import { Site } from '../engine/site.js';
import type { Params } from '../issues/issue.js';
import type { Definition } from '../nodes/definition.js';
import { unlazy } from '../nodes/lazy-target.js';
import type { SchemaNode } from '../nodes/node.js';
import { drop } from '../nodes/options.js';
import { isPlain, setOwn } from '../nodes/plain-data.js';
import { childPlan, hasDeferredArguments, planFor, type Plan } from '../nodes/plan.js';
import { standInFor } from './stand-in.js';

/** A container that code is being generated for. Every string is source text. */
export interface Target {
  plan: Plan;
  input: string;
  /** The variable to leave the value in. */
  value: string;
  /** The container's site, made when this is first evaluated: valid input never needs it. */
  site: string;
  /** The variable that holds that site, once it is made. */
  siteSoFar: string;
  depth: number;
}

/** Where a child's outcome goes. Each member gives a statement. */
export interface Sink {
  store(value: string): string;
  /** For a missing child that is dropped, where that needs no help from the walker. */
  skip?: string;
  /** Takes whatever the visit of a child gave. */
  take(plan: string, outcome: string): string;
  /** Has the walker read the child. */
  walk(plan: string): string;
}

/** Larger functions are optimised late or never, so containers past these sizes get functions of their own. */
const INLINED_FIELDS = 64;
const INLINED_DEPTH = 4;

/** No quoted text can hold it, so its presence in source tells that a node has no sure form. */
export const NOT_SURE = '\0';
const SURE_FIELDS = 24;

function resume(site: Site, value: unknown): unknown {
  site.result = value;
  return finish(site);
}

function enterChild(plan: Plan, input: unknown, up: Site, key: string | number | undefined, value: unknown): Site {
  const site = new Site(plan, input, up.run, up, key);
  site.result = value;
  return site;
}

/** Builds the source of one function. Only quoted text and captured constants enter it from a schema. */
export class Code {
  readonly constants: unknown[] = [];
  /** Statements that read slots, once per call. */
  readonly prologue: string[] = [];
  /** Levels of containers that the function opens by itself. */
  deepest = 0;
  #names = 0;
  #fields = 0;
  #definition!: Definition;
  readonly #open = new Set<unknown>();

  /** With `sure`, any doubt is `return undefined`, and whatever needs a site or runs user code is marked `NOT_SURE`. */
  constructor(readonly sure = false) {}

  name(): string {
    return `v${this.#names++}`;
  }

  constant(value: unknown): string {
    if (typeof value === 'string') return JSON.stringify(value);
    if (
      value === null ||
      value === undefined ||
      typeof value === 'boolean' ||
      (Number.isFinite(value) && !Object.is(value, -0))
    )
      return `(${value})`;
    const known = this.constants.indexOf(value);
    return `k${known < 0 || value === 0 ? this.constants.push(value) - 1 : known}`;
  }

  /** The function that `source` spells, with the constants in its scope. */
  build(source: string): unknown {
    const names = this.constants.map((_, index) => `k${index}`).join(', ');
    return new Function('constants', `"use strict"; const [${names}] = constants; return ${source};`)(this.constants);
  }

  /** Evaluates `source` once per call. */
  hoist(source: string): string {
    const name = this.name();
    this.prologue.push(`const ${name} = ${source};`);
    return name;
  }

  /** An argument of the current node: a constant, or its slot when deferred. */
  param(value: unknown): string {
    return value instanceof Deferred
      ? this.hoist(`binding.get(${this.constant(slotOf(this.#definition, value))})`)
      : this.constant(value);
  }

  /** Whether input is an object whose keys can be read directly, with nothing to inherit but `Object.prototype`. */
  isPlain(input: string, firstKey: string): string {
    // After one load the optimiser knows the object's map, and folds the prototype check away.
    return `typeof ${input} === "object" && ${input} !== null && (${input}[${this.constant(firstKey)}], Object.getPrototypeOf(${input}) === Object.prototype)`;
  }

  /** Reads an own key of input that `isPlain` accepted. */
  own(input: string, name: string): string {
    const key = this.constant(name);
    return `(${key} in Object.prototype && !Object.hasOwn(${input}, ${key}) ? undefined : ${input}[${key}])`;
  }

  /** Sets a property of a value. */
  assign(object: string, key: string, value: string): string {
    return key === '__proto__'
      ? `${this.constant(setOwn)}(${object}, "__proto__", ${value});`
      : `${object}[${this.constant(key)}] = ${value};`;
  }

  /** A constructor that makes an empty object for these keys, when running the class's own would add nothing. */
  standIn(
    cls: (new () => object) | undefined,
    keys: readonly string[],
    removed: readonly string[],
  ): string | undefined {
    const standIn = standInFor(cls, keys, removed);
    return standIn ? this.constant(standIn) : this.sure ? NOT_SURE : undefined;
  }

  /** The plan of a child as declared, or undefined when binding decides what stands there. */
  planOf(child: SchemaNode): Plan | undefined {
    const node = unlazy(child);
    const { placeholder, options } = node.definition.declared;
    return node.binding || placeholder || options[HOOK] || holdsDeferred(options.name)
      ? undefined
      : planFor(node, undefined);
  }

  /** Source for a node's plan under the binding of the call. */
  livePlan(plan: Plan): string {
    return layoutOf(plan.node).slots.length === 0
      ? this.constant(plan)
      : `${this.constant(childPlan)}(${this.constant(plan.node)}, binding)`;
  }

  /** Reads one child of a container. */
  child(parent: Target, plan: Plan, input: string, key: string, sink: Sink): string {
    const live = this.livePlan(plan);
    const slow = this.#absent(plan, input, sink) + `{ ${this.sure ? 'return undefined;' : sink.walk(live)} }`;
    if (this.sure && plan.shape === 'scalar') return (this.scalar(plan, input, sink.store) || NOT_SURE) + slow;
    if (plan.shape === 'scalar' || plan.shape === 'any') return this.scalar(plan, input, sink.store) + slow;

    const depth = parent.depth + (key === 'undefined' ? 0 : 1);
    const fits = depth < INLINED_DEPTH && this.#fields + plan.declared.children.length <= INLINED_FIELDS;
    const enter = (value: string): string =>
      `${this.constant(enterChild)}(${live}, ${input}, ${parent.site}, ${key}, ${value})`;
    const inlined =
      fits &&
      !this.#open.has(plan.declared.children) &&
      this.container(plan, input, depth, enter, sink.store, (outcome) => sink.take(live, outcome));
    if (inlined) return inlined + slow;

    const outcome = this.name();
    return `${this.#absent(plan, input, sink)}{
      const ${outcome} = ${this.constant(visit)}(${live}, ${input}, ${parent.site}, ${key});
      if (${outcome} === undefined || ${outcome} instanceof ${this.constant(Site)}) { ${sink.take(live, outcome)} } else { ${sink.store(outcome)} }
    }`;
  }

  /** `if (valid) { store } else `, or nothing when only the walker can tell. */
  scalar(plan: Plan, input: string, store: Sink['store']): string {
    if (hasDeferredArguments(plan.options) || plan.descentValidators.length > 0) return '';
    const { behaviour } = plan;
    if (!behaviour.quick) return '';
    const value = behaviour.inline ? input : this.name();
    const rules = this.#rules(plan, value);
    if (rules === undefined) return '';
    if (behaviour.inline) return `if (${behaviour.inline(input, this)}${rules}) { ${store(input)} } else `;
    return `const ${value} = ${this.constant(behaviour.quick)}(${input}); if (${value} !== undefined${rules}) { ${store(value)} } else `;
  }

  /** `if (right shape) { children; store or take } else `, or nothing when only the walker can tell. */
  container(
    plan: Plan,
    input: string,
    depth: number,
    enter: (value: string) => string,
    store: Sink['store'],
    take: Sink['store'],
  ): string {
    if (hasDeferredArguments(plan.options) || plan.descentValidators.length > 0 || !plan.behaviour.emit) return '';
    if (this.sure && (plan.shape !== 'object' || this.#fields + plan.declared.children.length > SURE_FIELDS))
      return NOT_SURE;
    const site = this.name();
    const value = this.name();
    const target: Target = { plan, input, value, depth, siteSoFar: site, site: `(${site} ??= ${enter(value)})` };
    this.#fields += plan.declared.children.length;
    this.#open.add(plan.declared.children);
    const emitted = plan.behaviour.emit(this, target);
    this.#open.delete(plan.declared.children);
    if (!emitted) return '';
    this.deepest = Math.max(this.deepest, depth + 1);

    const result = emitted.complete ? this.name() : value;
    const completed = emitted.complete ? ` && (${result} = ${emitted.complete})` : '';
    const rules = this.#rules(plan, result);
    if (this.sure) {
      const ending =
        rules === undefined ? NOT_SURE : `if (true${rules}) { ${store(value)} } else { return undefined; }`;
      return `if (${emitted.guard}) { let ${value};\n${emitted.body}\n${ending} } else `;
    }
    const handOver = take(`${this.constant(resume)}(${target.site}, ${value})`);
    const ending =
      rules === undefined
        ? handOver
        : `if ((${site} === undefined || ${site}.notes === undefined)${completed}${rules}) { ${store(result)} } else { ${handOver} }`;
    return `if (${emitted.guard}) { let ${[...new Set([site, value, result])].join(', ')};\n${emitted.body}\n${ending} } else `;
  }

  /** Branches for null and absent input, where the answer needs no user code and no copy. */
  #absent(plan: Plan, input: string, sink: Sink): string {
    const nulls = plan.nullable ? `if (${input} === null) { ${sink.store('null')} } else ` : '';
    const missing = plan.patch ? drop : plan.missing;
    if (missing === drop)
      return sink.skip === undefined ? nulls : `if (${input} === undefined) { ${sink.skip} } else ${nulls}`;
    const empty =
      Array.isArray(missing) && missing.length === 0
        ? '[]'
        : isPlain(missing) && Object.keys(missing).length === 0
          ? '{}'
          : undefined;
    if (empty) return `if (${input} === undefined) { ${sink.store(empty)} } else ${nulls}`;
    if (!(missing instanceof Deferred) && !isSimple(missing)) return nulls;
    this.#definition = plan.node.definition;
    const fallback = this.param(missing);
    const usable = missing instanceof Deferred ? ` && ${this.constant(isSimple)}(${fallback})` : '';
    return `if (${input} === undefined${usable}) { ${sink.store(fallback)} } else ${nulls}`;
  }

  /** ` && rule && rule`, or undefined when the node has steps that need a check. */
  #rules(plan: Plan, value: string): string | undefined {
    if (!plan.rules) return undefined;
    this.#definition = plan.node.definition;
    let source = '';
    for (const rule of plan.rules) {
      const entries = Object.entries(rule.params as Params);
      if (entries.some(([, param]) => !(param instanceof Deferred) && holdsDeferred(param))) return undefined;
      const params = (): string =>
        holdsDeferred(rule.params)
          ? this.hoist(
              `{ ${entries.map(([name, param]) => `${this.constant(name)}: ${this.param(param)}`).join(', ')} }`,
            )
          : this.constant(rule.params);
      source += ` && ${rule.inline?.(value, rule.params!, this, plan.declared.type.kind) ?? `${this.constant(rule.passes)}(${value}, ${params()})`}`;
    }
    return source;
  }
}

function isSimple(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;
}
