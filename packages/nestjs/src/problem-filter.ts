import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import { throwError } from 'rxjs';
import { InvalidArguments, messageErrorOf } from './client-error.js';
import { ProblemException } from './problem-exception.js';

/** Answers a `ProblemException` that no filter of the application's caught. */
export class ProblemFilter implements ExceptionFilter {
  constructor(readonly adapterHost: HttpAdapterHost) {}

  catch(exception: ProblemException, host: ArgumentsHost): unknown {
    // A global filter is called on every transport, and each has its own way to pass an error on.
    switch (host.getType()) {
      case 'http':
        return this.#reply(exception, host.switchToHttp().getResponse());
      case 'rpc':
        return throwError(() => messageErrorOf(exception));
      case 'ws':
        return host.switchToWs().getClient<NodeJS.EventEmitter>().emit('exception', messageErrorOf(exception));
      default:
        throw new InvalidArguments(exception.issues);
    }
  }

  #reply(exception: ProblemException, response: unknown): void {
    const { httpAdapter } = this.adapterHost;
    if (httpAdapter.isHeadersSent(response)) return void httpAdapter.end(response);
    httpAdapter.setHeader(response, 'Content-Type', 'application/problem+json; charset=utf-8');
    // As text, since an adapter gives an object its own content type.
    httpAdapter.reply(response, JSON.stringify(exception.getResponse()), exception.getStatus());
  }
}

Catch(ProblemException)(ProblemFilter);
