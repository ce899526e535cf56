import { Catch, HttpException, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import type { HttpAdapterHost } from '@nestjs/core';
import type { Issue } from 'tamis';
import { problem, type RequestPart } from 'tamis/http';

/** Invalid input. It is answered as problem details, unless a filter of your own catches it. */
export class ProblemException extends HttpException {
  constructor(readonly issues: readonly (Issue & { in?: RequestPart })[]) {
    const details = problem(issues);
    super(details, details.status);
  }
}

export function problemFilter(adapterHost: HttpAdapterHost): ExceptionFilter {
  class ProblemFilter implements ExceptionFilter {
    catch(exception: ProblemException, host: ArgumentsHost): void {
      const response: unknown = host.switchToHttp().getResponse();
      adapterHost.httpAdapter.setHeader(response, 'Content-Type', 'application/problem+json; charset=utf-8');
      // As text, since an adapter gives an object its own content type.
      adapterHost.httpAdapter.reply(response, JSON.stringify(exception.getResponse()), exception.getStatus());
    }
  }
  Catch(ProblemException)(ProblemFilter);
  return new ProblemFilter();
}
