import { isA } from '../data/plain-data.js';
import { describePattern } from '../describe/pattern.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Deferrable } from '../model/deferred.js';
import { makeRule, type RuleType } from './make-rule.js';
import type { Rule, RuleOptions } from './rule.js';

/** A regular expression, or that of another engine, such as RE2. */
export interface Pattern {
  test(text: string): boolean;
  source?: string;
  flags?: string;
}

/** The params of `v.regex`. */
export interface RegexParams {
  pattern: Pattern | string | null;
}

/** With `g` or `y`, an expression remembers where it stopped, and would fail every second value. */
function stateless(pattern: Pattern | string): Pattern {
  try {
    if (typeof pattern === 'string') return new RegExp(pattern, 'u');
  } catch (error) {
    throw new SchemaError(
      `v.regex() was given text that is no pattern (${(error as Error).message}). Mend it, or give a RegExp.`,
    );
  }
  if (typeof pattern?.test !== 'function')
    throw new SchemaError('v.regex() was given no pattern. Give a RegExp or its source.');
  const { global, sticky, source, flags } = pattern as RegExp;
  return (global || sticky) && isA(pattern, 'RegExp')
    ? new RegExp(sticky ? `(?<![^])(?:${source})` : source, flags.replace(/[gy]/g, ''))
    : pattern;
}

const regexRule: RuleType<string, RegexParams & { ready?: Pattern }> = {
  kind: 'regex',
  accept({ pattern }) {
    const ready = pattern === null ? undefined : stateless(pattern);
    return { pattern: ready ?? null, ready };
  },
  passes: (value, { pattern, ready }) =>
    pattern === null || (typeof value === 'string' && (ready ?? stateless(pattern)).test(value)),
  explain: (_, { pattern }) => ({ code: 'pattern', params: { pattern: (pattern as Pattern).source } }),
  inline: (value, { pattern }, { kind, matches }) =>
    kind === 'string' && isA(pattern, 'RegExp') && !/[gy]/.test((pattern as RegExp).flags)
      ? matches(value, pattern as RegExp)
      : undefined,
  describe({ pattern }) {
    const { source, flags = '' } = (pattern ?? {}) as Pattern;
    return source === undefined ? undefined : describePattern(source, flags);
  },
};

/** Requires text to match a pattern anywhere. Anchor it with `^` and `$` to match the whole. */
export function regex(pattern: Deferrable<RegexParams['pattern']>, options?: RuleOptions): Rule<string, RegexParams> {
  return makeRule<string, RegexParams>(regexRule, { pattern }, options);
}
