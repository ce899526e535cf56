import { planFor, type Plan } from '../binding/plan.js';
import { DEFAULT_LIMITS } from '../model/limits.js';
import type { Node } from '../model/node.js';

import { join, js, type Source } from '../model/source.js';
import { hasDeferredArguments } from '../model/substitution.js';
import type { Reader } from '../read/compiled.js';
import { visit } from '../read/visit.js';
import { walk } from '../read/walker.js';
import { isFieldsAlone } from '../types/object.js';
import { BINDING } from './bound-values.js';
import { compoundConversion } from './compounds.js';
import { absentConditional, askOnlyIf } from './conditions.js';
import { entriesConversion } from './entries.js';
import { APPLIES, CONVERTED, DECODED, START, enterRoot, holding, resume } from './hand-over.js';
import { jsonConversion } from './json-text.js';
import { MOST_ITEMS, listConversion, tupleConversion } from './lists.js';
import { fieldsConversion, positionalConversion } from './objects.js';
import type { Conversion, Position, ReadChild, Sink } from './position.js';
import { Program } from './program.js';
import { failsWithoutFrame, ifFailed, isWordedAsUsual, recordsIssue } from './refusals.js';
import { absent, fallbackInPlace, isCleared, quickTest, readInPlace, absentRequired } from './scalars.js';
import { keepOrTake } from './sinks.js';
import { descent, judging } from './steps.js';
import { plainlyTyped } from './typed-text.js';
import { unionConversion } from './unions.js';

/* Generates a node's reader: the way of valid input as straight-line code, with a hand-over to the walker at every step. */

/** A container that stands in line is generated again for each use, so those past these sizes get readers of their own. */
const INLINED_FIELDS = 64;
const INLINED_DEPTH = 5;
/** A recursive container stands in its own code once more, which halves the calls and their frames. */
const INLINED_TIMES = 2;

type Converting = (at: Position, readChild: ReadChild) => Conversion | undefined;

/** By the kind of a type, and otherwise by its shape. Any other node is a scalar with no children to read in place. */
const CONVERSIONS: Readonly<Record<string, Converting | undefined>> = {
  object: (at, readChild) =>
    entriesConversion(at, readChild) ?? (isFieldsAlone(at.plan) ? fieldsConversion(at, readChild) : undefined),
  compound: compoundConversion,
  list: listConversion,
  tuple: (at, readChild) => (at.plan.cls ? positionalConversion : tupleConversion)(at, readChild),
  union: unionConversion,
  joined: listConversion,
  json: jsonConversion,
};

const conversionOf = (plan: Plan): Converting | undefined =>
  CONVERSIONS[plan.declaration.type.kind] ?? CONVERSIONS[plan.shape];

/** Where a node stands, and the source that makes its frame. */
type Place = Pick<Position, 'parent' | 'scope' | 'depth' | 'key'> & { enter: Source };

class Generator {
  readonly program = new Program();
  /** How many levels of containers the function opens by itself. */
  levels = 0;
  #fields = 0;
  /** The children of the containers being generated, by which a recursive one is known. */
  readonly #open: unknown[] = [];

  /** The reading of one node, or undefined when only the walker can convert it. */
  node(plan: Plan, input: Source, { enter, ...place }: Place, sink: Sink): Source | undefined {
    const { program } = this;
    // A condition needs the object around it.
    if (plan.conditional && !sink.omit) return undefined;
    const [done, slow, value, converted, frameSoFar, step, answer] = 'done slow value converted frame step answer'
      .split(' ')
      .map((hint) => program.name(hint));
    const handOver = (from: number | Source): Source => js`${step} = ${from}; break ${slow};`;
    const prepares = plan.preparers.length > 0;
    const refusal = sink.fail && isWordedAsUsual(plan) ? program.name('refusal') : undefined;
    const failed =
      sink.fail && conversionOf(plan) && failsWithoutFrame(plan, place.parent!) ? program.name('failed') : undefined;
    const at: Position = {
      ...place,
      program,
      plan,
      input,
      value,
      answer,
      failed,
      frameSoFar,
      frame: js`(${frameSoFar} ??= ${holding}(${enter}, ${value}))`,
      scope: [...place.scope, input, value, frameSoFar],
      handOver: (from) => handOver(from === START && plan.onlyIf ? APPLIES : from),
      refuse: (draft, from) => js`${refusal ? js`${refusal} = ${draft};` : js``} ${at.handOver(from)}`,
    };
    const present = conversionOf(plan)
      ? this.#container(at, js`${sink.fail ? sink.fail(js`undefined`) : sink.take(frameSoFar)} break ${done};`)
      : this.#scalar(at);
    const decoding = present && this.#decoding(at);
    if (!decoding) return undefined;

    const keep = (result: Source): Source => js`${sink.keep(result)} break ${done};`;
    const drop = sink.drop && js`${sink.drop} break ${done};`;

    const missing = plan.conditional
      ? absentConditional(at, { keep, drop })
      : absent(program, plan, input, { keep, drop }, isCleared(at));
    const variables = [value, converted, frameSoFar, step, answer, refusal, failed].filter(
      (name) => name !== undefined,
    );
    const unprepared = prepares ? converted : value;
    const refused =
      refusal &&
      js`if (${refusal} !== undefined && ${recordsIssue(at, refusal)}) {
        ${sink.fail!(unprepared)} break ${done};
      }`;

    return js`${done}: {
      let ${join(variables, js`, `)};
      ${slow}: {
        ${askOnlyIf(at, js`${sink.omit} break ${done};`, handOver(START))}
        ${present} ${missing} ${fallbackInPlace(at, keep)} ${refusal ? absentRequired(at) : js``} { ${at.handOver(START)} }
        ${prepares ? js`${converted} = ${value};` : js``}
        ${judging(at)}
        ${decoding}
        ${keep(value)}
      }
      ${refused ?? js``}
      ${answer} = ${resume}(${at.frame}, ${step}, ${value}, ${unprepared}, ${answer});
      ${sink.take(answer)}
    }`;
  }

  readonly #child: ReadChild = (...child) => this.program.counted(() => this.#inPlaceOrVisited(...child));

  #inPlaceOrVisited(...[parent, plan, input, key, sink]: Parameters<ReadChild>): Source {
    const depth = parent.depth + (key === undefined ? 0 : 1);
    const { children } = plan.declaration;
    const times = this.#open.filter((open) => open === children).length;
    const fits =
      depth < INLINED_DEPTH &&
      this.#fields + children.length <= INLINED_FIELDS &&
      times < INLINED_TIMES &&
      !this.program.isFull;
    const place = {
      parent,
      depth,
      key,
      scope: parent.scope,
      enter: js`${parent.frame}.enter(${plan}, ${input}, ${key})`,
    };
    const inPlace = !plan.readOnly && (fits || !conversionOf(plan)) && this.node(plan, input, place, sink);
    if (inPlace) return inPlace;
    const outcome = this.program.name('outcome');
    return js`${absent(this.program, plan, input, sink)} {
        const ${outcome} = ${visit}(${plan}, ${input}, ${parent.frame}, ${key});
        ${keepOrTake(outcome, sink)}
      }`;
  }

  /** The way of a codec's judged value through its decoder. Undefined for a codec of a codec. */
  #decoding(at: Position): Source | undefined {
    const { plan, value, answer, frameSoFar } = at;
    const [decoder, another] = plan.decoders;
    if (!decoder || another) return another ? undefined : js``;
    const inner = this.program.name('inner');
    const take = (outcome: Source): Source => js`${answer} = ${outcome}; ${at.handOver(DECODED)}`;
    const keep = (result: Source): Source => js`if (${result} === null) { ${take(result)} } ${value} = ${result};`;
    return js`const ${inner} = ${value};
    if (${frameSoFar} !== undefined) ${frameSoFar}.result = ${value};
    ${this.#child(at, decoder, inner, undefined, { keep, take })}`;
  }

  #scalar(at: Position): Source | undefined {
    if (at.plan.descentValidators.length > 0) return undefined;
    const quick = quickTest(this.program, at.plan, at.input, at.value);
    return js`${quick ? js`if (${quick}) {} else ` : js``} ${plainlyTyped(at)} ${readInPlace(at)}`;
  }

  #container(at: Position, giveFrame: Source): Source | undefined {
    const { plan, frameSoFar } = at;
    const descends = descent(at);
    // The guards of unions and records look into the input, which a descent validator may change.
    const looks = plan.descentValidators.length > 0 && (plan.shape === 'union' || plan.declaration.rest);
    if (hasDeferredArguments(plan.options) || !descends || looks) return undefined;
    const { children } = plan.declaration;
    this.#fields += children.length;
    this.#open.push(children);
    const conversion = conversionOf(plan)!(at, this.#child);
    this.#open.pop();
    if (!conversion) return undefined;
    this.levels = Math.max(this.levels, at.depth + 1);
    // With no validators, an invalid container that waits for nothing has no step left.
    const ends = plan.validators.length === 0 && !plan.hasUnresolvedOptions;
    const invalid = ends ? js`if (${frameSoFar}.failed && ${frameSoFar}.waits === undefined) { ${giveFrame} }` : js``;
    return js`if (${conversion.guard}) {
        ${descends}
        ${conversion.body}
        ${ifFailed(at, giveFrame)}
        if (${frameSoFar} !== undefined && ${frameSoFar}.findings !== undefined) { ${invalid} ${at.handOver(CONVERTED)} }
        ${conversion.complete ?? js``}
      } else `;
  }
}

/** Undefined for a node that only the walker can read. */
export function compileReader(node: Node): Reader | undefined {
  const plan = planFor(node, undefined);
  const generator = new Generator();
  const { program } = generator;
  const input = js`input`;
  const parameters = [input, BINDING, js`up`, js`key`, js`run`];
  const list = join(parameters, js`, `);
  const enter = js`${enterRoot}(${plan}, ${list})`;
  const give = (outcome: Source): Source => js`return ${outcome};`;
  const place = { parent: undefined, key: undefined, depth: 0, scope: [...parameters, MOST_ITEMS], enter };

  let read: Source | undefined;
  const body = program.body(() => {
    read = generator.node(plan, input, place, { keep: give, take: give, drop: js`return;` });
    return js`let ${MOST_ITEMS} = ${DEFAULT_LIMITS.items};
      if (run !== undefined) {
        if ((up === undefined ? 0 : up.depth + 1) + ${generator.levels} > run.limits.depth) return ${walk}(${enter});
        ${MOST_ITEMS} = run.limits.items;
      }
      ${read ?? js``}`;
  });
  return read && (program.build(js`function (${list}) ${body}`) as Reader);
}
