import { Field, Optional, Schema, schemaOf, t } from 'tamis';

test('a field with no type reads the emitted one', () => {
  class Tag {
    @Field() text!: string;
  }
  class Post extends Schema {
    @Field({ name: 'n' }) count!: number;
    @Field(undefined, { title: 'Shown' }) on!: boolean;
    @Field() at!: Date;
    @Field() tag!: Tag;
    @Field() @Optional() reply?: Post;
  }
  const input = { n: '1.5', on: 'no', at: '2026-01-01', tag: { text: 'a' } };
  const post = Post.deserialize({ ...input, reply: input });
  expect(post.reply).toEqual({ count: 1.5, on: false, at: new Date('2026-01-01'), tag: { text: 'a' } });
  expect(post.reply).toBeInstanceOf(Post);
  expect(post.tag).toBeInstanceOf(Tag);
});

test('metadata that says too little names the class, the property and the cure', () => {
  class Order {
    @Field() lines!: string[];
  }
  class Loose {
    @Field() either!: string | number;
  }
  class Manual {}
  (Field() as any)(Manual.prototype, 'bare');
  expect(() => schemaOf(Order)).toThrow(
    'Order.lines has no type. Emitted metadata says only "Array". Write @Field(t.array(Item)).',
  );
  expect(() => schemaOf(Loose)).toThrow(/Loose\.either .* only "Object"/);
  expect(() => schemaOf(Manual)).toThrow(/Manual\.bare .* No metadata/);
});

test('a standard decorator that is given no metadata says why', () => {
  expect(() => (Field(t.string()) as any)(undefined, { kind: 'field', name: 'a' })).toThrow(/TypeScript 5\.2/);
});
