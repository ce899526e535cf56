import 'reflect-metadata';
import type { AddressInfo, Server } from 'node:net';
import { Body, Controller, HttpCode, Module, Post, ValidationPipe, type ModuleMetadata } from '@nestjs/common';
import { APP_PIPE, NestFactory } from '@nestjs/core';
import { HOST, receipt, type Listen, type Order } from './app.js';

async function listen(dto: new () => Order, validation: ModuleMetadata): Promise<number> {
  // What `emitDecoratorMetadata` writes for a parameter of that class.
  const Takes = Reflect.metadata('design:paramtypes', [dto]);

  @Controller()
  class Orders {
    @Post('orders') @HttpCode(200) @Takes create(@Body() order: Order): object {
      return receipt(order);
    }

    @Post('echo') @HttpCode(200) @Takes echo(@Body() order: Order): object {
      return order;
    }
  }

  @Module({ ...validation, controllers: [Orders] })
  class App {}

  const app = await NestFactory.create(App, { logger: ['error'] });
  const server = (await app.listen(0, HOST)) as Server;
  return (server.address() as AddressInfo).port;
}

export const apps: Record<string, Listen> = {
  async tamis() {
    const { TamisModule } = await import('tamis/nestjs');
    const { Order } = await import('../libraries/tamis.js');
    return listen(Order, { imports: [TamisModule.forRoot()] });
  },
  async 'class-validator'() {
    const { Order } = await import('../libraries/class-validator.js');
    const pipe = new ValidationPipe({ whitelist: true, transform: true });
    return listen(Order, { providers: [{ provide: APP_PIPE, useValue: pipe }] });
  },
};
