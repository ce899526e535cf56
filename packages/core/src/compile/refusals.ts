import type { Plan } from '../binding/plan.js';
import type { Params, Path } from '../issues/issue.js';
import type { IssueDraft, ParamsCopier } from '../model/issue-draft.js';
import { join, js, type Source } from '../model/source.js';
import type { Frame } from '../read/frame.js';
import { noteFailure } from '../read/stores.js';
import { labelOf } from '../read/wording.js';
import { pathSource } from './paths.js';
import { ifPossible } from './permission.js';
import { nearest, type Position } from './position.js';
import { Program } from './program.js';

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

/** By the names of the params. Only built-in types and rules have usual words, so these are few. */
const copiers = new Map<string, ParamsCopier>();

/** A spread that has met many layouts takes several times as long as a literal. */
function copierOf(params: Params): ParamsCopier {
  const names = Object.keys(params);
  const entries = names.map((name) => js`${name}: ${name === 'label' ? js`label` : js`params[${name}]`},`);
  const known = copiers.get(names.join()) ?? new Program().build(js`(params, label) => ({ ${join(entries)} })`);
  return copiers.set(names.join(), known as ParamsCopier).get(names.join())!;
}

/** Records an issue among the findings of a frame above it. False where the walker must do it. */
function refuseBeneath(frame: Frame, draft: IssueDraft, path: Path, label: string): boolean {
  const { run } = frame;
  const { code, worded } = draft;
  if (worded === undefined || run.issueCount >= run.limits.issues || frame.locale !== undefined) return false;
  const copy = (worded.copy ??= ifPossible(copierOf, worded.params));
  if (copy === undefined) return false;
  run.issueCount++;
  const params = copy(worded.params, label || labelOf(frame));
  frame.addFinding({ issue: { path, code, message: worded.message, params }, warning: false });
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
  return failed
    ? js`if (${failed} === true) { if (${frameSoFar} === undefined) { ${fail} } ${catchUp}(${frameSoFar}); }`
    : js``;
}
