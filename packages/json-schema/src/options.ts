/** How much of a document `fromJsonSchema` accepts, and who runs its patterns. */
export interface FromJsonSchemaOptions {
  /**
   * A bad regular expression can stall a process. For documents that are not your own, give false to refuse
   * `pattern`, or a function that compiles it on a linear-time engine such as RE2. By default, `RegExp` runs it.
   */
  pattern?: boolean | ((source: string) => { test(text: string): boolean });
  limits?: {
    /** JSON values in the document. By default, 100,000. */
    size?: number;
    /** Levels of nesting, in the document and through its references. By default, 128. */
    depth?: number;
    /** Subschemas combined while loading. It ends the blow-up of combinators that multiply. By default, 200,000. */
    work?: number;
  };
}

export const DEFAULT_LIMITS = { size: 100_000, depth: 128, work: 200_000 };
