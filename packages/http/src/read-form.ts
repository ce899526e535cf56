import { readPairs, schemaOf, type Result, type SchemaLike } from 'tamis';
import { bytesOfFetch } from './fetch-body.js';
import { parseBody, type FormContent } from './formats/body.js';
import { MULTIPART, URLENCODED, isForm, mediaTypeOf, unsupportedType } from './formats/media-type.js';
import { Part } from './formats/part.js';
import { refuseRenumbered } from './input/renumbered.js';
import { contentOfBody } from './node/body.js';
import { headerOf, type NodeRequest } from './node/request.js';
import type { RequestOptions } from './options.js';
import { refused } from './refusal.js';

/** Options of `readForm`. */
export interface ReadFormOptions extends Pick<
  RequestOptions,
  'maxBodyBytes' | 'limits' | 'locale' | 'prefix' | 'separator'
> {
  /** The form's schema. Behind a parser that nests keys, only it can tell that a record's keys were renumbered. */
  schema?: SchemaLike;
}

const isFetch = (request: Request | NodeRequest): request is Request => typeof request.headers.get === 'function';

const withoutSchema = ({ readings }: Part): unknown => readings.untyped() ?? readings.file!();

/** The pairs of a urlencoded or multipart body, from a Fetch or a Node request, for `Form.fromFlat`. */
export async function readForm(
  request: Request | NodeRequest,
  options: ReadFormOptions = {},
): Promise<Result<[string, unknown][]>> {
  try {
    const type = mediaTypeOf(
      isFetch(request) ? request.headers.get('content-type') : headerOf(request, 'content-type'),
    );
    if (!isForm(type.value)) throw unsupportedType([URLENCODED, MULTIPART]);
    const { fields, renumbered } = (
      isFetch(request)
        ? parseBody(await bytesOfFetch(request, type, options), type, options.limits?.pairs)
        : await contentOfBody(request, options)
    ) as FormContent;
    if (renumbered && options.schema) {
      const node = schemaOf(options.schema);
      refuseRenumbered(node.unflatten(fields, options), node, options);
    }
    const pairs = readPairs(fields, options.limits?.pairs);
    for (const pair of pairs) if (pair[1] instanceof Part) pair[1] = withoutSchema(pair[1]);
    return { ok: true, value: pairs, warnings: [] };
  } catch (error) {
    return refused(error, options.locale);
  }
}
