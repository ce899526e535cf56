export type Dialect = NonNullable<FromJsonSchemaOptions['dialect']>;

/** How `fromJsonSchema` reads a document, how much of it it accepts, and who runs its patterns. */
export interface FromJsonSchemaOptions {
  /** The other documents that `$ref` may name, by URL. Nothing is ever fetched. */
  documents?: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>;
  /** `'preserve'` keeps every undeclared key, so that a valid input comes back whole. */
  unknown?: 'ignore' | 'preserve';
  /** For a document with no `$schema`. By default, `'draft-2020-12'`. */
  dialect?: 'draft-04' | 'draft-06' | 'draft-07' | 'draft-2019-09' | 'draft-2020-12' | 'openapi-3.0';
  /**
   * A bad regular expression can stall a process. For documents that are not your own, give false to refuse
   * `pattern` and `patternProperties`, or a function that compiles it on a linear-time engine such as RE2. By default, `RegExp` runs it.
   */
  pattern?: boolean | ((source: string) => { test(text: string): boolean });
  limits?: {
    /** JSON values in the document and those it refers to. By default, 100,000. */
    size?: number;
    /** Levels of nesting, in the document and through its references. By default, 128. */
    depth?: number;
    /** Subschemas combined while loading. It ends the blow-up of combinators that multiply. By default, 200,000. */
    work?: number;
  };
}

export const DEFAULT_LIMITS = { size: 100_000, depth: 128, work: 200_000 };
