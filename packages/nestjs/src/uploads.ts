import type { NodeRequest } from 'tamis/http';
import { isContainer } from './body.js';

interface Upload {
  fieldname: string;
  originalname: string;
}

function isUpload(value: unknown): value is Upload {
  return isContainer(value) && 'fieldname' in value && 'originalname' in value;
}

/**
 * What `@UploadedFile()` or `@UploadedFiles()` gives, as a request with only those uploads, or undefined for any other value.
 * `key` is the field that holds them, unless they are grouped by field already, as `FileFieldsInterceptor` does.
 */
export function asUploadRequest(value: unknown): { request: NodeRequest; key: string | undefined } | undefined {
  if (!isContainer(value)) return undefined;
  const isGrouped = !Array.isArray(value) && !isUpload(value);
  const uploads = (isGrouped ? Object.values(value) : [value]).flat() as unknown[];
  if (uploads.length === 0 || !uploads.every(isUpload)) return undefined;
  const key = isGrouped ? undefined : uploads[0].fieldname;
  const files = uploads.map((upload) => ({ ...upload, fieldname: key ?? upload.fieldname }));
  return { request: { headers: { 'content-type': 'multipart/form-data' }, body: {}, files } as NodeRequest, key };
}
