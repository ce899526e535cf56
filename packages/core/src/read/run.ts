import type { Issue } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { SchemaError } from '../issues/schema-error.js';
import type { CallOptions } from '../model/call-options.js';
import { limitsOf, type Limits } from '../model/limits.js';
import type { Frame } from './frame.js';

/** Undefined when a step is done; a promise when it goes on later. Nothing is awaited that need not be. */
export type Wait = Promise<unknown> | undefined;

/** Thrown to end a call at a breached limit. It is no Error, and never leaves the engine. */
export class Halt {
  constructor(
    readonly run: Run,
    readonly issue: Issue,
  ) {}
}

const DEFAULT_CONCURRENCY = 16;

/** The state of one call. */
export class Run {
  readonly limits: Readonly<Limits>;
  readonly strict: boolean;
  readonly locale: Locale | undefined;
  /** Whether `localized` fields read the locale's notation. */
  readonly localized: boolean;
  readonly current: unknown;
  /** Set by `validate`: the first step on each frame, in the place of reading it. */
  verify: ((frame: Frame) => Wait) | undefined = undefined;
  root: Frame | undefined = undefined;
  issueCount = 0;
  warningCount = 0;
  /** Set once the call has its answer, so that no more user code starts. */
  stopped = false;
  /** Whether every node gets a frame and keeps those beneath it, so that a form can learn what became of each. */
  trace = false;
  /** False when a form only converts. */
  judges = true;
  /** What unions made of an object, while inside another union's attempts. */
  attempts: Map<unknown, Map<unknown, Frame>> | undefined = undefined;
  /** How many attempts unions have made. */
  attemptCount = 0;
  /** For each list or set that lost items, the index in the input of those that it kept. */
  positions: Map<unknown, readonly number[]> | undefined = undefined;
  /** How many more promises of user code may be open, and who waits for a turn. */
  turns: number;
  queue: ((() => void) | undefined)[] | undefined = undefined;
  /** How many at the end of the queue have not been served. */
  queued = 0;

  constructor(
    call: CallOptions | undefined,
    readonly async: boolean,
  ) {
    this.limits = limitsOf(call?.limits);
    this.strict = call?.strict === true;
    this.locale = call?.locale;
    this.current = call?.current ?? undefined;
    this.localized = call?.localized !== false;
    this.turns = call?.concurrency ?? DEFAULT_CONCURRENCY;
    if (!(this.turns >= 1))
      throw new SchemaError(`concurrency is ${this.turns}, so nothing could run. Give 1 or more.`);
  }
}
