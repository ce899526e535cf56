import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { schemaOf, type Infer, type SchemaLike, type SchemaNode } from 'tamis';
import { currentCall, exchanges } from './exchange.js';
import { readParameter } from './read-parameter.js';

/** Options of `SchemaPipe`. */
export interface SchemaPipeOptions {
  /** Gives the stored value that the parameter edits, from the request and the context that schemas are bound to. */
  // Each is typed by the function's author.
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  current?: (request: any, context: any) => unknown;
}

/** Reads a parameter with any schema, in the request's context and locale: `@Body(new SchemaPipe(t.array(Line)))`. */
export class SchemaPipe<S extends SchemaLike = SchemaLike> implements PipeTransform<unknown, Promise<Infer<S>>> {
  readonly schema: SchemaNode;

  constructor(
    schema: S,
    readonly options: SchemaPipeOptions = {},
  ) {
    this.schema = schemaOf(schema as SchemaLike);
  }

  transform(value: unknown, metadata: ArgumentMetadata): Promise<Infer<S>> {
    const execution = currentCall.getStore();
    const exchange = execution && exchanges.get(execution);
    const input = exchange ? exchange.opener.inputFor(this, value, metadata, exchange) : value;
    return readParameter({
      node: this.schema,
      value: input,
      metadata,
      exchange,
      current: this.options.current,
    }) as Promise<Infer<S>>;
  }
}
