import ts from 'typescript';
import { findAll, placeOf } from '../source/syntax.js';
import { libraryNameOf, pairOf, type CallPair } from './call-pairs.js';
import { CallTracer, type Call } from './call-tracing.js';
import type { Dto, Dtos } from './dto.js';
import { Obstacle } from './obstacle.js';
import { parsedInstancesOf } from './parsed-instances.js';

const VALIDATES = /^validate(Sync|OrReject)?$/;
const TRANSFORMS = /^(plainTo|instanceTo|classTo|serialize|deserialize)/;

const ADVICE =
  'Replace the call with schemaOf(Class).tryDeserialize(input), validate(value) or serialize(value), and run this again.';

export interface DirectCalls {
  /** The classes that a call reads, which it would no longer check once they were converted. */
  obstacles: Map<Dto, Obstacle>;
  /** The calls that can be rewritten, with the classes that they are given. */
  pairs: Map<CallPair, Dto[]>;
  /** Calls of `validate` whose class could not be told. */
  untraced: ts.Node[];
}

/** Finds the classes that are handed to class-validator or class-transformer outside any pipe. */
export function directCalls(
  dtos: Dtos,
  files: readonly ts.SourceFile[],
  isWritable: (node: ts.Node) => boolean,
): DirectCalls {
  const { checker } = dtos;
  const isCall = (node: ts.Node): node is Call => ts.isCallExpression(node) || ts.isNewExpression(node);
  const calls = files.flatMap((file) => findAll(file, isCall)).filter((call) => call.arguments?.length);
  const tracer = new CallTracer(dtos, calls);
  const found: DirectCalls = { obstacles: new Map(), pairs: new Map(), untraced: [] };

  const rewritten = new Set<ts.Node>();
  for (const call of calls.filter(ts.isCallExpression)) {
    const pair = pairOf(checker, call);
    if (!pair || (pair.validate && !isWritable(call))) continue;
    const named = dtos.named(pair.transform.arguments[0]);
    found.pairs.set(pair, named ? [named] : [...tracer.classesReaching(pair.transform).keys()]);
    rewritten.add(call).add(pair.transform);
    if (!named && pair.validate) found.untraced.push(call);
  }

  for (const call of calls) {
    const name = libraryNameOf(checker, call) ?? '';
    if (rewritten.has(call) || !(VALIDATES.test(name) || TRANSFORMS.test(name))) continue;
    // Such a class is linked to the class that holds it, whose conversion takes the call away.
    const holder = ts.findAncestor(call, ts.isPropertyDeclaration);
    const uses = holder && dtos.of(holder.parent).members.get(holder);
    if (uses && parsedInstancesOf(uses, dtos)?.includes(call as ts.CallExpression)) continue;
    for (const [dto, place] of tracer.classesReaching(call))
      if (!found.obstacles.has(dto))
        found.obstacles.set(dto, new Obstacle(dto.node, `${name}() is called on it at ${placeOf(place)}`, ADVICE));
    if (VALIDATES.test(name) && dtos.inTypeOf(call.arguments![0]).length === 0) found.untraced.push(call);
  }
  return found;
}
