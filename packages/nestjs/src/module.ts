import { Module, type DynamicModule, type InjectionToken, type ModuleMetadata } from '@nestjs/common';
import { APP_FILTER, APP_INTERCEPTOR, APP_PIPE, HttpAdapterHost } from '@nestjs/core';
import type { Locale } from 'tamis';
import type { RequestOptions } from 'tamis/http';
import { Binder } from './binder.js';
import { problemFilter } from './problem-exception.js';

// The request is the platform's and the services are the application's: each function's author types them.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type PerRequest<T> = (request: any, ...services: any[]) => T | Promise<T>;

/** Options of `TamisModule.forRoot`. */
export interface TamisModuleOptions extends Omit<RequestOptions, 'context' | 'locale'> {
  /** The modules that export what `inject` names. */
  imports?: ModuleMetadata['imports'];
  /** Providers to hand to `context` and `locale`, after the request. */
  inject?: InjectionToken[];
  /** What DTOs are bound to, from the request as guards left it. By default, the request itself. */
  context?: PerRequest<unknown>;
  locale?: Locale | PerRequest<Locale | undefined>;
}

/** Validates every `@Body()`, `@Query()` and `@Param()` whose type is a tamis class. Others pass through. */
export class TamisModule {
  static forRoot({ imports, inject, context, locale, ...options }: TamisModuleOptions = {}): DynamicModule {
    const binder = (...services: unknown[]): Binder =>
      new Binder(async (request) => ({
        ...options,
        context: context ? await context(request, ...services) : request,
        locale: typeof locale === 'function' ? await locale(request, ...services) : locale,
      }));
    return {
      module: TamisModule,
      imports,
      providers: [
        { provide: Binder, useFactory: binder, inject },
        { provide: APP_INTERCEPTOR, useExisting: Binder },
        { provide: APP_PIPE, useExisting: Binder },
        { provide: APP_FILTER, useFactory: problemFilter, inject: [HttpAdapterHost] },
      ],
    };
  }
}

// Applied by hand, so that this package does not depend on a decorator dialect.
Module({})(TamisModule);
