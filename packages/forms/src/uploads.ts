import { SchemaError } from 'tamis';

/** Where files wait between a post and the next. */
export interface Uploads {
  /** Keeps a file, and gives a token that cannot be guessed. */
  put(file: File): string;
  /** The file, unless it is no longer kept. The token comes from the request, so it may be any text. */
  get(token: string): File | undefined;
}

/** Options of `memoryUploads`. */
export interface MemoryUploadsOptions {
  /** The most bytes of all files together. By default, 50 MB. */
  maxBytes?: number;
  /** How many milliseconds a file is kept. By default, an hour. */
  ttl?: number;
}

/** Empty files take memory too. */
const MOST_FILES = 10_000;

/** Keeps uploads in this process's memory. When it is full, the oldest go first. */
export function memoryUploads({ maxBytes = 50_000_000, ttl = 3_600_000 }: MemoryUploadsOptions = {}): Uploads {
  if (!(maxBytes > 0 && ttl > 0))
    throw new SchemaError('memoryUploads() can keep nothing. Give maxBytes and ttl as numbers above zero.');
  const kept = new Map<string, { file: File; expires: number }>();
  let bytes = 0;
  const evict = (): void => {
    for (const [token, { file, expires }] of kept) {
      if (bytes <= maxBytes && kept.size <= MOST_FILES && expires > Date.now()) return;
      kept.delete(token);
      bytes -= file.size;
    }
  };
  return {
    put(file) {
      const token = crypto.randomUUID();
      // A file that can never fit must not push the others out.
      if (file.size > maxBytes) return token;
      kept.set(token, { file, expires: Date.now() + ttl });
      bytes += file.size;
      evict();
      return token;
    },
    get(token) {
      evict();
      return kept.get(token)?.file;
    },
  };
}
