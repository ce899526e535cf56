import { bindCompiler, earlierNodes } from '../binding/bind.js';
import { SchemaError } from '../issues/schema-error.js';
import type { Node } from '../model/node.js';
import { readCompiler, type ReadCache } from '../read/compiled.js';
import { writeCompiler } from '../write/compiled.js';
import { alike, editedAlike } from './alike.js';
import { binderFor } from './binder.js';
import { ifPossible } from './permission.js';
import { compileReader } from './reader.js';
import { compileValidOnly } from './valid-only.js';
import { compileWriter } from './writer.js';

/** Generating code costs about as much as this many walks save. */
const HOT = 100;

function compileReaders(node: Node, cache: ReadCache): void {
  cache.reader = ifPossible(compileReader, node);
  cache.validOnly = ifPossible(compileValidOnly, node);
}

/** Settings of the engine, for the whole process. None of them changes a result. */
export interface Configuration {
  /** True compiles a node once it is used often, `'eager'` at its first use, false never. In a browser the default is false. */
  compile?: boolean | 'eager';
}

/** Overrides when the engine generates code. */
export function configure(configuration: Configuration): void {
  const { compile: mode } = configuration;
  if (mode === undefined) return;
  if (typeof mode !== 'boolean' && mode !== 'eager')
    throw new SchemaError(`configure() was given compile: ${String(mode)}. Give true, false or 'eager'.`);
  readCompiler.compile = mode ? compileReaders : undefined;
  writeCompiler.compile = mode ? (node) => ifPossible(compileWriter, node) : undefined;
  bindCompiler.binderFor = mode ? binderFor : undefined;
  earlierNodes.alike = mode ? alike : undefined;
  earlierNodes.edited = mode ? editedAlike : undefined;
  readCompiler.after = writeCompiler.after = mode === 'eager' ? 0 : HOT;
  // Any store, even of the same value, would stop V8 from treating it as a constant.
  if (readCompiler.resting !== !mode) readCompiler.resting = !mode;
}
