import type { CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import type { Observable } from 'rxjs';
import type { Binder } from './binder.js';
import { announceCalls } from './field-resolvers.js';
import { handlersOfModule, usesTamis } from './handlers.js';
import { interceptLast } from './innermost.js';
import { KEYS, enlist, metadataOf } from './metadata.js';

/**
 * Stands for a binder among a class's pipes and interceptors. A class may serve several applications in one
 * process, so its metadata names this token, and each application's modules say what it means. In an application
 * without `TamisModule`, Nest makes an instance of it, which does nothing.
 */
class AttachedBinder implements NestInterceptor, PipeTransform {
  intercept(_execution: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle();
  }

  transform(value: unknown): unknown {
    return value;
  }
}

/**
 * Puts tamis on the handlers that use it, before Nest builds their routes. Global pipes and interceptors are not
 * enough: they miss gateways in Nest 11, and microservices that are connected without `inheritAppConfig`.
 */
export function attach(modules: ModulesContainer, binder: Binder): void {
  for (const module of modules.values()) {
    for (const { owner, method, transports } of handlersOfModule(module).filter(usesTamis)) {
      interceptLast(method);
      if (metadataOf(KEYS.fieldResolver, method)) announceCalls(owner, method);
      if (!transports.includes('rpc') && !transports.includes('ws')) continue;
      enlist(KEYS.interceptors, owner, AttachedBinder, 'first');
      enlist(KEYS.pipes, owner, AttachedBinder, 'first');
      module.addInjectable({ provide: AttachedBinder, useValue: binder }, 'interceptor');
    }
  }
}
