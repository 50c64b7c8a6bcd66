import { ifPossible, namesIn, removeAll, statIfThere } from '../disk.ts';
import { makeOwnFolder } from '../own-folder.ts';
import { signatureOf } from './file-hashes.ts';
import { appendToLog, type Log, readLog, rewriteLog, type Section } from './log.ts';
import { ResultFiles, type Row, Table } from './table.ts';

/** A hash of np's own code, put in by the bundler. */
export const NP_VERSION = `np ${process.env.NP_BUILD_ID ?? ''}`;

const CACHE = '.np/cache';

export type NewRows = { name: string; version: string; rows: Row<unknown>[] }[];

/** What np 0.1 had in the place of the log. */
const EARLIER_FILES = /^(?:index|conversions|references|outputs-\w+)$/;

/**
 * All that np has worked out before, as a table for each kind of output. A row says only "from this key came this",
 * which stays true whatever happens later. So any np may save at any time with no lock, and a row that is lost or
 * outdated costs time and nothing else.
 */
export class Cache {
  private readonly path: string;
  private readonly tables = new Map<string, Table<unknown>>();
  private log: Log | undefined;
  /** Of the log's file, when it was read. */
  private signature = '';

  constructor(private readonly root: string) {
    this.path = `${root}/${CACHE}/log`;
  }

  /**
   * A table's rows count only for the version of what made them. That is np itself, unless the table names a library:
   * then its rows outlast a new np.
   */
  table<T>(name: string, version = NP_VERSION): Table<T> {
    const open = this.tables.get(name);
    const table = open?.version === version ? open : this.loaded(name, new Table(version));
    this.tables.set(name, table);
    return table as Table<T>;
  }

  files(table: string): ResultFiles {
    return new ResultFiles(`${this.root}/${CACHE}/${table}`);
  }

  /** For a thread, which saves nothing itself: the new rows of those tables that outlast a new np. */
  takeLastingRows(): NewRows {
    return this.lastingTables().map(([name, table]) => ({
      name,
      version: table.version,
      rows: table.takeUnsaved().filter((row) => row.length === 3),
    }));
  }

  addRows(tables: NewRows): void {
    for (const { name, version, rows } of tables) for (const row of rows) this.table(name, version).set(...row);
  }

  /** Takes in what another np has saved since the log was read. */
  refresh(): void {
    if (!this.log || this.signature === this.signatureNow()) return;
    this.log = undefined;
    for (const [name, table] of this.tables) this.loaded(name, table);
  }

  /** Appends the rows that have changed. Now and then it writes the log anew, without those that are outdated. */
  save(): void {
    this.saveTables([...this.tables]);
  }

  /** As `save`, for only the tables that outlast a new np. Their rows were costly to make. */
  saveLasting(): void {
    this.saveTables(this.lastingTables());
  }

  private lastingTables(): [string, Table<unknown>][] {
    return [...this.tables].filter(([, { version }]) => !version.startsWith(NP_VERSION));
  }

  private saveTables(tables: [string, Table<unknown>][]): void {
    this.refresh();
    const changed = tables.flatMap(([name, table]) => sectionOf(name, table, table.takeUnsaved()));
    if (changed.length === 0) return;
    const { sections, room } = this.read();
    const size = changed.reduce((sum, { json }) => sum + json.length, 0);
    ifPossible(() => {
      if (size < room) appendToLog(this.path, changed);
      else this.rewrite(sections);
    });
  }

  private rewrite(sections: Section[]): void {
    const lastVersions = new Map(sections.map(({ table, version }) => [table, version]));
    for (const [name, version] of lastVersions) {
      const isOfAnotherNp = version.startsWith('np ') && !version.startsWith(NP_VERSION);
      if (!this.tables.has(name) && !isOfAnotherNp) this.table(name, version);
    }
    makeOwnFolder(this.root, CACHE);
    rewriteLog(
      this.path,
      [...this.tables].flatMap(([name, table]) => sectionOf(name, table, table.all())),
    );
    const folder = `${this.root}/${CACHE}`;
    for (const name of namesIn(folder)) if (EARLIER_FILES.test(name)) removeAll(`${folder}/${name}`);
  }

  private loaded(name: string, table: Table<unknown>): Table<unknown> {
    const own = this.read().sections.filter((section) => section.table === name && section.version === table.version);
    table.load(own.map(({ json }) => JSON.parse(json.toString())));
    return table;
  }

  private read(): Log {
    if (!this.log) {
      this.signature = this.signatureNow();
      this.log = readLog(this.path);
    }
    return this.log;
  }

  private signatureNow(): string {
    let signature = '';
    ifPossible(() => {
      const stats = statIfThere(this.path);
      if (stats) signature = signatureOf(stats);
    });
    return signature;
  }
}

function sectionOf(table: string, { version }: Table<unknown>, rows: unknown[]): Section[] {
  return rows.length > 0 ? [{ table, version, json: Buffer.from(JSON.stringify(rows)) }] : [];
}
