import { planFor, type Plan } from '../binding/plan.js';
import type { Node } from '../model/node.js';
import { drop } from '../model/options.js';
import { join, js, type Source } from '../model/source.js';
import type { ValidOnly } from '../read/compiled.js';
import { isFieldsAlone } from '../types/object.js';
import { assign, isPlainInput, isUnpolluted, ownKey } from './access.js';
import { bareFormOf } from './bare-constructor.js';
import type { Sink } from './position.js';
import { Program } from './program.js';
import { absent } from './scalars.js';
import { pureTest } from './validator-calls.js';

/*
 * A shortcut: a scalar or a small object with no user code also gets a function that knows only valid input, and otherwise gives
 * undefined. With no hand-over in it, it is short enough to be inlined into its caller, even after invalid input has come.
 * Without it, the benchmark's flat object takes twice as long, on Node 20 and on Node 24.
 */

/** Beside more fields than this, what such a function saves is small, and reading invalid input twice is not. */
const MOST_FIELDS = 24;

class Generator {
  readonly program = new Program();
  /** The keys that the function reads. */
  readonly names: string[] = [];

  /** Branches that end in `else`. Where one is taken, `part` has become the node's value. Undefined if it has no such form. */
  node(plan: Plan, part: Source, keep: Sink['keep']): Source | undefined {
    if (!plan.rules || plan.readOnly || plan.conditional || plan.aliases.length > 0) return undefined;
    const value = this.program.name('value');
    const tests = (of: Source): Source[] =>
      plan.validators.map((rule) => pureTest(this.program, plan, rule, of, plan.declaration.type.kind)!);
    const all = (conditions: Source[]): Source => join(conditions, js` && `);

    if (plan.shape !== 'scalar') {
      const fields = this.#fields(plan, part, value);
      const valid = all([js`true`, ...tests(value)]);
      return fields && js`if (${isPlainInput(part)}) { ${fields} if (${valid}) { ${keep(value)} } else return; } else `;
    }
    const { inline, quick } = plan.converter;
    if (inline) return js`if (${all([inline(part), ...tests(part)])}) { ${keep(part)} } else `;
    const converts = js`const ${value} = ${quick}(${part});`;
    return quick && js`${converts} if (${all([js`${value} !== undefined`, ...tests(value)])}) { ${keep(value)} } else `;
  }

  #fields(plan: Plan, input: Source, value: Source): Source | undefined {
    const bare = isFieldsAlone(plan) && !plan.open ? bareFormOf(plan.declaration) : undefined;
    if (!bare || bare.misplaced.length > 0) return undefined;
    const reads: Source[] = [];
    const stores: Source[] = [];
    for (const field of plan.children) {
      const initial = field.partial ? undefined : bare.initial.get(field.key);
      if (field.readOnly && field.ifAbsent === drop && !field.conditional && !initial) continue;
      const part = this.program.name(field.name);
      const keep = (result: Source): Source => (result === part ? js`` : js`${part} = ${result};`);
      const valid = this.names.push(field.name) <= MOST_FIELDS && this.node(field, part, keep);
      if (!valid) return undefined;
      const missing = absent(this.program, field, part, { keep, drop: initial ? keep(initial) : js`` });
      reads.push(js`let ${part} = ${ownKey(input, field.name)}; ${valid} ${missing} return;`);
      stores.push(js`${field.required ? js`` : js`if (${part} !== undefined) `}${assign(value, field.key, part)}`);
    }
    // Allocate the result last and fill it at once: V8 then skips the write barrier on each store.
    return js`${join(reads)} const ${value} = new ${bare.make}(); ${join(stores)}`;
  }
}

export function compileValidOnly(node: Node): ValidOnly | undefined {
  const plan = planFor(node, undefined);
  if (plan.unresolved || (plan.shape !== 'object' && plan.shape !== 'scalar')) return undefined;
  const generator = new Generator();
  const valid = generator.node(plan, js`input`, (value) => js`return ${value};`);
  if (!valid) return undefined;
  // A function of its own, since V8 judges what to inline by the length of each.
  const unpolluted = new Program().build(js`() => ${isUnpolluted(generator.names)}`);
  return generator.program.build(js`function (input) { if (!${unpolluted}()) return; ${valid} return; }`) as ValidOnly;
}
