import * as fs from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { hashOfPieces } from '../base/hash.ts';

export const errorCode = (error: unknown) => (error as NodeJS.ErrnoException | undefined)?.code;

/** Runs a read, and gives undefined where there is nothing of that kind to read. */
export function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (/^(?:ENOENT|ENOTDIR|EISDIR|ELOOP|ENAMETOOLONG)$/.test(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

/** For housekeeping whose failure costs only speed or space, and must not fail the command. */
export function ifPossible(work: () => void): void {
  try {
    work();
  } catch (error) {
    if (!errorCode(error)) throw error;
  }
}

export const readIfThere = (path: string) => unlessMissing(() => fs.readFileSync(path));

const QUIETLY = { throwIfNoEntry: false } as const;

export const statIfThere = (path: string) => unlessMissing(() => fs.statSync(path, QUIETLY));

/** The path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  return unlessMissing(() => fs.realpathSync(path)) ?? join(realPath(dirname(path)), basename(path));
}

export const namesIn = (folder: string) => unlessMissing(() => fs.readdirSync(folder).sort()) ?? [];

export const isWithin = (path: string, folder: string) => join(path, sep).startsWith(join(folder, sep));

/** True also for a link that leads nowhere. */
export const pathExists = (path: string) => unlessMissing(() => fs.lstatSync(path)) !== undefined;

export function readJson<T>(path: string): T | undefined {
  const bytes = readIfThere(path);
  try {
    return bytes && (JSON.parse(bytes.toString()) ?? undefined);
  } catch {
    return undefined;
  }
}

const makeFolder = (path: string) => void fs.mkdirSync(path, { recursive: true });

/** Runs a write, making the folder of `path` first if that is what it lacks. */
function inFolder(path: string, write: () => void, make: (folder: string) => void = makeFolder): void {
  try {
    write();
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    make(dirname(path));
    write();
  }
}

type Fill = (temporary: string) => void;

/** Every file np writes goes through here: `fill` makes a temporary file, which then takes the place of `path`. */
export function replaceFile(path: string, temporary: string, fill: Fill, make?: (folder: string) => void): void {
  try {
    inFolder(temporary, () => fill(temporary), make);
    inFolder(path, () => fs.renameSync(temporary, path), make);
  } catch (error) {
    ifPossible(() => removeAll(temporary));
    throw error;
  }
}

const PIECE = 1024 * 1024;

/** For a file that may be too large to hold in memory. Each piece is overwritten by the next. */
export function* piecesOf(path: string): Generator<Buffer> {
  const [descriptor, piece] = [fs.openSync(path, 'r'), Buffer.allocUnsafe(PIECE)];
  try {
    for (let size = fs.readSync(descriptor, piece); size > 0; size = fs.readSync(descriptor, piece)) {
      yield piece.subarray(0, size);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The copy has the mode of a new file, whatever that of the original. */
export function copyInPieces(from: string, to: string): void {
  fs.writeFileSync(to, '');
  for (const piece of piecesOf(from)) fs.appendFileSync(to, piece);
}

/** Node's copy also sets the mode, and fails where that is refused, as it can be on a Windows drive in WSL. */
export function copyFile(from: string, to: string): void {
  try {
    fs.copyFileSync(from, to);
  } catch (error) {
    if (!/^(?:EPERM|ENOTSUP|ENOSYS)$/.test(errorCode(error) ?? '')) throw error;
    copyInPieces(from, to);
  }
}

export function flush(path: string): void {
  // Windows cannot open a folder.
  if (process.platform === 'win32' && fs.statSync(path).isDirectory()) return;
  const descriptor = fs.openSync(path, 'r');
  try {
    fs.fsyncSync(descriptor);
  } catch (error) {
    if (!/^(?:EINVAL|ENOTSUP|EPERM)$/.test(errorCode(error) ?? '')) throw error;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** One name will do, as such writes happen under the blog's lock; and a killed writer's file is easy to find. */
export const TEMPORARY = '.np-writing';

export const followLinks = (path: string) => unlessMissing(() => fs.realpathSync(path)) ?? path;

export const removeAll = (path: string) => fs.rmSync(path, { force: true, recursive: true });

export function removeTemporaryOf(path: string): void {
  for (const place of new Set([path, followLinks(path)])) {
    unlessMissing(() => removeAll(join(dirname(place), TEMPORARY)));
  }
}

/** Writes whole or not at all, and to the disk itself. A link stays a link. Mode and owner are those of `like`. */
export function writeDurably(path: string, content: Buffer | string | Fill, like = path): void {
  const target = followLinks(path);
  const was = statIfThere(like);
  replaceFile(target, join(dirname(target), TEMPORARY), (temporary) => {
    removeAll(temporary);
    if (typeof content === 'function') content(temporary);
    else fs.writeFileSync(temporary, content, { mode: was?.mode });
    if (was) {
      ifPossible(() => fs.chownSync(temporary, was.uid, was.gid));
      // A disk with no modes shows the same for every file, and may refuse to set even that.
      if (fs.statSync(temporary).mode !== was.mode) fs.chmodSync(temporary, was.mode);
    }
    flush(temporary);
  });
}

function flushTree(path: string): void {
  const stats = fs.lstatSync(path);
  if (stats.isDirectory()) for (const name of namesIn(path)) flushTree(join(path, name));
  if (!stats.isSymbolicLink()) flush(path);
}

/** Moves a file, link or folder. Across file systems the copy is on disk before the original goes. */
export function move(from: string, to: string): void {
  try {
    inFolder(to, () => fs.renameSync(from, to));
  } catch (error) {
    if (errorCode(error) !== 'EXDEV') throw error;
    replaceFile(to, join(dirname(to), TEMPORARY), (temporary) => {
      removeAll(temporary);
      fs.cpSync(from, temporary, { recursive: true, verbatimSymlinks: true, preserveTimestamps: true });
      flushTree(temporary);
    });
    flush(dirname(to));
    removeAtomically(from);
  }
}

/**
 * Removes the folders above `file` that are empty, up to but not including its first `keep` levels.
 * False if the disk refused, so that one may be left.
 */
export function pruneFolders(root: string, file: string, keep: number): boolean {
  const names = file.split('/');
  try {
    for (let depth = names.length - 1; depth > keep; depth--) {
      unlessMissing(() => fs.rmdirSync(join(root, ...names.slice(0, depth))));
    }
    return true;
  } catch (error) {
    return /^(?:ENOTEMPTY|EEXIST|EBUSY)$/.test(errorCode(error) ?? '');
  }
}

/** Whether two files, links or folders hold the same. */
export function sameContent(a: string, b: string): boolean {
  const [first, second] = [fs.lstatSync(a), fs.lstatSync(b)];
  if (first.isFile() && second.isFile())
    return first.size === second.size && hashOfPieces(piecesOf(a)) === hashOfPieces(piecesOf(b));
  if (first.isSymbolicLink() && second.isSymbolicLink()) return fs.readlinkSync(a) === fs.readlinkSync(b);
  if (!first.isDirectory() || !second.isDirectory()) return false;
  const names = namesIn(a);
  return names.join('/') === namesIn(b).join('/') && names.every((name) => sameContent(join(a, name), join(b, name)));
}

/** Removes a file or folder so that a crash never leaves a part of it under its name. */
export function removeAtomically(path: string): void {
  const temporary = join(dirname(path), TEMPORARY);
  removeAll(temporary);
  fs.renameSync(path, temporary);
  removeAll(temporary);
}
