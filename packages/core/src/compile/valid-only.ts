import { tasksOf } from '../binding/tasks.js';
import type { ValidOnly } from '../read/compiled.js';
import type { SchemaNode } from '../model/schema-node.js';
import { planFor, type Plan } from '../binding/plan.js';
import { isFieldsAlone } from '../types/object.js';
import { absent, convertsFirst, ruleTests, validScalar, type Keep } from './scalars.js';
import { Code, declaredPlan } from './code.js';
import { bareConstructorFor } from './bare-constructor.js';

/** Beside more fields than this, what a sure function saves is small, and reading invalid input twice is not. */
const MOST_FIELDS = 24;

/** `if (valid) { keep } else ` for an object, or nothing when it has no sure form. It adds the keys that it reads to `names`. */
function validObject(code: Code, plan: Plan, input: string, keep: Keep, names: string[]): string {
  if (!convertsFirst(plan) || !isFieldsAlone(plan) || plan.open) return '';
  const value = code.name();
  const rules = ruleTests(code, plan, value);
  const bare = rules === undefined ? undefined : bareConstructorFor(plan.declaration);
  if (!bare) return '';

  const reads: string[] = [];
  const stores: string[] = [];
  for (const field of plan.declaration.children.map(declaredPlan)) {
    if (!field || field.readOnly || names.push(field.name) > MOST_FIELDS) return '';
    const part = code.name();
    const hold: Keep = (result) => (result === part ? '' : `${part} = ${result};`);
    const valid =
      field.shape === 'scalar' ? validScalar(code, field, part, hold) : validObject(code, field, part, hold, names);
    if (valid === '') return '';
    reads.push(`let ${part} = ${code.own(input, field.name)}; ${valid}${absent(code, field, part, hold, '')}return;`);
    stores.push(`${field.required ? '' : `if (${part} !== undefined) `}${code.assign(value, field.key, part)}`);
  }
  // Made last, with no call between its stores, the value needs no word to the garbage collector for each.
  return `if (${code.isPlain(input)}) {
      ${reads.join('\n')}
      const ${value} = new ${code.constant(bare)}();
      ${stores.join('\n')}
      if (${rules!.join(' && ') || 'true'}) { ${keep(value)} } else return;
    } else `;
}

/**
 * For a small object with no user code: a function that knows only valid input, and otherwise gives undefined.
 * Having no slow path, it is short enough to be inlined into its caller, and stays so after invalid input has come.
 */
export function compileSure(node: SchemaNode): ValidOnly | undefined {
  if (tasksOf(node).slots.length > 0) return undefined;
  const code = new Code();
  const names: string[] = [];
  const valid = validObject(code, planFor(node, undefined), 'input', (value) => `return ${value};`, names);
  if (valid === '') return undefined;
  // A function of its own, since an engine judges what to inline by the length of each.
  const unpolluted = code.build(`() => ${code.isUnpolluted(names)}`) as () => boolean;
  return code.build(`function (input) { if (!${code.call(unpolluted)}) return; ${valid}return; }`) as ValidOnly;
}
