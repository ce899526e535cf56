import { isKeywords, type Keywords } from './keywords.js';
import type { Dialect } from './options.js';
import { refusal } from './refusal.js';

export const DIALECTS: readonly Dialect[] = [
  'draft-04',
  'draft-06',
  'draft-07',
  'draft-2019-09',
  'draft-2020-12',
  'openapi-3.0',
];

/** Before 2019, validation keywords beside a `$ref` are ignored. */
export const isBefore2019 = (dialect: Dialect): boolean => dialect !== 'draft-2019-09' && dialect !== 'draft-2020-12';

/** The dialect that a schema's `$schema` names, or else the one given. */
export function dialectOf(schema: unknown, pointer: string, otherwise: Dialect): Dialect {
  const url = isKeywords(schema) ? schema.$schema : undefined;
  if (url === undefined) return otherwise;
  const text = typeof url === 'string' ? url : '';
  if (text.startsWith('https://spec.openapis.org/oas/3.1/dialect/')) return 'draft-2020-12';
  const known = /^https?:\/\/json-schema\.org\/draft[-/](0[467]|2019-09|2020-12)\/schema#?$/.exec(text);
  if (!known)
    throw refusal(
      `${pointer}/$schema`,
      'names a dialect that is not supported',
      'Use draft 4, 6, 7, 2019-09 or 2020-12',
    );
  return `draft-${known[1]}` as Dialect;
}

const BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

/** Respells, in place, what draft 4 and OpenAPI 3.0 say in their own way. */
export function modernize(keywords: Record<string, unknown>, written: Keywords, dialect: Dialect): void {
  if (dialect !== 'draft-04' && dialect !== 'openapi-3.0') return;
  for (const [exclusive, bound] of BOUNDS) {
    if (typeof keywords[exclusive] !== 'boolean') continue;
    if (keywords[exclusive] && bound in keywords) {
      keywords[exclusive] = keywords[bound];
      delete keywords[bound];
    } else delete keywords[exclusive];
  }
  if (dialect === 'openapi-3.0' && written.nullable === true && 'type' in keywords)
    keywords.type = [keywords.type, 'null'].flat();
}
