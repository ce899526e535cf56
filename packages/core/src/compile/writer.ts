import type { Plan } from '../binding/plan.js';
import { isRecord } from '../data/plain-data.js';
import type { Node } from '../model/node.js';
import { join, js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import { isFieldsAlone } from '../types/object.js';
import type { FieldWriter } from '../write/compiled.js';
import { partOf } from '../write/fields.js';
import { assign, isInherited, prototypeOf } from './access.js';
import { declaredPlan } from './bound-values.js';
import { constructorOf } from './object-layout.js';
import { Program } from './program.js';

/** Past this many levels, an object is written by a call of its own, which also ends recursion. */
const INLINED_DEPTH = 3;

const isWrittenAsItIs = (plan: Plan): boolean =>
  !plan.options.writeOnly && !plan.decodes && !hasDeferredArguments(plan.options);

/** Branches that end in `else`, for an object of its node's very class, or a list. They leave the data in `part`. */
function container(program: Program, known: Plan, plan: Source, part: Source, key: unknown, depth: number): Source {
  const within = (guard: Source, statements: Source): Source =>
    js`if (${guard}) { writer.path.push(${key}); ${statements} writer.path.pop(); } else `;
  if (depth >= INLINED_DEPTH || !isWrittenAsItIs(known)) return js``;
  if (known.shape === 'object') {
    const write = isFieldsAlone(known) && !known.open ? fieldWriter(known.node, depth + 1) : undefined;
    const guard = js`${part} != null && ${prototypeOf(part)} === ${known.cls?.prototype ?? Object.prototype}`;
    return write
      ? within(
          known.cls ? guard : js`${guard} && ${isRecord}(${part})`,
          js`${part} = ${write}(${part}, writer, ${plan}.children);`,
        )
      : js``;
  }
  const item = known.shape === 'list' ? declaredPlan(known.declaration.children[0]) : undefined;
  if (!item) return js``;
  const [list, index, each, itemPlan] = ['list', 'index', 'item', 'plan'].map((hint) => program.name(hint));
  return within(
    js`Array.isArray(${part})`,
    js`const ${list} = [], ${itemPlan} = ${plan}.children[0];
      for (let ${index} = 0; ${index} < ${part}.length; ${index}++) {
        let ${each} = ${part}[${index}];
        ${writing(program, item, itemPlan, each, index, depth + 1)}
        if (${each} !== undefined) ${list}.push(${each});
      }
      ${part} = ${list};`,
  );
}

/** Turns the value in `part` into its data. What is not plainly its own output goes to the writer. */
function writing(
  program: Program,
  known: Plan,
  plan: Source,
  part: Source,
  key: unknown,
  depth: number,
  value = part,
): Source {
  const plain = isWrittenAsItIs(known) ? known.converter.inline?.(part) : undefined;
  return js`if (${plain ?? false}) {} else ${container(program, known, plan, part, key, depth)}
    ${part} = writer.child(${plan}, ${value}, ${key});`;
}

function fieldWriter(node: Node, depth: number): FieldWriter | undefined {
  const program = new Program();
  const fields = node.state.declaration.children.map(declaredPlan);
  if (!fields.every((field) => field !== undefined)) return undefined;
  const lines = fields.map((field, index) => {
    const { key, name } = field;
    const part = program.name(key);
    const property = js`${partOf}(value, ${field})`;
    const careful = isInherited(key) || (field.partial && field.declaration.computed);
    return js`let ${part} = ${careful ? property : js`value[${key}]`};
      ${writing(program, field, js`fields[${index}]`, part, name, depth, js`typeof ${part} === "function" ? ${property} : ${part}`)}
      if (${part} !== undefined) { ${assign(js`data`, name, part)} }`;
  });
  const data = constructorOf(
    Object.prototype,
    fields.map(({ name }) => name),
  );
  return program.build(
    js`function (value, writer, fields) { const data = new ${data}(); ${join(lines)} return data; }`,
  ) as FieldWriter;
}

/** Generates the JSON writing of an object's fields. */
export const compileWriter = (node: Node): FieldWriter | undefined => fieldWriter(node, 0);
