import { Body, Controller, Get, Injectable, Module, Param, Post, Query, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Field, Optional, t } from 'tamis';
import { negotiateLocale } from 'tamis/i18n';
import { SerializeWith, TamisModule, describeDtos } from 'tamis/nestjs';
import { Claim, expectIsolation } from '../../../test/support/isolation';
import { answer, json } from '../../../test/support/servers';
import { Binder } from '../src/binder';

class Page {
  @Field(t.integer()) @Optional(1) page!: number;
  @Field(t.object({ q: t.string() })) @Optional() filter?: object;
}
class Id {
  @Field(t.integer()) id!: number;
}
class Foreign {
  any!: string;
}

@Injectable()
class SignIn {
  canActivate(execution) {
    const request = execution.switchToHttp().getRequest();
    request.user = request.headers['x-user'] ?? 'ann';
    return true;
  }
}

@Controller()
@UseGuards(SignIn)
class Routes {
  @Post('claim') @SerializeWith(Claim) claim(@Body() claim: Claim) {
    return claim instanceof Claim ? { ...claim, secret: 1 } : undefined;
  }
  @Get('ids/:id') @SerializeWith(Id) @ApiQuery({ name: 'page', description: 'Stated' }) ids(
    @Param() { id }: Id,
    @Query() { page }: Page,
  ) {
    return id === 0 ? undefined : [{ id, secret: 1 }, { id: page }];
  }
  @Post('parts') parts(@Body('one') one: Id, @Body('two') two: Id) {
    return [one, two];
  }
  @Post('foreign') foreign(@Body() body: Foreign, @Query('q') q: string) {
    return [body, q];
  }
}

describe.each([
  ['Express', (module) => NestFactory.create(module, { logger: false })],
  [
    'Fastify',
    (module) => NestFactory.create(module, new FastifyAdapter({ forceCloseConnections: true }), { logger: false }),
  ],
])('on %s', (_, create) => {
  let app, url;
  beforeAll(async () => {
    @Module({
      controllers: [Routes],
      imports: [TamisModule.forRoot({ locale: (request) => negotiateLocale(request.headers['accept-language']) })],
    })
    class App {}
    app = await create(App);
    await app.listen(0, '127.0.0.1');
    url = await app.getUrl();
  });
  afterAll(() => app.close());

  test('parameters arrive validated, and responses hold only declared fields', async () => {
    expect(await answer(`${url}/ids/4?page=2`)).toEqual([200, [{ id: 4 }, { id: 2 }]]);
    expect(await (await fetch(`${url}/ids/0`)).text()).toBe('');
    expect(await answer(`${url}/parts`, json({ one: { id: '1' }, two: { id: 2 } }))).toEqual([
      201,
      [{ id: 1 }, { id: 2 }],
    ]);
    const response = await fetch(`${url}/parts`, json({ one: { id: 1 }, two: {} }));
    expect([response.status, response.headers.get('content-type'), (await response.json()).errors]).toMatchObject([
      422,
      expect.stringContaining('problem+json'),
      [{ in: 'body', pointer: '/two/id' }],
    ]);
  });

  test('other parameters pass through', async () => {
    expect(await answer(`${url}/foreign?q=1`, json({ x: 1 }))).toEqual([201, [{ x: 1 }, '1']]);
  });

  test("concurrent requests never see one another's context", () => expectIsolation(`${url}/claim`));

  test('DTOs appear in the OpenAPI document', () => {
    const document: any = describeDtos(app, () => SwaggerModule.createDocument(app, new DocumentBuilder().build()));
    const schema = (name) => ({
      content: { 'application/json': { schema: { $ref: `#/components/schemas/${name}` } } },
    });
    expect(document.paths['/claim'].post).toMatchObject({
      requestBody: schema('Claim'),
      responses: { 201: schema('ClaimOutput') },
    });
    expect(document.components.schemas).toMatchObject({
      Claim: { required: ['name'], properties: { ids: { maxItems: 2 } } },
      ClaimOutput: { required: ['name', 'owner'] },
    });
    expect(document.paths['/ids/{id}'].get.parameters).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ name: 'page', description: 'Stated', schema: { type: 'integer', default: 1 } }),
        expect.objectContaining({ name: 'filter', style: 'deepObject', required: false }),
        expect.objectContaining({ name: 'id', in: 'path', required: true }),
      ]),
    );
    expect(document.paths['/parts'].post.requestBody.content['application/json'].schema.allOf).toHaveLength(2);
    expect(JSON.stringify([document, SwaggerModule.createDocument(app, new DocumentBuilder().build())])).not.toContain(
      'x-tamis',
    );
  });

  test('outside HTTP, a DTO is still read', async () => {
    await expect(app.get(Binder).transform({ id: 'x' }, { type: 'body', metatype: Id })).rejects.toThrow(
      /whole number/,
    );
  });
});
