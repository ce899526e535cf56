import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

function isIban(text: string): boolean {
  const compact = text.length > 64 ? '' : text.replace(/\s/g, '');
  if (!/^[a-z]{2}\d\d[a-z\d]{11,30}$/i.test(compact)) return false;
  // ISO 13616: with its first four characters moved to the end and letters as 10 to 35, it leaves 1 modulo 97.
  const digits = (compact.slice(4) + compact.slice(0, 4)).replace(/[a-z]/gi, (letter) => String(parseInt(letter, 36)));
  return BigInt(digits) % 97n === 1n;
}

const ibanRule = /* @__PURE__ */ formatRule('iban', isIban);

/** Requires an IBAN with right check digits, in either case, with or without spaces. */
export function iban(options?: RuleOptions): Rule<string> {
  return makeRule(ibanRule, {}, options);
}
