import type ts from 'typescript';
import type { Dto, Dtos } from '../classes/dto.js';
import type { Property } from '../classes/inheritance.js';
import type { Names } from '../rewrite/names.js';

/** Whether pipes convert by declared types. While a pipe seems to and the user has not said, it is that pipe's place. */
export type ImplicitConversion = boolean | { undecidedAt: string };

/** What the conversion of one property works with. */
export interface FieldContext {
  checker: ts.TypeChecker;
  dtos: Dtos;
  dto: Dto;
  property: Property;
  names: Names;
  implicitConversion: ImplicitConversion;
  /** Reports a difference. The report names together the properties that have the same one. */
  note(text: string): void;
}
