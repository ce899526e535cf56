import type { Params } from './issue.js';

/** Stands in raw input for a fault that `unflatten` found, so that `deserialize` reports it at its path. */
export class InputFault {
  constructor(
    readonly code: string,
    readonly params?: Params,
    /** What a form shows again. */
    readonly text = '',
  ) {}

  get [Symbol.toStringTag](): string {
    return 'Marker';
  }

  toString(): string {
    return this.text;
  }
}
