class Fragment {
  /** How many values and names it holds, which is a fair measure of its bytecode. */
  readonly size: number = 0;

  constructor(
    readonly code: readonly string[],
    readonly values: readonly unknown[],
  ) {
    for (const value of values) this.size += value instanceof Fragment ? value.size : 1;
  }
}

/**
 * A piece of generated JavaScript. Only `js` and `join` make one, so all its code was written in a template literal of
 * ours. Any other value inside it, such as a field's name, stays a value: the compiler quotes or captures it.
 */
export type Source = Fragment;

export const isSource = (value: unknown): value is Source => value instanceof Fragment;

export function js(code: TemplateStringsArray, ...values: unknown[]): Source {
  return new Fragment(code, values);
}

export function join(parts: readonly Source[], separator: Source = js``): Source {
  return new Fragment(
    [],
    parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part])),
  );
}
