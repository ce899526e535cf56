import { formatRule } from './format-rule.js';
import { isIpv6 } from './ip.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

// Each part is one run of a character class, which keeps the time linear.
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const BAD_ESCAPE = /%(?![\da-f]{2})/i;
const TAIL = /^[\w.~!$&'()*+,;=:@%/?-]*$/;
const USER = /^[\w.~!$&'()*+,;=:%-]*$/;
const HOST_AND_PORT = /^(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;

function isAuthority(authority: string): boolean {
  const at = authority.indexOf('@');
  const host = HOST_AND_PORT.exec(authority.slice(at + 1));
  if (!host || (at > 0 && !USER.test(authority.slice(0, at)))) return false;
  return host[1] === undefined || isIpv6(host[1]) || FUTURE_ADDRESS.test(host[1]);
}

function isUri(text: string): boolean {
  const scheme = SCHEME.exec(text);
  if (!scheme || BAD_ESCAPE.test(text)) return false;
  const rest = text.slice(scheme[0].length);
  const authority = /^\/\/([^/?#]*)/.exec(rest);
  return (!authority || isAuthority(authority[1])) && TAIL.test(rest.slice(authority?.[0].length).replace('#', ''));
}

const uriRule = /* @__PURE__ */ formatRule('uri', isUri, () => ({ format: 'uri' }));
const fileUriRule = /* @__PURE__ */ formatRule(
  'fileUri',
  (text) => /^file:\/(?!\/[^/]*$)/i.test(text) && isUri(text),
  () => ({ format: 'uri', pattern: '^[Ff][Ii][Ll][Ee]:/' }),
);

/** Requires an absolute URI of any scheme, by RFC 3986. */
export function uri(options?: RuleOptions): Rule<string> {
  return makeRule(uriRule, {}, options);
}

/** Requires a `file:` URI with an absolute path. */
export function fileUri(options?: RuleOptions): Rule<string> {
  return makeRule(fileUriRule, {}, options);
}
