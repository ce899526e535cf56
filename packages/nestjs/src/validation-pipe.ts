import { ValidationPipe } from '@nestjs/common';

/** Whether a pipe, or a pipe's class, is a `ValidationPipe` that has not been taught to pass tamis classes by. */
export function validatesEveryClass(pipe: unknown): boolean {
  const methods = (typeof pipe === 'function' ? pipe.prototype : pipe) as object;
  return ['transform', 'toValidate'].every(
    (name) => Reflect.get(methods, name) === Reflect.get(ValidationPipe.prototype, name),
  );
}

/**
 * The global pipes before the binder, if all are such. They know no tamis field, so what they strip or convert
 * is an accident, and a DTO is read from the request instead.
 */
export function bypassedPipes(globalPipes: readonly unknown[], binder: unknown): readonly unknown[] {
  const earlier = globalPipes.slice(0, Math.max(globalPipes.indexOf(binder), 0));
  return earlier.every(validatesEveryClass) ? earlier : [];
}
