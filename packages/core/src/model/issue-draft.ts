import type { Params } from '../issues/issue.js';
import type { Message, ReportOptions } from './check.js';

/** Copies params of one layout, with another label. Compiled code makes it. */
export type ParamsCopier = (params: Params, label: string) => Params;

/** An issue before it has words. */
export interface IssueDraft {
  code: string;
  params?: Params;
  at?: ReportOptions['at'];
  /** Whether `at` is a path in the input already, and not one in the value. */
  placed?: boolean;
  /** A message chosen for this one use. It wins over the node's `messages`. */
  message?: Message;
  /** The usual message of a rule or a code. The node's `messages` win over it. */
  fallback?: Message;
  /** Text that a validator returned, which is never a template. */
  literal?: string;
  /** Its params and built-in English message, once worded. See read/usual-wording.ts. */
  worded?: { message: string; params: Params; copy: ParamsCopier | undefined };
  /** Params for the template that stay out of the issue. */
  hidden?: Params;
}

const usual: Record<string, IssueDraft> = {};

/** The one draft of a built-in code that has no params, or only a kind. Being one, it is worded once. */
export function usualDraft(code: string, kind?: string): IssueDraft {
  return (usual[kind ?? code] ??= { code, params: kind === undefined ? undefined : { kind } });
}
