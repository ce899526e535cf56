import { AsyncLocalStorage } from 'node:async_hooks';
import type { ArgumentMetadata, ExecutionContext, PipeTransform } from '@nestjs/common';
import { SchemaError, type Locale } from 'tamis';
import type { NodeRequest, RequestOptions } from 'tamis/http';
import { requestOf } from './message-request.js';
import type { Settings } from './options.js';

/** What a `SchemaPipe` asks of the binder that opened an exchange. */
interface Opener {
  inputFor(pipe: PipeTransform, value: unknown, metadata: ArgumentMetadata, exchange: Exchange): unknown;
}

/** One call of a handler: a request or a message, with its context and locale. */
export class Exchange {
  readonly request: NodeRequest;
  readonly isHttp: boolean;
  #options: Promise<RequestOptions> | undefined;

  /** `opener` is the binder that met the call first, where several could. */
  constructor(
    readonly execution: ExecutionContext,
    readonly settings: Settings,
    readonly opener: Opener,
  ) {
    this.request = requestOf(execution);
    this.isHttp = execution.getType() === 'http';
  }

  /** Worked out once, and only if a schema needs them. */
  options(): Promise<RequestOptions> {
    return (this.#options ??= (async () => ({
      ...this.settings.fixed,
      context: await this.#context(),
      locale: await this.locale(),
    }))());
  }

  async locale(): Promise<Locale | undefined> {
    try {
      return await this.settings.localeFor(this.request);
    } catch (error) {
      if (this.#wasWrittenForHttp(error)) return undefined;
      throw error;
    }
  }

  async #context(): Promise<unknown> {
    try {
      return await this.settings.contextFor(this.request);
    } catch (error) {
      if (this.#wasWrittenForHttp(error)) return unusableContext(this.execution.getType(), error);
      throw error;
    }
  }

  /** A function such as `(request) => request.get('host')` trips over a message. That must not fail DTOs that have no use for it. */
  #wasWrittenForHttp(error: unknown): boolean {
    return !this.isHttp && error instanceof TypeError;
  }
}

/** A context that throws when a schema looks into it, so that no rule runs on less than it expects. */
function unusableContext(transport: string, cause: unknown): object {
  const refuse = (): never => {
    throw new SchemaError(
      `A schema needs its context, but TamisModule's context function failed on a call over ${transport}: ${String(cause)}. Outside HTTP it may be given a MessageRequest.`,
    );
  };
  // `await` looks for `then`.
  return new Proxy({}, { get: (_, key) => (key === 'then' ? undefined : refuse()), has: refuse, ownKeys: refuse });
}

/** Nest hands one `ExecutionContext` to all the interceptors of a call. */
export const exchanges = new WeakMap<ExecutionContext, Exchange>();

/**
 * How pipes learn of the call. Nest does not tell a pipe of the request, and a request-scoped pipe would
 * make every controller request-scoped.
 */
export const currentCall = new AsyncLocalStorage<ExecutionContext>();
