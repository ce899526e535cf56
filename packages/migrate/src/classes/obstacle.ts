import type ts from 'typescript';

/** Why a class cannot be converted faithfully. Whatever meets one throws it, and the class is left whole. */
export class Obstacle extends Error {
  constructor(
    readonly node: ts.Node,
    reason: string,
    /** What the user can do about it. */
    readonly advice: string,
  ) {
    super(reason);
  }
}
