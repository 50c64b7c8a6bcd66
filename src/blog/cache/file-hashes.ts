import { createHash } from 'node:crypto';
import { readFileSync, type Stats } from 'node:fs';
import { hashOf } from '../../base/hash.ts';
import { piecesOf, statIfThere } from '../disk.ts';
import { spelledOnDisk } from '../walk.ts';
import type { Cache } from './cache.ts';
import type { Table } from './table.ts';

/** Stands in for the hash of a folder that is there. A folder is asked for with a slash at its end. */
export const FOLDER = 'folder';

const MOST_READ_WHOLE = 32 * 1024 * 1024;

/** Stands for a file's bytes without reading them. */
export function signatureOf(stats: Stats): string {
  return `${stats.size} ${stats.ino} ${Math.trunc(stats.mtimeMs * 1000)} ${Math.trunc(stats.ctimeMs * 1000)}`;
}

/** A file changed within the clock's current tick could change again and keep its signature. */
export function isTooNew({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) <= tick;
}

function hashInPieces(path: string): string {
  const sum = createHash('sha1');
  for (const piece of piecesOf(path)) sum.update(piece);
  return hashOf(sum.digest());
}

/** The hash that a file of these bytes has. */
export const hashOfBytes = (bytes: Buffer) =>
  hashOf(bytes.length > MOST_READ_WHOLE ? createHash('sha1').update(bytes).digest() : bytes);

function readAndHash(path: string, { size }: Stats, onRead?: (bytes: Buffer) => void): string {
  if (size > MOST_READ_WHOLE) return hashInPieces(path);
  const bytes = readFileSync(path);
  onRead?.(bytes);
  return hashOf(bytes);
}

/** The hashes of the blog's files at one moment: each is looked at once, so that all who ask get the same answer. */
export class FileHashes {
  /** The answers so far. */
  readonly seen = new Map<string, string>();
  /** A hash is made from its file's signature. */
  private readonly table: Table<string>;

  constructor(
    cache: Cache,
    private readonly pathOf: (file: string) => string,
    private readonly rulesOut: (file: string) => boolean = () => false,
  ) {
    this.table = cache.table('hashes');
  }

  /** Empty for a file that is missing or cannot be read. `onRead` gets the bytes if they have to be read. */
  of(file: string, onRead?: (bytes: Buffer) => void): string {
    let hash = this.seen.get(file);
    if (hash !== undefined) return hash;
    if (this.rulesOut(file)) return '';
    try {
      hash = this.lookAt(file, onRead);
    } catch {
      hash = '';
    }
    this.seen.set(file, hash);
    return hash;
  }

  private lookAt(file: string, onRead?: (bytes: Buffer) => void): string {
    let path = this.pathOf(file);
    let stats = statIfThere(path);
    if (!stats && path !== spelledOnDisk(path)) {
      path = spelledOnDisk(path);
      stats = statIfThere(path);
    }
    if (!stats?.isFile()) return stats && file.endsWith('/') ? FOLDER : '';
    const signature = signatureOf(stats);
    const known = this.table.get(file, signature);
    if (known) return known;

    const mayChangeUnseen = isTooNew(stats);
    const hash = readAndHash(path, stats, onRead);
    if (!mayChangeUnseen) this.table.set(file, signature, hash);
    return hash;
  }

  /** The file is looked at again when it is next asked for. */
  forget(file: string): void {
    this.seen.delete(file);
  }

  /** For when every file that matters has been asked for. */
  dropOthers(): void {
    this.table.keepOnly((file) => Boolean(this.seen.get(file)));
  }
}

/** Empty for a file that is missing or cannot be read. */
export function hashOfFile(path: string): string {
  try {
    const stats = statIfThere(path);
    return stats?.isFile() ? readAndHash(path, stats) : '';
  } catch {
    return '';
  }
}
