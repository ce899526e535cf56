import type { Type } from '@nestjs/common';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { isSchemaClass, schemaOf, type SchemaNode } from 'tamis';
import { KEYS, metadataOf } from './metadata.js';
import { responseSchemaOf } from './response.js';
import { SchemaPipe } from './schema-pipe.js';

export type Transport = 'http' | 'rpc' | 'ws' | 'graphql';

/** What Nest tells a pipe about where its value is from. The payload of a message and GraphQL arguments count as `body`. */
export type Source = 'body' | 'query' | 'param';

/** A parameter that holds input. */
export interface Parameter {
  index: number;
  source: Source;
  /** The `'order'` of `@Body('order')`. */
  key: string | undefined;
  /** The type that TypeScript emitted. */
  type: unknown;
  /** Those of the controller, the method and the parameter, as instances or classes. Global pipes are not among them. */
  pipes: unknown[];
  /** Those of the method and the parameter alone. */
  ownPipes: unknown[];
  /** Whether Nest 12's `schema` option is set. */
  hasStandardSchema: boolean;
  schemaPipe: SchemaPipe | undefined;
  /** What tamis reads it with, if anything. */
  node: SchemaNode | undefined;
}

/** A method that Nest calls with input: of a controller, a gateway or a resolver. */
export interface Handler {
  owner: Type;
  name: string;
  method: object;
  transports: Transport[];
  parameters: Parameter[];
  output: SchemaNode | undefined;
}

export type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;

type Decorated = Record<string, { index: number; data?: unknown; pipes?: unknown[]; schema?: unknown }>;

/** Nest keys a decorated parameter as `number:index`. These are the numbers of those that hold input. */
const SOURCES: Readonly<Record<string, Source | undefined>> = { 3: 'body', 4: 'query', 5: 'param' };

/** Where the payload goes in a method with no decorated parameter. */
const UNDECORATED: Readonly<Partial<Record<Transport, Decorated>>> = {
  rpc: { '3:0': { index: 0 } },
  ws: { '3:1': { index: 1 } },
};

const TRANSPORT_KEYS: Readonly<Record<Transport, readonly string[]>> = {
  http: [KEYS.path],
  rpc: [KEYS.messagePattern],
  ws: [KEYS.socketMessage],
  graphql: [KEYS.resolverType, KEYS.fieldResolver],
};

function parametersOf(owner: Type, name: string, method: object, transport: Transport): Parameter[] {
  const types = metadataOf<unknown[]>(KEYS.parameterTypes, owner.prototype as object, name);
  const decorated = metadataOf<Decorated>(KEYS.parameters, owner, name) ?? UNDECORATED[transport] ?? {};
  const pipesOf = (target: object): unknown[] => metadataOf<unknown[]>(KEYS.pipes, target) ?? [];
  return Object.entries(decorated).flatMap(([id, { index, data, pipes: own = [], schema }]) => {
    const source = SOURCES[id.split(':')[0]];
    if (!source || (types && index >= types.length)) return [];
    const type = types?.[index];
    const ownPipes = [...pipesOf(method), ...own];
    const pipes = [...pipesOf(owner), ...ownPipes];
    const schemaPipe = pipes.find((pipe) => pipe instanceof SchemaPipe);
    const key = typeof data === 'string' && data !== '' ? data : undefined;
    const node = schemaPipe?.schema ?? (isSchemaClass(type) ? schemaOf(type) : undefined);
    return { index, source, key, type, pipes, ownPipes, hasStandardSchema: schema !== undefined, schemaPipe, node };
  });
}

const found = new WeakMap<Type, Handler[]>();

/** The handlers of a class, inherited ones included. */
export function handlersIn(owner: Type): Handler[] {
  const known = found.get(owner);
  if (known) return known;
  const prototype = owner.prototype as Record<string, object>;
  const handlers = new MetadataScanner().getAllMethodNames(prototype).flatMap((name) => {
    const method = prototype[name];
    const transports = (Object.keys(TRANSPORT_KEYS) as Transport[]).filter((transport) =>
      TRANSPORT_KEYS[transport].some((key) => metadataOf(key, method) !== undefined),
    );
    if (transports.length === 0) return [];
    const parameters = parametersOf(owner, name, method, transports[0]);
    return { owner, name, method, transports, parameters, output: responseSchemaOf(owner, method) };
  });
  found.set(owner, handlers);
  return handlers;
}

/** The handlers of a module's controllers and providers. */
export function handlersOfModule({ controllers, providers }: NestModule): Handler[] {
  // The `metatype` of a factory provider is the factory, and a value provider has none.
  return [...controllers.values(), ...providers.values()].flatMap(({ metatype }) =>
    metatype?.prototype ? handlersIn(metatype as Type) : [],
  );
}

/** Every handler of an application, once. */
export function handlersOf(modules: ModulesContainer): Handler[] {
  return [...new Set([...modules.values()].flatMap(handlersOfModule))];
}

export function usesTamis({ parameters, output }: Handler): boolean {
  return output !== undefined || parameters.some(({ node }) => node);
}
