import { Body, Controller, Get, Post, Query, ValidationPipe, type ArgumentMetadata } from '@nestjs/common';
import { isSchemaClass, t } from 'tamis';
import { SchemaPipe } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { PLATFORMS, Search, faults, start } from './apps';

class Trimming extends ValidationPipe {
  override async transform(value: unknown, metadata: ArgumentMetadata) {
    if (isSchemaClass(metadata.metatype)) return value;
    return super.transform(typeof value === 'string' ? value.replaceAll('_', '') : value, metadata);
  }
}

@Controller()
class Routes {
  @Get() single(
    @Query('on', new SchemaPipe(t.boolean().optional())) on: boolean,
    @Query('count', new SchemaPipe(t.integer().optional(5))) count: number,
    @Query('text', new SchemaPipe(t.string().optional())) text: string,
  ) {
    return { on, count, text };
  }
  @Post() search(@Body(new SchemaPipe(Search)) search: Search) {
    return search;
  }
}

describe.each(PLATFORMS)('a SchemaPipe after a ValidationPipe, on %s', (platform) => {
  const serve = async (pipe: object) => {
    const prepare = (app) => app.useGlobalPipes(pipe);
    return (await start({ platform, controllers: [Routes], prepare, tamis: { unchecked: 'throw' } })).url;
  };

  test.each([ValidationPipe, Trimming])('reads single values as they were sent (%#)', async (Pipe) => {
    const url = await serve(new Pipe({ transform: true }));
    expect(await answer(`${url}?on=on&count=`)).toEqual([200, { on: true, count: 5 }]);
    expect(faults(await answer(`${url}?count=0x10`))).toEqual([422, '/count invalid_integer']);
    expect(faults(await answer(`${url}?text=a&text=b`))).toEqual([422, '/text repeated_value']);
  });

  test("keeps a subclass's own work", async () => {
    const url = await serve(new Trimming({ transform: true }));
    expect(await answer(`${url}?text=_a_`)).toEqual([200, { count: 5, text: 'a' }]);
  });

  test('reads the body that was sent', async () => {
    const url = await serve(new ValidationPipe({ transform: true, whitelist: true }));
    expect(await answer(url, json({ text: 'a' }))).toEqual([201, { text: 'a', page: 1 }]);
    const xml = { method: 'POST', body: '<a/>', headers: { 'content-type': 'application/xml' } };
    expect((await answer(url, xml))[0]).toBe(415);
  });
});
