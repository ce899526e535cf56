import type { INestApplicationContext } from '@nestjs/common';
import { t, type JsonSchema, type SchemaNode } from 'tamis';
import { toJsonSchema } from 'tamis/json-schema';
import { handlersOf, type Handler, type Input } from './handlers.js';

/** Where @nestjs/swagger keeps a handler's extensions. One of them marks the handler's operations while the document is made. */
const EXTENSIONS = 'swagger/apiExtension';
const MARK = 'x-tamis-handler';
const REFERENCE = /"#\/components\/schemas\/(\w+)"/g;

type Schemas = Record<string, JsonSchema>;

interface Operation {
  [MARK]?: number;
  parameters?: { name?: string; in?: string }[];
  requestBody?: object;
  responses: Record<string, { content?: object }>;
}

interface Document {
  paths: Record<string, object>;
  components?: { schemas?: object };
}

/** Describes nodes together, so that they share their named definitions. Names in `taken` get a suffix. */
function describeAll(
  nodes: SchemaNode[],
  io: 'input' | 'output',
  context: unknown,
  taken: Schemas,
): { of(node: SchemaNode): JsonSchema; named: Schemas } {
  const all = t.object(Object.fromEntries(nodes.entries()));
  const rename = (name: string): string => (Object.hasOwn(taken, name) ? `${name}Output` : name);
  const text = JSON.stringify(
    toJsonSchema(context === undefined ? all : all.bind(context), { target: 'openapi-3.0', io }),
  );
  const { properties, components } = JSON.parse(
    text.replace(REFERENCE, (_, name: string) => `"#/components/schemas/${rename(name)}"`),
  ) as { properties: Schemas; components?: { schemas: Schemas } };
  return {
    of: (node) => properties[nodes.indexOf(node)],
    named: Object.fromEntries(
      Object.entries(components?.schemas ?? {}).map(([name, schema]) => [rename(name), schema]),
    ),
  };
}

function addParameters(operation: Operation, place: Input['place'], schema: JsonSchema, named: Schemas): void {
  const resolve = (part: JsonSchema): JsonSchema => {
    const reference = (part.$ref ?? (part.allOf as JsonSchema[] | undefined)?.[0].$ref) as string | undefined;
    return reference ? named[reference.split('/').pop()!] : part;
  };
  const { properties = {}, required = [] } = resolve(schema) as { properties?: Schemas; required?: string[] };
  for (const [name, property] of Object.entries(properties)) {
    const nested = resolve(property).type === 'object' ? { style: 'deepObject', explode: true } : undefined;
    const own = {
      name,
      in: place,
      required: place === 'path' || required.includes(name),
      description: property.description,
      schema: property,
      ...nested,
    };
    const stated = operation.parameters?.find((parameter) => parameter.name === name && parameter.in === place);
    if (stated) Object.assign(stated, { ...own, ...stated, schema: property });
    else (operation.parameters ??= []).push(own);
  }
}

function marked<D>(handlers: readonly Handler[], create: () => D): D {
  const before = handlers.map(({ method }) => Reflect.getMetadata(EXTENSIONS, method) as object | undefined);
  handlers.forEach(({ method }, index) =>
    Reflect.defineMetadata(EXTENSIONS, { ...before[index], [MARK]: index }, method),
  );
  try {
    return create();
  } finally {
    handlers.forEach(({ method }, index) => Reflect.defineMetadata(EXTENSIONS, before[index], method));
  }
}

/**
 * The document that `create` makes with `SwaggerModule.createDocument`, with every tamis DTO described in it.
 * With a `context`, deferred limits and fields are shown as they are for it.
 */
export function describeDtos<D extends Document>(
  app: INestApplicationContext,
  create: () => D,
  { context }: { context?: unknown } = {},
): D {
  const handlers = handlersOf(app);
  const inputs = describeAll(
    handlers.flatMap((handler) => handler.inputs.map(({ node }) => node)),
    'input',
    context,
    {},
  );
  const outputs = describeAll(
    handlers.flatMap(({ output }) => output ?? []),
    'output',
    context,
    inputs.named,
  );
  const document = marked(handlers, create);
  document.components = {
    ...document.components,
    schemas: { ...document.components?.schemas, ...inputs.named, ...outputs.named },
  };

  for (const operation of Object.values(document.paths).flatMap((path) => Object.values(path) as Operation[])) {
    const handler = handlers[operation[MARK] ?? -1] as Handler | undefined;
    if (!handler) continue;
    delete operation[MARK];
    const bodies = handler.inputs.filter(({ place }) => place === 'body').map(({ node }) => inputs.of(node));
    if (bodies.length > 0) {
      operation.requestBody = {
        ...operation.requestBody,
        required: true,
        content: { 'application/json': { schema: bodies.length > 1 ? { allOf: bodies } : bodies[0] } },
      };
    }
    for (const { place, node } of handler.inputs)
      if (place !== 'body') addParameters(operation, place, inputs.of(node), inputs.named);
    for (const [status, response] of Object.entries(handler.output ? operation.responses : {})) {
      if (/^2(?!04)/.test(status)) response.content ??= { 'application/json': { schema: outputs.of(handler.output!) } };
    }
  }
  return document;
}
