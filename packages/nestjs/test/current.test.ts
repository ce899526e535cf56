import { Body, Controller, Post } from '@nestjs/common';
import { t } from 'tamis';
import { SchemaPipe } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { PLATFORMS, start } from './apps';

const rising = t.object({ bid: t.integer().check((bid, check) => bid > check.current) });
const current = async (request) => ({ bid: Number(request.params.id) });

@Controller()
class Routes {
  @Post('whole/:id') whole(@Body(new SchemaPipe(rising, { current })) body: object) {
    return body;
  }
  @Post('field/:id') field(@Body('offer', new SchemaPipe(rising, { current })) offer: object) {
    return offer;
  }
}

test.each(PLATFORMS)('a pipe judges its parameter against the stored value, on %s', async (platform) => {
  const { url } = await start({ platform, controllers: [Routes] });
  const status = async (path, body) => (await answer(`${url}/${path}`, json(body)))[0];
  const bid = { bid: 5 };
  expect([await status('whole/4', bid), await status('whole/6', bid)]).toEqual([201, 422]);
  expect([await status('field/4', { offer: bid }), await status('field/6', { offer: bid })]).toEqual([201, 422]);
});
