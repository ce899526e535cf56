import { DefaultValuePipe, ParseArrayPipe, ValidationPipe, type Type } from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { isSchemaClass, type SchemaNode } from 'tamis';
import { Binder } from './binder.js';
import { classesAt, decoratedProperties, knownProperties, ruledProperties } from './class-validator.js';
import { handlersOf, type Handler, type Parameter } from './handlers.js';
import { KEYS, metadataOf } from './metadata.js';
import { classesIn } from './schema-classes.js';
import { spoiledKinds } from './spoiled-values.js';
import { bypassedPipes, validatesEveryClass } from './validation-pipe.js';

/** Types that are one value, with no fields to check. */
const SCALARS: readonly unknown[] = [String, Number, Boolean, BigInt, Date, Buffer];

const GRAPHQL_OPTIONS = 'GqlModuleOptions';

/** The protected members of Nest's pipes that say what they check. */
interface PipeInternals {
  options?: { items?: Type };
  expectedType?: Type;
  validatorOptions?: { whitelist?: boolean };
}

/** Pipes are given to Nest as instances or as classes. */
function isA(pipe: unknown, kind: Type): boolean {
  return pipe instanceof kind || pipe === kind || (pipe as Type).prototype instanceof kind;
}

/** The classes among a class and its bases that `PartialType`, `PickType`, `OmitType` or `IntersectionType` made. */
function mappedTypesOf(type: Type): Type[] {
  const base = Object.getPrototypeOf(type) as Type;
  // They have no mark, but all their constructors call this function of @nestjs/mapped-types.
  const own = String(type).includes('inheritPropertyInitializers') ? [type] : [];
  return base.prototype ? [...own, ...mappedTypesOf(base)] : own;
}

/** What class-validator would leave unchecked in a class that is not tamis's. */
function gapsInForeignClass(type: Type, seen = new Set<Type>()): string[] {
  if (seen.has(type)) return [];
  seen.add(type);
  const isMappedWithoutRules = mappedTypesOf(type).some((mapped) => {
    const ruled = ruledProperties(mapped);
    return ruled.length === 0 || knownProperties(mapped).some((name) => !ruledProperties(type).includes(name));
  });
  if (isMappedWithoutRules)
    return [
      `${type.name} is made with one of Nest's mapped types, and has fields with no rule: those types do not carry tamis fields over. Use partial, pick, omit or mix from tamis.`,
    ];
  return knownProperties(type).flatMap((property) =>
    classesAt(type, property).flatMap((nested) =>
      isSchemaClass(nested)
        ? `${type.name}.${property} holds the tamis class ${nested.name}, which class-validator does not check. Make ${type.name} a tamis class too.`
        : gapsInForeignClass(nested, seen),
    ),
  );
}

/** Where class-validator and tamis undo each other in the classes of a schema. */
function gapsInSchema(
  node: SchemaNode,
  type: unknown,
  pipes: readonly unknown[],
  bypassed: readonly unknown[],
): string[] {
  const validationPipes = pipes.filter(validatesEveryClass) as PipeInternals[];
  const strips = validationPipes.some((pipe) => pipe.validatorOptions?.whitelist && !bypassed.includes(pipe));
  return [...classesIn([node])].flatMap(([found, fields]) => {
    const properties = fields.map(({ property }) => property);
    // A ValidationPipe sees the parameter's own class, and of its properties only those that tamis reads.
    const isSeen = found === type && validationPipes.length > 0;
    const idle = ruledProperties(found).filter((name) => !isSeen || !properties.includes(name));
    const stripped = isSeen && strips ? properties.filter((name) => !decoratedProperties(found).includes(name)) : [];
    return [
      idle.length > 0 &&
        `${found.name} is a tamis class, so its class-validator rules on ${idle.join(', ')} do not run. Write them with @Field and @Validator.`,
      stripped.length > 0 &&
        `ValidationPipe's whitelist strips ${stripped.join(', ')} from ${found.name}. Have that pipe pass over a class for which isSchemaClass is true.`,
    ].filter((gap) => gap !== false);
  });
}

/** What the pipes after tamis's would do to the values of a DTO. */
function gapsInCopy(node: SchemaNode, type: Type, laterPipes: readonly unknown[]): string[] {
  const kinds = spoiledKinds(node, laterPipes).map((kind) => `t.${kind}()`);
  if (kinds.length === 0) return [];
  return [
    `ValidationPipe copies ${type.name}, and cannot copy what ${kinds.join(' or ')} gives. Have that pipe pass over a class for which isSchemaClass is true.`,
  ];
}

/** What is left unchecked when `ValidationPipe` or `ParseArrayPipe` is told a class. */
function gapsInStatedClass(type: Type): string[] {
  return isSchemaClass(type)
    ? [
        `Nest's own pipes do not check the tamis class ${type.name}. Use new SchemaPipe(t.array(${type.name})) or the like.`,
      ]
    : gapsInForeignClass(type);
}

function gapsInParameter(parameter: Parameter, { transports }: Handler, globalPipes: readonly unknown[]): string[] {
  const { source, type, node, pipes, schemaPipe, hasStandardSchema } = parameter;
  const allPipes = [...globalPipes, ...pipes].filter((pipe) => !isA(pipe, Binder));
  if (node) {
    const binder = globalPipes.find((pipe) => pipe instanceof Binder);
    const bypassed = schemaPipe ? bypassedPipes(allPipes, schemaPipe) : bypassedPipes(globalPipes, binder);
    const later = [...globalPipes.slice(globalPipes.indexOf(binder) + 1), ...pipes];
    return [
      ...gapsInSchema(node, type, allPipes, transports.includes('http') ? bypassed : []),
      ...(schemaPipe ? [] : gapsInCopy(node, type as Type, later)),
    ];
  }
  if (source === 'param' || (hasStandardSchema && allPipes.length > 0)) return [];

  const stated = (pipes as PipeInternals[]).flatMap(
    (pipe) => (isA(pipe, ParseArrayPipe) ? pipe.options?.items : pipe.expectedType) ?? [],
  );
  if (stated.length > 0) return stated.flatMap(gapsInStatedClass);
  // What a pipe of the application's own does cannot be known. One that was put on this very method or parameter is trusted.
  const nestPipes = [ValidationPipe, ParseArrayPipe, DefaultValuePipe];
  if (parameter.ownPipes.some((pipe) => !nestPipes.some((kind) => isA(pipe, kind)))) return [];

  if (SCALARS.includes(type)) return [];
  if (type === Array)
    return ['Nothing checks its items: TypeScript emits only Array for a list. Use new SchemaPipe(t.array(...)).'];
  if (type === Object)
    return ['Nothing checks it: TypeScript emits only Object for a union or an interface. Use new SchemaPipe(...).'];
  if (typeof type !== 'function')
    return [
      'Nothing checks it, since it has no emitted type. Turn on emitDecoratorMetadata, or use new SchemaPipe(...).',
    ];

  const gaps = gapsInForeignClass(type as Type);
  // Libraries such as nestjs-zod keep a schema on the class, for a global pipe of their own.
  const hasRules = ruledProperties(type as Type).length > 0 || 'schema' in type;
  if (gaps.length > 0 || (hasRules && allPipes.length > 0)) return gaps;
  return [
    hasRules
      ? `No pipe runs the rules of ${type.name}. Add a ValidationPipe, or make it a tamis class.`
      : `Nothing checks it, since ${type.name} has no rules. Give its properties @Field.`,
  ];
}

/** Where GraphQL gives `@SerializeWith` no chance to run. */
function gapsInOutput({ method, output }: Handler, modules: ModulesContainer): string[] {
  if (!output) return [];
  if (metadataOf(KEYS.resolverType, method) === 'Subscription')
    return ['@SerializeWith does not reach the events of a subscription. Serialise them in its resolve option.'];
  const interceptsFields = (): boolean =>
    [...modules.values()].some(({ providers }) => {
      const options = providers.get(GRAPHQL_OPTIONS)?.instance as { fieldResolverEnhancers?: string[] } | undefined;
      return options?.fieldResolverEnhancers?.includes('interceptors');
    });
  return metadataOf(KEYS.fieldResolver, method) && !interceptsFields()
    ? ["@SerializeWith does not run on a field resolver. Give GraphQLModule fieldResolverEnhancers: ['interceptors']."]
    : [];
}

/** Says, for each parameter that nothing checks whole, where it is, why, and the cure. */
export function findUnchecked(modules: ModulesContainer, config: ApplicationConfig): string[] {
  const globalPipes = [...config.getGlobalPipes(), ...config.getGlobalRequestPipes().map(({ metatype }) => metatype)];
  return handlersOf(modules).flatMap((handler) => {
    const place = `${handler.owner.name}.${handler.name}`;
    const parameters = handler.parameters.toSorted((one, other) => one.index - other.index);
    return [
      ...parameters.flatMap((parameter) =>
        gapsInParameter(parameter, handler, globalPipes).map(
          (gap) => `${place}, parameter ${parameter.index + 1}: ${gap}`,
        ),
      ),
      ...gapsInOutput(handler, modules).map((gap) => `${place}: ${gap}`),
    ];
  });
}
