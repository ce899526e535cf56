import { formatRule } from './format-rule.js';
import { isHostname } from './hostname.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const LOCAL = /^[\w.!#$%&'*+/=?^`{|}~-]+$/;
/** Nearly every address, in one pass. Its labels have no length limit, so only short text may use it. */
const USUAL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;
const INTERNATIONAL = /^[\p{L}\p{M}\p{N}.-]+$/u;
const LONGEST_LABEL = 63;
const LONGEST_DOMAIN = 253;

function isDomain(domain: string): boolean {
  if (domain.length > LONGEST_DOMAIN || domain.endsWith('.')) return false;
  if (isHostname(domain)) return true;
  if (!INTERNATIONAL.test(domain) || /^[ -~]*$|^-|-$|-\.|\.-/.test(domain)) return false;
  return URL.canParse(`http://${domain}`) && isHostname(new URL(`http://${domain}`).hostname);
}

function isEmail(text: string): boolean {
  if (text.length <= LONGEST_LABEL && USUAL.test(text)) return true;
  const at = text.indexOf('@');
  return at > 0 && isDomain(text.slice(at + 1)) && LOCAL.test(text.slice(0, at));
}

// The format `email` is narrower than this rule, so output cannot promise it.
const emailRule = /* @__PURE__ */ formatRule('email', isEmail, (_, __, { io }) =>
  io === 'output' ? { pattern: '@' } : { format: 'email' },
);

/** Requires an email address, by the HTML standard's rule, with international domains too. */
export function email(options?: RuleOptions): Rule<string> {
  return makeRule(emailRule, {}, options);
}
