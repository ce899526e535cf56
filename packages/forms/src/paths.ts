type Step<T, K extends string> =
  T extends ReadonlySet<infer Item>
    ? Item
    : T extends ReadonlyMap<unknown, infer Entry>
      ? Entry
      : K extends keyof T
        ? T[K]
        : T extends readonly (infer Item)[]
          ? Item
          : never;

type Known<T> = [T] extends [never] ? unknown : T;

/** The type at a dotted path in `T`. It is `unknown` where the path is not literal. */
export type ValueAt<T, P extends string> = string extends P
  ? unknown
  : P extends `${infer First}.${infer Rest}`
    ? ValueAt<Known<Step<NonNullable<T>, First>>, Rest>
    : Known<Step<NonNullable<T>, P>>;
