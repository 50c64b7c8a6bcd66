import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hashOf, hexHashOf } from '../../base/hash.ts';
import type { Problem } from '../../base/problem.ts';
import { CACHE, readCache, writeCache } from '../../blog/cache/cache.ts';
import { ifPossible, replaceFile } from '../../blog/disk.ts';
import type { Body, LibraryStyle } from '../../markup/body.ts';
import type { Dependencies } from './file-resolver.ts';

/** What is remembered of a conversion. The HTML is in a file of its own, read only for a page that is made anew. */
export interface Conversion {
  /** Of the source that was converted. */
  hash: string;
  /** Of the settings that it was converted with. */
  settings?: string;
  dependencies: Dependencies;
  /** The hash of the stored body. */
  version: string;
  needs: LibraryStyle[];
  /** The files that it included. */
  includes: string[];
  /** What it links to or shows that may be in a post's folder. */
  references: string[];
  warnings: Problem[];
}

/** Is told how far a long job is. What it returns is awaited, so that it can let a signal through. */
export type Progress = (done: number, total: number) => Promise<void> | undefined;

/** The usual conversion has none of the rest, and takes no room for it in the cache. */
type Row = [file: string, hash: string, version: string, settings: string | undefined, rest?: Partial<Rest>];

type Rest = Omit<Conversion, 'hash' | 'version' | 'settings'>;

const USUAL: Rest = { dependencies: {}, needs: [], includes: [], references: [], warnings: [] };

export function readConversions(root: string): Map<string, Conversion> {
  const conversions = new Map<string, Conversion>();
  for (const row of readCache<Row[]>(root, 'conversions') ?? []) {
    conversions.set(row[0], { hash: row[1], version: row[2], settings: row[3], ...USUAL, ...row[4] });
  }
  return conversions;
}

export function writeConversions(root: string, conversions: Map<string, Conversion>): void {
  const rows: Row[] = [];
  conversions.forEach(({ hash, version, settings, dependencies, needs, includes, references, warnings }, file) => {
    const row: Row = [file, hash, version, settings];
    if (Object.keys(dependencies).length > 0) row[4] = { dependencies };
    if (references.length > 0) row[4] = { ...row[4], references };
    if (needs.length + includes.length + warnings.length > 0) row[4] = { ...row[4], needs, includes, warnings };
    rows.push(row);
  });
  writeCache(root, 'conversions', rows);
}

const BODIES = `${CACHE}/bodies`;

const bodyPath = (root: string, file: string) => `${root}/${BODIES}/${hexHashOf(file)}`;

/** Returns the body's version. The HTML follows a line of JSON, which spares escaping and unescaping it. */
export function storeBody(root: string, file: string, { html, warnings, ...rest }: Body): string {
  const bytes = Buffer.from(`${JSON.stringify(rest)}\n${html}`);
  const path = bodyPath(root, file);
  ifPossible(() => replaceFile(path, `${path}.new`, (temporary) => writeFileSync(temporary, bytes)));
  return hashOf(bytes);
}

/** Undefined if the stored body is missing, damaged or of another conversion. */
export function storedBody(root: string, file: string, { version, warnings }: Conversion): Body | undefined {
  try {
    const bytes = readFileSync(bodyPath(root, file));
    if (hashOf(bytes) !== version) return undefined;
    const end = bytes.indexOf('\n');
    return { ...JSON.parse(bytes.toString('utf8', 0, end)), html: bytes.toString('utf8', end + 1), warnings };
  } catch {
    return undefined;
  }
}

export function dropBody(root: string, file: string): void {
  ifPossible(() => rmSync(bodyPath(root, file), { force: true }));
}
