// Reads folders, without the leftovers of other programs.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { namesIn, pathExists, statIfThere, unlessMissing } from './disk.ts';
import { isConflictCopy, isIgnored } from './ignored-files.ts';

export interface Entries {
  files: string[];
  folders: string[];
  /** Those of both that are links. */
  links: string[];
  conflictCopies: string[];
}

export function entriesOf(path: string): Entries {
  const found: Entries = { files: [], folders: [], links: [], conflictCopies: [] };
  const entries: Dirent[] = unlessMissing(() => readdirSync(path, { withFileTypes: true })) ?? [];
  for (const entry of entries) {
    const { name } = entry;
    if (isIgnored(name)) {
      if (isConflictCopy(name)) found.conflictCopies.push(name);
      continue;
    }
    if (entry.isSymbolicLink()) found.links.push(name);
    const kind = entry.isSymbolicLink() ? statIfThere(`${path}/${name}`) : entry;
    if (kind?.isDirectory()) found.folders.push(name);
    // A link that leads nowhere is listed, so that a post on an unmounted disk is reported and not dropped.
    else if (!kind || kind.isFile()) found.files.push(name);
  }
  for (const names of [found.files, found.folders, found.conflictCopies]) names.sort();
  return found;
}

/** Is shown each folder of a walk, as the path that its entries start with, and picks those to go on with. */
type Visit = (prefix: string, entries: Entries) => Pick<Entries, 'files' | 'folders'>;

/** The files below a folder, as paths from it. Links are followed, but not in circles. */
export function filesBelow(start: string, visit: Visit = (_, entries) => entries): string[] {
  function walk(prefix: string, above: string[]): string[] {
    const real = unlessMissing(() => realpathSync.native(`${start}/${prefix}`));
    if (!real || above.includes(real)) return [];
    const { files, folders } = visit(prefix, entriesOf(real));
    const below = folders.flatMap((name) => walk(`${prefix}${name}/`, [...above, real]));
    return [...files.map((name) => prefix + name), ...below];
  }
  return walk('', []);
}

const hasAccents = (text: string) => /[^ -~]/.test(text) && text.normalize('NFC') !== text.normalize('NFD');

/**
 * The path as the disk spells it. A Mac writes an accent in a file's name as a mark after its letter, where a text
 * has one character, and other systems take the two for different names.
 */
export function spelledOnDisk(path: string): string {
  if (!hasAccents(path) || pathExists(path)) return path;
  const [folder, name] = [spelledOnDisk(dirname(path)), basename(path)];
  const isMeant = (other: string) => other.normalize('NFC') === name.normalize('NFC');
  return join(folder, (hasAccents(name) && namesIn(folder).find(isMeant)) || name);
}
