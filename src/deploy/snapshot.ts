import { chmodSync, constants, copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { statIfThere } from '../blog/disk.ts';
import { addressesIn, ownFilesOf } from '../build/docroot/manifest.ts';
import { FILE_MODE, FOLDER_MODE, hasFileMode } from '../build/docroot/permissions.ts';
import { bytesWithoutLocation } from '../build/pictures/locations.ts';
import { foldersOf } from '../post/address.ts';
import { temporaryFolder } from './programs.ts';

/** A larger file is linked to. A rebuild replaces a file whole, so at worst a newer one goes out. */
const MOST_COPIED_BYTES = 1024 * 1024;

/** The site as it is to arrive, modes included, where a rebuild during the transfer does not change it. */
export interface Snapshot {
  folder: string;
  /** The size of each, by address. */
  files: Map<string, number>;
  folders: Set<string>;
}

export function makeFolder(path: string): void {
  mkdirSync(path, { recursive: true });
  chmodSync(path, FOLDER_MODE);
}

export function writeReadable(path: string, content: Buffer | string): void {
  writeFileSync(path, content);
  chmodSync(path, FILE_MODE);
}

/** The caller holds the lock. A hard link would be cheaper, but the next rebuild would take the file for changed. */
export function takeSnapshot(blog: Blog): Snapshot {
  const { root, settings } = blog;
  const owned = ownFilesOf(blog);
  const docroot = join(root, DOCROOT);
  const addresses = addressesIn(docroot, owned);
  const snapshot = {
    folder: join(temporaryFolder(), 'site'),
    files: new Map<string, number>(),
    folders: foldersOf(addresses),
  };
  for (const folder of ['', ...snapshot.folders]) makeFolder(join(snapshot.folder, folder));
  for (const address of addresses) {
    const [from, to] = [`${docroot}/${address}`, `${snapshot.folder}/${address}`];
    const stats = statIfThere(from);
    if (!stats)
      throw new Refusal({ file: `${DOCROOT}/${address}`, cause: 'this link leads nowhere', fix: 'Remove it' });
    // np's own copies have no position, and an image that the author keeps in the docroot loses it here.
    const image = !settings.images.keep_location && !owned.has(address) && bytesWithoutLocation(from);
    if (image) {
      writeReadable(to, image);
      snapshot.files.set(address, image.length);
      continue;
    }
    const hasMode = hasFileMode(stats);
    if (hasMode && stats.size > MOST_COPIED_BYTES) symlinkSync(from, to);
    else copyFileSync(from, to, constants.COPYFILE_FICLONE);
    if (!hasMode) chmodSync(to, FILE_MODE);
    snapshot.files.set(address, stats.size);
  }
  return snapshot;
}
