import type { Stats } from 'node:fs';
import { hexHashOf } from '../../base/hash.ts';
import type { Blog } from '../../blog/blog.ts';
import { NP_VERSION } from '../../blog/cache/cache.ts';
import { signatureOf } from '../../blog/cache/file-hashes.ts';
import type { Table } from '../../blog/cache/table.ts';

/** The file as np left it, and the source if it is a copy. */
export type OutputRecord = [signature: string, copyOf?: string];

/** The cache's tables for the folder that a site is written to, all by address. */
export interface OutputRecords {
  files: Table<OutputRecord>;
  /** The files that np has said it leaves to the author, with the hash that each had then. */
  leftToAuthor: Table<string>;
  /** Of the folders that hold np's files. */
  folderModes: Table<number>;
}

/** For the docroot, unless another folder is named. */
export function outputRecords({ cache, settings }: Blog, out?: string): OutputRecords {
  const table = <T>(name: string, version?: string) =>
    cache.table<T>(out ? `${name} ${hexHashOf(out)}` : name, version);
  // A copy's key is its source's hash, which says nothing of this setting.
  const files = table<OutputRecord>(
    'outputs',
    settings.images.keep_location ? `${NP_VERSION} with locations` : undefined,
  );
  return { files, leftToAuthor: table('left-to-author'), folderModes: table('folder-modes') };
}

/** A record counts only while its file has the signature that it had then, so no kill can make it a lie. */
export function isAsWritten(record: OutputRecord | undefined, stats: Stats | undefined): boolean {
  return record !== undefined && stats !== undefined && record[0] === signatureOf(stats);
}
