import type { JsonSchema, SchemaNode } from 'tamis';
import type { Handler } from './handlers.js';
import { mergeSchemas, outsideName, referenceOf, type Schemas } from './merge-schemas.js';
import { KEYS, metadataOf } from './metadata.js';

interface OperationParameter {
  name?: string;
  in?: string;
  required?: boolean;
  schema?: JsonSchema;
}

type Content = Record<string, { schema?: JsonSchema }>;

/** An operation of an OpenAPI document, as Swagger made it. */
export interface Operation {
  parameters?: OperationParameter[];
  requestBody?: { required?: boolean; content: Content };
  responses: Record<string, { content?: Content }>;
}

/** A parameter's node, with a field around it if the parameter names one, and its JSON Schema. */
export interface DescribedInput {
  node: SchemaNode;
  schema: JsonSchema;
}

/** What `@ApiBody`, `@ApiQuery` and `@ApiParam` were told. */
function statedFor(handler: Handler, place: string): (OperationParameter & { type?: unknown })[] {
  const stated = metadataOf<OperationParameter[]>(KEYS.apiParameters, handler.method) ?? [];
  return stated.filter((parameter) => parameter.in === place);
}

function resolve(schema: JsonSchema, named: Schemas): JsonSchema {
  const name = referenceOf(schema);
  return name ? named[name] : schema;
}

function fieldsOf(node: SchemaNode): readonly SchemaNode[] {
  return node.shape === 'object' ? node.children : [];
}

/** Swagger lists every `@ApiProperty` of a query's class, though a read-only field is no input. */
function dropUnread(operation: Operation, handler: Handler, fields: readonly SchemaNode[], read: Schemas): void {
  const isUnread = (name: string | undefined): boolean =>
    fields.some((field) => field.property === name && !Object.hasOwn(read, field.name)) &&
    !handler.parameters.some(({ source, key }) => source === 'query' && key === name) &&
    !statedFor(handler, 'query').some((stated) => stated.name === name);
  operation.parameters &&= operation.parameters.filter((listed) => listed.in !== 'query' || !isUnread(listed.name));
}

/** Adds each field of a query or of the path's parameters. */
export function addParameters(
  operation: Operation,
  handler: Handler,
  place: 'query' | 'path',
  { node, schema }: DescribedInput,
  named: Schemas,
): void {
  const { properties = {}, required = [] } = resolve(schema, named) as { properties?: Schemas; required?: string[] };
  if (place === 'query') dropUnread(operation, handler, fieldsOf(node), properties);
  for (const [name, property] of Object.entries(properties)) {
    const own = {
      in: place,
      required: place === 'path' || required.includes(name),
      description: property.description,
      ...(resolve(property, named).type === 'object' && { style: 'deepObject', explode: true }),
    };
    const listed = operation.parameters?.find(
      (parameter) => parameter.in === place && outsideName(String(parameter.name), fieldsOf(node)) === name,
    );
    // Unless it was stated, Swagger takes everything to be required.
    const isStated = statedFor(handler, place).some((parameter) => parameter.name === name);
    const merged = {
      ...own,
      ...listed,
      ...(!isStated && { required: own.required }),
      name,
      schema: mergeSchemas(property, listed?.schema),
    };
    if (listed) Object.assign(listed, merged);
    else (operation.parameters ??= []).push(merged);
  }
}

/** The schema of a body for which `@ApiBody` gave one too. */
function joinBodies(own: JsonSchema, stated: JsonSchema, fields: readonly SchemaNode[], named: Schemas): JsonSchema {
  if (stated.$ref) return stated.$ref === own.$ref ? own : { allOf: [stated, own] };
  if (stated.allOf || (own.allOf && stated.properties)) return { allOf: [stated, own] };
  return mergeSchemas(stated.properties ? resolve(own, named) : own, stated, fields);
}

export function addBody(operation: Operation, handler: Handler, bodies: DescribedInput[], named: Schemas): void {
  const own = bodies.length > 1 ? { allOf: bodies.map(({ schema }) => schema) } : bodies[0].schema;
  const fields = bodies.flatMap(({ node }) => fieldsOf(node));
  // `@ApiBody` with neither a type nor a schema says String.
  const hasStatedSchema = statedFor(handler, 'body').some(({ schema, type }) => schema ?? type !== String);
  // Swagger makes no body for `@Body('order')`, and so does not look at `@ApiConsumes`.
  const consumed = [handler.owner, handler.method].flatMap(
    (target) => metadataOf<string[]>(KEYS.apiConsumes, target) ?? [],
  );
  const types = consumed.length > 0 ? consumed : ['application/json'];
  const content = operation.requestBody?.content ?? Object.fromEntries(types.map((type) => [type, {}]));
  const described = Object.entries<Content[string]>(content).map(([type, media]) => {
    const schema = hasStatedSchema && media.schema ? joinBodies(own, media.schema, fields, named) : own;
    return [type, { ...media, schema }] as const;
  });
  operation.requestBody = { required: true, ...operation.requestBody, content: Object.fromEntries(described) };
}

/** Describes each successful response that has no content yet. */
export function addResponses(operation: Operation, handler: Handler, schema: JsonSchema): void {
  const type = metadataOf(KEYS.serverSentEvents, handler.method) ? 'text/event-stream' : 'application/json';
  for (const [status, response] of Object.entries(operation.responses))
    if (/^2(?!04)/.test(status)) response.content ??= { [type]: { schema } };
}
