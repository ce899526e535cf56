import { Logger, Module, type DynamicModule, type OnModuleInit } from '@nestjs/common';
import { APP_INTERCEPTOR, APP_PIPE, ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { SchemaError } from 'tamis';
import { attach } from './attach.js';
import { Binder } from './binder.js';
import type { Settings, TamisModuleOptions } from './options.js';
import { ProblemFilter } from './problem-filter.js';
import { findUnchecked } from './unchecked.js';

const START_UP_CHECK = Symbol('tamis start-up check');

function expectOneOf(option: string, value: unknown, choices: readonly string[]): void {
  if (!choices.includes(value as string))
    throw new SchemaError(`TamisModule's ${option} is ${JSON.stringify(value)}. Give one of: ${choices.join(', ')}.`);
}

/** Joins tamis to an application while its providers are made, and gives the global binder. */
function install(
  settings: Settings,
  config: ApplicationConfig,
  modules: ModulesContainer,
  adapterHost: HttpAdapterHost,
): Binder {
  // Nest tries the newest filter first, and adds every APP_FILTER after this. So ours is the last resort.
  config.addGlobalFilter(new ProblemFilter(adapterHost));
  attach(modules, new Binder(settings));
  return new Binder(settings, config);
}

function startUpCheck(unchecked: string, config: ApplicationConfig, modules: ModulesContainer): OnModuleInit {
  return {
    // Not sooner, since `useGlobalPipes` is called once the application exists.
    onModuleInit() {
      const findings = unchecked === 'ignore' ? [] : findUnchecked(modules, config);
      if (unchecked === 'throw' && findings.length > 0) throw new SchemaError(findings.join('\n'));
      for (const finding of findings) new Logger('TamisModule').warn(finding);
    },
  };
}

/** Validates every `@Body()`, `@Query()`, `@Param()`, payload and GraphQL argument whose type is a tamis class. Others pass through. */
export class TamisModule {
  static forRoot(options: TamisModuleOptions = {}): DynamicModule {
    const { imports, inject = [], context, locale, errors = 'problem', unchecked = 'warn', ...fixed } = options;
    expectOneOf('errors', errors, ['problem', 'nest']);
    expectOneOf('unchecked', unchecked, ['warn', 'throw', 'ignore']);
    const settingsWith = (services: unknown[]): Settings => ({
      fixed,
      errors,
      contextFor: (request) => (context ? context(request, ...services) : request),
      localeFor: (request) => (typeof locale === 'function' ? locale(request, ...services) : locale),
    });
    return {
      module: TamisModule,
      imports,
      providers: [
        {
          provide: Binder,
          inject: [ApplicationConfig, ModulesContainer, HttpAdapterHost, ...inject],
          useFactory: (config: ApplicationConfig, modules: ModulesContainer, host: HttpAdapterHost, ...services) =>
            install(settingsWith(services), config, modules, host),
        },
        { provide: APP_INTERCEPTOR, useExisting: Binder },
        { provide: APP_PIPE, useExisting: Binder },
        {
          provide: START_UP_CHECK,
          inject: [ApplicationConfig, ModulesContainer],
          useFactory: (config: ApplicationConfig, modules: ModulesContainer) =>
            startUpCheck(unchecked, config, modules),
        },
      ],
    };
  }
}

// Applied by hand, so that this package does not depend on a decorator dialect.
Module({})(TamisModule);
