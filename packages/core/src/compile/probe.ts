import type { Params } from '../issues/issue.js';
import type { Locale } from '../issues/locale.js';
import { Deferred } from '../model/deferred.js';
import type { Reading } from '../model/handed.js';
import { usualDraft, type IssueDraft } from '../model/issue-draft.js';
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js';
import { js, type Source } from '../model/source.js';
import type { Run } from '../read/run.js';
import { START } from './hand-over.js';
import { nearest, type Position } from './position.js';

/*
 * A scalar's `read` wants a frame only to report on, and a frame needs all those above it. So `read` is first given a
 * probe, which only notes a refusal. Where that gives neither a value nor a usual issue, the input is read again on a frame.
 */

class Probe implements Reading {
  readonly strict: boolean;
  readonly limits: Readonly<Limits>;
  readonly notation: Locale | undefined;
  /** Why the last input was refused, if a draft that is used again says it. */
  refusal: IssueDraft | undefined = undefined;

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
    this.refusal = params === undefined ? usualDraft(code) : undefined;
  }

  refuse(draft: IssueDraft): undefined {
    this.refusal = draft;
  }

  mismatch(kind: string): undefined {
    this.refusal = usualDraft('invalid_type', kind);
  }

  coerce(): void {}

  halt(limit: string): never {
    throw limit;
  }
}

/** A statement that leaves a scalar's converted input in `value`, or undefined where a frame must say more. */
export function probing(at: Position, converter: Source): Source {
  const { program, input, value } = at;
  const strict = nearest(at, (above) => above.strict !== undefined)?.plan.strict;
  const locale = nearest(at, (above) => above.locale !== undefined)?.plan.locale;
  if ([strict, locale].some((option: unknown) => option instanceof Deferred)) return js`${value} = undefined;`;
  const holder = nearest(at.parent, (above) => above.declaration.type.kind === 'json');
  const make = js`new ${Probe}(run, ${strict}, ${locale}, ${holder?.input})`;
  const probe = program.name('probe');
  const isExact = !nearest(at.parent, (above) => above.shape === 'scalar');
  // Frames above this function may have a say too.
  return js`${value} = undefined;
    if (up === undefined) {
      const ${probe} = ${holder ? make : program.lazily('probe', make)};
      ${probe}.refusal = undefined;
      try { ${value} = ${converter}.read(${input}, ${probe}); } catch {}
      if (${isExact} && ${probe}.refusal !== undefined) { ${at.refuse(js`${probe}.refusal`, START)} }
    }`;
}
