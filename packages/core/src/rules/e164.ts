import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const E164 = /^\+[1-9][0-9]{1,14}$/;

const e164Rule = /* @__PURE__ */ formatRule(
  'e164',
  (text) => E164.test(text),
  () => ({ pattern: E164.source }),
);

/** Requires a phone number in E.164 form: a plus and up to fifteen digits. */
export function e164(options?: RuleOptions): Rule<string> {
  return makeRule(e164Rule, {}, options);
}
