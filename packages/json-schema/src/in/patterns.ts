import type { FromJsonSchemaOptions } from './options.js';
import { refusal } from './refusal.js';
import type { Pattern } from './subschema.js';

function native(source: string): RegExp {
  try {
    return new RegExp(source, 'u');
  } catch {
    // Many documents escape characters that need no escape, which only the older syntax allows.
    return new RegExp(source);
  }
}

/** Compiles a `pattern`, or a key of `patternProperties`, on the engine that the options name. */
export function compilePattern(source: string, pointer: string, engine: FromJsonSchemaOptions['pattern']): Pattern {
  if (engine === false)
    throw refusal(pointer, 'uses "pattern", which is not allowed here', 'Use a format, an enum or length bounds');
  try {
    if (typeof engine !== 'function') return native(source);
    const compiled = engine(source);
    return { source, test: (text) => compiled.test(text) };
  } catch (error) {
    throw refusal(
      pointer,
      `is not a pattern that can be run (${(error as Error).message})`,
      'Mend the regular expression',
    );
  }
}
