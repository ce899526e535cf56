import { Module, type INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { negotiateLocale } from 'tamis/i18n';
import { TamisModule, describeDtos } from 'tamis/nestjs';
import { CUSTOMER, type UserRequest } from './auth.js';
import type { Context } from './dtos.js';
import { OrdersController } from './orders.controller.js';
import { Stock } from './stock.js';

@Module({ providers: [Stock], exports: [Stock] })
class StockModule {}

@Module({
  imports: [
    TamisModule.forRoot({
      imports: [StockModule],
      inject: [Stock],
      context: ({ user }: UserRequest, stock: Stock): Context => ({ user, stock }),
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
