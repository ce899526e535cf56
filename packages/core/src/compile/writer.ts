import type { CompiledWriter } from '../read/compiled.js';
import { hasDeferredArguments, planFor } from '../binding/plan.js';
import type { SchemaNode } from '../model/schema-node.js';
import { propertyOf } from '../data/plain-data.js';
import { Code, declaredPlan } from './code.js';
import { constructorOf } from './object-layout.js';

/** Generates the JSON writing of an object's fields. A value that is not plainly its own output goes to the writer. */
export function compileWriter(node: SchemaNode): CompiledWriter | undefined {
  const code = new Code();
  const fields = planFor(node, undefined).declaration.children.map(declaredPlan);
  if (!fields.every((field) => field !== undefined)) return undefined;
  const lines = fields.map((field, index) => {
    const key = code.constant(field.key);
    const part = code.name();
    const read = field.key in Object.prototype ? `${code.constant(propertyOf)}(value, ${key})` : `value[${key}]`;
    const plain = hasDeferredArguments(field.options) ? undefined : field.converter.inline?.(part, code);
    const store = code.assign('data', field.name, part);
    const written = `${part} = writer.child(fields[${index}], typeof ${part} === "function" ? ${code.constant(propertyOf)}(value, ${key}) : ${part}, ${code.constant(field.name)})`;
    return `let ${part} = ${read}; if (${plain ?? 'false'} || (${written}) !== undefined) { ${store} }`;
  });
  const bare = code.constant(
    constructorOf(
      Object.prototype,
      fields.map(({ name }) => name),
    ),
  );
  return code.build(
    `function (value, writer, fields) { const data = new ${bare}(); ${lines.join('\n')} return data; }`,
  ) as CompiledWriter;
}
