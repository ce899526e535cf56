import { isBlank, isSameData } from '../data/plain-data.js';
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

/** The one input that a field's name and aliases bring, or a fault if they disagree. */
export function agreed(inputs: readonly unknown[], depth: number): unknown {
  const sent = inputs.filter((input) => input !== undefined);
  const [first, ...others] = sent.every(isBlank) ? sent.slice(0, 1) : sent.filter((input) => !isBlank(input));
  return others.every((other) => isSameData(first, other, depth))
    ? first
    : new InputFault('repeated_value', undefined, typeof first === 'string' ? first : '');
}
