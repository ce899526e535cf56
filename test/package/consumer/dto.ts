import { Type } from 'class-transformer';
import { IsEmail, IsInt } from 'class-validator';

export class Invitation {
  @IsEmail() email!: string;
  @Type(() => Number) @IsInt() seats: number = 1;
}
