import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import path from 'node:path';
import { Catch, Controller, Scope, UseFilters, UseGuards } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as micro from '@nestjs/microservices';
import { EventPattern, GrpcMethod, MessagePattern, Payload, RpcException, Transport } from '@nestjs/microservices';
import { IoAdapter } from '@nestjs/platform-socket.io';
import { WsAdapter } from '@nestjs/platform-ws';
import { MessageBody, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { firstValueFrom, of, throwError, toArray, type Observable } from 'rxjs';
import { io } from 'socket.io-client';
import { Field, Invalid, createIssue, t } from 'tamis';
import { negotiateLocale } from 'tamis/i18n';
import { ProblemException, SchemaPipe, SerializeWith, TamisModule, type MessageRequest } from 'tamis/nestjs';
import WebSocket from 'ws';
import { Lamp, Limited, Search, moduleOf, start } from './apps';

class Renamed {
  @Field(t.string(), { name: 'full_name' }) fullName!: string;
}

const closers: (() => unknown)[] = [];
afterEach(async () => {
  for (const close of closers.splice(0).reverse()) await close();
});

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

const outcome = (reply: Observable<unknown>) => firstValueFrom(reply.pipe(toArray())).catch((error) => ({ error }));
const tooShort = { pointer: '/name', code: 'too_short', message: expect.any(String) };
const refusal = { status: 'error', message: expect.stringMatching(/^name: /), errors: [tooShort] };

describe('a microservice', () => {
  @Catch(RpcException)
  class RpcFilter {
    catch = (exception) => throwError(() => ({ own: exception.getError().errors.length }));
  }
  @Catch(Invalid)
  class InvalidFilter {
    catch = (exception) => throwError(() => exception.asDict());
  }
  const signIn = { canActivate: (execution) => (execution.switchToRpc().getContext().user = { max: 5 }) };
  const refusing = {
    canActivate() {
      throw new ProblemException([createIssue('required', {}, { path: ['token'] })]);
    },
  };
  let heard: (value: unknown) => void;

  @Controller()
  @SerializeWith(Lamp)
  class Messages {
    @MessagePattern('lamp') lamp(@Payload() lamp: Lamp) {
      return of({ ...lamp, secret: 1 }, { name: 'second', secret: 2 });
    }
    @MessagePattern('bare') bare(lamp: Lamp) {
      return lamp;
    }
    @MessagePattern('field') field(@Payload('lamp') lamp: Lamp) {
      return lamp;
    }
    @MessagePattern('renamed') renamed(@Payload() { fullName }: Renamed) {
      return { name: fullName };
    }
    @MessagePattern('limited') @UseGuards(signIn) limited(@Payload(new SchemaPipe(t.array(Limited))) all: Limited[]) {
      return { name: `${all.length} fit` };
    }
    @MessagePattern('filtered') @UseFilters(RpcFilter) filtered(@Payload() lamp: Lamp) {
      return lamp;
    }
    @MessagePattern('invalid') @UseFilters(InvalidFilter) invalid(@Payload() lamp: Lamp) {
      return lamp;
    }
    @MessagePattern('guarded') @UseGuards(refusing) guarded() {}
    @EventPattern('event') event(@Payload() lamp: Lamp) {
      heard(lamp);
      return true;
    }
  }

  @Controller({ scope: Scope.REQUEST })
  class Scoped {
    @MessagePattern('scoped') @SerializeWith(Lamp) scoped(@Payload() lamp: Lamp) {
      return { ...lamp, secret: 1 };
    }
  }

  async function connect(kind: string, tamis = {}) {
    const service = { transport: Transport.TCP, options: { host: '127.0.0.1', port: await freePort() } } as const;
    if (kind === 'alone') {
      const root = moduleOf({ controllers: [Messages, Scoped], imports: [TamisModule.forRoot(tamis)] });
      const app = await NestFactory.createMicroservice(root, { ...service, logger: false });
      closers.push(() => app.close());
      await app.listen();
    } else {
      const prepare = (app) => {
        app.connectMicroservice(service, { inheritAppConfig: kind === 'inheriting' });
        return app.startAllMicroservices();
      };
      await start({ controllers: [Messages, Scoped], tamis, prepare });
    }
    const client = micro.ClientProxyFactory.create(service);
    closers.push(() => client.close());
    return { client, send: (pattern: string, data: unknown) => outcome(client.send(pattern, data)) };
  }

  describe.each(['alone', 'connected', 'inheriting'])('%s', (kind) => {
    test('reads payloads, once, and replies with declared fields only', async () => {
      const { client, send } = await connect(kind);
      expect(await send('lamp', { name: 'desk' })).toEqual([{ name: 'desk' }, { name: 'second' }]);
      expect(await send('renamed', { full_name: 'Ann' })).toEqual([{ name: 'Ann' }]);
      expect(await send('scoped', { name: 'desk' })).toEqual([{ name: 'desk' }]);
      const event = new Promise((resolve) => (heard = resolve));
      client.emit('event', { name: 'desk' });
      expect(await event).toBeInstanceOf(Lamp);
    });

    test('answers invalid input with its issues', async () => {
      const { send } = await connect(kind);
      expect(await send('lamp', { name: 'x' })).toEqual({ error: refusal });
      expect(await send('bare', { name: 'x' })).toEqual({ error: refusal });
      expect(await send('field', { lamp: {} })).toMatchObject({ error: { errors: [{ pointer: '/lamp/name' }] } });
      expect(await send('scoped', { name: 'x' })).toEqual({ error: refusal });
      expect(await send('filtered', {})).toEqual({ error: { own: 1 } });
      expect(await send('invalid', {})).toEqual({ error: { name: 'Fill in this field' } });
    });

    test('has a context, with the user that a guard left and not one that was sent', async () => {
      const { send } = await connect(kind, { context: ({ user }: MessageRequest) => user });
      expect(await send('limited', [{ count: 5 }])).toEqual([{ name: '1 fit' }]);
      expect(await send('limited', [{ count: 6 }])).toMatchObject({ error: { errors: [{ code: 'too_big' }] } });
    });
  });

  test("errors: 'nest' holds, and a guard's ProblemException is answered", async () => {
    const { send } = await connect('alone', { errors: 'nest' });
    expect(await send('lamp', {})).toEqual({
      error: { statusCode: 400, error: 'Bad Request', message: ['name: Fill in this field'] },
    });
    expect(await send('guarded', {})).toMatchObject({ error: { message: 'token: Fill in this field' } });
  });

  test('functions written for HTTP requests fail only the schemas that need them', async () => {
    const tamis = { context: (request) => ({ max: request.get('x-max') }), locale: (request) => request.get('x') };
    const { send } = await connect('connected', tamis);
    expect(await send('bare', { name: 'desk' })).toEqual([{ name: 'desk' }]);
    expect(await send('limited', [{ count: 6 }])).toEqual({
      error: { status: 'error', message: 'Internal server error' },
    });
  });

  test('over gRPC, invalid input is INVALID_ARGUMENT', async () => {
    @Controller()
    class Lamps {
      @GrpcMethod('Lamps', 'Make') make(lamp: Lamp) {
        return lamp;
      }
    }
    const protoPath = path.join(__dirname, 'lamps.proto');
    const options = { url: `127.0.0.1:${await freePort()}`, package: 'lamps', protoPath };
    const root = moduleOf({ controllers: [Lamps], imports: [TamisModule.forRoot()] });
    const app = await NestFactory.createMicroservice(root, { transport: Transport.GRPC, options, logger: false });
    closers.push(() => app.close());
    await app.listen();
    const client = new micro.ClientGrpcProxy({ ...options, channelOptions: { 'grpc.enable_http_proxy': 0 } });
    closers.push(() => client.close());
    const lamps = client.getService<any>('Lamps');
    expect(await outcome(lamps.make({ name: 'desk' }))).toEqual([{ name: 'desk' }]);
    expect(await outcome(lamps.make({ name: 'x' }))).toMatchObject({
      error: { code: 3, details: expect.stringMatching(/^name: /) },
    });
  });
});

describe('a gateway', () => {
  @Catch(WsException)
  class ToNativeSocket {
    catch(exception, host) {
      host.switchToWs().getClient().send(JSON.stringify(exception.getError()));
    }
  }

  @WebSocketGateway()
  class Gateway {
    @SubscribeMessage('lamp') @SerializeWith(Lamp) lamp(@MessageBody() lamp: Lamp) {
      return { ...lamp, secret: 1 };
    }
    @SubscribeMessage('bare') @SerializeWith(Lamp) bare(_client: object, lamp: Lamp) {
      return { event: 'made', data: { ...lamp, secret: 1 } };
    }
    @SubscribeMessage('search') search(@MessageBody() search: Search) {
      return search;
    }
    @SubscribeMessage('limited') limited(@MessageBody() limited: Limited) {
      return limited;
    }
    @SubscribeMessage('native') @UseFilters(ToNativeSocket) native(@MessageBody() lamp: Lamp) {
      return lamp;
    }
  }

  async function connect(tamis, extraHeaders = {}) {
    const prepare = (app) => app.useWebSocketAdapter(new IoAdapter(app));
    const { url } = await start({ providers: [Gateway], tamis, prepare });
    const socket = io(url, { transports: ['websocket'], reconnection: false, extraHeaders });
    closers.push(() => socket.close());
    /** The acknowledgement, or the first event that comes instead. */
    return (event: string, ...data: unknown[]) =>
      new Promise((resolve) => {
        socket.offAny().onAny((name, value) => resolve({ [name]: value }));
        socket.emit(event, ...data, resolve);
      });
  }

  test('reads messages, and replies with declared fields only', async () => {
    const send = await connect({});
    expect(await send('lamp', { name: 'desk' })).toEqual({ name: 'desk' });
    expect(await send('bare', { name: 'desk' })).toEqual({ made: { name: 'desk' } });
    expect(await send('search', {})).toEqual({ page: 1 });
    expect(await send('lamp', { name: 'x' })).toEqual({ exception: refusal });
    expect(await send('bare', { name: 'x' })).toEqual({ exception: refusal });
  });

  test('has the options of its own application, and the headers of the handshake', async () => {
    const locale = ({ headers }) => negotiateLocale(headers['accept-language']);
    const low = await connect({ context: () => ({ max: 1 }), locale }, { 'accept-language': 'de' });
    const high = await connect({ context: () => ({ max: 9 }) });
    const without = await connect(null);
    expect(await low('limited', { count: 5 })).toMatchObject({ exception: { errors: [{ code: 'too_big' }] } });
    expect(await low('limited', { count: 'x' })).toMatchObject({
      exception: { message: expect.stringContaining('Zahl') },
    });
    expect(await high('limited', { count: '5' })).toEqual({ count: 5 });
    expect(await without('limited', { count: '5' })).toEqual({ count: '5' });
  });

  test('on plain WebSockets, invalid input is a WsException', async () => {
    const prepare = (app) => app.useWebSocketAdapter(new WsAdapter(app));
    const { url } = await start({ providers: [Gateway], prepare });
    const socket = new WebSocket(url.replace('http', 'ws'));
    closers.push(() => socket.terminate());
    await once(socket, 'open');
    socket.send(JSON.stringify({ event: 'native', data: { name: 'x' } }));
    expect(JSON.parse(String((await once(socket, 'message'))[0]))).toEqual(refusal);
  });
});
