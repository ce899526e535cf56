import { Controller, Get, Redirect, Res, Sse, StreamableFile, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR } from '@nestjs/core';
import { map, of } from 'rxjs';
import { t } from 'tamis';
import { SerializeWith } from 'tamis/nestjs';
import { answer } from '../../../test/support/servers';
import { Lamp, PLATFORMS, start } from './apps';

const stored = { name: 'desk', secret: 1 };
const wrap = (key: string) => ({ intercept: (_, next) => next.handle().pipe(map((value) => ({ [key]: value }))) });

@Controller()
@SerializeWith(Lamp)
class Routes {
  @Get('plain') plain() {
    return stored;
  }
  @Get('class') @UseInterceptors(wrap('own')) byClass() {
    return stored;
  }
  @Get('above') @UseInterceptors(wrap('own')) @SerializeWith([Lamp]) above() {
    return [stored];
  }
  @Get('below') @SerializeWith([Lamp]) @UseInterceptors(wrap('own')) below() {
    return [stored];
  }
  @Get('redirect') @Redirect('/fallback') redirect() {
    return { url: '/chosen', statusCode: 307 };
  }
  @Get('manual') @SerializeWith(t.string()) manual(@Res() response) {
    return response.redirect('/manual-target');
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('bytes'));
  }
  @Sse('events') events() {
    return of({ data: stored, id: '7', type: 'lamp' }, { type: 'ping' });
  }
  @Sse('whole') @SerializeWith(t.object({ type: t.string(), data: Lamp })) whole() {
    return of({ data: stored, type: 'lamp' });
  }
}

@Controller('child')
class Child extends Routes {
  @Get('new') added() {
    return stored;
  }
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const serve = (plan = {}) => start({ platform, controllers: [Routes, Child], ...plan });

  test('a result is serialised before any interceptor wraps it', async () => {
    const { url } = await serve({
      providers: [{ provide: APP_INTERCEPTOR, useValue: wrap('a') }],
      prepare: (app) => app.useGlobalInterceptors(wrap('b')),
    });
    const lamp = { name: 'desk' };
    const paths = ['plain', 'child/new', 'class', 'above', 'below'];
    const answers = await Promise.all(paths.map((path) => answer(`${url}/${path}`)));
    expect(answers.map(([, body]) => body.a.b)).toEqual([lamp, lamp, { own: lamp }, { own: [lamp] }, { own: [lamp] }]);
  });

  test('redirects and files are left alone', async () => {
    const { url } = await serve();
    const redirect = async (path) => {
      const { status, headers } = await fetch(`${url}/${path}`, { redirect: 'manual' });
      return [status, headers.get('location')];
    };
    expect(await redirect('redirect')).toEqual([307, '/chosen']);
    expect((await redirect('manual'))[1]).toBe('/manual-target');
    expect(await (await fetch(`${url}/file`)).text()).toBe('bytes');
  });

  test('a server-sent event keeps its envelope, and its data is serialised', async () => {
    const { url } = await serve();
    const events = await (await fetch(`${url}/events`)).text();
    expect(events).toContain('event: lamp\nid: 7\ndata: {"name":"desk"}\n');
    expect(events).toContain('event: ping\n');
    expect(await (await fetch(`${url}/whole`)).text()).toMatch(/event: lamp\n.*data: \{"name":"desk"\}\n/s);
  });

  test('undeclared fields stay in without TamisModule too', async () => {
    @Controller()
    @SerializeWith(Lamp)
    class Alone {
      @Get() get() {
        return stored;
      }
    }
    expect(await answer((await serve({ controllers: [Alone], tamis: null })).url)).toEqual([200, { name: 'desk' }]);
  });
});
