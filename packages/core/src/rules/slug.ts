import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const isSlug = (text: string): boolean => /^[a-z\d-]+$/.test(text) && !/^-|--|-$/.test(text);

const slugRule = /* @__PURE__ */ formatRule('slug', isSlug, () => ({ pattern: '^[a-z0-9]+(?:-[a-z0-9]+)*$' }));

/** Requires lower-case letters and digits, with single hyphens between them. */
export function slug(options?: RuleOptions): Rule<string> {
  return makeRule(slugRule, {}, options);
}
