import initSqlJs from 'sql.js';

/** As much of the `sqlite3` package as Sequelize uses, over sql.js, which needs no native build. Give it as `dialectModule`. */
export async function sqlite3() {
  const SQL = await initSqlJs();

  /** Sequelize reads these from the `this` of a callback, and knows the class by its name. */
  class Statement {
    constructor(
      readonly lastID: number,
      readonly changes: number,
    ) {}
  }

  class Database {
    readonly #database = new SQL.Database();

    constructor(
      readonly filename: string,
      _mode: number,
      opened: (error: null) => void,
    ) {
      queueMicrotask(() => opened(null));
    }

    serialize(work: () => void): void {
      work();
    }

    all(sql: string, ...rest): void {
      const done = typeof rest.at(-1) === 'function' ? rest.pop() : undefined;
      let rows: object[];
      try {
        rows = this.#rowsOf(sql, rest[0]);
      } catch (error) {
        if (!done) throw error;
        return done(error);
      }
      const changes = this.#database.getRowsModified();
      const [{ id }] = this.#rowsOf('SELECT last_insert_rowid() AS id');
      done?.call(new Statement(id, changes), null, rows);
    }

    run(sql: string, ...rest): void {
      this.all(sql, ...rest);
    }

    close(closed?: (error: null) => void): void {
      this.#database.close();
      closed?.(null);
    }

    #rowsOf(sql: string, parameters?: unknown) {
      const statement = this.#database.prepare(sql, parameters);
      try {
        const rows = [];
        while (statement.step()) rows.push(statement.getAsObject());
        return rows;
      } finally {
        statement.free();
      }
    }
  }

  return { Database, OPEN_READWRITE: 2, OPEN_CREATE: 4 };
}
