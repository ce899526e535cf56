/**
 * The keys under which Nest's decorators record what they are told. They are spelt out because most belong to
 * packages that an application may not have. They are the same in Nest 11 and 12.
 */
export const KEYS = {
  parameterTypes: 'design:paramtypes',
  propertyType: 'design:type',
  parameters: '__routeArguments__',
  pipes: '__pipes__',
  interceptors: '__interceptors__',
  filters: '__exceptionFilters__',
  caught: '__filterCatchExceptions__',
  path: 'path',
  redirect: '__redirect__',
  serverSentEvents: '__sse__',
  messagePattern: 'microservices:pattern',
  messageKind: 'microservices:handler_type',
  socketMessage: 'websockets:message_mapping',
  resolverType: 'graphql:resolver_type',
  fieldResolver: 'graphql:resolve_property',
  fieldMiddleware: 'graphql:field_resolver_middleware',
  apiConsumes: 'swagger/apiConsumes',
  apiExtensions: 'swagger/apiExtension',
  apiExtraModels: 'swagger/apiExtraModels',
  apiParameters: 'swagger/apiParameters',
  apiProperties: 'swagger/apiModelPropertiesArray',
} as const;

/** What a decorator recorded on a class or function, or on one of an object's properties. */
export function metadataOf<T>(key: string, target: object, property?: string): T | undefined {
  return Reflect.getMetadata(key, target, property as string) as T | undefined;
}

/** Adds to the end or the start of a list of pipes, interceptors or middleware. If the list has it already, it is moved. */
export function enlist(key: string, target: object, enhancer: object, place: 'first' | 'last'): void {
  const others = metadataOf<unknown[]>(key, target)?.filter((other) => other !== enhancer) ?? [];
  Reflect.defineMetadata(key, place === 'first' ? [enhancer, ...others] : [...others, enhancer], target);
}
