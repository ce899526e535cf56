import { readPairs, type Result } from 'tamis';
import { MULTIPART, URLENCODED, type Content } from './body.js';
import { bodyOfFetch } from './fetch.js';
import { parseHeader } from './header.js';
import { bodyOfNode, type NodeRequest } from './node-request.js';
import { refused, type RequestOptions } from './reading.js';
import { Refusal } from './refusal.js';

const isFetch = (request: Request | NodeRequest): request is Request => typeof request.headers.get === 'function';

/** The pairs of a urlencoded or multipart body, from a Fetch or a Node request, for `Form.fromFlat`. */
export async function readForm(
  request: Request | NodeRequest,
  options: Pick<RequestOptions, 'maxBodyBytes' | 'limits' | 'locale'> = {},
): Promise<Result<[string, unknown][]>> {
  try {
    const type = parseHeader(
      isFetch(request) ? request.headers.get('content-type') : request.headers['content-type']?.toString(),
    ).value;
    if (type !== URLENCODED && type !== MULTIPART)
      throw new Refusal('unsupported_media_type', { types: [URLENCODED, MULTIPART] });
    const { pairs } = (await (isFetch(request)
      ? bodyOfFetch(request, options)
      : bodyOfNode(request, options))) as Extract<Content, { form: boolean }>;
    return { ok: true, value: readPairs(pairs, options.limits?.pairs), warnings: [] };
  } catch (error) {
    return refused(error, options);
  }
}
