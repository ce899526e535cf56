import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

function exactly(wanted: boolean, options: RuleOptions | undefined): Rule<boolean> {
  const code = wanted ? 'not_true' : 'not_false';
  return makeRule(
    {
      kind: wanted ? 'isTrue' : 'isFalse',
      passes: (value) => value === wanted,
      explain: () => ({ code }),
      describe: () => ({ enum: [wanted] }),
    },
    {},
    options,
  );
}

/** Requires true, as for a box that must be ticked. */
export function isTrue(options?: RuleOptions): Rule<boolean> {
  return exactly(true, options);
}

/** Requires false. */
export function isFalse(options?: RuleOptions): Rule<boolean> {
  return exactly(false, options);
}
