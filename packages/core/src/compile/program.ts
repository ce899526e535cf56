import { isSource, join, js, type Source } from '../model/source.js';

/** A name that this file made up, and so can stand in code as it is. */
class Name {
  constructor(readonly text: string) {}
}

/** V8 never optimises a function of over 60 kB of bytecode, which is then many times slower. This size comes to under half of that. */
const FULL = 2500;

/** Makes one function out of sources. This is the only place where they become text. */
export class Program {
  readonly #constants = new Map<unknown, string>();
  readonly #functions: Source[] = [];
  /** The statements that start the function being generated. */
  #prologue: Source[] = [];
  /** The size of what has been counted in that function. */
  #size = 0;
  #names = 0;

  /** Whether the function being generated should grow no further. */
  get isFull(): boolean {
    return this.#size > FULL;
  }

  /** What `generate` gives, counted towards the size of the function being generated. */
  counted(generate: () => Source): Source {
    const before = this.#size;
    const source = generate();
    this.#size = before + source.size;
    return source;
  }

  /** A new name for a variable or a label. The hint is for whoever prints the code. */
  name(hint: string): Source {
    return js`${this.#name(hint)}`;
  }

  /** A variable of the function being generated, which starts undefined. */
  variable(hint: string): Source {
    const name = this.name(hint);
    this.#prologue.push(js`let ${name};`);
    return name;
  }

  /** Evaluates a source once, when the function starts. It must not throw. */
  hoist(hint: string, source: Source): Source {
    const name = this.name(hint);
    this.#prologue.push(js`const ${name} = ${source};`);
    return name;
  }

  /** Evaluates a source at most once a call, when it is first needed. */
  lazily(hint: string, source: Source): Source {
    return js`(${this.variable(hint)} ??= ${source})`;
  }

  /** The body that `generate` gives, after the variables that it asked for. */
  body(generate: () => Source): Source {
    const outer = [this.#prologue, this.#size] as const;
    const prologue = (this.#prologue = []);
    this.#size = 0;
    const statements = generate();
    [this.#prologue, this.#size] = outer;
    return js`{ ${join(prologue)} ${statements} }`;
  }

  /** Moves what `generate` gives into a function of these variables, and gives the call. */
  apart(hint: string, variables: readonly Source[], generate: () => Source): Source {
    const head = js`${this.name(hint)}(${join([...new Set(variables)], js`, `)})`;
    this.#functions.push(js`function ${head} ${this.body(generate)}`);
    return head;
  }

  /** The value of an expression. Constants are `var`s, since V8 checks at each use of a `const` that it is set. */
  build(expression: Source): unknown {
    const text = this.#text(js`${join(this.#functions)} return ${expression};`);
    const names = [...this.#constants.values()].join(', ');
    return new Function('constants', `"use strict"; var [${names}] = constants;\n${text}`)([...this.#constants.keys()]);
  }

  #name(hint: string): Name {
    return new Name(`${/^[a-z]\w*$/i.test(hint) ? hint : 'x'}_${this.#names++}`);
  }

  /** Code stays code. Any other value becomes a literal, or a constant that the function captures. */
  #text(value: unknown): string {
    if (isSource(value)) {
      const { code, values } = value;
      return (code[0] ?? '') + values.map((part, index) => this.#text(part) + (code[index + 1] ?? '')).join('');
    }
    if (value instanceof Name) return value.text;
    if (typeof value === 'string') return JSON.stringify(value);
    if (Object.is(value, -0)) return '(-0)';
    if (value == null || typeof value === 'boolean' || typeof value === 'number') return `(${value})`;
    if (!this.#constants.has(value))
      this.#constants.set(value, this.#name(typeof value === 'function' ? String(value.name) : 'constant').text);
    return this.#constants.get(value)!;
  }
}
