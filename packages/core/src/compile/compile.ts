import type { Binding } from '../binding/bind.js';
import { rootSite, type CallOptions } from '../read/call.js';
import type { Compiled } from '../read/compiled.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import { Site } from '../read/frame.js';
import { walk } from '../read/walker.js';
import type { SchemaNode } from '../model/schema-node.js';
import { boundPlan, planFor } from '../binding/plan.js';
import { validScalar } from './scalars.js';
import { Reader, type Place } from './reader.js';

const PARAMETERS = ['input', 'binding', 'up', 'key', 'call', 'isAsync'];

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
  const plan = planFor(given, undefined);
  const reader = new Reader();
  const { code } = reader;
  const site = (value: string): string =>
    `${code.constant(enter)}(${code.constant(plan.node)}, ${PARAMETERS.join(', ')}, ${value})`;
  const root: Place = { depth: 0, scope: [...PARAMETERS, 'most'], sitesAbove: [], enter: site };
  const give = (value: string): string => `return ${value};`;
  const common =
    plan.shape === 'scalar'
      ? validScalar(code, plan, 'input', give)
      : reader.container(plan, 'input', root, give, give);
  if (common === '') return undefined;

  const slow = `return ${code.call(walk, site('undefined'))};`;
  return code.build(`function (${PARAMETERS.join(', ')}) {
      let most = ${DEFAULT_LIMITS.items};
      if (up !== undefined) {
        if (up.depth + ${reader.deepest} >= up.run.limits.depth) ${slow}
        most = up.run.limits.items;
      }
      ${code.prologue.join('\n')}
      ${common}{ ${slow} }
    }`) as Compiled;
}
