import { SchemaError } from 'tamis';

/** The error for a document that cannot be loaded: where, what and the cure. */
export function refusal(pointer: string, what: string, cure: string): SchemaError {
  return new SchemaError(
    `The JSON Schema at "${pointer.length > 300 ? `${pointer.slice(0, 300)}…` : pointer}" ${what}. ${cure}.`,
  );
}
