import { Deferred, holdsDeferred } from '../model/deferred.js';
import { HOOK, tasksOf, slotOf } from '../binding/tasks.js';
import { followLazy } from '../model/lazy.js';
import type { SchemaNode } from '../model/schema-node.js';
import { setOwn } from '../data/plain-data.js';
import { childPlan, planFor, type Plan } from '../binding/plan.js';
import { matchSource } from './fixed-pattern.js';

/** The plan of a child as declared, or undefined when binding decides what stands there. */
export function declaredPlan(child: SchemaNode): Plan | undefined {
  const node = followLazy(child);
  const { placeholder, options } = node.state.declaration;
  return node.binding || placeholder || options[HOOK] || holdsDeferred(options.name)
    ? undefined
    : planFor(node, undefined);
}

/** Keys such as `constructor`, which every object seems to have. */
const isInherited = (key: string): boolean => key in Object.prototype;

/** A host may have removed `__proto__`, or made it throw. */
function hasProtoGetter(): boolean {
  try {
    return ({} as { __proto__?: object }).__proto__ === Object.prototype;
  } catch {
    return false;
  }
}

/** Builds the source of one function. Only quoted text and captured constants enter it from a schema. */
export class Code {
  readonly #constants: unknown[] = [];
  /** Statements that start the function: slots are read once per call. */
  readonly prologue: string[] = [];
  readonly #functions: string[] = [];
  /** The node whose arguments `param` reads. */
  owner!: Plan;
  #names = 0;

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
    const known = this.#constants.indexOf(value);
    return `k${known < 0 || value === 0 ? this.#constants.push(value) - 1 : known}`;
  }

  /** A call of one of the engine's functions. */
  call(helper: (...args: never[]) => unknown, ...args: (string | number)[]): string {
    return `${this.constant(helper)}(${args.join(', ')})`;
  }

  /** The function that `source` spells. Its constants are `var`s, since each use of a `const` checks that it is set. */
  build(source: string): unknown {
    const names = this.#constants.map((_, index) => `k${index}`).join(', ');
    const body = `"use strict"; var [${names}] = constants; ${this.#functions.join('\n')} return ${source};`;
    return new Function('constants', body)(this.#constants);
  }

  /** Moves what `generate` gives into a function of these variables, and gives the call. */
  apart(variables: readonly string[], generate: () => string): string {
    const head = `${this.name()}(${[...new Set(variables)].join(', ')})`;
    const hoisted = this.prologue.length;
    const body = generate();
    this.#functions.push(`function ${head} { ${this.prologue.splice(hoisted).join('\n')} ${body} }`);
    return head;
  }

  /** A name that can be assigned inside an expression. */
  variable(): string {
    const name = this.name();
    this.prologue.push(`let ${name};`);
    return name;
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
      ? this.hoist(`binding.get(${this.constant(slotOf(this.owner.node.state, value))})`)
      : this.constant(value);
  }

  /** Source for a node's plan under the binding of the call. */
  livePlan(plan: Plan): string {
    return tasksOf(plan.node).slots.length === 0
      ? this.constant(plan)
      : this.call(childPlan, this.constant(plan.node), 'binding');
  }

  /** Whether input is an object with nothing to inherit but `Object.prototype`. */
  isPlain(input: string): string {
    // Read as a property, the prototype is known for each shape that the optimiser has seen. The function asks the runtime.
    const prototype = hasProtoGetter() ? `${input}.__proto__` : `Object.getPrototypeOf(${input})`;
    return `${input} !== undefined && ${input} !== null && ${prototype} === ${this.constant(Object.prototype)}`;
  }

  /** Whether none of these keys has been added to `Object.prototype`. The optimiser folds this away until one is. */
  isUnpolluted(names: readonly string[]): string {
    const base = this.constant(Object.prototype);
    const tests = names.filter((name) => !isInherited(name)).map((name) => `${this.constant(name)} in ${base}`);
    return `!(${tests.join(' || ') || 'false'})`;
  }

  /** Reads an own key of input, once `isPlain` and `isUnpolluted` hold. */
  own(input: string, name: string): string {
    const key = this.constant(name);
    return isInherited(name) ? `(Object.hasOwn(${input}, ${key}) ? ${input}[${key}] : undefined)` : `${input}[${key}]`;
  }

  /** Sets a property of a value. */
  assign(object: string, key: string, value: string): string {
    return key === '__proto__'
      ? `${this.call(setOwn, object, '"__proto__"', value)};`
      : `${object}[${this.constant(key)}] = ${value};`;
  }

  /** Whether text matches a pattern that keeps no state. */
  matches(text: string, pattern: RegExp): string {
    const test = `${this.constant(pattern)}.test(${text})`;
    const spelled = matchSource(pattern, text);
    return spelled === undefined ? test : `(${spelled} || ${test})`;
  }
}
