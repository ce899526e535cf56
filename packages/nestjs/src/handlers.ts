import type { INestApplicationContext } from '@nestjs/common';
import { MetadataScanner, ModulesContainer } from '@nestjs/core';
import { isSchemaClass, schemaOf, t, type SchemaNode } from 'tamis';
import { RESPONSE_SCHEMA } from './serialize-with.js';

/** Where Nest keeps a handler's decorated parameters, as `type:index`, and its numbers for their types. */
const ROUTE_ARGUMENTS = '__routeArguments__';
const PLACES: Readonly<Record<string, Input['place'] | undefined>> = { 3: 'body', 4: 'query', 5: 'path' };

export interface Input {
  place: 'body' | 'query' | 'path';
  node: SchemaNode;
}

/** A controller's method, with the schemas of its parameters and of its response. */
export interface Handler {
  method: object;
  inputs: Input[];
  output: SchemaNode | undefined;
}

function inputsOf(controller: { prototype: object }, name: string): Input[] {
  const types = (Reflect.getMetadata('design:paramtypes', controller.prototype, name) ?? []) as unknown[];
  const parameters = (Reflect.getMetadata(ROUTE_ARGUMENTS, controller, name) ?? {}) as Record<
    string,
    { index: number; data?: unknown }
  >;
  return Object.entries(parameters).flatMap(([key, { index, data }]) => {
    const place = PLACES[key.split(':')[0]];
    const type = types[index];
    return place && isSchemaClass(type)
      ? { place, node: typeof data === 'string' ? t.object({ [data]: type }) : schemaOf(type) }
      : [];
  });
}

/** The handlers of an application that use a tamis class. */
export function handlersOf(app: INestApplicationContext): Handler[] {
  const controllers = [...app.get(ModulesContainer).values()].flatMap((module) =>
    [...module.controllers.values()].flatMap(({ metatype }) => metatype ?? []),
  );
  const handlers = controllers.flatMap((controller) =>
    new MetadataScanner().getAllMethodNames(controller.prototype as object).map((name) => {
      const method = (controller.prototype as Record<string, object>)[name];
      const output = (Reflect.getMetadata(RESPONSE_SCHEMA, method) ??
        Reflect.getMetadata(RESPONSE_SCHEMA, controller)) as SchemaNode | undefined;
      return { method, inputs: inputsOf(controller, name), output };
    }),
  );
  return handlers.filter(({ inputs, output }) => inputs.length > 0 || output);
}
