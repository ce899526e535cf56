import type { Plan } from '../binding/plan.js';
import type { Path } from '../issues/issue.js';
import type { IssueDraft } from '../model/issue-draft.js';
import { js, type Source } from '../model/source.js';
import type { Frame } from '../read/frame.js';
import { noteFailure } from '../read/stores.js';
import { recallIssue } from '../read/usual-wording.js';
import { labelOf } from '../read/wording.js';
import { pathSource } from './paths.js';
import { nearest, type Position } from './position.js';

/*
 * An issue that has its usual words needs no frame for its own node. Nor do the containers above it need one, if all that
 * they do about it is to fail. It then joins the findings of the nearest frame, which keeps it in the schema's order.
 */

const hasUsualWords = (plan: Plan): boolean =>
  (plan.messages ?? plan.locale) === undefined && !plan.hasUnresolvedOptions && !plan.decodes;

/** Whether a node's issues have their usual words wherever its container's have. */
export const isWordedAsUsual = (plan: Plan): boolean => plan.shape === 'scalar' && hasUsualWords(plan);

/** Whether a container in `parent` can fail with no frame: no rule or condition asks which of its children did. */
export function failsWithoutFrame(plan: Plan, parent: Position): boolean {
  const isAsked = plan.validators.length > 0 || plan.hasConditions;
  return !isAsked && hasUsualWords(plan) && (parent.parent === undefined || parent.failed !== undefined);
}

/** Records an issue among the findings of a frame above it. False where the walker must do it. */
function refuseBeneath(frame: Frame, draft: IssueDraft, path: Path, label: string): boolean {
  const { run } = frame;
  if (draft.worded === undefined || run.issueCount >= run.limits.issues || frame.locale !== undefined) return false;
  run.issueCount++;
  frame.addFinding({ issue: recallIssue(draft, path, label || labelOf(frame)), warning: false });
  return true;
}

const nearestFrame = (at: Position): Source =>
  at.failed ? js`(${at.frameSoFar} ?? ${nearestFrame(at.parent!)})` : at.frame;

/** A condition that, where it holds, has recorded the issue of a draft for a child. */
export function recordsIssue(at: Position, draft: Source): Source {
  const titled = nearest(at, ({ title, hasUnresolvedOptions }) => title !== '' || hasUnresolvedOptions)?.plan;
  const label = titled && !titled.hasUnresolvedOptions ? titled.title : '';
  return js`${refuseBeneath}(${nearestFrame(at.parent!)}, ${draft}, ${pathSource(at)}, ${label})`;
}

/** The statement that tells a container that its child in `slot` is invalid. */
export function childFailed({ failed, frameSoFar }: Position, slot: unknown): Source {
  return failed ? js`${failed} = true;` : js`${noteFailure}(${frameSoFar}, ${slot});`;
}

function catchUp(frame: Frame): void {
  frame.failed = true;
  frame.touch();
}

/** Once a container's children are read: if one failed, tells its frame, or with none ends by `fail`. */
export function ifFailed({ failed, frameSoFar }: Position, fail: Source): Source {
  return failed ? js`if (${failed}) { if (${frameSoFar} === undefined) { ${fail} } ${catchUp}(${frameSoFar}); }` : js``;
}
