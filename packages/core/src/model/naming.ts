import { getOwn } from '../data/plain-data.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Declaration } from './declaration.js';
import { Deferred } from './deferred.js';
import { withOptions } from './edits.js';

/** `homeURL` gives `home` and `URL`, with this between them. */
const split = (property: string, mark: string): string =>
  property.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}(?<!s\b))|(?<=[^_])[_-](?=[^_])/gu, mark);

const RULES: Readonly<Record<string, (property: string) => string>> = {
  snake_case: (property) => split(property, '_').toLowerCase(),
  'kebab-case': (property) => split(property, '-').toLowerCase(),
  PascalCase: (property) => split(property, ' ').replace(/(?:^| )(.)/gu, (_, initial: string) => initial.toUpperCase()),
};

function nameBy(naming: unknown, property: string): unknown {
  if (naming instanceof Deferred)
    return new Deferred((context, node) => nameBy(naming.resolve(context, node), property));
  if (naming == null) return undefined;
  const rule = typeof naming === 'function' ? naming : getOwn(RULES, naming as string);
  const name = (rule as ((property: string) => unknown) | undefined)?.(property);
  if (typeof name === 'string') return name;
  throw new SchemaError(
    `The naming "${String(naming)}" gives "${property}" no name. Give ${Object.keys(RULES).join(', ')} or a function that returns text.`,
  );
}

/** A field with the name that its parent's `naming` gives it, unless it has one of its own. */
export function withNameBy(field: Declaration, naming: unknown): Declaration {
  if (field.options.name !== undefined && field.namedBy === undefined) return field;
  return { ...withOptions(field, { name: nameBy(naming, field.key!) }), namedBy: naming };
}
