import type { Infer, Issue, Locale, SchemaLike } from 'tamis';
import { fromNodeRequest } from './node/from-node-request.js';
import type { NodeRequest, RequestPart } from './node/request.js';
import { changed, type ContextFor, type RequestOptions } from './options.js';
import { problem, type Problem } from './problem.js';

type Schema = SchemaLike | undefined;

/** What a route reads, and how. `B`, `Q` and `P` are its schemas, `C` its context and `R` the framework's request. */
export interface RouteOptions<B extends Schema, Q extends Schema, P extends Schema, C, R> extends Omit<
  RequestOptions,
  'context' | 'locale' | 'current'
> {
  body?: B;
  query?: Q;
  params?: P;
  /** Called once per request. */
  context?: (
    request: R,
  ) =>
    | (C & NoInfer<ContextFor<B> & ContextFor<Q> & ContextFor<P>>)
    | Promise<C & NoInfer<ContextFor<B> & ContextFor<Q> & ContextFor<P>>>;
  /** Gives the stored value that the body edits. It is called once the params and the query are valid. */
  current?: (input: { params: Infer<P>; query: Infer<Q>; context: C }, request: R) => unknown;
  locale?: Locale | ((request: R) => Locale | undefined | Promise<Locale | undefined>);
}

/** What a route's handler is given. */
export interface RouteInput<B, Q, P, C> {
  body: Infer<B>;
  query: Infer<Q>;
  params: Infer<P>;
  context: C;
  warnings: Issue[];
}

const PARTS: readonly RequestPart[] = ['params', 'query', 'body'];

/** Reads every part of a request, so that all its issues come at once. A `SchemaError` is left to the framework, as a 500. */
export async function readRoute<B extends Schema, Q extends Schema, P extends Schema, C, R extends NodeRequest>(
  route: RouteOptions<B, Q, P, C, R>,
  request: R,
): Promise<{ input: RouteInput<B, Q, P, C>; problem?: undefined } | { problem: Problem }> {
  const context = route.context && (await route.context(request));
  const locale = typeof route.locale === 'function' ? await route.locale(request) : route.locale;
  const values: Partial<Record<RequestPart, unknown>> = {};
  let issues: Issue[] = [];
  let warnings: Issue[] = [];
  for (const part of PARTS) {
    const schema: Schema = route[part];
    if (!schema) continue;
    const edits = part === 'body' && issues.length === 0;
    // Without its stored value, a patch would be asked for fields that it need not have.
    if (part === 'body' && route.current && !edits) break;
    const current =
      edits && route.current
        ? await route.current({ ...values, context } as RouteInput<B, Q, P, C>, request)
        : undefined;
    const options = changed(route as RequestOptions, { context, locale, current });
    const result = await fromNodeRequest(schema, request, part, options);
    warnings = warnings.concat(result.warnings);
    if (result.ok) values[part] = result.value;
    else issues = issues.concat(result.issues.map((issue) => ({ ...issue, in: part })));
  }
  return issues.length > 0
    ? { problem: problem(issues) }
    : { input: Object.assign(values, { context, warnings }) as RouteInput<B, Q, P, C> };
}
