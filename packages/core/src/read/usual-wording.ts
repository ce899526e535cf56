import type { Issue, Path } from '../issues/issue.js';
import type { IssueDraft } from '../model/issue-draft.js';

/*
 * A shortcut: a built-in English message depends only on its draft, and types and rules fail with the same draft again.
 * So each is worded once. Without this, the benchmark's five errors take over half as long again, on Node 20 and on Node 24.
 */

/** The issue of a draft that has been worded before. */
export function recallIssue({ code, params, worded }: IssueDraft, path: Path, label: string): Issue {
  const copy = params === undefined ? { label } : { ...worded!.params };
  copy.label = label;
  return { path, code, message: worded!.message, params: copy };
}

export function rememberIssue(draft: IssueDraft, { message, params }: Issue): void {
  draft.worded = { message, params: { ...params }, copy: undefined };
}
