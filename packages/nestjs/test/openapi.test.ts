import { Body, Controller, Get, Param, Post, Query, Redirect, Sse } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { ApiBody, ApiConsumes, ApiProperty, ApiQuery } from '@nestjs/swagger';
import { Field, Optional, Validator, t, v } from 'tamis';
import { SchemaPipe, SerializeWith, describeDtos } from 'tamis/nestjs';
import { Lamp, start } from './apps';

class Part {
  @ApiProperty({ description: 'On its label' }) @Field(t.string()) code!: string;
}

class Item {
  @ApiProperty({ description: 'How many', example: 2, maximum: 9 })
  @Field(t.integer())
  @Validator(v.range({ min: 1 }))
  count!: number;
  @ApiProperty({ example: 'AB1' }) @Field(t.string(), { name: 'zip_code' }) @Optional() zipCode?: string;
  @ApiProperty({ description: 'Main' }) @Field(Lamp) lamp!: Lamp;
  @ApiProperty({ type: 'array', items: { type: 'number', example: 4 } }) @Field(t.array(t.integer())) ids!: number[];
  @ApiProperty({ type: 'string', format: 'binary', required: false }) thumbnail: unknown;
  @ApiProperty({ type: 'string' }) @Field(t.unknown()) @Optional() note: unknown;
  @Field(t.array(Part)) parts!: Part[];
  @ApiProperty({ type: 'string', format: 'binary' }) photo: unknown;
}

class Paging {
  @ApiProperty({ description: 'From 1', example: 3 })
  @Field(t.integer(), { name: 'page_no' })
  @Optional()
  pageNo?: number;
}

class Upload {
  @ApiProperty({ type: 'string', format: 'binary' }) file: unknown;
}

const binary = { type: 'string', format: 'binary' };
const examples = { desk: { value: { name: 'desk' } } };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

/* eslint-disable @typescript-eslint/no-unused-vars -- These handlers are described, and never called. */
@Controller()
class Routes {
  @Post('item') @SerializeWith(Item) item(@Body() item: Item, @Query() paging: Paging) {}
  @Post('examples') @ApiBody({ examples, description: 'A lamp', required: false }) examples(@Body() lamp: Lamp) {}
  @Post('same') @ApiBody({ type: Lamp, examples }) same(@Body() lamp: Lamp) {}
  @Post('upload')
  @ApiConsumes('multipart/form-data')
  @ApiBody({ schema: { type: 'object', properties: { file: binary }, required: ['file'] } })
  upload(@Body() lamp: Lamp) {}
  @Post('upload-class') @ApiBody({ type: Upload }) uploadClass(@Body() lamp: Lamp) {}
  @Post('upload-fields') @ApiBody({ schema: { properties: { file: binary } } }) uploadFields(
    @Body('a') a: Lamp,
    @Body('b') b: Lamp,
  ) {}
  @Post('field') @ApiConsumes('application/x-www-form-urlencoded') field(@Body('lamp') lamp: Lamp) {}
  @Post('list/:id') @ApiQuery({ name: 'stated', required: false }) list(
    @Body(new SchemaPipe(t.array(Lamp))) lamps: Lamp[],
    @Param('id', new SchemaPipe(t.integer())) id: number,
    @Query('limit', new SchemaPipe(t.integer().optional(5))) limit: number,
    @Query('stated', new SchemaPipe(t.boolean())) stated: boolean,
  ) {}
  @Post('stated-list') @ApiBody({ type: [Lamp] }) statedList(@Body(new SchemaPipe(t.array(Lamp))) lamps: Lamp[]) {}
  @Sse('events') @SerializeWith(Part) events() {}
  @Get('away') @Redirect('/') @SerializeWith(Part) away() {}
}

let document: any;
const create = (app) => swagger.SwaggerModule.createDocument(app, new swagger.DocumentBuilder().build());
const bodyOf = (path: string) => document.paths[path].post.requestBody;
const schemaOf = (path: string) => bodyOf(path).content['application/json'].schema;

beforeEach(async () => {
  const { app } = await start({ controllers: [Routes] });
  document = describeDtos(app, () => create(app));
});

test.each(['Item', 'ItemOutput'])('%s has what @ApiProperty says, over what tamis knows', (name) => {
  const { properties, required } = document.components.schemas[name];
  const suffix = name.slice('Item'.length);
  expect(properties).toEqual({
    count: { type: 'integer', minimum: 1, maximum: 9, description: 'How many', example: 2 },
    zip_code: { type: 'string', example: 'AB1' },
    lamp: { allOf: [ref(`Lamp${suffix}`)], description: 'Main' },
    ids: { type: 'array', items: { type: 'integer', example: 4 } },
    parts: { type: 'array', items: ref(`Part${suffix}`) },
    photo: binary,
    thumbnail: binary,
    note: expect.objectContaining({ type: 'string' }),
  });
  expect(required).toEqual(['count', 'lamp', 'ids', 'parts', 'photo']);
});

test('a class that Swagger would not have reached keeps its descriptions', () => {
  expect(document.components.schemas.Part.properties.code).toEqual({ type: 'string', description: 'On its label' });
});

test('a query field is listed once, by its outside name', () => {
  expect(document.paths['/item'].post.parameters).toEqual([
    {
      name: 'page_no',
      in: 'query',
      required: false,
      description: 'From 1',
      schema: expect.objectContaining({ type: 'integer', example: 3 }),
    },
  ]);
});

test('what @ApiBody and @ApiConsumes say survives', () => {
  const content = { 'application/json': { schema: ref('Lamp'), examples } };
  expect(bodyOf('/examples')).toEqual({ description: 'A lamp', required: false, content });
  expect(bodyOf('/same').content).toEqual(content);
  expect(bodyOf('/upload').content).toEqual({
    'multipart/form-data': {
      schema: {
        type: 'object',
        properties: { name: { type: 'string', minLength: 3 }, file: binary },
        required: ['name', 'file'],
      },
    },
  });
  expect(schemaOf('/upload-class')).toEqual({ allOf: [ref('Upload'), ref('Lamp')] });
  expect(schemaOf('/upload-fields').allOf).toMatchObject([{ properties: { file: binary } }, { allOf: [{}, {}] }]);
  expect(Object.keys(bodyOf('/field').content)).toEqual(['application/x-www-form-urlencoded']);
});

test('a SchemaPipe shows', () => {
  const list = { type: 'array', items: ref('Lamp') };
  expect([schemaOf('/list/{id}'), schemaOf('/stated-list')]).toEqual([list, list]);
  const parameters = document.paths['/list/{id}'].post.parameters;
  expect(Object.fromEntries(parameters.map(({ name, required, schema }) => [name, [required, schema]]))).toEqual({
    id: [true, { type: 'integer' }],
    limit: [false, { type: 'integer', default: 5 }],
    stated: [false, { type: 'boolean' }],
  });
});

test('events have their media type, and a redirect has no content', () => {
  expect(Object.keys(document.paths['/events'].get.responses[200].content)).toEqual(['text/event-stream']);
  expect(JSON.stringify(document.paths['/away'])).not.toContain('content');
});

test('a read-only field is no parameter of a query', async () => {
  class Sample {
    @ApiProperty() @Field(t.integer(), { readOnly: true }) id!: number;
    @ApiProperty() @Field(t.string()) name!: string;
  }
  @Controller()
  class Samples {
    @Get() find(@Query() sample: Sample) {
      return sample;
    }
  }
  const { app } = await start({ controllers: [Samples] });
  const create = () => swagger.SwaggerModule.createDocument(app, new swagger.DocumentBuilder().build());
  expect(describeDtos(app, create).paths['/'].get!.parameters).toMatchObject([{ name: 'name' }]);
});
