import { isSource, join, js, type Source } from '../model/source.js';
import type { Position } from './position.js';
import { ifFailed } from './refusals.js';

/*
 * Some of a container's children are read in a function of their own. A loop always is: V8 may optimise a function from its
 * loop onwards, and then leave all that comes before slow for good. Fields and a tuple's items are once their function is full.
 */

/**
 * Runs what `read` gives in a function that returns the container's frame, which leads to any others that it made.
 * For a container that failed with no frame, it returns the topmost one.
 */
export function readApart(at: Position, read: () => Source): Source {
  const { program, frameSoFar, failed } = at;
  const above: Source[] = [];
  let top = at;
  for (; top.parent; top = top.parent) above.push(js`${top.parent.frameSoFar} = ${top.frameSoFar}.up;`);
  const body = (): Source =>
    js`${failed ? js`let ${failed};` : js``} ${read()} ${ifFailed(at, js`return ${top.frameSoFar};`)} return ${frameSoFar};`;
  const failedAlone = failed
    ? js`if (${frameSoFar}.up === up) { ${top.frameSoFar} = ${frameSoFar}; ${frameSoFar} = undefined; ${failed} = true; } else `
    : js``;
  return js`if ((${frameSoFar} = ${program.apart('children', at.scope, body)}) !== undefined) { ${failedAlone} { ${join(above)} } }`;
}

/** The readings of children in order, in as many functions as they fill. One that is a source already stays where it was made. */
export function inRuns(at: Position, reads: readonly (Source | (() => Source))[]): Source {
  const { program } = at;
  let next = 0;
  const run = (): Source => {
    const sources: Source[] = [];
    for (let read = reads[next]; typeof read === 'function' && !program.isFull; read = reads[++next])
      sources.push(program.counted(read));
    return join(sources);
  };
  const runs: Source[] = [];
  while (next < reads.length) {
    const read = reads[next];
    if (!isSource(read)) runs.push(program.isFull ? readApart(at, run) : run());
    else {
      runs.push(program.counted(() => read));
      next++;
    }
  }
  return join(runs);
}
