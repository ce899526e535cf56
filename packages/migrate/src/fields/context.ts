import type ts from 'typescript';
import type { Dto, Dtos } from '../classes/dto.js';
import type { Property } from '../classes/inheritance.js';
import type { Readers } from '../classes/readers.js';
import type { Names } from '../rewrite/names.js';

/**
 * Whether values are converted by their declared types. While a pipe seems to and the user has not said, it is that
 * pipe's place. Where the readers of a class differ, it is the place of one of them.
 */
export type ImplicitConversion = boolean | { undecidedAt: string } | { disputedAt: string };

/** How a class is read. */
export interface Reading extends Readers {
  implicitConversion: ImplicitConversion;
  /** Whether every pipe lets an object with no rules through as it is. */
  pipesKeepUnknownObjects: boolean;
}

/** What the conversion of one property works with. */
export interface FieldContext extends Reading {
  checker: ts.TypeChecker;
  dtos: Dtos;
  dto: Dto;
  property: Property;
  names: Names;
  /** Reports a difference. The report names together the properties that have the same one. */
  note(text: string): void;
}
