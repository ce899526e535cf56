import { isFile, isUntouchedFile } from '../data/plain-data.js';
import { createNode } from '../model/create-node.js';
import type { Deferrable } from '../model/deferred.js';
import type { NodeType } from '../model/node-type.js';
import type { TypeFactory } from '../model/options.js';

declare global {
  // Merges with the host's own `File`. Where no library declares one, the name still exists and these types load.
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface File {}
}

/** The options of `t.file`, besides those of every node. */
export interface FileOptions {
  /** The most bytes. */
  maxSize?: Deferrable<number | null>;
  /** As in HTML's `accept`: `image/png`, `image/*` or `.pdf`. The sender declares these, so they prove nothing about the content. */
  types?: Deferrable<readonly string[] | null>;
}

function matches(file: File, type: string): boolean {
  const wanted = type.trim().toLowerCase();
  if (wanted.startsWith('.')) return file.name.toLowerCase().endsWith(wanted);
  const declared = file.type.split(';')[0].trim().toLowerCase();
  return wanted === '*/*' || (wanted.endsWith('/*') ? declared.startsWith(wanted.slice(0, -1)) : declared === wanted);
}

const fileType: NodeType = {
  kind: 'file',
  shape: 'scalar',
  guards: ['maxSize', 'types'],
  create({ maxSize, types }: { maxSize?: number; types?: string[] }) {
    const isTooBig = (given: File): boolean => maxSize != null && given.size > maxSize;
    const isAllowed = (given: File): boolean => !types || types.some((type) => matches(given, type));
    return {
      lacks: isUntouchedFile,
      read(input, frame) {
        if (!isFile(input)) return frame.mismatch('file');
        if (isTooBig(input)) return frame.fail('file_too_big', { max: maxSize });
        return isAllowed(input) ? input : frame.fail('file_type', { types: [...types!] });
      },
      quick: (input) => (isFile(input) && input.size > 0 && !isTooBig(input) && isAllowed(input) ? input : undefined),
      // No text or JSON can hold a file, so it stays what it is, ready for a FormData.
      write: (value) => (isFile(value) ? value : undefined),
      describe: () => ({ type: 'string', format: 'binary' }),
    };
  },
};

/** An uploaded `File`. A file input that was left untouched is missing. */
export const file: TypeFactory<File, FileOptions> = (options) => createNode(fileType, options);
