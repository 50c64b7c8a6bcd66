import { chmodSync, lstatSync, mkdirSync, type Stats, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode, isWithin, namesIn, statIfThere, unlessMissing } from '../../blog/disk.ts';

// A web server runs as another user, so the site's modes depend neither on the sources' nor on the umask.

export const FILE_MODE = 0o644;
export const FOLDER_MODE = 0o755;

/** Whether a file or folder made with the right mode would not get it. */
export const umaskInterferes = () => (process.umask() & FOLDER_MODE) !== 0;

export const hasFileMode = ({ mode }: Stats) => (mode & 0o7777) === FILE_MODE;

export const isOpenFolder = ({ mode }: Stats) => (mode & FOLDER_MODE) === FOLDER_MODE;

const isPublic = (stats: Stats) => (stats.mode & (stats.isDirectory() ? 0o005 : 0o004)) !== 0;

/** Some disks have no modes, and only a file's owner may set one. That matters only if the file is left unreadable. */
function setMode(path: string, stats: Stats, mode: number): void {
  try {
    chmodSync(path, mode);
  } catch (error) {
    const code = errorCode(error) ?? '';
    if (!/^(?:ENOTSUP|ENOSYS)$/.test(code) && !(code === 'EPERM' && isPublic(stats))) throw error;
  }
}

/** A link, symbolic or hard, is left alone: its mode is also that of a file elsewhere. */
export function makeReadable(path: string): void {
  const stats = unlessMissing(() => lstatSync(path));
  if (stats?.isFile() && stats.nlink === 1 && !hasFileMode(stats)) setMode(path, stats, FILE_MODE);
}

/** A copy comes with the mode of its source, which the `stat` for its record shows at no further cost. */
export function statOnceReadable(path: string): Stats | undefined {
  const stats = statIfThere(path);
  if (!stats || hasFileMode(stats)) return stats;
  makeReadable(path);
  return statIfThere(path);
}

export const openFolder = (path: string, stats = statSync(path)) =>
  setMode(path, stats, (stats.mode & 0o7777) | FOLDER_MODE);

/** Makes a folder, and those above it that are missing. */
export function makePublicFolder(path: string): void {
  const first = mkdirSync(path, { recursive: true, mode: FOLDER_MODE });
  if (first === undefined || !umaskInterferes()) return;
  for (let folder = path; isWithin(folder, first); folder = dirname(folder)) openFolder(folder);
}

/** A name in a closed folder that others could read if it were opened, and that `isOwn` does not know. */
export function exposedIn(folder: string, isOwn: (name: string) => boolean): string | undefined {
  return namesIn(folder).find((name) => !isOwn(name) && isPublic(lstatSync(join(folder, name))));
}
