import { ValidationPipe } from '@nestjs/common';

const PRIMITIVES: readonly unknown[] = [String, Number, Boolean];

/** Pipes are given to Nest as instances or as classes. */
const methodsOf = (pipe: unknown): object => (typeof pipe === 'function' ? pipe.prototype : pipe) as object;

/** Whether a pipe, or a pipe's class, is a `ValidationPipe` that has not been taught to pass tamis classes by. */
export function validatesEveryClass(pipe: unknown): boolean {
  const methods = methodsOf(pipe);
  return ['transform', 'toValidate'].every(
    (name) => Reflect.get(methods, name) === Reflect.get(ValidationPipe.prototype, name),
  );
}

/**
 * The pipes before tamis's own, if all are such. They know no tamis field, so what they strip or convert
 * is an accident, and a DTO is read from the request instead.
 */
export function bypassedPipes(pipes: readonly unknown[], own: unknown): readonly unknown[] {
  const earlier = pipes.slice(0, Math.max(pipes.indexOf(own), 0));
  return earlier.every(validatesEveryClass) ? earlier : [];
}

/**
 * Whether a `SchemaPipe` is to read the request, and not what the pipes before it left. A `ValidationPipe` goes by the
 * emitted type, so it makes `false` of any text but "true", 0 of blank text, and an empty object of an unread body.
 */
export function onlyConvert(earlier: readonly unknown[], emittedType: unknown, sent: unknown, given: unknown): boolean {
  // A subclass may have work of its own, such as trimming, so only its change of a single value's type is undone.
  const wasCast = PRIMITIVES.includes(emittedType) && sent !== undefined && typeof sent !== typeof given;
  return earlier.every((pipe) => validatesEveryClass(pipe) || (wasCast && methodsOf(pipe) instanceof ValidationPipe));
}
