import { isContainer } from './json-values.js';
import { HONOURED, KEYWORDS_OF } from './keywords.js';
import { passes } from './judge.js';
import type { Subschema } from './subschema.js';

/* Finds the `if`s and dependencies that a field's own `requiredIf` or `onlyIf` can stand for, so that a form shows them. */

/** A `then` or an `else`, and whether an object that is being read takes it. */
export interface Branch {
  schemas: readonly Subschema[];
  isTaken(container: unknown): boolean;
}

const SCALAR_KEYWORDS = ['type', 'enum', 'const', 'allOf', '$ref', ...KEYWORDS_OF.string!, ...KEYWORDS_OF.number!];
const TEST_KEYWORDS = ['type', 'properties', 'required', 'allOf', '$ref'];

const usesOnly = ({ keywords }: Subschema, allowed: readonly string[]): boolean =>
  Object.keys(keywords).every((name) => !Object.hasOwn(HONOURED, name) || allowed.includes(name));

/** A condition sees converted siblings, which have lost their undeclared keys: it must not look inside them. */
const staysOnTop = (schema: Subschema): boolean =>
  usesOnly(schema, SCALAR_KEYWORDS) &&
  ![schema.keywords.const, ...((schema.keywords.enum ?? []) as unknown[])].some(isContainer);

/** The branches whose tests look only at the scalars of an object, and the names that those tests read. */
export function plainBranches(
  schemas: readonly Subschema[],
  expand: (schemas: readonly Subschema[]) => Subschema[],
  deepest: number,
): [branches: Branch[], read: Set<string>] {
  const read = new Set<string>();
  const branches: Branch[] = [];
  for (const { test, then, otherwise } of schemas.flatMap(({ conditions }) => conditions)) {
    const parts = expand([test]);
    const isPlain = (part: Subschema): boolean =>
      usesOnly(part, TEST_KEYWORDS) && expand([...part.properties.values()]).every(staysOnTop);
    if (!parts.every(isPlain)) continue;
    for (const { required, properties } of parts)
      for (const name of [...required, ...properties.keys()]) read.add(name);
    if (then) branches.push({ schemas: expand([then]), isTaken: (container) => passes(test, container, deepest) });
    if (otherwise)
      branches.push({ schemas: expand([otherwise]), isTaken: (container) => !passes(test, container, deepest) });
  }
  return [branches, read];
}
