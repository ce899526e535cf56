import type { FormContent } from '../formats/body.js';
import { Part } from '../formats/part.js';
import { refuseStrayDocument } from '../formats/stray-document.js';
import { tooDeep } from '../input/walk.js';
import { unwrapPart } from './fastify-multipart.js';

const isNested = (value: unknown): value is object =>
  Array.isArray(value) || (Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Part));

/** Parsers nest no deeper than a key is long, but that can be deeper than the stack. */
const DEEPEST = 1024;

/** What a form parser nested, as flat pairs again, so that the schema decides what they mean. */
export function flattenParsed(body: object, isMultipart: boolean): FormContent {
  const content: FormContent = { fields: [] };
  const add = (key: string, value: unknown, depth: number): void => {
    if (!isNested(value)) return void content.fields.push([key, value]);
    if (depth > DEEPEST) throw tooDeep(DEEPEST);
    const entries = Object.entries(value).map(([name, part]): [string, unknown] => [
      name,
      isMultipart ? unwrapPart(depth === 0 ? name : key, part) : part,
    ]);
    // multer keeps the numbers of `a[12]` and `a[40]`, with holes between. qs closes the holes.
    const isDense = Array.isArray(value) && entries.length === value.length;
    const isRepeated = isDense && !entries.some(([, part]) => isNested(part));
    if (isDense && !isRepeated && !isMultipart) content.renumbered = true;
    for (const [name, part] of entries) add(isRepeated ? key : depth === 0 ? name : `${key}[${name}]`, part, depth + 1);
  };
  add('', body, 0);
  if (!isMultipart) refuseStrayDocument(content.fields);
  return content;
}
