import { formatRule } from './format-rule.js';
import { ruleOf } from './rule-of.js';
import type { Rule, RuleArgument } from './rule.js';

/** What `v.uuid` accepts. */
export interface UuidParams {
  /** Also accept `urn:uuid:`, braces, and 32 digits with no hyphens. */
  loose?: boolean | null;
}

// Written out, the groups compile to straight-line code; counted ones compile to loops.
const UUID = /* @__PURE__ */ new RegExp(
  `^${/* @__PURE__ */ 'xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx'.replaceAll('x', '[0-9a-fA-F]')}$`,
);

function isUuid(text: string, { loose }: UuidParams): boolean {
  if (UUID.test(text)) return true;
  if (!loose || text.length > 47) return false;
  const bare = text.replace(/^urn:uuid:/i, '').replace(/^\{(.*)\}$/, '$1');
  return UUID.test(bare) || /^[\da-f]{32}$/i.test(bare);
}

const uuidRule = /* @__PURE__ */ formatRule('uuid', isUuid, ({ loose }) => (loose ? undefined : { format: 'uuid' }));

/** Requires a UUID of any version, as 8-4-4-4-12 hexadecimal digits. */
export function uuid(params: RuleArgument<UuidParams> = {}): Rule<string, UuidParams> {
  return ruleOf(uuidRule, ['loose'], params);
}
