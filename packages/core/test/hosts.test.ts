import { Field, Optional, SchemaError, schemaOf, t } from 'tamis';

/** Bun tags a file as a Blob. */
const taggedBlob = (file: File): File => Object.defineProperty(file, Symbol.toStringTag, { value: 'Blob' });

function codesOf(photo: unknown): string[] {
  const result = t.object({ photo: t.file() }).tryDeserialize({ photo });
  return result.ok ? [] : result.issues.map((issue) => issue.code);
}

test.each([
  ['a file tagged as a Blob', taggedBlob(new File(['abc'], 'a.txt')), []],
  ['an empty file that has a name', new File([], 'a.txt'), []],
  ['a file named "undefined" that has content', new File(['abc'], 'undefined'), []],
  ["a browser's untouched input", new File([], ''), ['required']],
  ["Bun's untouched input", new Blob([]), ['required']],
  ["a server action's untouched input", new File([], 'undefined'), ['required']],
  ['a Blob with content and no name', new Blob(['abc']), ['invalid_type']],
  ['JSON that imitates a file', { name: 'a.txt', size: 3, type: '', arrayBuffer: {} }, ['invalid_type']],
  ['JSON that imitates an untouched input', { name: '', size: 0, type: '' }, ['invalid_type']],
])('%s is judged by its shape', (_, photo, codes) => {
  expect(codesOf(photo)).toEqual(codes);
});

test.each(['field', 'class'])('a decorator called on a %s in the 2018 dialect names the setting', (kind) => {
  const element = { kind, key: 'a', placement: 'own', [Symbol.toStringTag]: 'Descriptor' };
  for (const decorate of [Field(t.string()), Optional()]) {
    expect(() => (decorate as any)(element)).toThrow(SchemaError);
    expect(() => (decorate as any)(element)).toThrow(/Turn on experimentalDecorators/);
  }
});

describe.each([
  ['FormData', new FormData()],
  ['URLSearchParams', new URLSearchParams('name=Ann')],
])('a %s', (kind, pairs) => {
  class Person {
    @Field(t.string()) name!: string;
  }

  test('as the whole input says what to call instead, on every call', () => {
    for (let call = 0; call < 300; call++)
      expect(() => schemaOf(Person).tryDeserialize(pairs)).toThrow(new RegExp(`A ${kind} .*unflatten.*Form.fromFlat`));
  });

  test('inside the input is an issue', () => {
    expect(t.object({ person: Person }).tryDeserialize({ person: pairs })).toMatchObject({
      issues: [{ code: 'invalid_type' }],
    });
  });

  test('still reaches a variant that reads it', () => {
    expect(t.union([Person, t.unknown()]).deserialize(pairs)).toBe(pairs);
  });
});
