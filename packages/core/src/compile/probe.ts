import type { Params } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { Deferred } from '../model/deferred.js';
import type { Reading } from '../model/handed.js';
import { usualDraft, type IssueDraft } from '../model/issue-draft.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import type { Converter } from '../model/node-type.js';
import { js, type Source } from '../model/source.js';
import type { Run } from '../read/run.js';
import { START } from './hand-over.js';
import { nearest, type Position } from './position.js';

/*
 * A scalar's `read` wants a frame only to report on, and a frame needs all those above it. So `read` is first given a
 * probe, which only notes a refusal. Where that gives neither a value nor a usual issue, the input is read again on a frame.
 */

export class Probe implements Reading {
  readonly strict: boolean;
  readonly limits: Readonly<Limits>;
  readonly notation: Locale | undefined;
  /** Why the last input was refused, if a draft that is used again says it. */
  refusal: IssueDraft | undefined = undefined;
  /** What a union's attempt would have noted. Whoever asks for these clears them first. */
  failed = false;
  coerced = false;

  /** `strict` and `locale` are what the nearest nodes say. Among the items of a joined text, that may be too strict. */
  constructor(
    run: Run | undefined,
    strict: boolean | undefined,
    locale: Locale | undefined,
    readonly json: unknown,
  ) {
    this.strict = strict ?? run?.strict ?? false;
    this.limits = run?.limits ?? DEFAULT_LIMITS;
    const reads = run?.localized !== false && !this.strict && json === undefined;
    this.notation = reads ? (run?.locale ?? locale) : undefined;
  }

  fail(code: string, params?: Params): undefined {
    this.refuse(params === undefined ? usualDraft(code) : undefined);
  }

  refuse(draft: IssueDraft | undefined): undefined {
    this.failed = true;
    this.refusal = draft;
  }

  mismatch(kind: string): undefined {
    this.refuse(usualDraft('invalid_type', kind));
  }

  coerce(): void {
    this.coerced = true;
  }

  tooManyDigits(): never {
    this.halt('digits');
  }

  halt(limit: string): never {
    throw limit;
  }
}

/** Whether `read` is all that there is to a type's conversion. */
export const readsAlone = ({ lacks, complete, readsContainers, userCode }: Converter): boolean =>
  !(lacks ?? complete ?? readsContainers ?? userCode);

/** A position's probe, which holds while `up` is undefined: frames above the function may have a say too. Undefined where binding has one. */
export function probeAt(at: Position): Source | undefined {
  const strict = nearest(at, (above) => above.strict !== undefined)?.plan.strict;
  const locale = nearest(at, (above) => above.locale !== undefined)?.plan.locale;
  if ([strict, locale].some((option: unknown) => option instanceof Deferred)) return undefined;
  const holder = nearest(at.parent, (above) => above.declaration.type.kind === 'json');
  const make = js`new ${Probe}(run, ${strict}, ${locale}, ${holder?.input})`;
  return holder ? make : at.program.lazily('probe', make);
}

/** Whether what a probe refuses at a position is sure to be refused on a frame too. */
export const refusesAlike = (at: Position): boolean => !nearest(at.parent, (above) => above.shape === 'scalar');

/** A statement that leaves a scalar's converted input in `value`, or undefined where a frame must say more. */
export function probing(at: Position, converter: Source): Source {
  const { program, input, value } = at;
  const made = probeAt(at);
  if (!made) return js`${value} = undefined;`;
  const probe = program.name('probe');
  return js`${value} = undefined;
    if (up === undefined) {
      const ${probe} = ${made};
      ${probe}.refusal = undefined;
      try { ${value} = ${converter}.read(${input}, ${probe}); } catch {}
      if (${refusesAlike(at)} && ${probe}.refusal !== undefined) { ${at.refuse(js`${probe}.refusal`, START)} }
    }`;
}
