import type { Check, Validator, Verdict } from '../model/check.js';
import type { Deferrable, Deferred } from '../model/deferred.js';

/*
 * One signature checks a decorator against its property in both dialects: the first parameter's type
 * becomes a description of the mismatch, which the compiler then prints.
 */

/* eslint-disable @typescript-eslint/no-explicit-any -- the compiler's own context types need it for "any class, any value" */

/** The second argument of a property's decorator, in either dialect. */
export type DecoratedMember =
  | string
  | symbol
  | ClassFieldDecoratorContext<any, any>
  | ClassAccessorDecoratorContext<any, any>
  | ClassGetterDecoratorContext<any, any>
  | ClassSetterDecoratorContext<any, any>;

/** The declared type of the property. Of a private one under legacy decorators nothing is known. */
export type PropertyType<O, S> =
  S extends ClassFieldDecoratorContext<any, infer V>
    ? V
    : S extends
          | ClassAccessorDecoratorContext<any, infer V>
          | ClassGetterDecoratorContext<any, infer V>
          | ClassSetterDecoratorContext<any, infer V>
      ? V
      : S extends keyof O
        ? O[S]
        : any;

/** What to do about a property of type `P` that cannot hold a `T`. */
type PropertyCure<T, P> = [Exclude<T, null | undefined>] extends [P]
  ? [Exclude<T, undefined>] extends [P]
    ? 'add ? to the property'
    : [Exclude<T, null>] extends [P]
      ? 'add | null to the type of the property'
      : 'add ? to the property, and add | null to its type'
  : 'give the property the type that the schema produces';

/** A type in words. */
type InWords<T> = [T] extends [string]
  ? 'text'
  : [T] extends [number | bigint | { toFixed: unknown }]
    ? 'a number'
    : [T] extends [Date]
      ? 'a Date'
      : [T] extends [readonly unknown[] | ReadonlySet<unknown>]
        ? 'a list'
        : string extends T
          ? number extends T
            ? 'a number, a date or text'
            : readonly never[] extends T
              ? 'text or a list'
              : 'another type'
          : 'another type';

/** A decorator for a property that must be able to hold a `T`. */
export type FieldDecorator<T> = <O, S extends DecoratedMember>(
  target: [T] extends [PropertyType<O, S>]
    ? O
    : { cure: PropertyCure<T, PropertyType<O, S>>; schemaProduces: T; butPropertyIs: PropertyType<O, S> },
  name: S,
) => void;

/** A decorator for a property, or a class, whose value must suit a `T`. `Role` names it in compile errors. */
export interface ValueDecorator<T, Role extends string = 'validator'> {
  (target: abstract new (...args: any) => T, context?: ClassDecoratorContext<any>): void;
  // Last, because TypeScript 7 reports only the last overload that failed.
  <O, S extends DecoratedMember>(
    target: unknown extends PropertyType<O, S>
      ? O
      : [NonNullable<PropertyType<O, S>>] extends [T]
        ? O
        : { problem: `this ${Role} takes ${InWords<T>}`; expects: T; butPropertyIs: PropertyType<O, S> },
    name: S,
  ): void;
}

type Method = (check: Check) => Verdict | PromiseLike<Verdict>;

/** A decorator for a method that answers as a validator does. */
export interface ValidatorMethodDecorator {
  <M extends Method>(prototype: object, key: string, descriptor: TypedPropertyDescriptor<M>): void;
  (method: Method, context: ClassMethodDecoratorContext<any, any>): void;
}

/** An untyped inline function cannot learn its property's type from a decorator, so its value is `any`. */
export type AnyValidator = Deferrable<Validator<any> | readonly Validator<any>[] | null>;

type ValueFor<V> = [NonNullable<V extends Deferred<infer D> ? D : V>] extends [
  (value: infer T, check: never) => unknown,
]
  ? unknown extends T
    ? unknown
    : T
  : unknown;

/** The values that every one of the validators can judge. */
export type AcceptedBy<L> = L extends readonly [infer First, ...infer Rest]
  ? ValueFor<First> & AcceptedBy<Rest>
  : unknown;
