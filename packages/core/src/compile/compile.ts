import type { Binding } from '../binding/bind.js';
import { rootFrame, type CallOptions } from '../read/call.js';
import type { Compiled } from '../read/compiled.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import { Frame } from '../read/frame.js';
import { walk } from '../read/walker.js';
import type { SchemaNode } from '../model/schema-node.js';
import { boundPlan, planFor } from '../binding/plan.js';
import { validScalar } from './scalars.js';
import { Reader, type Place } from './reader.js';

const PARAMETERS = ['input', 'binding', 'up', 'key', 'call', 'isAsync'];

/** Makes the frame that a compiled function has done without so far. */
function enter(
  node: SchemaNode,
  input: unknown,
  binding: Binding | undefined,
  up: Frame | undefined,
  key: string | number | undefined,
  call: CallOptions | undefined,
  async: boolean,
  value: unknown,
): Frame {
  const frame = up
    ? new Frame(binding ? boundPlan(node, binding) : planFor(node, undefined), input, up.run, up, key)
    : rootFrame(node, binding, input, call, async);
  frame.result = value;
  return frame;
}

/**
 * Generates straight-line code for a node's common, valid case. Whatever it is unsure of goes to
 * the walker before any user code has run on it, so the two cannot differ and nothing runs twice.
 */
export function compile(given: SchemaNode): Compiled | undefined {
  const plan = planFor(given, undefined);
  const reader = new Reader();
  const { code } = reader;
  const frame = (value: string): string =>
    `${code.constant(enter)}(${code.constant(plan.node)}, ${PARAMETERS.join(', ')}, ${value})`;
  const root: Place = { depth: 0, scope: [...PARAMETERS, 'most'], sitesAbove: [], enter: frame };
  const give = (value: string): string => `return ${value};`;
  const common =
    plan.shape === 'scalar'
      ? validScalar(code, plan, 'input', give)
      : reader.container(plan, 'input', root, give, give);
  if (common === '') return undefined;

  const slow = `return ${code.call(walk, frame('undefined'))};`;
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
