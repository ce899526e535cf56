import {
  chmodSync,
  readFileSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';

const isSource = (name: string): boolean => /\.([cm]?ts|tsx)$/.test(name) && !/\.d\.[cm]?ts$/.test(name);

/** The real paths of the TypeScript files at or under `paths`. Links inside a folder are not followed. */
export function sourceFiles(paths: readonly string[]): string[] {
  const under = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const child = path.join(folder, entry.name);
      if (entry.isDirectory()) return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : under(child);
      return entry.isFile() && isSource(entry.name) ? [child] : [];
    });
  const found = paths.flatMap((given) => {
    const kind = statSync(given, { throwIfNoEntry: false });
    if (!kind) throw new Error(`There is no file or folder ${given}.`);
    if (kind.isDirectory()) return under(realpathSync(given));
    if (!isSource(given)) throw new Error(`${given} is no TypeScript source file.`);
    return [realpathSync(given)];
  });
  return [...new Set(found)].sort();
}

export interface FileText {
  /** With its byte-order mark, if it has one. */
  text: string;
  /** Undefined for bytes that would not survive being written back. */
  encoding: 'utf8' | 'utf16le' | 'utf16be' | undefined;
}

function encode(text: string, encoding: FileText['encoding']): Buffer {
  return encoding === 'utf16be' ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, encoding);
}

export function readText(file: string): FileText {
  const bytes = readFileSync(file);
  const mark = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : '';
  const encoding = mark === 'fffe' ? 'utf16le' : mark === 'feff' ? 'utf16be' : 'utf8';
  const text = encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
  return { text, encoding: encode(text, encoding).equals(bytes) ? encoding : undefined };
}

/** Writes every new text beside its file before it replaces any, so that a full disk leaves no class half converted. */
export function replaceFiles(texts: ReadonlyMap<string, FileText>): void {
  const drafts = new Map<string, string>();
  try {
    for (const [file, { text, encoding }] of texts) {
      const draft = `${file}.${process.pid}.tamis`;
      drafts.set(file, draft);
      writeFileSync(draft, encode(text, encoding));
      chmodSync(draft, statSync(file).mode);
    }
    for (const [file, draft] of drafts) renameSync(draft, file);
  } finally {
    for (const draft of drafts.values()) rmSync(draft, { force: true });
  }
}
