import type { Plan } from '../binding/plan.js';
import type { IssueDraft } from '../model/issue-draft.js';
import type { Frame } from '../read/frame.js';
import { pathOf } from '../read/paths.js';
import { recallIssue } from '../read/usual-wording.js';
import { labelOf } from '../read/wording.js';

/** Records the issue of a child straight among its container's findings. False where the walker must do it. */
export function refuseChild(container: Frame, child: Plan, key: string | number, draft: IssueDraft): boolean {
  const { run } = container;
  if (draft.worded === undefined || run.issueCount >= run.limits.issues || container.locale !== undefined) return false;
  run.issueCount++;
  const issue = recallIssue(draft, pathOf(container, key), child.title || labelOf(container));
  container.addFinding({ issue, warning: false });
  return true;
}

/** Whether a node's issues have their usual words wherever its container's have. */
export function isWordedAsUsual(plan: Plan): boolean {
  const own = plan.messages ?? plan.locale;
  return plan.shape === 'scalar' && own === undefined && !plan.hasUnresolvedOptions && !plan.decodes;
}
