import type { Node } from '../model/node.js';
import { join, js } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import type { FieldWriter } from '../write/compiled.js';
import { partOf } from '../write/fields.js';
import { assign, isInherited } from './access.js';
import { declaredPlan } from './bound-values.js';
import { constructorOf } from './object-layout.js';
import { Program } from './program.js';

/** Generates the JSON writing of an object's fields. A value that is not plainly its own output goes to the writer. */
export function compileWriter(node: Node): FieldWriter | undefined {
  const program = new Program();
  const fields = node.state.declaration.children.map(declaredPlan);
  if (!fields.every((field) => field !== undefined)) return undefined;
  const lines = fields.map((field, index) => {
    const { key, name } = field;
    const part = program.name(key);
    const property = js`${partOf}(value, ${field})`;
    const special = hasDeferredArguments(field.options) || field.options.writeOnly || field.decodes;
    const plain = special ? undefined : field.converter.inline?.(part);
    const written = js`${part} = writer.child(fields[${index}], typeof ${part} === "function" ? ${property} : ${part}, ${name})`;
    return js`let ${part} = ${isInherited(key) || (field.partial && field.declaration.computed) ? property : js`value[${key}]`};
      if (${plain ?? false} || (${written}) !== undefined) { ${assign(js`data`, name, part)} }`;
  });
  const data = constructorOf(
    Object.prototype,
    fields.map(({ name }) => name),
  );
  return program.build(
    js`function (value, writer, fields) { const data = new ${data}(); ${join(lines)} return data; }`,
  ) as FieldWriter;
}
