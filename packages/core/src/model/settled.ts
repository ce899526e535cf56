/** Stands in the input of `inspect` for a value that is already stored. It is taken as it is: not converted, prepared or judged. */
export class Settled {
  constructor(readonly value: unknown) {}
}
