/** Where something is in outside data: names and indexes from the root. */
export type Path = (string | number)[];

/** Named values that a message may show. */
export type Params = Record<string, unknown>;

/** One problem with the input, as plain data. */
export interface Issue {
  path: Path;
  code: string;
  message: string;
  params: Params;
}

/** What `tryDeserialize` gives. */
export type Result<T> = { ok: true; value: T; warnings: Issue[] } | { ok: false; issues: Issue[]; warnings: Issue[] };
