import { createIssue, schemaOf, type CallOptions, type Result, type SchemaLike, type SchemaNode } from 'tamis';
import type { Content } from '../formats/body.js';
import { NO_OPTIONS, changed, type RequestOptions } from '../options.js';
import { Budget } from './budget.js';
import { formInput } from './form-input.js';
import { jsonInput } from './json-input.js';
import { surveyOf } from './survey.js';

/** JSON has one notation in every language. */
const JSON_CALL: CallOptions = { localized: false };

/** The most characters in the paths of one result's issues. A key is the sender's choice, and each issue beneath repeats it. */
const MOST_PATH_TEXT = 1_000_000;

export function nodeFor(schema: SchemaLike, { context }: RequestOptions): SchemaNode {
  return context === undefined ? schemaOf(schema) : schemaOf(schema).bind(context);
}

/** Runs a node from `nodeFor` on what a request holds. It throws a `Refusal` if that cannot be made into input. */
export function judge(node: SchemaNode, content: Content, options: RequestOptions): Promise<Result<unknown>> {
  if ('text' in content || 'data' in content) {
    const input = jsonInput(content, node, new Budget(surveyOf(node), options), true);
    const call = options === NO_OPTIONS ? JSON_CALL : changed(options, { context: undefined, localized: false });
    return node.tryDeserializeAsync(input, call);
  }
  const input =
    'fields' in content
      ? formInput(content, node, new Budget(surveyOf(node), options))
      : 'query' in content
        ? node.unflatten(content.query, changed(options, { form: false }))
        : // A prefix tells one form on a page from another. The names of params are the route's own.
          node.unflatten(content.params, changed(options, { form: false, prefix: undefined }));
  // Flat pairs are text, however strict JSON is to be.
  return node.tryDeserializeAsync(input, changed(options, { context: undefined, strict: false }));
}

/** A result whose issues are safe to write out. If they were not, they end early with `limit_exceeded`. */
export function bounded(result: Result<unknown>, { locale }: RequestOptions): Result<unknown> {
  if (result.ok) return result;
  let size = 0;
  const end = result.issues.findIndex(({ path }) => {
    for (const key of path) if (typeof key === 'string') size += key.length;
    return size > MOST_PATH_TEXT;
  });
  if (end < 0) return result;
  const breach = createIssue('limit_exceeded', { limit: 'paths', max: MOST_PATH_TEXT }, { locale });
  return { ...result, issues: [...result.issues.slice(0, end), breach] };
}
