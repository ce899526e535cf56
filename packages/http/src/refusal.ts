/** A request that cannot be read at all. Thrown while reading, and turned into an issue by the caller. */
export class Refusal {
  constructor(
    readonly code: 'invalid_body' | 'body_too_large' | 'unsupported_media_type',
    readonly params: Record<string, unknown>,
  ) {}
}
