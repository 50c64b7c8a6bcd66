// Where a post's versions are: in a file below `.np/versions/` at the source's own path, which follows the source.
import { basename, join } from 'node:path';
import { formatOf } from '../../post/formats.ts';
import { PAGES } from '../blog.ts';
import { nextFolder } from '../changes/history.ts';
import { move, pathExists } from '../disk.ts';
import { areOneFile } from '../spelling.ts';
import { filesBelow } from '../walk.ts';

export const VERSIONS = '.np/versions';
/** A numbered folder for each deletion, so that a later post of the same name starts anew. */
const DELETED = 'deleted';
const IN_DELETED = new RegExp(String.raw`^${DELETED}/\d+/`);

export const logOf = (root: string, name: string) => join(root, VERSIONS, name);

/** Goes by the path alone: a converter's posts are in a folder that is named as their extension. */
export function hasVersions(file: string): boolean {
  if (file.startsWith(`${PAGES}/`)) return formatOf(file) !== undefined;
  const [, folder, name] = /^(?:drafts|published)\/(?!docroot\/)([^/]+)\/([^/]+)$/.exec(file) ?? [];
  return name !== undefined && (formatOf(name) !== undefined || name.endsWith(`.${folder}`));
}

/** The versions of a post that is not at its path any more. */
export interface Orphan {
  /** Its path below `VERSIONS`. */
  name: string;
  /** Where the source last was. */
  file: string;
  /** np deleted it. Otherwise it may have been moved by other means. */
  isDeleted: boolean;
}

export const logNames = (root: string) => filesBelow(join(root, VERSIONS));

/** Those that np deleted come last, newest first. */
export function orphans(root: string): Orphan[] {
  const all = logNames(root).map((name) => ({
    name,
    file: name.replace(IN_DELETED, ''),
    isDeleted: IN_DELETED.test(name),
  }));
  const missing = all.filter(({ file, isDeleted }) => !isDeleted && !pathExists(join(root, file)));
  return [...missing, ...all.filter(({ isDeleted }) => isDeleted).reverse()].filter(({ file }) => hasVersions(file));
}

/** As after a `git mv` from the drafts, or a publishing on another machine. */
export const mayHaveMovedTo = (file: string, orphan: Orphan) =>
  !orphan.isDeleted && basename(orphan.file) === basename(file);

/** Files the versions at a path among those of deleted posts. */
export function archiveLog(root: string, file: string): void {
  if (pathExists(logOf(root, file)))
    move(logOf(root, file), join(root, nextFolder(root, `${VERSIONS}/${DELETED}`), file));
}

export function moveLog(root: string, name: string, file: string): void {
  const [from, to] = [logOf(root, name), logOf(root, file)];
  if (from === to || !pathExists(from)) return;
  if (!areOneFile(from, to)) archiveLog(root, file);
  move(from, to);
}
