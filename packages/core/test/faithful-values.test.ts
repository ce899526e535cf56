import { Decimal } from 'decimal.js';
import { Field, Optional, SchemaError, deferred, drop, required, schemaOf, t, v } from 'tamis';
import { found, issuesOf, tick, withEngine } from '../../../test/support/results';

describe.each([false, 'eager'] as const)('with compile: %s', (mode) => {
  const outcome = (node, input) => {
    const result = withEngine(mode, () => node.tryDeserialize(input));
    return result.ok ? result.value : found(result);
  };

  test.each([
    ['a missing function', (given) => t.string({ missing: () => given }), undefined],
    ['a preparer', (given) => t.string({ preparers: [() => given] }), 'x'],
    ['a custom type', (given) => t.custom({ deserialize: () => given, quick: () => given }), 'x'],
  ])('required and drop mean what they say from %s', (_, make: any, a) => {
    expect([required, drop].map((given) => outcome(t.object({ a: make(given) }), { a }))).toEqual([['a:required'], {}]);
  });

  test.each([
    ['v.unique', t.array(t.string().optional()).check(v.unique()), ['a', '', 'b', 'a'], '3'],
    [
      'a reworded rule',
      t.array(t.string().optional()).check(v.all(v.unique(), { message: 'No' })),
      ['', 'a', 'a', 'b'],
      '2',
    ],
    ['a rule on a set', t.set(t.string()).check(v.unique((text) => text.length)), ['a', 'a', 'b'], '2'],
    [
      'a rule further up',
      t.object({ tags: t.set(t.string()) }).check((_, check) => check.error('No', { at: 'tags.1', code: 'duplicate' })),
      { tags: ['a', 'a', 'b'] },
      'tags.2',
    ],
  ])("%s reports at the item's index in the input", (_, node, input, path) => {
    expect(outcome(node, input)).toEqual([`${path}:duplicate`]);
  });

  describe('a fallback', () => {
    class Settings {
      @Field(t.array(t.string())) tags: string[] = [];
    }
    class Secret {
      #tags = [];
      @(Field(t.array(t.string())) as any) get tags() {
        return this.#tags;
      }
      set tags(tags) {
        this.#tags = tags;
      }
    }
    class Undeclared {
      tags = [];
      self = this;
    }
    const fill = (value) => (value.tags.push('given'), value);

    test.each([
      ['an instance', schemaOf(Settings), fill(new Settings()), (value) => value.tags],
      ['an instance with accessors', schemaOf(Secret), fill(new Secret()), (value) => value.tags],
      ['an instance in a list', t.array(Settings), [fill(new Settings())], ([value]) => value.tags],
      ['a Map', t.unknown(), new Map([['tags', ['given']]]), (value) => value.get('tags')],
      ['a Set', t.unknown(), new Set([['given']]), ([tags]) => tags],
      ['a list', t.array(t.string()), ['given'], (tags) => tags],
    ])('that is %s is copied, deferred or not', (_, node: any, fallback, tagsOf) => {
      for (const missing of [fallback, deferred(() => fallback)]) {
        const holder = t.object({ a: node.optional(missing) }).bind({});
        tagsOf(outcome(holder, {}).a).push('first request');
        expect(tagsOf(outcome(holder, {}).a)).toEqual(['given']);
        expect(outcome(holder, {}).a.constructor).toBe(fallback.constructor);
      }
    });

    test('of a class that no node declares is copied or refused, unless it cannot change or comes from the context', () => {
      const use = (missing) => outcome(t.object({ a: t.unknown().optional(missing) }).bind({}), {}).a;
      const [plain, secret, bytes] = [new Undeclared(), new Secret(), Buffer.from('a')];
      expect(use(plain).tags).not.toBe(plain.tags);
      expect(use(plain)).toStrictEqual(plain);
      use(bytes).fill(0);
      expect(use(bytes).toString()).toBe('a');
      expect(() => use(secret)).toThrow(/holds a Secret.*Give a function/);
      for (const kept of [new Decimal(1), Object.freeze(new Secret())]) expect(use(kept)).toBe(kept);
      expect(use(deferred(() => secret))).toBe(secret);
    });

    test('of a reference is the registered object itself', () => {
      const registry = { light: { ink: 'black' } };
      const theme = t.reference(registry).optional(registry.light);
      expect(theme.serialize(outcome(theme, undefined))).toBe('light');
    });
  });
});

test.each([
  ['nothing', undefined],
  ['null', null],
  ['blank text', ''],
  ['drop', drop],
  ['a value', 'new'],
])('an async preparer that gives %s ends as a sync one does', async (_, given) => {
  const read = (prepare) => {
    const field = t.string({ preparers: [prepare] }).optional();
    class Note {
      @Field(field) @Optional() text?: string = 'initial';
      @Field(field) @Optional() other?: string;
      @Field(t.integer()) id!: number;
    }
    const node = t.object({ note: Note, list: t.array(field), keyed: t.record(field), first: field, id: t.integer() });
    const input = { note: { text: 'a', other: 'a', id: 1 }, list: ['a'], keyed: { k: 'a' }, first: 'a', id: 1 };
    return node.deserializeAsync(input).then((value) => JSON.stringify(value));
  };
  expect(await read(async () => (await tick(), given))).toBe(await read(() => given));
});

test.each([
  ['example.org:8080/a', true],
  ['localhost:3000/a', true],
  ['10.0.0.1:80', true],
  ['javascript:1/f()', false],
  ['JavaScript:1?f()', false],
  ['tel:911', false],
  ['mailto:ann@example.org', false],
])('with no scheme required, %s is a web address: %s', (text, valid) => {
  expect(issuesOf(t.string().check(v.url({ requireScheme: false, credentials: true })), text).length === 0).toBe(valid);
});

test('under t.unknown(), a Map is written with its entries, and what JSON would empty is refused', () => {
  class Hidden {
    #a = 1;
    get a() {
      return this.#a;
    }
    set a(a) {
      this.#a = a;
    }
  }
  const write = (value) => t.unknown().serialize({ value });
  expect(write(new Map([[1, new Map([['a', new Set([2])]])]]))).toEqual({ value: { 1: { a: [2] } } });
  const clashing = new Map<unknown, number>([
    [1, 1],
    ['1', 2],
  ]);
  for (const value of [new Map([[{}, 1]]), clashing, /a/, Promise.resolve(), new Error('a'), new Hidden()])
    expect(() => write(value)).toThrow(SchemaError);
});
