import type { ArgumentMetadata, CallHandler, ExecutionContext, NestInterceptor, PipeTransform } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { catchError, concatMap, defer, type Observable } from 'rxjs';
import { isSchemaClass, schemaOf } from 'tamis';
import { needsParsing, parseBody } from './body.js';
import { clientErrorOf } from './client-error.js';
import { Exchange, currentCall, exchanges } from './exchange.js';
import { handlersIn, type Parameter } from './handlers.js';
import type { Settings } from './options.js';
import { ProblemException } from './problem-exception.js';
import { readParameter, valueInRequest } from './read-parameter.js';
import { bypassedPipes, onlyConvert } from './validation-pipe.js';

function parametersOf(execution: ExecutionContext): readonly Parameter[] {
  const method = execution.getHandler();
  return handlersIn(execution.getClass()).find((handler) => handler.method === method)?.parameters ?? [];
}

/** Whether a `SchemaPipe` will read the parameter. A pipe is not told which one it has, so all that look alike must agree. */
function hasSchemaPipe(parameters: readonly Parameter[], { type, metatype, data }: ArgumentMetadata): boolean {
  const alike = parameters.filter((other) => other.source === type && other.type === metatype && other.key === data);
  return alike.length > 0 && alike.every(({ schemaPipe }) => schemaPipe);
}

/** An interceptor that opens the exchange, after the guards, and a pipe that reads every parameter whose type is a tamis class. */
export class Binder implements NestInterceptor, PipeTransform {
  /** `config` is given to the global binder. One that is attached to a class serves calls that global enhancers miss. */
  constructor(
    readonly settings: Settings,
    readonly config?: ApplicationConfig,
  ) {}

  intercept(execution: ExecutionContext, next: CallHandler): Observable<unknown> {
    if (exchanges.has(execution)) return next.handle();
    const exchange = this.#open(execution);
    const proceed = (): Observable<unknown> => currentCall.run(execution, () => next.handle());
    const mustParse =
      exchange.isHttp &&
      needsParsing(exchange.request) &&
      parametersOf(execution).some(({ source }) => source === 'body');
    return (mustParse ? defer(() => parseBody(exchange)).pipe(concatMap(proceed)) : proceed()).pipe(
      catchError((error: unknown) => {
        if (!(error instanceof ProblemException)) throw error;
        throw clientErrorOf(error, execution, this.settings.errors, this.config?.getGlobalFilters() ?? []);
      }),
    );
  }

  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    const execution = currentCall.getStore();
    // A field resolver's call may have met no interceptor. It is opened for any parameter, since a SchemaPipe may follow.
    const exchange = execution && (exchanges.get(execution) ?? this.#open(execution));
    if (metadata.type === 'custom' || !isSchemaClass(metadata.metatype)) return value;
    if (exchange && (exchange.opener !== this || hasSchemaPipe(parametersOf(execution), metadata))) return value;
    // GraphQL has checked already that the argument is one that may be left out.
    if (execution?.getType<string>() === 'graphql' && metadata.data && value == null) return value;
    const isBypassing = exchange?.isHttp && bypassedPipes(this.config!.getGlobalPipes(), this).length > 0;
    const input = isBypassing ? valueInRequest(exchange.request, metadata) : value;
    return readParameter({ node: schemaOf(metadata.metatype), value: input, metadata, exchange, absentField: {} });
  }

  /** What a `SchemaPipe` is to read, given the value that the pipes before it left. */
  inputFor(pipe: PipeTransform, value: unknown, metadata: ArgumentMetadata, exchange: Exchange): unknown {
    // A request-scoped pipe has no instance to look at.
    if (!exchange.isHttp || !this.config || this.config.getGlobalRequestPipes().length > 0) return value;
    const parameter = parametersOf(exchange.execution).find(
      ({ schemaPipe, source, key }) =>
        schemaPipe === pipe && source === metadata.type && key === (metadata.data || undefined),
    );
    if (!parameter) return value;
    const pipes = [...this.config.getGlobalPipes(), ...parameter.pipes];
    const earlier = pipes.slice(0, pipes.indexOf(pipe)).filter((other) => other !== this);
    if (earlier.length === 0) return value;
    const sent = valueInRequest(exchange.request, metadata);
    return onlyConvert(earlier, metadata.metatype, sent, value) ? sent : value;
  }

  #open(execution: ExecutionContext): Exchange {
    const exchange = new Exchange(execution, this.settings, this);
    exchanges.set(execution, exchange);
    return exchange;
  }
}
