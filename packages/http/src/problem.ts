import type { Issue } from 'tamis';
import type { RequestPart } from './node/request.js';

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
  /** Set when errors were left out, or a pointer or a message was shortened, to keep the answer small. */
  truncated?: true;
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

// In characters. The whole is room for the 1,000 issues of one call, at their usual size.
const LONGEST_POINTER = 1000;
const LONGEST_MESSAGE = 4000;
const LONGEST_WHOLE = 200_000;
/** What an entry of `errors` takes besides its texts. */
const ENTRY = 50;

/** The pointer to a position, or to the nearest one above it that is short enough. */
function pointerTo(path: Issue['path']): { pointer: string; isCut: boolean } {
  let pointer = '';
  for (const key of path) {
    const step = `/${String(key).slice(0, LONGEST_POINTER).replaceAll('~', '~0').replaceAll('/', '~1')}`;
    if (pointer.length + step.length > LONGEST_POINTER) return { pointer, isCut: true };
    pointer += step;
  }
  return { pointer, isCut: false };
}

function shortened(message: string): string {
  if (message.length <= LONGEST_MESSAGE) return message;
  // The cut may fall between the two halves of a character.
  return `${message.slice(0, LONGEST_MESSAGE - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

/** Issues as problem details, of bounded size. The status is 422, unless the body could not be read at all. */
export function problem(issues: readonly (Issue & { in?: RequestPart })[]): Problem {
  const decisive = issues.find(({ code, path }) => path.length === 0 && STATUSES.has(code));
  const status = decisive ? STATUSES.get(decisive.code)! : 422;
  const detail = shortened((decisive ?? issues[0])?.message ?? TITLES[status]);
  const details: Problem = { type: 'about:blank', title: TITLES[status], status, detail, errors: [] };
  let size = 0;
  for (const { path, code, message: whole, in: part } of issues) {
    const { pointer, isCut } = pointerTo(path);
    const message = shortened(whole);
    size += ENTRY + pointer.length + code.length + message.length;
    if (isCut || message !== whole || size > LONGEST_WHOLE) details.truncated = true;
    if (size > LONGEST_WHOLE) break;
    details.errors.push({ pointer, code, message, ...(part && { in: part }) });
  }
  return details;
}
