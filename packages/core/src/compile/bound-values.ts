import { planFor, type Plan } from '../binding/plan.js';
import { replacementSlot, ruleSlot, valueSlot } from '../binding/slots.js';
import type { Validator } from '../model/check.js';
import { Deferred } from '../model/deferred.js';
import { followLazy } from '../model/lazy.js';
import type { Node } from '../model/node.js';
import { infoOf } from '../model/rule-info.js';
import { join, js, type Source } from '../model/source.js';
import { holdsDeferred } from '../model/substitution.js';
import type { Program } from './program.js';

/* Code is generated once for all bindings. These are the sources by which it gets what a binding decides. */

/** The variable that holds the call's binding. */
export const BINDING = /* @__PURE__ */ js`binding`;

/** Options that decide whether, when and from where a field is read. */
const PLACING = ['name', 'aliases', 'readOnly', 'requiredIf', 'onlyIf'];

/** The plan of a child for as long as no `afterBind` replaces it, or undefined where a deferred value decides its place. */
export function unhookedPlan(child: Node): Plan | undefined {
  const node = followLazy(child);
  const { placeholder, options } = node.state.declaration;
  return node.binding || placeholder || PLACING.some((option) => holdsDeferred(options[option]))
    ? undefined
    : planFor(node, undefined);
}

/** The plan of a child as declared, or undefined when binding decides what stands there, or how it is reached. */
export function declaredPlan(child: Node): Plan | undefined {
  const plan = unhookedPlan(child);
  return plan?.options.afterBind ? undefined : plan;
}

/** Whether a node's `afterBind` has left it as it was. */
export const isKeptByHook = ({ node }: Plan): Source => js`${BINDING}?.get(${replacementSlot(node)}) === undefined`;

/** A deferred value of a node. */
export function deferredValue(program: Program, plan: Plan, value: Deferred<unknown>): Source {
  return program.hoist('deferred', js`${BINDING}.get(${valueSlot(plan.node.state, value)})`);
}

/** The params of a rule that has deferred ones, as `bind` checked them, or as they came if they needed no checking. */
export function resolvedParams(program: Program, plan: Plan, rule: Validator<unknown>): Source {
  const accepted = js`${BINDING}.get(${ruleSlot(plan.node.state, rule)})`;
  const entries = Object.entries(infoOf(rule)!.params!).map(
    ([name, param]) =>
      js`${name}: ${param instanceof Deferred ? js`${BINDING}.get(${valueSlot(plan.node.state, param)})` : param}`,
  );
  return program.lazily('params', js`${accepted} ?? { ${join(entries, js`, `)} }`);
}

/** A node's plan with all its options resolved. Making it is slow, so it is the last resort. */
export function resolvedPlan(plan: Plan): Source {
  return js`${planFor}(${plan.node}, ${BINDING})`;
}
