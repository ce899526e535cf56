import { isBase64 } from './base64.js';
import { formatRule } from './format-rule.js';
import { makeRule } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

const MEDIA_TYPE = /^(?:[\w!#$&^.+-]+\/[\w!#$&^.+-]+)?$/;
const PARAMETER = /^[\w!#$&^.+-]+=[^\s;]+$/;

function isDataUrl(text: string): boolean {
  const comma = text.indexOf(',');
  if (!/^data:/i.test(text) || comma < 0) return false;
  const [type, ...parameters] = text.slice(5, comma).split(';');
  const encoded = parameters.at(-1)?.toLowerCase() === 'base64' && parameters.pop() !== undefined;
  if (!MEDIA_TYPE.test(type) || !parameters.every((parameter) => PARAMETER.test(parameter))) return false;
  const data = text.slice(comma + 1);
  return encoded
    ? isBase64(data.replace(/%2B|%2F/gi, '+').replace(/%3D/gi, '='))
    : !/%(?![\da-f]{2})|\p{Cc}/iu.test(data);
}

const dataUrlRule = /* @__PURE__ */ formatRule('dataUrl', isDataUrl, () => ({ pattern: '^[Dd][Aa][Tt][Aa]:[^,]*,' }));

/** Requires a `data:` URL, by RFC 2397. */
export function dataUrl(options?: RuleOptions): Rule<string> {
  return makeRule(dataUrlRule, {}, options);
}
