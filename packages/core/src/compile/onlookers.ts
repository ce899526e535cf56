import type { Plan } from '../binding/plan.js';
import { Deferred } from '../model/deferred.js';
import { infoOf } from '../model/rule-info.js';
import { hasDeferredArguments, holdsDeferred } from '../model/substitution.js';
import { membersUsed } from './check-use.js';

/** Whether user code, or a rule with a message function, may read `check.parent`. */
function mayReadParent(code: unknown, checkAt: number): boolean {
  if (code instanceof Deferred) return true;
  const info = infoOf(code);
  if (info)
    return (
      !info.passes || !info.madeOf || typeof info.madeOf.message === 'function' || holdsDeferred(info.madeOf.message)
    );
  return typeof code === 'function' && (membersUsed(code, checkAt)?.includes('parent') ?? true);
}

/** Whether any code of a field may look at the object around it while that is being built. Undefined is a deferred field. */
export function mayLookAtParent(field: Plan | undefined): boolean {
  if (!field || field.conditional || field.decodes || field.messages || field.shape === 'union') return true;
  if (
    !['object', 'array'].includes(field.declaration.type.kind) &&
    (hasDeferredArguments(field.options) || field.converter.opaque || field.converter.complete)
  )
    return true;
  const steps = [...field.descentValidators, ...field.preparers, ...field.validators];
  return mayReadParent(field.missing, 0) || steps.some((code) => mayReadParent(code, 1));
}
