import { AsyncResource } from 'node:async_hooks';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Post, Query, Req, UseInterceptors } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { Observable } from 'rxjs';
import { Field, Optional, schemaOf, t } from 'tamis';
import { fastifyBodies } from 'tamis/http';
import { negotiateLocale } from 'tamis/i18n';
import { SchemaPipe, TamisModule } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { Lamp, Limited, PLATFORMS, Search, faults, form, moduleOf, start } from './apps';

class Filter {
  @Field(t.record(t.string())) @Optional() sizes?: Record<string, string>;
  @Field(t.array(t.integer())) @Optional() ids?: number[];
  @Field(t.string(), { name: 'sort_by' }) @Optional() sortBy?: string;
}

const Header = nest.createParamDecorator((name: string, execution) => execution.getArgByIndex(0).headers[name]);

@Controller()
class Routes {
  @Post('lamp') lamp(@Body() lamp: Lamp) {
    return lamp;
  }
  @Post('field') field(@Body('lamp') lamp: Lamp) {
    return lamp;
  }
  @Get('query') query(@Query() lamp: Lamp) {
    return lamp;
  }
  @Get('query-field') queryField(@Query('lamp') lamp: Lamp) {
    return lamp;
  }
  @Get('filter') filter(@Query() filter: Filter) {
    return filter;
  }
  @Get('path/:name') path(@Param() lamp: Lamp) {
    return lamp;
  }
  @Post('search') search(@Body() search: Search) {
    return [search instanceof Search, search];
  }
  @Post('search-field') searchField(@Body('search') search?: Search) {
    return [search];
  }
  @Post('sku') sku(@Body('sku') sku: string, @Body('tags') tags: string) {
    return [sku, tags];
  }
  @Post('both') both(@Body('sku') sku: string, @Body() filter: Filter) {
    return [sku, filter];
  }
  @Post('stream') async stream(@Req() request) {
    return [String(Buffer.concat(await request.toArray()))];
  }
}

/** Changes a value in place, or makes a new one, before tamis's pipe. */
const earlyPipe = (transform: (value: any) => unknown) => [
  moduleOf({ providers: [{ provide: APP_PIPE, useValue: { transform } }] }),
];
const shout = (value: any): unknown =>
  typeof value === 'string'
    ? value.toUpperCase()
    : value && Object.fromEntries(Object.entries(value).map(([key, part]) => [key, shout(part)]));

describe.each(PLATFORMS)('on %s', (platform) => {
  const serve = (plan = {}) => start({ platform, controllers: [Routes], ...plan });

  test.each([true, false])('a DTO is read from what an earlier pipe gave (bodyParser: %s)', async (bodyParser) => {
    const prepare = (app) => platform === 'Fastify' && !bodyParser && fastifyBodies(app.getHttpAdapter().getInstance());
    const { url } = await serve({ earlier: earlyPipe(shout), bodyParser, prepare });
    const answers = [
      await answer(`${url}/lamp`, json({ name: 'desk' })),
      await answer(`${url}/lamp`, form('name=desk')),
      await answer(`${url}/field`, json({ lamp: { name: 'desk' } })),
      await answer(`${url}/query?name=desk`),
      await answer(`${url}/path/desk`),
    ];
    expect(answers.map(([, body]) => body)).toEqual(Array(5).fill({ name: 'DESK' }));
  });

  test.each([
    ['empties it', () => ({})],
    ['empties it in place', (value) => (delete value.name, value)],
    ['drops it', () => undefined],
    ['spoils it', () => ({ name: 1n })],
  ])('a body is refused when an earlier pipe %s', async (_, transform) => {
    for (const bodyParser of [true, false]) {
      const { url } = await serve({ earlier: earlyPipe(transform), bodyParser });
      expect((await answer(`${url}/lamp`, json({ name: 'desk' })))[0]).toBe(422);
    }
  });

  test("the root module's ValidationPipe neither strips nor converts a DTO, and is not warned of", async () => {
    const transformOptions = { enableImplicitConversion: true };
    const useValue = new nest.ValidationPipe({ whitelist: true, transform: true, transformOptions });
    const { url } = await serve({ providers: [{ provide: APP_PIPE, useValue }], tamis: { unchecked: 'throw' } });
    expect(await answer(`${url}/lamp`, json({ name: 'desk' }))).toEqual([201, { name: 'desk' }]);
    expect(await answer(`${url}/field`, json({ lamp: { name: 'desk' } }))).toEqual([201, { name: 'desk' }]);
    expect(await answer(`${url}/filter?ids=1&sort_by=a`)).toEqual([200, { ids: [1], sortBy: 'a' }]);
    expect(await answer(`${url}/search-field`, { method: 'POST' })).toEqual([201, [{ page: 1 }]]);
  });

  test('a field that an earlier pipe drops or supplies is read so', async () => {
    const dropping = await serve({ earlier: earlyPipe(() => undefined) });
    expect(faults(await answer(`${dropping.url}/field`, json({ lamp: { name: 'desk' } })))).toEqual([
      422,
      '/lamp required',
    ]);
    const { url } = await serve({ earlier: earlyPipe((value) => value ?? { name: 'usual' }) });
    expect(await answer(`${url}/field`, { method: 'POST' })).toEqual([201, { name: 'usual' }]);
    expect(await answer(`${url}/query-field`)).toEqual([200, { name: 'usual' }]);
  });

  test.each([true, false])('an interceptor can change the body and the query (bodyParser: %s)', async (bodyParser) => {
    const interceptor = {
      intercept(execution, next) {
        const request = execution.switchToHttp().getRequest();
        if (request.body) request.body.name += '!';
        Object.defineProperty(request, 'query', { value: { ...request.query, sort_by: 'forced' } });
        return next.handle();
      },
    };
    const { url } = await serve({ bodyParser, prepare: (app) => app.useGlobalInterceptors(interceptor) });
    expect(await answer(`${url}/lamp`, json({ name: 'desk' }))).toEqual([201, { name: 'desk!' }]);
    expect(await answer(`${url}/filter?sizes[12]=a&ids=1&ids=2&sort_by=own`)).toEqual([
      200,
      { sizes: { 12: 'a' }, ids: [1, 2], sortBy: 'forced' },
    ]);
    expect(await answer(`${url}/filter`)).toEqual([200, { sortBy: 'forced' }]);
  });

  test('a query that nothing changed is read from the URL, whatever the parser made of it', async () => {
    const prepare = (app) => platform === 'Express' && app.set('query parser', 'extended');
    for (const { url } of [await serve(), await serve({ prepare })]) {
      expect(await answer(`${url}/filter?sizes[12]=a&sizes[4]=b+c&ids[1]=2&ids[0]=1`)).toEqual([
        200,
        { sizes: { 12: 'a', 4: 'b c' }, ids: [1, 2] },
      ]);
      expect(await answer(`${url}/query-field?lamp[name]=desk`)).toEqual([200, { name: 'desk' }]);
      expect((await answer(`${url}/filter?sort_by=%FF`))[0]).toBe(422);
    }
  });

  test('no body is as good as an empty one, for a DTO that needs no field', async () => {
    const { url } = await serve();
    expect(await answer(`${url}/search`, { method: 'POST' })).toEqual([201, [true, { page: 1 }]]);
    expect(await answer(`${url}/search-field`, { method: 'POST' })).toEqual([201, [{ page: 1 }]]);
    expect(await answer(`${url}/search-field`, json({}))).toEqual([201, [{ page: 1 }]]);
    expect(faults(await answer(`${url}/lamp`, { method: 'POST' }))).toEqual([422, ' required']);
    expect(faults(await answer(`${url}/field`, json({})))).toEqual([422, '/lamp required']);
  });

  describe('SchemaPipe', () => {
    @Controller()
    class Piped {
      @Post('list') list(@Body(new SchemaPipe(t.array(Limited))) list: Limited[]) {
        return list.map((item) => item instanceof Limited && item.count);
      }
      @Get('item/:id') item(
        @Param('id', new SchemaPipe(t.integer())) id: number,
        @Query('tags', new SchemaPipe(t.array(t.string()).optional([]))) tags: string[],
        @Header('x-count', new SchemaPipe(t.integer().optional(0))) count: number,
      ) {
        return [id, tags, count];
      }
      @Post('optional') optional(@Body('lamp', new SchemaPipe(schemaOf(Lamp).optional())) lamp?: Lamp) {
        return { lamp };
      }
      @Post('once') once(@Body(new SchemaPipe(Filter)) filter: Filter) {
        return filter;
      }
      @Get('after') after(@Query('n', new nest.DefaultValuePipe(7), new SchemaPipe(t.integer())) n: number) {
        return [n];
      }
    }
    const tamis = {
      strict: true,
      context: () => ({ max: 5 }),
      locale: (request) => negotiateLocale(request.headers['accept-language']),
    };

    test("reads any parameter with any node, in the request's context and locale", async () => {
      const { url } = await serve({ controllers: [Piped], tamis });
      expect(await answer(`${url}/list`, json([{ count: 5 }]))).toEqual([201, [5]]);
      expect(faults(await answer(`${url}/list`, json([{ count: 6 }])))).toEqual([422, '/0/count too_big']);
      expect(faults(await answer(`${url}/list`, { method: 'POST' }))).toEqual([422, ' required']);
      expect(await answer(`${url}/item/4?tags=a`)).toEqual([200, [4, ['a'], 0]]);
      expect(await answer(`${url}/after`)).toEqual([200, [7]]);
      const [, { errors }] = await answer(`${url}/item/x`, { headers: { 'accept-language': 'de' } });
      expect(errors).toEqual([
        { in: 'params', pointer: '/id', code: 'invalid_integer', message: expect.stringContaining('Zahl') },
      ]);
    });

    test("takes the place of the parameter's class", async () => {
      const { url } = await serve({ controllers: [Piped], tamis });
      expect(await answer(`${url}/optional`, json({}))).toEqual([201, {}]);
      expect(await answer(`${url}/optional`, { method: 'POST' })).toEqual([201, {}]);
      expect(faults(await answer(`${url}/optional`, json({ lamp: {} })))).toEqual([422, '/lamp/name required']);
      expect(await answer(`${url}/once`, json({ sort_by: 'name' }))).toEqual([201, { sortBy: 'name' }]);
    });

    test('works without TamisModule', async () => {
      const { url } = await serve({ controllers: [Piped], tamis: null });
      expect(await answer(`${url}/item/4?tags=a`, { headers: { 'x-count': '2' } })).toEqual([200, [4, ['a'], 2]]);
      expect(faults(await answer(`${url}/item/4`, { headers: { 'x-count': 'x' } }))).toEqual([422, ' invalid_integer']);
      expect(faults(await answer(`${url}/once`, json({ ids: ['x'] })))).toEqual([422, '/ids/0 invalid_integer']);
    });
  });

  test("an interceptor that goes on from another request's callback does not swap their contexts", async () => {
    const waiting: (() => void)[] = [];
    // Holds the first request, and lets both go from within the second.
    const batching = {
      intercept: (_, next) =>
        new Observable((subscriber) => {
          waiting.push(() => next.handle().subscribe(subscriber));
          if (waiting.length === 2) AsyncResource.bind(() => waiting.forEach((go) => go()))();
        }),
    };
    @Controller()
    class Batched {
      @Post() @UseInterceptors(batching) run(@Body() body: Limited) {
        return body;
      }
    }
    const tamis = { context: (request) => ({ max: Number(request.headers['x-max']) }) };
    const { url } = await serve({ controllers: [Batched], tamis });
    const answers = await Promise.all(['1', '9'].map((max) => answer(url, json({ count: 5 }, { 'x-max': max }))));
    expect(answers.map(([status]) => status)).toEqual([422, 201]);
  });

  test('a module that is registered twice reads a DTO once', async () => {
    const { url } = await serve({ imports: [TamisModule.forRoot({})] });
    expect(await answer(`${url}/filter?sort_by=name`)).toEqual([200, { sortBy: 'name' }]);
  });
});

describe('on Express with bodyParser: false', () => {
  const serve = (plan = {}) => start({ controllers: [Routes], bodyParser: false, ...plan });

  test('parameters that are not DTOs have the body too', async () => {
    const { url } = await serve();
    expect(await answer(`${url}/sku`, json({ sku: 'a', tags: ['b'] }))).toEqual([201, ['a', ['b']]]);
    expect(await answer(`${url}/sku`, form('sku=a&tags[]=b&tags[]=c'))).toEqual([201, ['a', ['b', 'c']]]);
    expect(await answer(`${url}/sku`, form('sku[a.b][0]=1&tags[]=b'))).toEqual([201, [{ 'a.b': ['1'] }, ['b']]]);
    expect(await answer(`${url}/sku`, form(''))).toEqual([201, [null, null]]);
    expect(await answer(`${url}/both`, form('sku=a&sizes[12]=b&ids[]=1'))).toEqual([
      201,
      ['a', { sizes: { 12: 'b' }, ids: [1] }],
    ]);
  });

  test("a body that cannot be read is refused in the request's language", async () => {
    const { url } = await serve({ tamis: { maxBodyBytes: 20, locale: () => negotiateLocale('de') } });
    const [status, { detail }] = await answer(`${url}/sku`, { ...json(0), body: '{' });
    expect([status, detail]).toEqual([400, expect.not.stringContaining(' not ')]);
    expect(faults(await answer(`${url}/sku`, json({ sku: 'a'.repeat(20) })))).toEqual([413, ' body_too_large']);
  });

  test('a handler with no @Body keeps its stream', async () => {
    const { url } = await serve();
    expect(await answer(`${url}/stream`, json({ a: 1 }))).toEqual([201, ['{"a":1}']]);
  });

  test("a body from the application's own parser is read, whatever its type", async () => {
    const parser = async (request, _, next) => {
      request.body = { name: String(Buffer.concat(await request.toArray())).replace(/<.*?>/g, '') };
      next();
    };
    const { url } = await serve({ prepare: (app) => app.use(parser) });
    const xml = (body) => ({ method: 'POST', body, headers: { 'content-type': 'application/xml' } });
    expect(await answer(`${url}/lamp`, xml('<name>desk</name>'))).toEqual([201, { name: 'desk' }]);
    expect(faults(await answer(`${url}/lamp`, xml('<name>x</name>')))).toEqual([422, '/name too_short']);
  });
});
