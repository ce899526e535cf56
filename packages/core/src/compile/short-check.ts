import type { Path } from '../issues/issue.js';
import type { Check } from '../model/check.js';
import type { Frame } from '../read/frame.js';
import { Thrown } from '../read/user-code.js';

/** The members of a check that a `ShortCheck` has. */
export const SHORT_MEMBERS: readonly string[] = ['context', 'parent', 'path', 'current', 'error', 'warn'];

type Report = readonly [how: 'error' | 'warn', ...Parameters<Check['error']>];

/** Stands in for a frame, and for all the frames above it, as the check of code that uses only these members. */
export class ShortCheck {
  /** What was reported while there was no frame. */
  reports: Report[] | undefined = undefined;
  frame: Frame | undefined = undefined;
  /** Its `current`. That is looked up beforehand, so what a getter on the way threw is kept until the code asks. */
  stored: unknown = undefined;

  constructor(
    readonly context: unknown,
    readonly parent: unknown,
    private readonly keys: Path | undefined,
  ) {}

  get current(): unknown {
    if (this.stored instanceof Thrown) throw this.stored.error;
    return this.stored;
  }

  get path(): Path {
    return this.keys!.slice();
  }

  get error(): Check['error'] {
    return (message, options) => (this.report(['error', message, options]), false);
  }

  get warn(): Check['warn'] {
    return (message, options) => (this.report(['warn', message, options]), true);
  }

  /** Passes on what was reported, and whatever code that is still awaited will report. */
  moveTo(frame: Frame): void {
    const { reports = [] } = this;
    this.reports = undefined;
    this.frame = frame;
    for (const report of reports) this.report(report);
  }

  private report(report: Report): void {
    if (this.frame) this.frame[report[0]](report[1], report[2]);
    else (this.reports ??= []).push(report);
  }
}
