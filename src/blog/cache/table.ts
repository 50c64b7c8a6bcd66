import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hashOf, hexHashOf } from '../../base/hash.ts';
import { ifPossible, namesIn, replaceFile } from '../disk.ts';

/** An output's name, a key that stands for all that it was made from, and what came of it. */
export type Row<T> = [name: string, key: string, value: T];

/** A name alone takes its row away. */
type Change<T> = Row<T> | [name: string];

/** The records of one kind of output. */
export class Table<T> {
  private readonly rows = new Map<string, Row<T>>();
  private readonly unsaved = new Map<string, Change<T>>();

  constructor(readonly version: string) {}

  /** The one rule: what was made from this very key is up to date. Undefined means stale. */
  get(name: string, key: string): T | undefined {
    const row = this.rows.get(name);
    return row?.[1] === key ? row[2] : undefined;
  }

  /** What was last made under this name, up to date or not. */
  last(name: string): T | undefined {
    return this.rows.get(name)?.[2];
  }

  set(name: string, key: string, value: T): void {
    const row: Row<T> = [name, key, value];
    this.rows.set(name, row);
    this.unsaved.set(name, row);
  }

  delete(name: string): void {
    if (this.rows.delete(name)) this.unsaved.set(name, [name]);
  }

  /** Deletes the other rows, and returns their names. */
  keepOnly(isWanted: (name: string) => boolean): string[] {
    const unwanted = [...this.rows.keys()].filter((name) => !isWanted(name));
    for (const name of unwanted) this.delete(name);
    return unwanted;
  }

  get size(): number {
    return this.rows.size;
  }

  all(): Row<T>[] {
    return [...this.rows.values()];
  }

  every(holds: (value: T, name: string, key: string) => boolean): boolean {
    return this.all().every((row) => holds(row[2], row[0], row[1]));
  }

  /** Starts over from the changes in a log. Those that are not yet saved come on top. */
  load(saved: Change<T>[][]): void {
    this.rows.clear();
    for (const changes of [...saved, [...this.unsaved.values()]]) {
      for (const change of changes) {
        if (change.length === 1) this.rows.delete(change[0]);
        else this.rows.set(change[0], change);
      }
    }
  }

  takeUnsaved(): Change<T>[] {
    const changes = [...this.unsaved.values()];
    this.unsaved.clear();
    return changes;
  }
}

/** Results that are too large for the log, a file each. The result's row holds the file's hash. */
export class ResultFiles {
  constructor(private readonly folder: string) {}

  pathOf(name: string): string {
    return `${this.folder}/${hexHashOf(name)}`;
  }

  write(name: string, bytes: Buffer): void {
    const path = this.pathOf(name);
    ifPossible(() => replaceFile(path, `${path}.new`, (temporary) => writeFileSync(temporary, bytes)));
  }

  /** Undefined if the file is missing, damaged or another result. */
  read(name: string, hash: string): Buffer | undefined {
    try {
      const bytes = readFileSync(this.pathOf(name));
      return hashOf(bytes) === hash ? bytes : undefined;
    } catch {
      return undefined;
    }
  }

  remove(name: string): void {
    ifPossible(() => rmSync(this.pathOf(name), { force: true }));
  }

  /** Removes the other files, also those that a killed np left with no row. */
  keepOnly(names: string[]): void {
    const wanted = new Set(names.map(hexHashOf));
    ifPossible(() => {
      for (const file of namesIn(this.folder)) if (!wanted.has(file)) rmSync(`${this.folder}/${file}`, { force: true });
    });
  }
}
