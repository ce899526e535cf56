import { BadRequestException, HttpException, type ExecutionContext, type Type } from '@nestjs/common';
import { Invalid, type Issue } from 'tamis';
import type { Problem } from 'tamis/http';
import { KEYS, metadataOf } from './metadata.js';
import { exceptionClassOf } from './optional-packages.js';
import type { Settings } from './options.js';
import { ProblemException } from './problem-exception.js';

const GRPC_INVALID_ARGUMENT = 3;
const HTTP_MEMBERS = ['type', 'title', 'status', 'detail'];

/** The phrases that Nest's own exceptions have. */
const PHRASES: Readonly<Record<number, string | undefined>> = {
  413: 'Payload Too Large',
  415: 'Unsupported Media Type',
};

const detailsOf = (exception: ProblemException): Problem => exception.getResponse() as Problem;

/** The members of the problem details that mean something outside HTTP. */
function issuesOf(exception: ProblemException): object {
  return Object.fromEntries(Object.entries(detailsOf(exception)).filter(([name]) => !HTTP_MEMBERS.includes(name)));
}

/** A line for each issue, starting with its path. They come from the problem details, whose size is bounded. */
function linesOf(exception: ProblemException): string[] {
  const { errors } = detailsOf(exception);
  const lines = errors.map(({ pointer, message }) => {
    const path = pointer.slice(1).replaceAll('/', '.').replaceAll('~1', '/').replaceAll('~0', '~');
    return pointer === '' ? message : `${path}: ${message}`;
  });
  const omitted = exception.issues.length - errors.length;
  return omitted > 0 ? [...lines, `And ${omitted} more`] : lines;
}

/** What a microservice or WebSocket client is sent: the `status` and `message` of Nest's own errors, and the issues. */
export function messageErrorOf(exception: ProblemException): object {
  return { status: 'error', message: linesOf(exception)[0], ...issuesOf(exception) };
}

/** Invalid input in the form that GraphQL shows to a client: by its `message` and `extensions`. */
export class InvalidArguments extends ProblemException {
  readonly extensions = { code: 'BAD_USER_INPUT', ...issuesOf(this) };

  constructor(issues: readonly Issue[]) {
    super(issues);
    this.message = linesOf(this)[0];
  }
}

/** What `ValidationPipe` would throw. A body that was too large or of another type keeps its status, as it does in Nest. */
function nestExceptionOf(exception: ProblemException): HttpException {
  const statusCode = exception.getStatus();
  const error = PHRASES[statusCode];
  const message = linesOf(exception);
  return error
    ? new HttpException({ message, error, statusCode }, statusCode, { cause: exception })
    : new BadRequestException(message, { cause: exception, description: 'Bad Request' });
}

function catchesInvalid(filter: object): boolean {
  const caught = metadataOf<Type[]>(KEYS.caught, typeof filter === 'function' ? filter : filter.constructor);
  return caught?.includes(Invalid) ?? false;
}

/** The exception that the call's transport answers as the client's fault. */
export function clientErrorOf(
  exception: ProblemException,
  execution: ExecutionContext,
  errors: Settings['errors'],
  globalFilters: readonly object[],
): Error {
  const transport = execution.getType<string>();
  const nestException = errors === 'nest' ? nestExceptionOf(exception) : undefined;
  if (transport === 'http') return nestException ?? exception;

  // Outside HTTP, an application can word its own errors with a filter for `Invalid`.
  const filters = [execution.getClass(), execution.getHandler()].flatMap(
    (target) => metadataOf<object[]>(KEYS.filters, target) ?? [],
  );
  if ([...globalFilters, ...filters].some(catchesInvalid)) return new Invalid([...exception.issues]);

  if (transport !== 'rpc' && transport !== 'ws') return nestException ?? new InvalidArguments(exception.issues);
  const body = (nestException?.getResponse() as object | undefined) ?? messageErrorOf(exception);
  // gRPC sends only a numeric code and a text. Its context is the call's `Metadata`.
  const isGrpc = transport === 'rpc' && execution.switchToRpc().getContext<{ getMap?: unknown } | undefined>()?.getMap;
  const grpc = isGrpc ? { code: GRPC_INVALID_ARGUMENT, details: linesOf(exception).slice(0, 10).join('; ') } : {};
  const Exception = exceptionClassOf(transport);
  return Exception ? new Exception({ ...body, ...grpc }) : exception;
}
