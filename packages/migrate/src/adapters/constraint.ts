import type { Check, Validator } from 'tamis';

type Failures = readonly { constraints?: Record<string, string> }[];

/**
 * Makes a validator of a class-validator decorator of your own, with its message.
 * `validate` is class-validator's `validateSync`, or its `validate` for an async constraint.
 */
export function constraint(
  property: string,
  decorator: (prototype: object, property: string) => void,
  validate: (holder: object) => Failures | Promise<Failures>,
): Validator<unknown> {
  class Holder {}
  decorator(Holder.prototype, property);
  const verdict = ([failure]: Failures, check: Check): boolean => {
    if (!failure) return true;
    const [code, text] = Object.entries(failure.constraints ?? {})[0] ?? [];
    // The text may quote the input, so it is a param and not the template.
    return check.error(text ? '{{text}}' : undefined, { code, params: { text } });
  };
  return (value, check) => {
    const failures = validate(Object.assign(new Holder(), { [property]: value }));
    return failures instanceof Promise ? failures.then((found) => verdict(found, check)) : verdict(failures, check);
  };
}
