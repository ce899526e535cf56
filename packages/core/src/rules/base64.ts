import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

export function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text);
}

const base64Rule = /* @__PURE__ */ formatRule('base64', isBase64, () => ({
  pattern: '^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$',
}));

/** Requires padded Base64 in the standard alphabet. */
export function base64(options?: RuleOptions): Rule<string> {
  return makeRule(base64Rule, {}, options);
}
