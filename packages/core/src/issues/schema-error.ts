/** The program is wrong, not the input. The message says where, what and the cure. */
export class SchemaError extends Error {
  override name = 'SchemaError';
}

/** A node was used while one of its deferred values was unresolved. */
export class UnboundDeferredError extends SchemaError {
  override name = 'UnboundDeferredError';

  constructor(where: string) {
    super(`${where} is deferred, and the schema is not bound. Call bind(context) first, or pass { context }.`);
  }
}

/** Names a position in a `SchemaError`. */
export function place(path: readonly unknown[]): string {
  return path.length > 0 ? `"${path.join('.')}"` : 'the root node';
}
