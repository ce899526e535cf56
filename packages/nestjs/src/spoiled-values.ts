import type { SchemaNode } from 'tamis';
import { nodesIn } from './schema-classes.js';
import { validatesEveryClass } from './validation-pipe.js';

/* A `ValidationPipe` has class-transformer copy the DTO that it is given, which only works for plain data and dates. */

/** Their constructors throw without an argument, so the request ends with a 500. */
const NEVER_COPIED = ['decimal', 'file'];
/** A Map loses its values and a Set becomes a list, which matters if the handler gets the copy. */
const BADLY_COPIED = ['map', 'set'];

/** The protected members of `ValidationPipe` that say what it gives. */
interface PipeInternals {
  isTransformEnabled?: boolean;
  validatorOptions?: object;
}

/** Any option of class-validator has it give the copy too. It sets one such option itself. */
function givesCopy({ isTransformEnabled, validatorOptions = {} }: PipeInternals): boolean {
  return isTransformEnabled === true || Object.keys(validatorOptions).length > 1;
}

/** The kinds of value in a DTO that would not survive the pipes which come after tamis has read it. */
export function spoiledKinds(node: SchemaNode, laterPipes: readonly unknown[]): string[] {
  const copiers = laterPipes.filter(validatesEveryClass) as PipeInternals[];
  if (copiers.length === 0) return [];
  const present = new Set(
    nodesIn([node])
      .filter(({ options }) => !options.readOnly)
      .map(({ kind }) => kind),
  );
  return [...NEVER_COPIED, ...(copiers.some(givesCopy) ? BADLY_COPIED : [])].filter((kind) => present.has(kind));
}
