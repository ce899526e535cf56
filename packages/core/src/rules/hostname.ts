import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

export function isHostname(text: string): boolean {
  const name = text.endsWith('.') ? text.slice(0, -1) : text;
  return name.length <= 253 && name.split('.').every((label) => LABEL.test(label));
}

const hostnameRule = /* @__PURE__ */ formatRule('hostname', isHostname, () => ({ format: 'hostname' }));

/** Requires an RFC 1123 host name. */
export function hostname(options?: RuleOptions): Rule<string> {
  return makeRule(hostnameRule, {}, options);
}
