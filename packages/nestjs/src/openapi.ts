import type { INestApplicationContext, Type } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { t, type JsonSchema, type SchemaNode } from 'tamis';
import { toJsonSchema } from 'tamis/json-schema';
import { handlersOf, usesTamis, type Handler, type Source } from './handlers.js';
import { mergeSchemas, type Schemas } from './merge-schemas.js';
import { KEYS, metadataOf } from './metadata.js';
import { addBody, addParameters, addResponses, type Operation } from './operation.js';
import { holderOf } from './read-parameter.js';
import { classesIn } from './schema-classes.js';

/** An extension that marks a handler's operations while the document is made. */
const MARK = 'x-tamis-handler';
const REFERENCE = /"#\/components\/schemas\/(\w+)"/g;

/** The parts of an OpenAPI document that `describeDtos` adds to. */
export interface OpenApiDocument {
  paths: Record<string, object>;
  components?: { schemas?: object };
}

interface Described {
  of(node: SchemaNode): JsonSchema;
  /** The definitions, by their classes' names. */
  definitions: Schemas;
  /** A definition's name in the document. */
  rename(name: string): string;
}

/** Describes nodes together, so that they share their named definitions. Names in `taken` get a suffix. */
function describeAll(nodes: SchemaNode[], io: 'input' | 'output', context: unknown, taken: Schemas): Described {
  const all = t.object(Object.fromEntries(nodes.entries()));
  const rename = (name: string): string => (Object.hasOwn(taken, name) ? `${name}Output` : name);
  const text = JSON.stringify(
    toJsonSchema(context === undefined ? all : all.bind(context), { target: 'openapi-3.0', io }),
  );
  const { properties, components } = JSON.parse(
    text.replace(REFERENCE, (_, name: string) => `"#/components/schemas/${rename(name)}"`),
  ) as { properties: Schemas; components?: { schemas: Schemas } };
  return { of: (node) => properties[nodes.indexOf(node)], definitions: components?.schemas ?? {}, rename };
}

function inputsOf({ parameters }: Handler): { source: Source; node: SchemaNode }[] {
  return parameters.flatMap(({ source, key, node }) =>
    node ? { source, node: key === undefined ? node : holderOf(node, key) } : [],
  );
}

function nodesOf(handler: Handler): SchemaNode[] {
  return [...inputsOf(handler).map(({ node }) => node), ...(handler.output ? [handler.output] : [])];
}

/** The handler's tamis classes that have an `@ApiProperty`. Swagger finds only those that it reaches by itself. */
function documentedClassesOf(handler: Handler): Type[] {
  return [...classesIn(nodesOf(handler)).keys()].filter((type) =>
    metadataOf(KEYS.apiProperties, type.prototype as object),
  );
}

/** Makes the document with each handler marked by its index, and with Swagger told of its classes. */
function marked<D>(handlers: readonly Handler[], create: () => D): D {
  const restorers: (() => void)[] = [];
  const change = <T>(key: string, target: object, changed: (before: T | undefined) => T): void => {
    const before = metadataOf<T>(key, target);
    Reflect.defineMetadata(key, changed(before), target);
    restorers.push(() => Reflect.defineMetadata(key, before, target));
  };
  try {
    handlers.forEach((handler, index) => {
      change<object>(KEYS.apiExtensions, handler.method, (before) => ({ ...before, [MARK]: index }));
      change<Type[]>(KEYS.apiExtraModels, handler.method, (before = []) => [
        ...before,
        ...documentedClassesOf(handler),
      ]);
    });
    return create();
  } finally {
    for (const restore of restorers.reverse()) restore();
  }
}

/**
 * The document that `create` makes with `SwaggerModule.createDocument`, with every tamis DTO described in it.
 * With a `context`, deferred limits and fields are shown as they are for it.
 */
export function describeDtos<D extends OpenApiDocument>(
  app: INestApplicationContext,
  create: () => D,
  { context }: { context?: unknown } = {},
): D {
  const handlers = handlersOf(app.get(ModulesContainer)).filter(
    (handler) => handler.transports.includes('http') && usesTamis(handler),
  );
  const inputNodes = handlers.flatMap(inputsOf).map(({ node }) => node);
  const outputNodes = handlers.flatMap(({ output }) => output ?? []);
  const inputs = describeAll(inputNodes, 'input', context, {});
  const outputs = describeAll(outputNodes, 'output', context, inputs.definitions);
  const document = marked(handlers, create);

  const stated = { ...document.components?.schemas } as Schemas;
  const fields = new Map([...classesIn(handlers.flatMap(nodesOf))].map(([type, nodes]) => [type.name, nodes]));
  const named = { ...stated };
  for (const { definitions, rename } of [inputs, outputs])
    for (const [name, own] of Object.entries(definitions))
      named[rename(name)] = mergeSchemas(own, stated[name], fields.get(name));
  document.components = { ...document.components, schemas: named };

  const operations = Object.values(document.paths).flatMap(Object.values) as (Operation & { [MARK]?: number })[];
  for (const operation of operations) {
    const handler = handlers[operation[MARK] ?? -1] as Handler | undefined;
    if (!handler) continue;
    delete operation[MARK];
    const described = inputsOf(handler).map((input) => ({ ...input, schema: inputs.of(input.node) }));
    const bodies = described.filter(({ source }) => source === 'body');
    if (bodies.length > 0) addBody(operation, handler, bodies, named);
    for (const input of described.filter(({ source }) => source !== 'body'))
      addParameters(operation, handler, input.source === 'query' ? 'query' : 'path', input, named);
    if (handler.output) addResponses(operation, handler, outputs.of(handler.output));
  }
  return document;
}
