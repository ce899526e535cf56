import { SchemaError } from 'tamis';
import { tooLarge, type Bytes } from '../bytes/collector.js';
import { nodeModule } from '../bytes/node-module.js';
import { tryUtf8 } from '../formats/charset.js';
import { jsonText } from '../formats/json.js';
import { isJson } from '../formats/media-type.js';
import { bytesOf, decodeName } from '../formats/part-names.js';
import { Part, fileOf, type Json } from '../formats/part.js';
import type { KnownRequest } from './request.js';

/** An upload as multer describes it. Its storage engine adds where the bytes are. */
interface Upload {
  fieldname?: string;
  originalname?: string;
  mimetype?: string;
  buffer?: Bytes;
  path?: string;
}

/**
 * An upload that middleware has taken. The application has it from there, so a field of text does not get it.
 * Without its content, such a field's rules cannot be checked.
 */
export function takenUpload(name: string, content: BlobPart | undefined, filename: string, type: string): Part {
  const file = (): File => {
    if (content !== undefined) return fileOf(content, filename, type);
    throw new SchemaError(
      'Middleware has put an upload where t.file() cannot read it. Keep uploads in memory or on disk, or take the field out of the schema.',
    );
  };
  return new Part(name, { file, plain: () => undefined, untyped: () => undefined });
}

/** multer reads a file name as Latin-1 unless told otherwise, and clients send UTF-8. */
function repaired(name: string): string {
  return decodeName((/[\u0100-\uFFFF]/.test(name) ? undefined : tryUtf8(bytesOf(name))) ?? name);
}

async function contentOf({ buffer, path, originalname }: Upload): Promise<BlobPart | undefined> {
  if (buffer !== undefined || path === undefined || originalname === undefined) return buffer;
  try {
    // The file stays on disk until somebody reads it.
    return (await nodeModule('fs')!.openAsBlob(path)) as Blob;
  } catch {
    // Some engines' `path` is a URL, and other middleware may have moved the file.
    return undefined;
  }
}

/** A browser can send a JSON part only as a Blob, which multer takes for an upload. An object or a list still gets its data. */
function withJson(part: Part, { buffer, path }: Upload, content: BlobPart | undefined, maxBytes: number): Part {
  const size = buffer?.length ?? (content as Blob | undefined)?.size;
  if (size === 0) return part;
  const json = (): Json => {
    if (size === undefined)
      throw new SchemaError(
        'Middleware has put a JSON part where its field cannot read it. Keep uploads in memory or on disk, or send that part with no file name.',
      );
    if (size > maxBytes) throw tooLarge(maxBytes);
    // Only now is it known that the file is data, and reading input does not wait.
    return { text: jsonText(buffer ?? nodeModule('fs')!.readFileSync(path!), undefined) };
  };
  return new Part(part.name, { ...part.readings, json });
}

/** `files` is a list, or holds one upload or a list of them by field. Fastify's `file` and `files` are methods. */
function uploadsOf({ file, files }: KnownRequest): [field: string, upload: Upload][] {
  const entries = [file && { file }, files].flatMap((group) =>
    typeof group === 'object' && group !== null ? Object.entries(group) : [],
  );
  return entries.flatMap(([key, uploads]) =>
    [uploads as Upload | Upload[]]
      .flat()
      .flatMap((upload): [string, Upload][] => (typeof upload === 'object' ? [[upload.fieldname ?? key, upload]] : [])),
  );
}

/** The pairs of the uploads that multer, or middleware like it, has put beside the body. */
export function multerPairs(request: KnownRequest, maxBytes: number): Promise<[string, unknown][]> {
  return Promise.all(
    uploadsOf(request).map(async ([name, upload]): Promise<[string, unknown]> => {
      const { originalname = '', mimetype = '' } = upload;
      const content = await contentOf(upload);
      const part = takenUpload(name, content, repaired(originalname), mimetype);
      return [name, isJson(mimetype) ? withJson(part, upload, content, maxBytes) : part];
    }),
  );
}
