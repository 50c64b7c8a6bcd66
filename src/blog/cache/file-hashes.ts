import { createHash } from 'node:crypto';
import { closeSync, openSync, readFileSync, readSync, type Stats } from 'node:fs';
import { hashOf } from '../../base/hash.ts';
import { statIfThere } from '../disk.ts';
import { spelledOnDisk } from '../walk.ts';

/** What `stat` said of a file, and the hash of its bytes at that time. */
export type Fingerprint = [signature: string, hash: string];

const CHUNK = 32 * 1024 * 1024;

export function signatureOf(stats: Stats): string {
  return `${stats.size} ${stats.ino} ${Math.trunc(stats.mtimeMs * 1000)} ${Math.trunc(stats.ctimeMs * 1000)}`;
}

/** A file changed within the clock's current tick could change again and keep its signature. */
function isSettled({ ctimeMs }: Stats): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2000 : 20;
  return Math.abs(Date.now() - ctimeMs) > tick;
}

function hashInChunks(path: string): string {
  const sum = createHash('sha1');
  const chunk = Buffer.allocUnsafe(CHUNK);
  const descriptor = openSync(path, 'r');
  try {
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      sum.update(chunk.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hashOf(sum.digest());
}

/** Tells the hash of any file in the blog, reading it only if `stat` says that it may have changed. */
export class FileHashes {
  /** Those asked for so far. A file is looked at once, so that all who ask get the same answer. */
  current = new Map<string, Fingerprint>();
  private readonly missing = new Set<string>();
  changed = false;

  constructor(
    private readonly pathOf: (file: string) => string,
    /** Also those of earlier runs. */
    readonly known: Map<string, Fingerprint>,
    private readonly rulesOut: (file: string) => boolean = () => false,
  ) {}

  /** The hash is empty if there is no such file. The bytes come along if they had to be read. */
  look(file: string): { hash: string; bytes?: Buffer } {
    const seen = this.current.get(file);
    if (seen) return { hash: seen[1] };
    if (this.rulesOut(file) || this.missing.has(file)) return { hash: '' };
    let path = this.pathOf(file);
    let stats = statIfThere(path);
    if (!stats && path !== spelledOnDisk(path)) {
      path = spelledOnDisk(path);
      stats = statIfThere(path);
    }
    if (!stats?.isFile()) {
      this.missing.add(file);
      return { hash: '' };
    }
    const signature = signatureOf(stats);
    const known = this.known.get(file);
    if (known?.[0] === signature) {
      this.current.set(file, known);
      return { hash: known[1] };
    }
    const settled = isSettled(stats);
    const bytes = stats.size <= CHUNK ? readFileSync(path) : undefined;
    const hash = bytes ? hashOf(bytes) : hashInChunks(path);
    for (const map of [this.current, this.known]) map.set(file, [settled ? signature : '', hash]);
    this.changed = true;
    return { hash, bytes };
  }

  /** Takes over what another has just seen, and looks again only at `except`. */
  adopt({ current }: FileHashes, except: string[]): void {
    this.current = current;
    for (const file of except) this.forget(file);
  }

  /** The file is looked at again when it is next asked for. */
  forget(file: string): void {
    this.current.delete(file);
    this.missing.delete(file);
  }

  /** Empty for a file that is missing or cannot be read. */
  of(file: string): string {
    try {
      return this.look(file).hash;
    } catch {
      return '';
    }
  }
}

/** Empty for a file that is missing or cannot be read. */
export const hashOfFile = (path: string) => new FileHashes(String, new Map()).of(path);
