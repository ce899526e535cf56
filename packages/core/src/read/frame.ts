import type { Binding } from '../binding/bind.js';
import type { Issue, Params, Path } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import type { Message } from '../issues/message.js';
import type { SchemaNode } from '../model/schema-node.js';
import type { Plan } from '../binding/plan.js';
import type { Check, ReportOptions } from '../model/check.js';
import { dropUnreadKeys } from './instances.js';
import { pathTo, wordIssue, type IssueDraft } from './wording.js';
import { Halt, type Run, type Wait } from './run.js';

/** An issue as recorded: a warning or an error, and the field of an object that it is about. */
export interface Finding {
  issue: Issue;
  warning: boolean;
}

const KINDS = {
  string: { kind: 'string' },
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  object: { kind: 'object' },
  array: { kind: 'array' },
  file: { kind: 'file' },
};

const ignore = (): void => undefined;

/**
 * One visit of one node: where it is, and what has been found there. User code sees it as its `check`.
 * A frame with anything to tell joins its parent's findings, so issues keep schema order however late they come.
 */
export class Frame implements Check {
  /** Containers above this frame. */
  readonly depth: number;
  /** The outermost frame of the union attempt that this one is part of. */
  attempt: Frame | undefined;
  readonly locale: Locale | undefined;
  result: unknown = undefined;
  /** Undefined while all is well and done: the mark of the common case. */
  findings: (Finding | Frame)[] | undefined = undefined;
  failed = false;
  /** The properties or indexes of children that failed, where there are validators to ask. */
  failedKeys: (string | number)[] | undefined = undefined;
  /** Whether conversion succeeded, and what it gave. */
  converted: unknown = undefined;
  /** Children and user code that conversion still waits for. */
  waits: Promise<unknown>[] | undefined = undefined;
  /** Settles when the visit is over. */
  promise: Wait = undefined;
  /** The frames beneath, when the run is traced. */
  below: Frame[] | undefined = undefined;
  /** What only some visits need. */
  extras: Extras | undefined = undefined;

  constructor(
    readonly plan: Plan,
    readonly input: unknown,
    readonly run: Run,
    readonly up: Frame | undefined,
    /** Undefined for the root, and for a variant, which is where its union is. */
    readonly key: string | number | undefined,
  ) {
    this.depth = up === undefined ? 0 : key === undefined ? up.depth : up.depth + 1;
    this.attempt = up?.attempt;
    this.locale = run.locale ?? plan.locale ?? up?.locale;
  }

  get context(): unknown {
    return this.binding?.context;
  }

  get node(): SchemaNode {
    return this.plan.node.boundTo(this.binding);
  }

  get path(): Path {
    return pathTo(this.up, this.key);
  }

  get value(): unknown {
    return this.result === undefined ? this.input : this.result;
  }

  get parent(): unknown {
    if (this.key === undefined) return this.up?.parent;
    this.up!.tidyFrom(this.plan);
    return this.up!.result;
  }

  /** Readies the instance being built, once, to be seen while `field` is read. */
  tidyFrom(field: Plan): void {
    if (this.plan.cls === undefined || this.extras?.tidy) return;
    this.more.tidy = true;
    if (field.declaration.key !== undefined) dropUnreadKeys(this.plan, this.result as object, field);
  }

  get strict(): boolean {
    if (!this.run.strict || this.up === undefined) return this.run.strict;
    // The items of a joined text and the keys of a record are text, however exact the call.
    const { shape, declaration, rest } = this.up.plan;
    return shape !== 'scalar' && (declaration.keys === undefined || this.plan === rest);
  }

  get binding(): Binding | undefined {
    return this.plan.binding ?? (this.up ? this.up.binding : this.run.binding);
  }

  get more(): Extras {
    return (this.extras ??= {});
  }

  /** An attempt ends at its first failure: only whether it fits is of interest. */
  get abandoned(): boolean {
    return this.failed && this.attempt !== undefined;
  }

  // Getters, so that `({ error }) => ...` works as well as `check.error(...)`.
  get error(): Check['error'] {
    return (message, options) => this.report(fromUser(message, options), false) as false;
  }

  get warn(): Check['warn'] {
    return (message, options) => this.report(fromUser(message, options), true) as true;
  }

  /** Reports a built-in issue. It gives undefined, which is what a failed conversion returns. */
  fail(code: string, params?: Params, at?: ReportOptions['at']): undefined {
    this.report({ code, params, at }, false);
    return undefined;
  }

  /** Reports input of the wrong type. */
  mismatch(kind: keyof typeof KINDS): undefined {
    return this.fail('invalid_type', KINDS[kind]);
  }

  report(report: IssueDraft, warning: boolean): boolean {
    this.record(wordIssue(this, report), warning);
    return warning;
  }

  record(issue: Issue, warning: boolean): void {
    const { run } = this;
    if (warning) run.warned = true;
    else {
      this.failed = true;
      // Failures that may be taken back count only among themselves.
      const count =
        this.attempt !== undefined ? 0 : this.extras?.tentative ? (this.findings?.length ?? 0) + 1 : ++run.issueCount;
      if (count > run.limits.issues) this.halt('issues');
    }
    this.note({ issue, warning });
  }

  /** Takes the frame off the common path, and gives it a place among its parent's findings. */
  touch(): void {
    if (this.findings !== undefined) return;
    this.findings = [];
    if (this.attempt !== this) this.up?.note(this);
  }

  /** Adds a note, which touches this frame and those above it. */
  note(given: Finding | Frame): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let frame: Frame | undefined = this, note = given; frame !== undefined; note = frame, frame = frame.up) {
      if (frame.findings !== undefined) return void frame.findings.push(note);
      // Most frames have one note, and pushing onto an empty array reserves room for seventeen.
      frame.findings = [note];
      if (frame.attempt === frame) return;
    }
  }

  /** Holds conversion open until `wait` settles. */
  wait(wait: Wait): void {
    if (wait === undefined) return;
    // If a sibling throws first, nobody is left to await this one.
    wait.catch(ignore);
    this.touch();
    (this.waits ??= []).push(wait);
  }

  /** Notes that the input was not of the exact type, so a union prefers a variant for which it is. */
  coerce(): void {
    if (this.attempt !== undefined) this.attempt.more.coerced = true;
  }

  /** Notes that so many sent keys at this depth reach no value, so a union prefers a variant that keeps them. */
  dropKeys(depth: number, count: number): void {
    if (this.attempt === undefined || count === 0) return;
    const dropped = (this.attempt.more.dropped ??= []);
    dropped[depth] = (dropped[depth] ?? 0) + count;
  }

  /** Ends the whole call. */
  halt(limit: string, max: unknown = this.run.limits[limit as 'depth']): never {
    throw new Halt(this.run, wordIssue(this, { code: 'limit_exceeded', params: { limit, max } }));
  }
}

interface Extras {
  coerced?: boolean;
  /** On an attempt: how many sent keys it dropped at each depth. */
  dropped?: number[];
  /** Set once the instance has lost the empty keys of fields not yet read. */
  tidy?: boolean;
  /** Set on the attempt that a union took. */
  chosen?: boolean;
  /** Set while `v.any` or `v.warn` runs, whose failures may not count. */
  tentative?: boolean;
  /** Set while user code on this frame has a turn, so that validators it calls need no second one. */
  hasTurn?: boolean;
  /** What unions at this position made of a scalar. */
  attempts?: Map<unknown, Frame>;
  /** The verdict that ended a list of validators early. */
  signal?: symbol;
  /** Set when a list has items that were dropped. */
  gaps?: boolean;
  /** What a record's key node made of each key. */
  keys?: Map<string, unknown>;
}

function fromUser(message: Message | undefined, { code, params, at }: ReportOptions = {}): IssueDraft {
  return code === undefined
    ? { code: 'custom', params, at, message, fromUser: true }
    : { code, params, at, fallback: message, fromUser: true };
}

/** The errors or the warnings in and beneath a frame, in schema order. */
export function gather(frame: Frame | undefined, warnings: boolean, found: Issue[] = []): Issue[] {
  const findings = frame?.findings;
  for (let i = 0; findings !== undefined && i < findings.length; i++) {
    const note = findings[i];
    // Quicker than `instanceof`, which follows prototypes.
    if (!('issue' in note)) gather(note, warnings, found);
    else if (note.warning === warnings) found.push(note.issue);
  }
  return found;
}
