import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

// No leading zeros: some parsers read them as octal.
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const LONGEST_IPV6 = 45;

export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const tail = text.slice(text.lastIndexOf(':') + 1);
  const halves = (IPV4.test(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  return (
    groups.every((group) => /^[\da-f]{1,4}$/i.test(group)) &&
    (halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8)
  );
}

const ipv4Rule = /* @__PURE__ */ formatRule(
  'ipv4',
  (text) => IPV4.test(text),
  () => ({ format: 'ipv4' }),
);
const ipv6Rule = /* @__PURE__ */ formatRule('ipv6', isIpv6, () => ({ format: 'ipv6' }));

/** Requires an IPv4 address in dotted decimal. */
export function ipv4(options?: RuleOptions): Rule<string> {
  return makeRule(ipv4Rule, {}, options);
}

/** Requires an IPv6 address, with no zone or prefix length. */
export function ipv6(options?: RuleOptions): Rule<string> {
  return makeRule(ipv6Rule, {}, options);
}
