import 'reflect-metadata';
import { Type, instanceToPlain, plainToInstance } from 'class-transformer';
import {
  IsArray,
  IsBoolean,
  IsEmail,
  IsIn,
  IsInt,
  IsNumber,
  IsOptional,
  IsString,
  IsUUID,
  Matches,
  Max,
  Min,
  ValidateNested,
  validateSync,
  type ValidationError,
} from 'class-validator';
import { COUNTRIES, SKU, STATUSES, type Call, type Jobs } from '../job.js';

class Owner {
  @IsString() name!: string;
  @IsNumber() age!: number;
  @IsBoolean() admin!: boolean;
}

class Flat {
  @IsNumber() count!: number;
  @IsNumber() offset!: number;
  @IsNumber() ratio!: number;
  @IsString() name!: string;
  @IsString() text!: string;
  @IsBoolean() active!: boolean;
  @ValidateNested() @Type(() => Owner) owner!: Owner;
}

class Address {
  @IsString() street!: string;
  @IsString() city!: string;
  @IsIn(COUNTRIES) country!: string;
  @IsOptional() @IsString() zip?: string;
}

class Line {
  @Matches(SKU) sku!: string;
  @IsInt() @Min(1) @Max(100) quantity!: number;
  @IsNumber() @Min(0) price!: number;
  @IsOptional() @IsString() note?: string;
}

export class Order {
  @IsUUID() id!: string;
  @IsEmail() email!: string;
  @IsIn(STATUSES) status!: string;
  @IsString() currency!: string;
  @IsOptional() @IsString() comment?: string;
  @IsOptional() @IsBoolean() giftWrap?: boolean;
  @ValidateNested() @Type(() => Address) address!: Address;
  @IsArray() @ValidateNested({ each: true }) @Type(() => Line) lines!: Line[];
}

const parsing =
  (cls: new () => object): Call =>
  (input: object) => {
    const instance = plainToInstance(cls, input);
    return validateSync(instance, { whitelist: true }).length === 0 ? instance : undefined;
  };

const messagesOf = ({ constraints = {}, children = [] }: ValidationError): string[] => [
  ...Object.values(constraints),
  ...children.flatMap(messagesOf),
];

export const prepare: Call = parsing(Order);

export const jobs: Jobs = {
  flat: () => parsing(Flat),
  order: () => parsing(Order),
  errors: () => (input: object) => validateSync(plainToInstance(Order, input), { whitelist: true }).flatMap(messagesOf),
  serialize: () => (value) => instanceToPlain(value),
};
