import type { CallOptions } from '../read/call.js';
import { Frame } from '../read/frame.js';
import { finish, readsText, refuse, visit } from '../read/walker.js';
import type { Plan } from '../binding/plan.js';
import { absent, convertsFirst, ruleTests, validScalar, validText, type Keep } from './scalars.js';
import { Code } from './code.js';
import { emitContainer, type Parent, type Sink, type Target } from './containers.js';

/** Larger functions are optimised late or never, so containers past these sizes get functions of their own. */
const INLINED_FIELDS = 64;
const INLINED_DEPTH = 4;

/** Where a container stands. */
export interface Place extends Pick<Target, 'depth' | 'scope' | 'sitesAbove'> {
  /** Source that makes its frame, given its value so far. */
  enter(value: string): string;
}

/** At the root there is no run yet, and no limit but the defaults. */
function callReadsText(up: Frame | undefined, call: CallOptions | undefined): boolean {
  return up === undefined ? call?.strict !== true : readsText(up);
}

function resume(frame: Frame, value: unknown): unknown {
  frame.result = value;
  return finish(frame);
}

function enterChild(plan: Plan, input: unknown, up: Frame, key: string | number | undefined, value: unknown): Frame {
  const frame = new Frame(plan, input, up.run, up, key);
  frame.result = value;
  return frame;
}

/** Generates the reading of any input: the valid case in place, and a way to the walker for the rest. */
export class Reader implements Parent {
  readonly code = new Code();
  /** Levels of containers that the function opens by itself. */
  deepest = 0;
  #fields = 0;
  readonly #open = new Set<unknown>();

  child(parent: Target, plan: Plan, input: string, key: string, sink: Sink): string {
    const { code } = this;
    const live = code.livePlan(plan);
    const missing = absent(code, plan, input, sink.keep, sink.skip);
    const slow = `${missing}{ ${sink.walk(live)} }`;
    if (plan.shape === 'scalar' || plan.shape === 'any') {
      const refused = (value: string, index: string): string =>
        sink.take(live, code.call(refuse, live, input, parent.frame, key, value, index));
      const fromText = validText(code, plan, input, sink.keep, code.call(callReadsText, 'up', 'call'));
      return validScalar(code, plan, input, sink.keep, refused) + fromText + slow;
    }

    const depth = parent.depth + (key === 'undefined' ? 0 : 1);
    const fits = depth < INLINED_DEPTH && this.#fields + plan.declaration.children.length <= INLINED_FIELDS;
    const place: Place = {
      depth,
      scope: parent.scope,
      sitesAbove: [parent.siteSoFar, ...parent.sitesAbove],
      enter: (value) => code.call(enterChild, live, input, parent.frame, key, value),
    };
    const inlined =
      fits &&
      !this.#open.has(plan.declaration.children) &&
      this.container(plan, input, place, sink.keep, (outcome) => sink.take(live, outcome));
    if (inlined) return inlined + slow;

    const outcome = code.name();
    return `${missing}{
      const ${outcome} = ${code.call(visit, live, input, parent.frame, key)};
      if (${outcome} === undefined || ${outcome} instanceof ${code.constant(Frame)}) { ${sink.take(live, outcome)} } else { ${sink.keep(outcome)} }
    }`;
  }

  /** `if (right shape) { children; keep or take } else `, or nothing when only the walker can tell. */
  container(plan: Plan, input: string, place: Place, keep: Keep, take: Keep): string {
    if (!convertsFirst(plan)) return '';
    const { code } = this;
    const { children } = plan.declaration;
    const frame = code.name();
    const value = code.name();
    const { depth, sitesAbove } = place;
    const scope = [...place.scope, input, value, frame];
    const target: Target = {
      plan,
      input,
      value,
      depth,
      scope,
      sitesAbove,
      siteSoFar: frame,
      frame: `(${frame} ??= ${place.enter(value)})`,
    };
    this.#fields += children.length;
    this.#open.add(children);
    const emitted = emitContainer(this, target);
    this.#open.delete(children);
    if (!emitted) return '';
    this.deepest = Math.max(this.deepest, depth + 1);

    const result = emitted.complete ? code.name() : value;
    const completed = emitted.complete ? ` && (${result} = ${emitted.complete}).size === ${value}.length` : '';
    const rules = ruleTests(code, plan, result);
    const handOver = take(code.call(resume, target.frame, value));
    const ending =
      rules === undefined
        ? handOver
        : `if ((${frame} === undefined || (${frame}.notes === undefined && ${value} != null))${completed}${rules.map((test) => ` && ${test}`).join('')}) { ${keep(result)} } else { ${handOver} }`;
    return `if (${emitted.guard}) { let ${[...new Set([frame, value, result])].join(', ')};\n${emitted.body}\n${ending} } else `;
  }
}
