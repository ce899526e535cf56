import { Field, Optional, Preparer, Schema, SchemaError, Validator, deferred, drop, partial, schemaOf, t } from 'tamis';
import { found, issuesOf } from '../../../test/support/results';

/** Whether this run compiles decorators in the legacy dialect. */
const legacy = (() => {
  let seen;
  const note: any = (_, site) => void (seen = typeof site);
  class Probe {
    @note a;
  }
  return Probe && seen === 'string';
})();

async function secondCopy() {
  let other;
  await jest.isolateModulesAsync(async () => void (other = await import('tamis')));
  return other;
}

describe('a class that names itself', () => {
  const input = { name: 'a', kids: [{ name: 'b' }, { name: 5 }] };

  test('is checked inside a list', () => {
    class Category extends Schema {
      @Field(t.array(Category)) @Optional() kids?: Category[];
      @Field(t.string()) name!: string;
    }
    expect(issuesOf(Category, input)).toEqual(['kids.1.name:invalid_type']);
    expect(Category.deserialize({ name: 'a', kids: [{ name: 'b' }] }).kids[0]).toEqual({ name: 'b' });
  });

  test('is checked when it extends nothing', () => {
    class Category {
      @Field(t.array(Category)) @Optional() kids?: Category[];
      @Field(t.string()) name!: string;
      @Field(t.record(t.tuple(Category))) @Optional() links?: Record<string, Category>;
    }
    expect(issuesOf(schemaOf(Category), { ...input, links: { x: [[], 5, {}] } })).toEqual([
      'kids.1.name:invalid_type',
      'links.x.1:invalid_type',
    ]);
  });

  test('is checked as a patch of itself, and through schemaOf', () => {
    class Page extends Schema {
      @Field(schemaOf(Page).optional()) parent?: Page;
      @Field(partial(Page)) @Optional() draft?: Partial<Page>;
      @Field(t.string()) name!: string;
    }
    expect(issuesOf(Page, { name: 'a', parent: {}, draft: { name: 5 } })).toEqual([
      'parent.name:required',
      'draft.name:invalid_type',
    ]);
  });

  test('is checked by nodes made in a static initialiser', () => {
    class Item extends Schema {
      static list = t.array(this);
      static node = schemaOf(this).nullable();
      @Field(t.integer()) count!: number;
    }
    expect([issuesOf(Item.list, [{}]), issuesOf(Item.node, {})]).toEqual([['0.count:required'], ['count:required']]);
  });

  test('is refused where it would have lost fields', () => {
    const early = () => {
      class Item extends Schema {
        static bound = this.bind({});
        @Field(t.integer()) count!: number;
      }
      return issuesOf(Item.bound, {});
    };
    const midway = () => {
      class Item extends Schema {
        @Field(t.integer()) count!: number;
        @Field(schemaOf(Item).optional()) next?: Item;
        @Field(t.string()) name!: string;
      }
      return issuesOf(Item, { count: 1, name: 'a', next: { count: 1 } });
    };
    if (legacy) {
      expect(early).toThrow(/Item was used before its decorators had run/);
      expect(midway).toThrow(/before all its decorators had run.*t\.lazy/);
    } else expect([early(), midway()]).toEqual([['count:required'], ['next.name:required']]);
  });
});

test('a class with no decorated field is refused at first use', () => {
  expect(() => t.array(class Plain {}).deserialize([])).toThrow(/t\.array\(\) was given Plain, which has no decorated/);
});

test.each([
  ['a Proxy', (cls) => new Proxy(cls, {})],
  ['a subclass', (cls) => class extends cls {}],
  [
    'a wrapper function',
    (cls) => {
      function Wrapper() {
        return Reflect.construct(cls, [], new.target);
      }
      Wrapper.prototype = cls.prototype;
      return Wrapper;
    },
  ],
])('a class decorator may return %s', (_, wrap: any) => {
  class Base {
    @Field(t.string()) name!: string;
  }
  @wrap
  class Item extends Base {
    @Field(t.integer()) count!: number;
  }
  class Child extends Item {
    @Field(t.boolean()) active!: boolean;
  }
  expect(issuesOf(schemaOf(Item), {})).toEqual(['name:required', 'count:required']);
  expect(issuesOf(schemaOf(Child), {})).toEqual(['name:required', 'count:required', 'active:required']);
});

test('what another copy of tamis made is refused, from either side', async () => {
  const other = await secondCopy();
  class Person extends (other.Schema as typeof Schema) {
    @other.Field(other.t.string()) name!: string;
  }
  class Aged extends Person {
    @Field(t.integer()) age!: number;
  }
  const uses = [
    () => Aged.deserialize({ name: 'a' }),
    () => schemaOf(Aged),
    () => t.array(Person).deserialize([]),
    () => t.array(other.t.string()),
    () =>
      t
        .string()
        .optional(other.deferred(() => 'a'))
        .deserialize(undefined),
    () => {
      class Both {
        @other.Field(other.t.string()) name!: string;
        @Field(t.integer()) age!: number;
      }
      return schemaOf(Both);
    },
  ];
  for (const use of uses) expect(use).toThrow(/another installed copy of tamis/);
  expect(other.drop).toBe(drop);
});

describe("a class's own rules", () => {
  @Validator((span: Span) => span.from >= 0 || 'Negative')
  @Preparer((span: Span) => Object.assign(span, { to: Math.round(span.to) }))
  class Span {
    @Field(t.integer()) from!: number;
    @Field(t.number()) to!: number;
    @Validator() inOrder() {
      return this.from <= this.to || 'Backwards';
    }
  }
  const short = (span) => span.to < 100 || 'Long';
  const messages = (node, span) => node.tryDeserialize(span).issues?.map(({ message }) => message);

  test.each([[[short]], [deferred(() => [short])]])('stay beside those that a field adds', (validators: any) => {
    class Booking extends Schema {
      @Field(Span, { validators, preparers: [] }) span!: Span;
    }
    const spans = [
      { from: 5, to: 1 },
      { from: -1, to: 1 },
      { from: 1, to: 99.9 },
    ];
    expect(spans.map((span) => messages(Booking.bind({}), { span }))).toEqual([['Backwards'], ['Negative'], ['Long']]);
  });

  test('keep their methods under with(), unless a function removes them', () => {
    const span = { from: 5, to: 1 };
    expect(messages(schemaOf(Span).with({ validators: [short] }), span)).toEqual(['Backwards']);
    expect(
      found(
        schemaOf(Span)
          .with({ validators: () => [] })
          .tryDeserialize(span),
      ),
    ).toEqual([]);
  });
});

test('t.tuple refuses a node that is no class', () => {
  expect(() => t.tuple(t.string() as any)).toThrow(SchemaError);
});
