import { HOT, compilation } from '../read/compiled.js';
import { SchemaError } from '../issues/schema-error.js';
import { compileSure } from './valid-only.js';
import { compileWriter } from './writer.js';
import { compile } from './compile.js';
import { ifPossible } from './permission.js';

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
  compilation.compiler = mode
    ? { reader: ifPossible(compile), validOnly: ifPossible(compileSure), writer: ifPossible(compileWriter) }
    : undefined;
  // Any store, even of the same value, would make it a variable to the optimiser.
  if (compilation.resting !== !mode) compilation.resting = !mode;
  compilation.after = mode === 'eager' ? 0 : HOT;
}
