import { getOwn } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import { recordOf, type Constructor } from './class-record.js';

/*
 * Other libraries find a class's metadata through its prototype chain, and only the first base of a mix is on that.
 * What they recorded about a later base is therefore either carried over or reported.
 */

/** The registries that libraries keep on `globalThis`, in place of metadata on the class. */
interface Registries {
  typeormMetadataArgsStorage?: Record<string, unknown>;
  classValidatorMetadataStorage?: { validationMetadatas?: { has?(cls: object): boolean } };
}

const SWAGGER_PROPERTIES = 'swagger/apiModelPropertiesArray';
const SWAGGER_PROPERTY = 'swagger/apiModelProperties';

/** Emitted types mean nothing without a decorator that reads them, and Swagger's properties are carried over. */
const isLost = (key: unknown): boolean =>
  !String(key).startsWith('design:') && key !== SWAGGER_PROPERTIES && key !== SWAGGER_PROPERTY;

/** The keys of what `Reflect.defineMetadata` and standard decorators recorded on a class and its known members. */
function metadataKeysOf(cls: Constructor): unknown[] {
  const prototype = cls.prototype as object;
  const members = [...Reflect.ownKeys(prototype), ...(recordOf(cls)?.members.keys() ?? [])];
  const standard = getOwn(cls, (Symbol as unknown as { metadata: string }).metadata);
  return [
    ...Reflect.getOwnMetadataKeys(cls),
    ...Reflect.getOwnMetadataKeys(prototype),
    ...members.flatMap((member) => Reflect.getOwnMetadataKeys(prototype, member)),
    ...Reflect.ownKeys(standard ?? {}),
  ];
}

function describeForeignMetadata(cls: Constructor): string | undefined {
  const { typeormMetadataArgsStorage: typeorm, classValidatorMetadataStorage: classValidator } =
    globalThis as Registries;
  const namesClass = (entries: unknown): boolean =>
    Array.isArray(entries) && entries.some((entry?: { target?: unknown }) => entry?.target === cls);
  if (Object.values(typeorm ?? {}).some(namesClass)) return "TypeORM's columns and other metadata";
  if (classValidator?.validationMetadatas?.has?.(cls)) return "class-validator's rules";
  const key = metadataKeysOf(cls).find(isLost);
  return key === undefined ? undefined : `the metadata "${String(key)}"`;
}

/** Throws if another library has recorded something about a later base of a mix, which the mix would not inherit. */
export function refuseForeignMetadata(source: Constructor): void {
  const lost = describeForeignMetadata(source);
  if (lost)
    throw new SchemaError(
      `mix() would drop ${lost} of ${source.name}: other libraries see only the first base. Put ${source.name} first, or move those decorators to the class that extends the mix.`,
    );
}

/** Gives a mix the `@ApiProperty` descriptions of a later base. Where two describe one property, the earlier holds. */
export function carrySwaggerProperties(mixed: Constructor, source: Constructor): void {
  // Swagger lists each property as its name after a colon.
  const listed = (cls: Constructor): string[] => Reflect.getMetadata(SWAGGER_PROPERTIES, cls.prototype) ?? [];
  for (const entry of listed(source)) {
    if (listed(mixed).includes(entry)) continue;
    const property = entry.slice(1);
    Reflect.defineMetadata(SWAGGER_PROPERTIES, [...listed(mixed), entry], mixed.prototype);
    for (const key of [SWAGGER_PROPERTY, 'design:type'])
      Reflect.defineMetadata(key, Reflect.getMetadata(key, source.prototype, property), mixed.prototype, property);
  }
}
