import { BadRequestException, Body, Catch, Controller, Get, HttpException, Post, Res } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import { createIssue, t } from 'tamis';
import { ProblemException, SchemaPipe, TamisModule } from 'tamis/nestjs';
import { answer, json } from '../../../test/support/servers';
import { Lamp, PLATFORMS, moduleOf, start } from './apps';

@Controller()
class Routes {
  @Post('lamp') lamp(@Body() lamp: Lamp) {
    return lamp;
  }
  @Post('lamps') lamps(@Body(new SchemaPipe(t.record(t.array(Lamp)))) lamps: object) {
    return lamps;
  }
  @Get('own') own() {
    throw new ProblemException([createIssue('required', {}, { path: ['token'] })]);
  }
  @Get('late') late(@Res() response) {
    response.write('begun');
    throw new ProblemException([createIssue('required')]);
  }
}

function filterFor(...types) {
  @Catch(...types)
  class Own {
    catch(exception, host) {
      host.switchToHttp().getResponse().status(418).send({ caught: exception.constructor.name });
    }
  }
  return Own;
}

describe.each(PLATFORMS)('on %s', (platform) => {
  const serve = (plan = {}) => start({ platform, controllers: [Routes], ...plan });
  const provided = (type) => ({ providers: [{ provide: APP_FILTER, useClass: type }] });

  test.each([
    ['an APP_FILTER of the root module', provided(filterFor())],
    ['an APP_FILTER of an earlier module', { earlier: [moduleOf(provided(filterFor(HttpException)))] }],
    ['an APP_FILTER of a later module', { imports: [moduleOf(provided(filterFor(ProblemException)))] }],
    ['useGlobalFilters', { prepare: (app) => app.useGlobalFilters(new (filterFor())()) }],
  ])('%s wins', async (_, plan) => {
    const response = await fetch(`${(await serve(plan)).url}/lamp`, json({}));
    expect([response.status, response.headers.get('content-type'), await response.json()]).toEqual([
      418,
      expect.stringMatching(/^application\/json/),
      { caught: 'ProblemException' },
    ]);
  });

  test('a filter for other exceptions leaves problem details alone', async () => {
    const response = await fetch(`${(await serve(provided(filterFor(TypeError)))).url}/lamp`, json({}));
    expect([response.status, response.headers.get('content-type')]).toEqual([422, expect.stringContaining('problem')]);
  });

  test("errors: 'nest' answers as ValidationPipe does", async () => {
    const { url } = await serve({ tamis: { errors: 'nest' } });
    const refusal = (...message) => [400, { statusCode: 400, error: 'Bad Request', message }];
    expect(await answer(`${url}/lamps`, json({ 'a/b': [{}, { name: 'desk' }, {}] }))).toEqual(
      refusal('a/b.0.name: Fill in this field', 'a/b.2.name: Fill in this field'),
    );
    expect(await answer(`${url}/lamp`, { method: 'POST' })).toEqual(refusal('name: Fill in this field'));
    expect(await answer(`${url}/lamp`, json([]))).toEqual(refusal(expect.stringMatching(/^[A-Z]/)));
    expect(await answer(`${url}/own`)).toEqual(refusal('token: Fill in this field'));
  });

  test("errors: 'nest' throws what filters for ValidationPipe catch", async () => {
    const { url } = await serve({ tamis: { errors: 'nest' }, ...provided(filterFor(BadRequestException)) });
    expect(await answer(`${url}/lamp`, json({}))).toEqual([418, { caught: 'BadRequestException' }]);
  });
});

test("under errors: 'nest', a body that is too large keeps its status", async () => {
  const { url } = await start({ controllers: [Routes], bodyParser: false, tamis: { errors: 'nest', maxBodyBytes: 5 } });
  expect(await answer(`${url}/lamp`, json({ name: 'desk' }))).toEqual([
    413,
    { statusCode: 413, error: 'Payload Too Large', message: [expect.any(String)] },
  ]);
});

test('a response that has begun is ended', async () => {
  const { url } = await start({ controllers: [Routes] });
  expect(await (await fetch(`${url}/late`)).text()).toBe('begun');
});

test("an error of the context function is the request's", async () => {
  const fail = () => Promise.reject(new TypeError('broken'));
  for (const tamis of [{ context: fail }, { locale: fail }]) {
    const { url } = await start({ controllers: [Routes], tamis });
    expect((await answer(`${url}/lamp`, json({ name: 'desk' })))[0]).toBe(500);
  }
});

test.each([{ errors: 'Nest' }, { unchecked: true }])('the option %j is refused', (options) => {
  expect(() => TamisModule.forRoot(options as never)).toThrow(/Give one of/);
});
