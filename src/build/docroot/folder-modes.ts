import { lstatSync, mkdirSync, type Stats } from 'node:fs';
import { dirname, join } from 'node:path';
import { statIfThere, unlessMissing } from '../../blog/disk.ts';
import { foldersOf } from '../../post/address.ts';
import { MANIFEST } from './manifest.ts';
import { exposedIn, isOpenFolder, makePublicFolder, makeReadable, openFolder } from './permissions.ts';
import { reportFailure, shownPath, type WriteContext } from './write-context.ts';

// Keeps the folders of a site open to a web server. The list does not tell who made a folder, so one that holds np's
// files is opened unless that would let others read a file of the author's.

function openUnlessShared(context: WriteContext, address: string, stats: Stats, folders: Set<string>): void {
  const { folder, ownership, records, result } = context;
  const path = join(folder, address);
  const isOwn = (name: string) =>
    name === MANIFEST || ownership.lists(join(address, name)) || folders.has(join(address, name));
  const exposed = exposedIn(path, isOwn);
  const canBeEntered = (stats.mode & 0o001) !== 0;
  if (exposed === undefined) openFolder(path, stats);
  else if (!canBeEntered && records.folderModes.last(address) !== stats.mode) {
    result.warnings.push({
      file: shownPath(context, address),
      cause: `a web server cannot read this folder, and np did not open it because your ${exposed} is in it`,
      fix: 'Open it with chmod 755, or move that away',
    });
  }
}

/** Makes the site's own folder, or opens one that np made under a strict umask. */
export function prepareRoot(context: WriteContext): void {
  const { folder, isDocroot, ownership } = context;
  const stats = statIfThere(folder);
  if (!stats) {
    // The docroot's parent holds sources.
    if (isDocroot) mkdirSync(dirname(folder), { recursive: true });
    makePublicFolder(folder);
    return;
  }
  if (isOpenFolder(stats)) return;
  try {
    const list = statIfThere(join(folder, MANIFEST));
    if (isDocroot && !lstatSync(folder).isSymbolicLink()) openFolder(folder, stats);
    // A folder that the author named may be closed on purpose. A closed list in it shows that the umask did it.
    else if (list && (list.mode & 0o004) === 0) openUnlessShared(context, '', stats, foldersOf(ownership.addresses()));
  } catch (error) {
    reportFailure(context, '', error);
  }
}

/** For the folders and the list. A file's mode is seen to when it is written. */
export function fixModes(context: WriteContext): void {
  const { folder, ownership, records } = context;
  const folders = foldersOf(ownership.addresses());
  const modes = new Map([['', statIfThere(folder)?.mode ?? 0]]);
  for (const address of [MANIFEST, ...folders]) {
    const path = `${folder}/${address}`;
    try {
      if (address === MANIFEST) makeReadable(path);
      const stats = unlessMissing(() => lstatSync(path));
      if (!stats?.isDirectory()) continue;
      const isClosed = !isOpenFolder(stats) && ownership.reaches(`${address}/${MANIFEST}`);
      if (isClosed) openUnlessShared(context, address, stats, folders);
      modes.set(address, (isClosed ? lstatSync(path) : stats).mode);
    } catch (error) {
      reportFailure(context, address, error);
    }
  }
  records.folderModes.keepOnly((address) => modes.has(address));
  for (const [address, mode] of modes)
    if (records.folderModes.last(address) !== mode) records.folderModes.set(address, '', mode);
}
