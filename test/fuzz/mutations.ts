import fc from 'fast-check';

const PIECES = [
  ...'.[]_&=%+-,:; \t\n"\'\\/{}$()*#~<>0159eETZ',
  '__proto__',
  'constructor',
  'prototype',
  '%5B',
  '%5D',
  '%EB',
  '%00',
  '{{',
  '}}',
  '$t(',
  '\u2028',
  '\ud800',
  '\uFEFF',
  '\u00a0',
  '٣',
  '９',
  '😀',
  '99999999999999999999',
  'e999',
];

export const piece = fc.constantFrom(...PIECES);
export const pieces = fc.array(piece, { maxLength: 6 }).map((list) => list.join(''));

/** One of the seeds, with a few pieces inserted, cut or repeated. */
export function mutated(...seeds: string[]) {
  const edit = fc.tuple(fc.nat(), fc.nat(3), piece, fc.constantFrom(0, 1, 1, 1, 1, 1, 2, 300));
  return fc.tuple(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 4 })).map(([seed, edits]) =>
    edits.reduce((text, [position, cut, insert, times]) => {
      const at = position % (text.length + 1);
      return text.slice(0, at) + insert.repeat(times) + text.slice(at + cut);
    }, seed),
  );
}

const names = fc.constantFrom('a', 'b', '__proto__', 'a/b', '');
export const smallJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, 1, 2.5, -3, '', 'a', 'bb'),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(names, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
})).value;

/** Ajv misjudges these beside `contains` and failed branches, so they stay out of the documents that it is asked about. */
const UNEVALUATED = ['unevaluatedProperties', 'unevaluatedItems'];

/** JSON Schema documents: well-formed, but for the odd keyword when `spoiled`. */
export function documents(spoiled: boolean) {
  const { schema } = fc.letrec((tie) => {
    const inner = tie('schema');
    const list = fc.array(inner, { minLength: 1, maxLength: 3 });
    const keywords = {
      type: fc.subarray(['object', 'array', 'string', 'number', 'integer', 'boolean', 'null'], {
        minLength: 1,
        maxLength: 3,
      }),
      enum: fc.array(smallJson, { minLength: 1, maxLength: 3 }),
      const: smallJson,
      default: smallJson,
      properties: fc.dictionary(fc.constantFrom('a', 'b', 'a/b'), inner, { maxKeys: 2, noNullPrototype: true }),
      required: fc.subarray(['a', 'b']),
      additionalProperties: inner,
      items: inner,
      prefixItems: list,
      allOf: list,
      anyOf: list,
      oneOf: list,
      ...Object.fromEntries(
        ['not', 'if', 'then', 'else', 'contains', 'propertyNames', ...(spoiled ? UNEVALUATED : [])].map((name) => [
          name,
          inner,
        ]),
      ),
      patternProperties: fc.dictionary(fc.constantFrom('^a', 'b$'), inner, { maxKeys: 2, noNullPrototype: true }),
      dependentSchemas: fc.dictionary(fc.constantFrom('a', 'b'), inner, { maxKeys: 1, noNullPrototype: true }),
      dependentRequired: fc.constantFrom({ a: ['b'] }, { b: ['a', 'c'] }),
      ...(spoiled && {
        $id: mutated('x', 'urn:x', '#x'),
        $anchor: fc.constant('x'),
        $dynamicAnchor: fc.constant('x'),
        $dynamicRef: mutated('#x', 'x', 'urn:other#/items'),
        minContains: fc.nat(2),
      }),
      uniqueItems: fc.boolean(),
      pattern: fc.constantFrom('^a', 'b$'),
      multipleOf: fc.constantFrom(2, 0.5),
      $ref: spoiled ? mutated('#', '#/$defs/x', '#/properties/a') : fc.constantFrom('#', '#/$defs/x'),
      ...Object.fromEntries(
        ['minimum', 'exclusiveMaximum', 'minLength', 'maxItems', 'minItems', 'minProperties'].map((name) => [
          name,
          fc.nat(2),
        ]),
      ),
    };
    const entry = fc.oneof(
      ...Object.entries(keywords).map(([name, value]) =>
        fc.tuple(
          fc.constant(name),
          spoiled
            ? fc.oneof({ weight: 9, arbitrary: value as any }, { weight: 1, arbitrary: smallJson })
            : (value as any),
        ),
      ),
    );
    return {
      schema: fc.oneof({ maxDepth: 3 }, fc.constantFrom(true, false, { type: 'integer' }, { type: 'string' }), {
        weight: 3,
        arbitrary: fc.array(entry, { maxLength: 3 }).map(Object.fromEntries),
      }),
    };
  });
  return fc.tuple(schema, schema).map(([root, x]: any) => JSON.parse(JSON.stringify({ ...root, $defs: { x } })));
}
