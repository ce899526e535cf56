import { Module, type INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { negotiateLocale } from 'tamis/i18n';
import { TamisModule, describeDtos } from 'tamis/nestjs';
import { CUSTOMER, type UserRequest } from './auth.js';
import type { Context } from './dtos.js';
import { OrdersController } from './orders.controller.js';
import { Orders } from './orders.js';
import { Stock } from './stock.js';

@Module({ providers: [Stock, Orders], exports: [Stock, Orders] })
class DataModule {}

@Module({
  imports: [
    DataModule,
    TamisModule.forRoot({
      imports: [DataModule],
      inject: [Stock, Orders],
      context: ({ user }: UserRequest, stock: Stock, orders: Orders): Context => ({ user, stock, orders }),
      locale: ({ headers }: UserRequest) => negotiateLocale(headers['accept-language']),
    }),
  ],
  controllers: [OrdersController],
})
class AppModule {}

export async function createApp(): Promise<INestApplication> {
  // With no body parser, tamis reads bodies itself, and broken JSON gets problem details too.
  const app = await NestFactory.create(AppModule, { bodyParser: false, logger: ['error'] });
  const config = new DocumentBuilder().setTitle('Orders').addBearerAuth().addSecurityRequirements('bearer').build();
  const document = describeDtos(app, () => SwaggerModule.createDocument(app, config), { context: { user: CUSTOMER } });
  SwaggerModule.setup('docs', app, document);
  return app;
}
