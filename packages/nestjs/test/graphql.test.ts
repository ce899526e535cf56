import { ApolloDriver } from '@nestjs/apollo';
import { UseGuards } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import { Args, ArgsType, GraphQLModule, InputType, ObjectType, Query, ResolveField, Resolver } from '@nestjs/graphql';
import { Field, Validator, createIssue, deferred, t, v } from 'tamis';
import { ProblemException, SchemaPipe, SerializeWith } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { start } from './apps';

@InputType()
class LampInput {
  @gql.Field() @Field(t.string()) @Validator(v.length({ min: 3 })) name!: string;
}

@ArgsType()
class CountArgs {
  @gql.Field()
  @Field(t.integer())
  @Validator(v.range({ max: deferred((request: { user: { max: number } }) => request.user.max) }))
  count!: number;
}

@ObjectType()
class Room {
  @gql.Field() @Field(t.string()) name!: string;
  @gql.Field(() => [Date]) @Field(t.array(t.dateTime())) visits!: Date[];
  @gql.Field({ nullable: true }) secret?: string;
}

const stored = { name: 'hall', visits: [new Date(0)], secret: 'key' };
const signIn = { canActivate: (execution) => (execution.getArgByIndex(2).req.user = { max: 5 }) };
const refusing = {
  canActivate() {
    throw new ProblemException([createIssue('required')]);
  },
};

@Resolver(() => Room)
@SerializeWith(Room)
class Rooms {
  @Query(() => Room) room(@Args('lamp', { nullable: true }) lamp?: LampInput) {
    return { ...stored, name: lamp instanceof LampInput ? lamp.name : 'dark' };
  }
  @Query(() => Room) @UseGuards(signIn) counted(@Args() { count }: CountArgs) {
    return { ...stored, name: String(count) };
  }
  @Query(() => Room) @UseGuards(refusing) guarded() {}
  @ResolveField(() => String) lit(@Args('lamp') lamp: LampInput) {
    return lamp.name;
  }
  @ResolveField(() => String) piped(@Args('lamp', new SchemaPipe(t.object({ name: t.string() }))) lamp: LampInput) {
    return lamp.name;
  }
  @ResolveField(() => Number) seats(@Args() { count }: CountArgs) {
    return count;
  }
  @ResolveField(() => Room) @SerializeWith(Room) next() {
    return stored;
  }
  @gql.Subscription(() => Room) changed() {}
}

async function serve(tamis = {}, options = {}) {
  const graphql = GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true, playground: false, ...options });
  const { url } = await start({ providers: [Rooms], imports: [graphql], tamis });
  return async (query: string) => (await answer(`${url}/graphql`, json({ query })))[1];
}

const badInput = (pointer: string, code: string) => ({
  errors: [{ message: expect.any(String), extensions: { code: 'BAD_USER_INPUT', errors: [{ pointer, code }] } }],
});

test('arguments are read, and those that GraphQL lets be absent may be', async () => {
  const ask = await serve();
  expect(
    await ask('{ a: room(lamp: { name: "desk" }) { name } b: room { name } c: room(lamp: null) { name } }'),
  ).toEqual({ data: { a: { name: 'desk' }, b: { name: 'dark' }, c: { name: 'dark' } } });
  expect(await ask('{ room(lamp: { name: "x" }) { name } }')).toMatchObject(badInput('/lamp/name', 'too_short'));
});

test('arguments are bound to the request as guards left it', async () => {
  const ask = await serve();
  expect(await ask('{ counted(count: 5) { name } }')).toEqual({ data: { counted: { name: '5' } } });
  expect(await ask('{ counted(count: 6) { name } }')).toMatchObject(badInput('/count', 'too_big'));
  expect(await ask('{ counted(count: 1) { seats(count: 5) } }')).toEqual({ data: { counted: { seats: 5 } } });
  expect(await ask('{ counted(count: 1) { seats(count: 6) } }')).toMatchObject(badInput('/count', 'too_big'));
});

test.each([[[]], [['interceptors', 'filters']]])(
  "a field resolver's arguments are read, with enhancers %j",
  async (on) => {
    const ask = await serve({}, { fieldResolverEnhancers: on });
    expect(await ask('{ room { lit(lamp: { name: "desk" }) piped(lamp: { name: "x" }) } }')).toEqual({
      data: { room: { lit: 'desk', piped: 'x' } },
    });
    expect(await ask('{ room { lit(lamp: { name: "x" }) } }')).toMatchObject(badInput('/lamp/name', 'too_short'));
  },
);

test('a result loses undeclared fields and keeps its dates', async () => {
  const ask = await serve({}, { fieldResolverEnhancers: ['interceptors'] });
  expect(await ask('{ room { secret visits next { secret } } }')).toEqual({
    data: { room: { secret: null, visits: ['1970-01-01T00:00:00.000Z'], next: { secret: null } } },
  });
});

test("errors: 'nest' gives what ValidationPipe would", async () => {
  const { errors } = await (await serve({ errors: 'nest' }))('{ room(lamp: { name: "x" }) { name } }');
  expect(errors[0].extensions).toMatchObject({
    code: 'BAD_REQUEST',
    originalError: { statusCode: 400, message: [expect.stringMatching(/^lamp\.name: /)] },
  });
});

test("a guard's ProblemException is a client error too", async () => {
  expect(await (await serve())('{ guarded { name } }')).toMatchObject(badInput('', 'required'));
});

test('where @SerializeWith cannot run, start-up says so', async () => {
  await expect(serve({ unchecked: 'throw' })).rejects.toThrow(/^Rooms.next: .*\nRooms.changed: .*subscription/);
  await expect(serve({ unchecked: 'throw' }, { fieldResolverEnhancers: ['interceptors'] })).rejects.toThrow(
    /^Rooms.changed: [^\n]*$/,
  );
});
