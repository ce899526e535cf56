import type { InjectionToken, ModuleMetadata } from '@nestjs/common';
import type { Locale } from 'tamis';
import type { RequestOptions } from 'tamis/http';

// The request is the platform's and the services are the application's: each function's author types them.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type PerRequest<T> = (request: any, ...services: any[]) => T | Promise<T>;

/** Options of `TamisModule.forRoot`. */
export interface TamisModuleOptions extends Omit<RequestOptions, 'context' | 'locale' | 'current'> {
  /** The modules that export what `inject` names. */
  imports?: ModuleMetadata['imports'];
  /** Providers to hand to `context` and `locale`, after the request. */
  inject?: InjectionToken[];
  /** What DTOs are bound to, from the request as guards left it. By default, the request itself. */
  context?: PerRequest<unknown>;
  locale?: Locale | PerRequest<Locale | undefined>;
  /** How invalid input is answered: with problem details, which is the default, or as `ValidationPipe` does. */
  errors?: 'problem' | 'nest';
  /** What to do at start-up about parameters that nothing checks whole. By default, `'warn'`. */
  unchecked?: 'warn' | 'throw' | 'ignore';
}

/** The options as one application runs them. */
export interface Settings {
  /** The options that are the same for every request. */
  fixed: Omit<RequestOptions, 'context' | 'locale'>;
  errors: 'problem' | 'nest';
  contextFor(request: object): unknown;
  localeFor(request: object): Locale | undefined | Promise<Locale | undefined>;
}
