import type { Binding } from '../binding/binding.js';
import { planFor, type Plan } from '../binding/plan.js';
import type { Keyed } from '../data/plain-data.js';
import type { Issue, Params, Path } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import type { Check, Message, ReportOptions } from '../model/check.js';
import type { Reading } from '../model/handed.js';
import { usualDraft, type IssueDraft } from '../model/issue-draft.js';
import type { Limits } from '../model/limits.js';
import { boundTo } from '../model/node.js';
import type { SchemaNode } from '../model/schema-node.js';
import { dropUnreadKeys } from './instances.js';
import { pathOf, storedAt } from './paths.js';
import { Halt, type Run, type Wait } from './run.js';
import { wordIssue } from './wording.js';

/** An issue as recorded. */
export interface Finding {
  issue: Issue;
  warning: boolean;
}

/** What only some frames need. */
interface Extras {
  /** On an attempt: whether any input was converted. */
  coerced?: boolean;
  /** On an attempt: how many sent keys it dropped at each depth. */
  dropped?: number[];
  /** On an attempt: where it met number text past the limit. */
  tooLong?: Frame;
  /** Set on the attempt that a union took. */
  chosen?: boolean;
  /** What unions at this position made of a scalar. */
  attempts?: Map<unknown, Frame>;
  /** Set once the instance has lost the empty keys of fields not yet read. */
  tidy?: boolean;
  /** Set while `v.any` or `v.warn` runs, whose failures may not count. */
  tentative?: boolean;
  /** Set while user code on this frame has a turn, so that validators it calls need no second one. */
  hasTurn?: boolean;
  /** The verdict that ended a list of validators early. */
  signal?: symbol;
  /** Set when a list has items that were dropped. */
  gaps?: boolean;
  /** What a record's key node made of each key. */
  keys?: Map<string | number, unknown>;
  /** Set on the frame that reads one of those keys. */
  isKey?: boolean;
  /** Set on a field whose `onlyIf` failed. */
  switchedOff?: boolean;
  /** On an object: the properties of such fields. */
  fieldsOff?: string[];
  /** Set on a codec whose value is its fallback. */
  fellBack?: boolean;
  /** On an object that edits a stored value: the functions that take that value's fields off it again. */
  overlay?: (() => void)[];
  /** That stored value. */
  stored?: Keyed;
}

const ignore = (): void => undefined;

/**
 * One visit of one node: where it is, and what has been found there. User code sees it as its `check`.
 * A frame with anything to tell joins its parent's findings, so issues keep schema order however late they come.
 */
export class Frame implements Check, Reading {
  /** How many containers are above this frame. */
  readonly depth: number;
  /** The outermost frame of the union's attempt that this one is part of. */
  attempt: Frame | undefined;
  result: unknown = undefined;
  /** What conversion gave, if it succeeded. */
  converted: unknown = undefined;
  /** Undefined while all is well and done, which is the common case. */
  findings: (Finding | Frame)[] | undefined = undefined;
  failed = false;
  /** The properties or indexes of children that failed, where there are validators to ask. */
  failedKeys: (string | number)[] | undefined = undefined;
  /** Children and user code that conversion still waits for. */
  waits: Promise<unknown>[] | undefined = undefined;
  /** Settles when the visit is over. Whoever takes the outcome then clears it. */
  promise: Wait = undefined;
  /** The frames beneath, when the run is traced. */
  below: Frame[] | undefined = undefined;
  extras: Extras | undefined = undefined;

  constructor(
    /** The node's plan as far as it is known. Compiled code gives an unresolved one, since resolving costs more than reading. */
    public basis: Plan,
    readonly input: unknown,
    readonly run: Run,
    readonly up: Frame | undefined,
    /** Undefined for the root, and for a variant, which is where its union is. */
    readonly key: string | number | undefined,
    readonly binding: Binding | undefined,
  ) {
    this.depth = up === undefined ? 0 : key === undefined ? up.depth : up.depth + 1;
    this.attempt = up?.attempt;
  }

  /** The frame of a child, or with no key that of a variant. */
  enter(plan: Plan, input: unknown, key: string | number | undefined): Frame {
    return new Frame(plan, input, this.run, this, key, plan.binding ?? this.binding);
  }

  get plan(): Plan {
    const { basis } = this;
    return basis.unresolved ? (this.basis = planFor(basis.node, this.binding)) : basis;
  }

  /** A plan whose own options are resolved. Its children may not be, which spares a container the cost of resolving them. */
  get own(): Plan {
    return this.basis.hasUnresolvedOptions ? this.plan : this.basis;
  }

  get context(): unknown {
    return this.binding?.context;
  }

  get node(): SchemaNode {
    return boundTo(this.basis.node, this.binding);
  }

  get path(): Path {
    return pathOf(this);
  }

  get value(): unknown {
    return this.result === undefined ? this.input : this.result;
  }

  get parent(): unknown {
    if (this.key === undefined) return this.up?.parent;
    this.up!.tidyFrom(this.basis);
    return this.up!.result;
  }

  get current(): unknown {
    const { up, key } = this;
    const whole = up ? up.current : this.run.current;
    return key === undefined ? whole : storedAt(whole, key, this.basis.declaration.key);
  }

  /** What the nearest node that has a `strict` says, or else the call. */
  get asksStrict(): boolean {
    return this.own.strict ?? (this.up === undefined ? this.run.strict : this.up.asksStrict);
  }

  get strict(): boolean {
    if (this.run.verify !== undefined) return true;
    const asked = this.asksStrict;
    if (!asked || this.up === undefined || this.own.strict) return asked;
    if (this.key === undefined) return this.up.strict;
    // The items of a joined text and the keys of a record are text, however exact the call.
    return this.up.basis.shape !== 'scalar' && this.extras?.isKey !== true;
  }

  /** False when a form only converts. A codec cannot convert what has not been judged. */
  get judges(): boolean {
    return this.run.judges || this.basis.decodes || this.up?.judges === true;
  }

  get locale(): Locale | undefined {
    return this.run.locale ?? this.own.locale ?? this.up?.locale;
  }

  get notation(): Locale | undefined {
    return this.run.localized && !this.asksStrict && this.json === undefined ? this.locale : undefined;
  }

  get json(): unknown {
    const { up } = this;
    return up?.basis.shape === 'scalar' && up.plan.converter.holdsJson ? up.input : up?.json;
  }

  get limits(): Readonly<Limits> {
    return this.run.limits;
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
    return (message, options) => this.report(usersDraft(message, options), false) as false;
  }

  get warn(): Check['warn'] {
    return (message, options) => this.report(usersDraft(message, options), true) as true;
  }

  fail(code: string, params?: Params, at?: ReportOptions['at']): undefined {
    return this.refuse((params ?? at) === undefined ? usualDraft(code) : { code, params, at });
  }

  refuse(draft: IssueDraft): undefined {
    this.report(draft, false);
    return undefined;
  }

  mismatch(kind: string): undefined {
    return this.refuse(usualDraft('invalid_type', kind));
  }

  /** Records an error or a warning, and gives what a validator should then answer. */
  report(draft: IssueDraft, warning: boolean): boolean {
    this.record(wordIssue(this, draft), warning);
    return warning;
  }

  record(issue: Issue, warning: boolean): void {
    const { run } = this;
    if (warning) {
      if (++run.warningCount > run.limits.warnings) this.halt('warnings');
    } else {
      this.failed = true;
      // Failures that may be taken back count only among themselves.
      const count =
        this.attempt !== undefined ? 0 : this.extras?.tentative ? (this.findings?.length ?? 0) + 1 : ++run.issueCount;
      if (count > run.limits.issues) this.halt('issues');
    }
    this.addFinding({ issue, warning });
  }

  /** Gives the frame a place among its parent's findings, before it has any of its own. */
  touch(): void {
    if (this.findings !== undefined) return;
    this.findings = [];
    if (this.attempt !== this) this.up?.addFinding(this);
  }

  /** Takes that place back from a frame that is done and has found nothing, so that it is not kept to the end of the call. */
  untouch(): void {
    const siblings = this.up?.findings;
    if (siblings?.at(-1) !== this) return;
    siblings.pop();
    this.findings = undefined;
  }

  /** Adds a finding, which gives this frame and those above it their places. */
  addFinding(given: Finding | Frame): void {
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    for (let frame: Frame | undefined = this, finding = given; frame !== undefined; finding = frame, frame = frame.up) {
      if (frame.findings !== undefined) return void frame.findings.push(finding);
      // Most frames have one finding, and pushing onto an empty array would reserve room for seventeen.
      frame.findings = [finding];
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

  coerce(): void {
    if (this.attempt !== undefined) this.attempt.more.coerced = true;
  }

  /** Notes that so many sent keys at a depth reach no value, so that a union prefers a variant that keeps them. */
  dropKeys(depth: number, count: number): void {
    if (this.attempt === undefined || count === 0) return;
    const dropped = (this.attempt.more.dropped ??= []);
    dropped[depth] = (dropped[depth] ?? 0) + count;
  }

  /** Readies the instance being built, once, to be seen while `field` is read. */
  tidyFrom(field: Plan): void {
    if (this.basis.cls === undefined || !Object.hasOwn(this.result as object, field.key) || this.extras?.tidy) return;
    this.more.tidy = true;
    dropUnreadKeys(this.basis, this.result as object, field);
  }

  /** Ends the call at the frame `where`, unless this one is part of an attempt, whose union may have a variant that fits. */
  noteTooLong(where: Frame): void {
    if (this.attempt === undefined) where.halt('digits');
    this.attempt.more.tooLong ??= where;
  }

  tooManyDigits(): undefined {
    this.noteTooLong(this);
    return this.fail('limit_exceeded', { limit: 'digits', max: this.limits.digits });
  }

  halt(limit: string, max: unknown = this.run.limits[limit as 'depth']): never {
    throw new Halt(this.run, wordIssue(this, { code: 'limit_exceeded', params: { limit, max } }));
  }
}

function usersDraft(message: Message | undefined, { code, params, at }: ReportOptions = {}): IssueDraft {
  return code === undefined ? { code: 'custom', params, at, message } : { code, params, at, fallback: message };
}

/** The errors or the warnings in and beneath a frame, in schema order. */
export function gather(frame: Frame, warnings: boolean, found: Issue[] = []): Issue[] {
  const { findings } = frame;
  for (let i = 0; findings !== undefined && i < findings.length; i++) {
    const finding = findings[i];
    // Quicker than `instanceof`, which follows prototypes.
    if (!('issue' in finding)) gather(finding, warnings, found);
    else if (finding.warning === warnings) found.push(finding.issue);
  }
  return found;
}
