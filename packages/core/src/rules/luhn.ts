import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

function hasLuhnSum(text: string): boolean {
  // People type card numbers in groups.
  const digits = text.replace(/[\s-]/g, '');
  if (!/^\d+$/.test(digits)) return false;
  let sum = 0;
  for (let i = 0; i < digits.length; i++) {
    const digit = Number(digits[digits.length - 1 - i]) * (1 + (i % 2));
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}

const luhnRule = /* @__PURE__ */ formatRule('luhn', hasLuhnSum);

/** Requires digits with a right Luhn check digit, as on payment cards. Spaces and hyphens may group them. */
export function luhn(options?: RuleOptions): Rule<string> {
  return makeRule(luhnRule, {}, options);
}
