import type { Issue } from 'tamis';
import type { RequestPart } from './node-request.js';

/** Problem details, by RFC 9457. Send them as `application/problem+json`. */
export interface Problem {
  type: 'about:blank';
  title: string;
  status: 400 | 413 | 415 | 422;
  /** The first issue's message. */
  detail: string;
  errors: {
    /** An RFC 6901 JSON pointer into the input. */
    pointer: string;
    code: string;
    message: string;
    /** Which part of the request, where an adapter read several. */
    in?: RequestPart;
  }[];
}

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

const STATUSES = new Map<string, Problem['status']>([
  ['invalid_body', 400],
  ['body_too_large', 413],
  ['unsupported_media_type', 415],
]);
// With the type about:blank, the title is the status's own phrase.
const TITLES = {
  400: 'Bad Request',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
};

/** Issues as problem details. The status is 422, unless the body could not be read at all. */
export function problem(issues: readonly (Issue & { in?: RequestPart })[]): Problem {
  const decisive = issues.find(({ code, path }) => path.length === 0 && STATUSES.has(code));
  const status = decisive ? STATUSES.get(decisive.code)! : 422;
  const errors = issues.map(({ path, code, message, in: part }) => ({
    pointer: path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join(''),
    code,
    message,
    ...(part && { in: part }),
  }));
  return {
    type: 'about:blank',
    title: TITLES[status],
    status,
    detail: (decisive ?? issues[0])?.message ?? TITLES[status],
    errors,
  };
}
