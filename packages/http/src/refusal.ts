import { createIssue, type Issue, type Locale, type Result } from 'tamis';

/** A request that cannot be read at all. Thrown while reading, and turned into an issue by the caller. */
export class Refusal {
  constructor(
    readonly code: 'invalid_body' | 'body_too_large' | 'unsupported_media_type' | 'limit_exceeded' | 'invalid_type',
    readonly params: Record<string, unknown>,
    readonly path: Issue['path'] = [],
  ) {}
}

/** The result for a request that could not be read. Any other error is thrown on. */
export function refused(error: unknown, locale: Locale | undefined): Result<never> {
  if (!(error instanceof Refusal)) throw error;
  return { ok: false, issues: [createIssue(error.code, error.params, { locale, path: error.path })], warnings: [] };
}
