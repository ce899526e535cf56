import type { Binding } from '../binding/binding.js';
import { layoutOf } from '../binding/layout.js';
import { rootSite, type CallOptions } from '../engine/call.js';
import type { Compiled, Sure } from '../engine/compilation.js';
import { DEFAULT_LIMITS } from '../engine/limits.js';
import { Site } from '../engine/site.js';
import { walk } from '../engine/walker.js';
import type { SchemaNode } from '../nodes/node.js';
import { boundPlan, planFor } from '../nodes/plan.js';
import { Code, NOT_SURE } from './code.js';
import { mayGenerate } from './permission.js';

/** Makes the site that a compiled function has done without so far. */
function enter(
  node: SchemaNode,
  input: unknown,
  binding: Binding | undefined,
  up: Site | undefined,
  key: string | number | undefined,
  call: CallOptions | undefined,
  async: boolean,
  value: unknown,
): Site {
  const site = up
    ? new Site(binding ? boundPlan(node, binding) : planFor(node, undefined), input, up.run, up, key)
    : rootSite(node, binding, input, call, async);
  site.result = value;
  return site;
}

/**
 * Generates straight-line code for a node's common, valid case. Whatever it is unsure of goes to
 * the walker before any user code has run on it, so the two cannot differ and nothing runs twice.
 */
export function compile(given: SchemaNode): Compiled | undefined {
  if (!mayGenerate()) return undefined;
  const plan = planFor(given, undefined);
  const code = new Code();
  const site = (value: string): string =>
    `${code.constant(enter)}(${code.constant(plan.node)}, input, binding, up, key, call, isAsync, ${value})`;
  const give = (value: string): string => `return ${value};`;
  const common =
    plan.shape === 'scalar' ? code.scalar(plan, 'input', give) : code.container(plan, 'input', 0, site, give, give);
  if (common === '') return undefined;

  const slow = `return ${code.constant(walk)}(${site('undefined')});`;
  return code.build(`function (input, binding, up, key, call, isAsync) {
      let most = ${DEFAULT_LIMITS.items};
      if (up !== undefined) {
        if (up.depth + ${code.deepest} >= up.run.limits.depth) ${slow}
        most = up.run.limits.items;
      }
      ${code.prologue.join('\n')}
      ${common}{ ${slow} }
    }`) as Compiled;
}

/**
 * For a small object with no user code: a function that knows only valid input, and otherwise gives undefined.
 * Having no slow path, it is short enough to be inlined into its caller, and stays so after invalid input has come.
 */
export function compileSure(node: SchemaNode): Sure | undefined {
  const plan = planFor(node, undefined);
  if (plan.shape !== 'object' || layoutOf(node).slots.length > 0 || !mayGenerate()) return undefined;
  const code = new Code(true);
  const give = (value: string): string => `return ${value};`;
  const body = code.container(plan, 'input', 0, () => NOT_SURE, give, give);
  return body === '' || body.includes(NOT_SURE)
    ? undefined
    : (code.build(`function (input) { ${body}{ return undefined; } }`) as Sure);
}
