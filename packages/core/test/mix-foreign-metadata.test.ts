import { ApiProperty } from '@nestjs/swagger';
import { IsEmail } from 'class-validator';
import { Field, SchemaError, mix, partial, t } from 'tamis';
import { Column } from 'typeorm';

class Named {
  @Field(t.string()) name!: string;
}
class Stored {
  @Column() @Field(t.string()) email!: string;
}
class StoredChild extends Stored {}
class Checked {
  @IsEmail() email!: string;
}
class Marked {
  @Reflect.metadata('orm:column', true) @Field(t.string()) email!: string;
}
@Reflect.metadata('orm:table', 'people')
class Table {}
/** As a standard decorator leaves it. */
class Standard {
  static [Symbol.metadata] = { columns: ['email'] };
}

describe.each<[string, new () => object, RegExp]>([
  ['a TypeORM column', Stored, /TypeORM's columns.* of Stored:.*Put Stored first/],
  ['an inherited column', StoredChild, /TypeORM's columns.* of Stored:/],
  ['a column under partial()', partial(Stored), /TypeORM's columns.* of Stored:/],
  ['a class-validator rule', Checked, /class-validator's rules of Checked/],
  ['metadata on a field', Marked, /"orm:column" of Marked/],
  ['metadata on the class', Table, /"orm:table" of Table/],
  ['standard decorator metadata', Standard, /"columns" of Standard/],
])('%s', (_, Base, message) => {
  test('is not dropped from a later base without a word', () => {
    expect(() => mix(Named, Base)).toThrow(SchemaError);
    expect(() => mix(Named, Base)).toThrow(message);
  });

  test('is inherited from the first base', () => {
    expect(mix(Base, Named).prototype).toBeInstanceOf(Base);
  });
});

test('an ancestor that the first base shares loses nothing', () => {
  class Aged extends Stored {
    @Field(t.integer()) age!: number;
  }
  expect(mix(StoredChild, Aged).deserialize({ email: 'a', age: 1 })).toEqual({ email: 'a', age: 1 });
});

test("Swagger's descriptions are carried over from a later base, and the earlier one holds", () => {
  class First {
    @ApiProperty({ description: 'first' }) @Field(t.string()) shared!: string;
  }
  class Second {
    @ApiProperty({ description: 'second' }) @Field(t.string()) shared!: string;
    @ApiProperty({ description: 'own' }) @Field(t.string()) own!: string;
  }
  const { prototype } = mix(First, Second);
  const describe = (key: string) => Reflect.getMetadata('swagger/apiModelProperties', prototype, key).description;
  expect(Reflect.getMetadata('swagger/apiModelPropertiesArray', prototype)).toEqual([':shared', ':own']);
  expect(['shared', 'own'].map(describe)).toEqual(['first', 'own']);
  expect(Reflect.getMetadata('swagger/apiModelPropertiesArray', First.prototype)).toEqual([':shared']);
});
