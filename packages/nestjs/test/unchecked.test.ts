import * as nest from '@nestjs/common';
import { Body, Controller, Param, ParseArrayPipe, Post, Query, ValidationPipe } from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { ApiProperty, IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsEmail, IsOptional, IsString, ValidateNested } from 'class-validator';
import { Field, SchemaError, Validator, deferred, isSchemaClass, t, v } from 'tamis';
import { SchemaPipe } from 'tamis/nestjs';
import { Lamp, start, type Plan } from './apps';

class Remaining extends ValidationPipe {
  override async transform(value: unknown, metadata: nest.ArgumentMetadata) {
    return isSchemaClass(metadata.metatype) ? value : super.transform(value, metadata);
  }
}

class Documented {
  @ApiProperty() @Field(t.string()) name!: string;
}
class Old {
  @IsEmail() email!: string;
  @IsOptional() @ValidateNested() @Type(() => Old) parent?: object;
}
class Ruleless {}
class Zodlike {
  static schema = {};
}
class PatchLamp extends PartialType(Lamp) {}
class PickedPlus extends PickType(Lamp, ['name']) {
  @IsString() note!: string;
}
class Joined extends IntersectionType(Documented, Old) {}
class PatchOld extends PartialType(OmitType(Old, ['parent'])) {}
class HoldsLamp {
  @ValidateNested() lamp!: Lamp;
}
class HoldsLamps {
  @ValidateNested({ each: true }) @Type(() => Lamp) lamps!: Lamp[];
}
class HoldsVariants {
  @ValidateNested()
  @Type(() => Old, { discriminator: { property: 'kind', subTypes: [{ name: 'lamp', value: Lamp }] } })
  item!: object;
}
class HoldsHolder {
  @ValidateNested() holder!: HoldsLamp;
}
class Both {
  @Field(t.string()) @IsEmail() email!: string;
}
class Subclass extends Lamp {
  @IsEmail() email!: string;
}
class OnOldBase extends Old {
  @Field(t.string()) name!: string;
}
@Validator(v.equal('a', 'b'))
class Deep {
  @Field(t.string()) a!: string;
  @Field(t.string(), { name: 'other' }) b!: string;
  @Field(t.record(t.array(t.union([t.string(), OnOldBase])))) items!: object;
  @Field(t.array(() => Deep)) children!: Deep[];
  @Field(deferred(() => t.string())) late!: string;
}

/** A controller with one parameter, of any emitted type. */
function taking(type: unknown, parameter: ParameterDecorator) {
  @Controller()
  class Routes {
    @Post() @Reflect.metadata('design:paramtypes', [type]) run(@parameter value: unknown) {
      return value;
    }
  }
  Reflect.defineMetadata('design:paramtypes', type && [type], Routes.prototype, 'run');
  return [Routes];
}

async function warningsOf(type: unknown, parameter: ParameterDecorator, pipes: object[], plan: Plan = {}) {
  const warnings: string[] = [];
  const warn = (text: string, source: string) => source === 'TamisModule' && warnings.push(text);
  const logger = { log() {}, error() {}, warn };
  await start({
    controllers: taking(type, parameter),
    logger,
    prepare: (app) => app.useGlobalPipes(...pipes),
    ...plan,
  });
  return warnings;
}

const own = { transform: (value: unknown) => value };

test.each<[string, unknown, ParameterDecorator, RegExp]>([
  ['a list', Array, Body(), /only Array/],
  ['a list in the query', Array, Query('ids', new nest.DefaultValuePipe([])), /only Array/],
  ['a union', Object, Body('pet'), /only Object/],
  ['a parameter with no emitted type', undefined, Body(), /emitDecoratorMetadata/],
  ['a class with no rules', Ruleless, Query(), /Ruleless has no rules/],
  ['PartialType', PatchLamp, Body(), /PatchLamp is made with/],
  ['PickType with a rule added', PickedPlus, Body(), /PickedPlus is made with/],
  ['IntersectionType', Joined, Body(), /Joined is made with/],
  ['ParseArrayPipe', Array, Body(new ParseArrayPipe({ items: Lamp })), /do not check the tamis class Lamp/],
  ['expectedType', Object, Body(new ValidationPipe({ expectedType: Lamp })), /do not check the tamis class Lamp/],
  ['@ValidateNested', HoldsLamp, Body(), /HoldsLamp.lamp holds the tamis class Lamp/],
  ['@ValidateNested over a list', HoldsLamps, Body(), /HoldsLamps.lamps holds/],
  ['a discriminator', HoldsVariants, Body(), /HoldsVariants.item holds/],
  ['@ValidateNested further down', HoldsHolder, Body(), /HoldsLamp.lamp holds/],
  ['rules on a tamis class', Both, Body(), /Both is a tamis class, so its class-validator rules on email/],
  ['rules on a subclass', Subclass, Param(), /Subclass .* on email do not run/],
  ['rules on a base', OnOldBase, Body(), /OnOldBase .* on email, parent do not run/],
  ['rules deep in a tamis class', Deep, Body(), /OnOldBase .* do not run/],
  ['rules under a SchemaPipe', Array, Body(new SchemaPipe(t.array(Both))), /Both .* do not run/],
])('start-up names %s', async (_, type, parameter, expected) => {
  const warnings = await warningsOf(type, parameter, [new Remaining()]);
  expect(warnings).toEqual([expect.stringMatching(expected)]);
  expect(warnings[0]).toMatch(/^Routes\.run, parameter 1: /);
});

test.each<[string, unknown, ParameterDecorator]>([
  ['a tamis class', Lamp, Body()],
  ['a list with a SchemaPipe', Array, Body(new SchemaPipe(t.array(Lamp)))],
  ["a pipe of the application's own", Object, Body(own)],
  ['a text', String, Query('q')],
  ["the path's parameters", Object, Param()],
  ['a class-validator class', Old, Body()],
  ['mapped types of one', PatchOld, Body()],
  ['ParseArrayPipe of one', Array, Body(new ParseArrayPipe({ items: Old }))],
  ['ParseArrayPipe of numbers', Array, Query('ids', new ParseArrayPipe({ items: Number }))],
  ["a class with another library's schema", Zodlike, Body()],
])('start-up says nothing of %s', async (_, type, parameter) => {
  expect(await warningsOf(type, parameter, [new Remaining()])).toEqual([]);
});

test('what is named depends on the pipes that are there', async () => {
  const provided = { providers: [{ provide: APP_PIPE, useClass: ValidationPipe, scope: nest.Scope.REQUEST }] };
  expect(await warningsOf(Old, Body(), [])).toEqual([expect.stringContaining('No pipe runs the rules of Old')]);
  expect(await warningsOf(Old, Body(), [], provided)).toEqual([]);
  expect(await warningsOf(Both, Body(ValidationPipe), [])).toEqual([]);
  expect(await warningsOf(Subclass, Body(), [new ValidationPipe()])).toEqual([expect.stringContaining('do not run')]);
  expect(await warningsOf(Lamp, Body(), [new ValidationPipe({ whitelist: true })])).toEqual([
    expect.stringContaining('whitelist strips name from Lamp'),
  ]);
});

test("'throw' stops the application, and 'ignore' says nothing", async () => {
  await expect(warningsOf(Array, Body(), [], { tamis: { unchecked: 'throw' } })).rejects.toThrow(SchemaError);
  expect(await warningsOf(Lamp, Body(), [], { tamis: { unchecked: 'throw' } })).toEqual([]);
  expect(await warningsOf(Array, Body(), [], { tamis: { unchecked: 'ignore' } })).toEqual([]);
});

test('values that a later ValidationPipe cannot copy are named', async () => {
  class Priced {
    @Field(t.array(t.money())) prices!: unknown[];
  }
  class Counted {
    @Field(t.map(t.integer())) counts!: Map<string, number>;
  }
  const transforming = new ValidationPipe({ transform: true });
  expect(await warningsOf(Priced, Body(), [new ValidationPipe()])).toEqual([
    expect.stringContaining('copies Priced, and cannot copy what t.decimal() gives'),
  ]);
  expect(await warningsOf(Counted, Body(), [transforming])).toEqual([expect.stringContaining('t.map()')]);
  expect([
    await warningsOf(Counted, Body(), [new ValidationPipe()]),
    await warningsOf(Priced, Body(), [new Remaining()]),
    await warningsOf(Priced, Body(new SchemaPipe(Priced)), [transforming]),
    await warningsOf(Priced, Body(), [], { providers: [{ provide: APP_PIPE, useValue: transforming }] }),
  ]).toEqual([[], [], [], []]);
});
