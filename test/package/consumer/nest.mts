import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Field, Validator, deferred, t, v } from 'tamis';
import { SerializeWith, TamisModule, describeDtos } from 'tamis/nestjs';

class Item {
  @Field(t.integer()) @Validator(v.range({ max: deferred((context: { max: number }) => context.max) })) count!: number;
}

@Controller()
class Items {
  @Post() @SerializeWith(Item) create(@Body() item: Item): object {
    return { ...item, secret: 1 };
  }
}

@Module({ imports: [TamisModule.forRoot({ context: () => ({ max: 5 }) })], controllers: [Items] })
class App {}

const app = await NestFactory.create(App, { logger: false });
const document = describeDtos(app, () => SwaggerModule.createDocument(app, new DocumentBuilder().build()));
await app.listen(0, '127.0.0.1');
const url = await app.getUrl();
const post = (body: string) => fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
const [good, bad] = [await post('{"count":"2"}'), await post('{"count":9}')];
const { required } = document.components!.schemas!.Item as { required: string[] };
console.log(good.status, await good.text(), bad.status, bad.headers.get('content-type'), JSON.stringify(required));
await app.close();
