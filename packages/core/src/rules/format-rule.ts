import type { RuleType } from './make-rule.js';

/** A rule that text has some format. Its code is `invalid_` and its name in snake case. */
export function formatRule<P extends object>(
  kind: string,
  passes: (text: string, params: P) => boolean,
  describe?: RuleType<string, P>['describe'],
): RuleType<string, P> {
  const code = `invalid_${kind.replace(/[A-Z]/, (letter) => `_${letter.toLowerCase()}`)}`;
  return {
    kind,
    passes: (value, params) => typeof value === 'string' && passes(value, params),
    explain: () => ({ code }),
    describe,
  };
}
