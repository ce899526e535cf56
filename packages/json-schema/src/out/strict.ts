import { SchemaError, type JsonSchema, type SchemaNode } from 'tamis';
import { isSchema, mapValues } from './map-schemas.js';

/* The subset that language models' structured output takes. A rule that it has no keyword for is still the node's to check. */

const KEPT = new Set(
  'type enum const title description minimum maximum exclusiveMinimum exclusiveMaximum multipleOf minLength maxLength pattern minItems maxItems'.split(
    ' ',
  ),
);
const FORMATS: readonly unknown[] = [
  'date-time',
  'time',
  'date',
  'duration',
  'email',
  'hostname',
  'ipv4',
  'ipv6',
  'uuid',
];

function unsayable(path: readonly string[], what: string, cure: string): SchemaError {
  const place = path.length > 0 ? `The field "${path.join('.')}"` : 'The schema';
  return new SchemaError(`${place} ${what}, which the target 'strict' cannot say. ${cure}.`);
}

/** A model answers null for a field that it leaves out. Refuses a field that would not read that as missing. */
export function expectNullIsMissing(
  node: SchemaNode,
  path: string[] = [],
  outer = false,
  seen = [new Set(), new Set()],
): void {
  const exact = Boolean(node.options.strict ?? outer);
  const visited = seen[Number(exact)];
  if (visited.has(node)) return;
  visited.add(node);
  for (const child of node.children) {
    if (child.readOnly) continue;
    const isField = node.shape === 'object';
    const place = isField ? [...path, child.name] : path;
    if (isField && !child.required && !child.options.nullable && (child.partial || (child.options.strict ?? exact)))
      throw unsayable(place, 'may be absent but not null', 'Make it nullable or required');
    expectNullIsMissing(child, place, exact, seen);
  }
}

/** The keywords that the target has. Of two bounds under `allOf`, the tighter stays. */
function keptOf(schema: JsonSchema): JsonSchema {
  const kept: JsonSchema = {};
  for (const part of [schema, ...((schema.allOf ?? []) as JsonSchema[])]) {
    for (const [keyword, value] of Object.entries(part)) {
      if (!KEPT.has(keyword)) continue;
      const tighter = /min/i.test(keyword) ? Math.max : /max/i.test(keyword) ? Math.min : undefined;
      if (!(keyword in kept)) kept[keyword] = value;
      else if (tighter) kept[keyword] = tighter(kept[keyword] as number, value as number);
    }
  }
  return kept;
}

const takesNull = ({ type, anyOf }: JsonSchema): boolean =>
  [type].flat().includes('null') || (Array.isArray(anyOf) && anyOf.some(takesNull));

function orNull(schema: JsonSchema): JsonSchema {
  if (takesNull(schema)) return schema;
  if (typeof schema.type === 'string' && !('const' in schema))
    return {
      ...schema,
      type: [schema.type, 'null'],
      ...(Array.isArray(schema.enum) && { enum: [...schema.enum, null] }),
    };
  return Array.isArray(schema.anyOf)
    ? { ...schema, anyOf: [...schema.anyOf, { type: 'null' }] }
    : { anyOf: [schema, { type: 'null' }] };
}

/** A draft 2020-12 document with closed objects, in which every key is required. */
export function toStrict(document: JsonSchema): JsonSchema {
  const definitions = new Map<string, JsonSchema>();

  function fields(schema: JsonSchema, path: string[]): JsonSchema {
    const {
      properties = {},
      required = [],
      additionalProperties: rest,
    } = schema as { properties?: object; required?: string[]; additionalProperties?: unknown };
    const names = Object.keys(properties);
    if (isSchema(rest) || (rest === true && names.length === 0))
      throw unsayable(path, 'has keys that are data', 'Use a list of objects with a key and a value');
    const field = (value: unknown, name: string): JsonSchema => {
      const written = write(value as JsonSchema, [...path, name]);
      return required.includes(name) ? written : orNull(written);
    };
    return { properties: mapValues(properties, field), required: names, additionalProperties: false };
  }

  function reference($ref: string, path: string[]): JsonSchema {
    const name = $ref.replace('#/$defs/', '');
    const target = (document.$defs as JsonSchema | undefined)?.[name];
    if (!isSchema(target)) throw unsayable(path, 'refers to another document', 'Describe it in place');
    // The first entry ends the recursion of a definition that holds itself.
    if (!definitions.has(name)) definitions.set(name, {}).set(name, write(target, path));
    return { $ref };
  }

  function write(schema: JsonSchema, path: string[]): JsonSchema {
    const kept = keptOf(schema);
    const types = [schema.type ?? []].flat();
    if (typeof schema.$ref === 'string') {
      // Nothing may stand beside a reference.
      delete kept.type;
      const target = reference(schema.$ref, path);
      return Object.keys(kept).length > 0 ? { ...kept, anyOf: [target] } : target;
    }
    const variants = (schema.anyOf ?? schema.oneOf) as JsonSchema[] | undefined;
    const isUnion =
      types.length === 0 || (types.includes('object') && !schema.properties && !schema.additionalProperties);
    if (variants && isUnion) {
      delete kept.type;
      const typed = variants.filter((variant) => Object.keys(variant).length > 0);
      return { ...kept, anyOf: (typed.length > 0 ? typed : variants).map((variant) => write(variant, path)) };
    }
    if (types.includes('object')) return { ...kept, ...fields(schema, path) };
    if (schema.prefixItems) throw unsayable(path, 'is a tuple', 'Use an object or a list');
    if (types.includes('array')) return { ...kept, items: write((schema.items ?? {}) as JsonSchema, path) };
    if (schema.format === 'binary') throw unsayable(path, 'is a file', 'Leave it out');
    if (types.length === 0 && !('enum' in schema || 'const' in schema))
      throw unsayable(path, 'has no type', 'Give it one');
    return FORMATS.includes(schema.format) ? { ...kept, format: schema.format } : kept;
  }

  const root = write(document, []);
  return definitions.size > 0 ? { ...root, $defs: Object.fromEntries(definitions) } : root;
}
