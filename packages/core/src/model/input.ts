/** A `File` or a `Blob`, by its shape, so that these types load without the DOM library. */
export interface FileContent {
  readonly size: number;
  readonly type: string;
  arrayBuffer(): Promise<unknown>;
}

/** Objects that are one value, and not a group of fields. */
export type AtomicValue =
  Date | FileContent | ((...args: never[]) => unknown) | { toFixed: unknown } | { toJSON(): string };

type DataKeys<T> = {
  [K in keyof T]-?: K extends string ? (T[K] extends (...args: never[]) => unknown ? never : K) : never;
}[keyof T];

/** The data of a `T` as JSON brings it: text for a date, a list for a set, an object for a map, and no methods. */
export type Input<T> = T extends string | number | boolean | null | undefined | FileContent
  ? T
  : T extends bigint | { toFixed: unknown }
    ? string | number
    : T extends { toJSON(): string }
      ? string
      : T extends ReadonlyMap<unknown, infer Value>
        ? Record<string, Input<Value>>
        : T extends ReadonlySet<infer Item>
          ? Input<Item>[]
          : T extends readonly unknown[]
            ? { -readonly [K in keyof T]: Input<T[K]> }
            : T extends object
              ? { -readonly [K in keyof T as K & DataKeys<T>]: Input<T[K]> }
              : T;

/** A `T` as a database or an ORM may give it, which `serialize` also takes. */
export type Stored<T> = T extends string
  ? T | (string extends T ? { toJSON(): string } : never)
  : T extends number
    ? T | (number extends T ? bigint : never)
    : T extends bigint | { toFixed: unknown }
      ? T | string | number | { toJSON(): string }
      : T extends AtomicValue
        ? T
        : T extends ReadonlyMap<infer Key, infer Value>
          ? ReadonlyMap<Key, Stored<Value>>
          : T extends readonly [unknown, ...unknown[]]
            ? { readonly [K in keyof T]?: Stored<T[K]> }
            : T extends Iterable<infer Item>
              ? Iterable<Stored<Item>> & object
              : T extends object
                ? { readonly [K in keyof T]?: Stored<T[K]> }
                : T;
