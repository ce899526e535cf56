import { HttpException } from '@nestjs/common';
import type { Issue } from 'tamis';
import { problem, type RequestPart } from 'tamis/http';

/** Invalid input. It is answered as problem details, unless a filter of your own catches it. */
export class ProblemException extends HttpException {
  constructor(readonly issues: readonly (Issue & { in?: RequestPart })[]) {
    const details = problem(issues);
    super(details, details.status);
  }
}
