import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Invoice } from './invoice.js';

type Cell = string | number | Uint8Array<ArrayBuffer> | null;

/** The part of sql.js that is used here. It ships no types. */
interface Database {
  exec(sql: string, params?: Cell[]): { values: Cell[][] }[];
  export(): Uint8Array;
}
const loadSqlite = createRequire(__filename)('sql.js') as () => Promise<{
  Database: new (bytes?: Uint8Array) => Database;
}>;

export interface Store {
  all(): Invoice[];
  find(number: number): Invoice | undefined;
  /** Inserts an invoice that has no number yet, and replaces any other. */
  save(invoice: Invoice): Promise<void>;
}

const Details = Invoice.without('number', 'attachment');

function fromRow([number, details, name, type, bytes]: Cell[]): Invoice {
  const attachment =
    name === null ? undefined : new File([bytes as Uint8Array<ArrayBuffer>], String(name), { type: String(type) });
  return { ...Details.deserialize(JSON.parse(String(details))), number: Number(number), attachment };
}

/** Invoices in SQLite: in this file, or else in memory. */
export async function openStore(file?: string): Promise<Store> {
  const database = new (await loadSqlite()).Database(file && existsSync(file) ? readFileSync(file) : undefined);
  database.exec(
    'CREATE TABLE IF NOT EXISTS invoices (number INTEGER PRIMARY KEY, details TEXT, name TEXT, type TEXT, bytes BLOB)',
  );
  const select = (sql: string, params?: Cell[]): Invoice[] => database.exec(sql, params)[0]?.values.map(fromRow) ?? [];
  return {
    all: () => select('SELECT * FROM invoices ORDER BY number'),
    find: (number) => select('SELECT * FROM invoices WHERE number = ?', [number])[0],
    async save({ number, attachment, ...details }) {
      database.exec('REPLACE INTO invoices VALUES (?, ?, ?, ?, ?)', [
        number ?? null,
        JSON.stringify(Details.serialize(details)),
        attachment?.name ?? null,
        attachment?.type ?? null,
        attachment ? new Uint8Array(await attachment.arrayBuffer()) : null,
      ]);
      if (file) writeFileSync(file, database.export());
    },
  };
}
