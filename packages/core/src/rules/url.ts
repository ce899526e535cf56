import { formatRule } from './format-rule.js';
import { isHostname } from './hostname.js';
import { ruleOf } from './rule-of.js';
import type { Rule, RuleArgument } from './rule.js';

/** What `v.url` accepts. */
export interface UrlParams {
  /** By default, http and https. Null allows any. */
  schemes?: readonly string[] | null;
  /** False also accepts `example.com/page`. */
  requireScheme?: boolean | null;
  /** True allows a user name and a password. */
  credentials?: boolean | null;
}

const WEB = ['http', 'https'];
// The URL parser drops or rewrites these, so what it checks would not be what is stored.
const REWRITTEN = /[\s\\\p{Cc}\p{Cf}]/u;
// With no `//`, a word and a colon could be a host and its port, but a browser takes these words for schemes.
const BARE_SCHEME =
  /^(?:\w*script|data|blob|file(?:system)?|about|view-source|jar|intent|chrome|ms-[\w-]+|https?|s?ftps?|wss?|ssh|git|mailto|tel|sms|sips?|callto|facetime|skype|xmpp|geo|magnet|urn):/i;
/** A host that needs no parser: ASCII labels with single hyphens, of which the last is no number. */
const PLAIN_HOST = /^(?:[a-z\d]+[.-])*[a-z\d]+\.[a-z]+$/;
/** Most addresses: http or https, a short host of that kind, and then visible ASCII with no backslash. */
const PLAIN_URL = /^https?:\/\/(?=[^/?#]{1,63}(?:[/?#]|$))(?:[a-z\d]+[.-])*[a-z\d]+\.[a-z]+(?:[/?#][!-[\]-~]*)?$/;
const LONGEST_AUTHORITY = 2048;

function isUrl(text: string, { schemes = WEB, requireScheme, credentials }: UrlParams): boolean {
  if (schemes === WEB && PLAIN_URL.test(text)) return true;
  const scheme = /^([a-z][a-z\d+.-]*):\/\//i.exec(text);
  if (REWRITTEN.test(text) || (!scheme && (requireScheme !== false || BARE_SCHEME.test(text)))) return false;
  if (scheme && schemes && !schemes.some((allowed) => allowed.toLowerCase() === scheme[1].toLowerCase())) return false;
  const [authority] = /^[^/?#]*/.exec(text.slice(scheme?.[0].length))!;
  if (authority.length > LONGEST_AUTHORITY || authority.endsWith(':') || (!credentials && authority.includes('@')))
    return false;
  if (authority.length < 64 && PLAIN_HOST.test(authority)) return true;
  if (!URL.canParse(`http://${authority}`)) return false;
  const host = new URL(`http://${authority}`).hostname;
  return host.startsWith('[') || isHostname(host.replaceAll('_', 'a'));
}

// The format `uri` is ASCII only, so output that may hold other text cannot promise it.
const urlRule = /* @__PURE__ */ formatRule('url', isUrl, ({ requireScheme }, _, { io }) =>
  requireScheme === false || io === 'output' ? undefined : { format: 'uri' },
);

/** Requires a web address: http or https, with a host and no credentials, unless told otherwise. */
export function url(params: RuleArgument<UrlParams> = {}): Rule<string, UrlParams> {
  return ruleOf(urlRule, ['schemes', 'requireScheme', 'credentials'], params);
}
