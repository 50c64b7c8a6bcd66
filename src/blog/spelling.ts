// On a Mac's disk or a Windows drive, a file answers to every spelling of its name that folds to the same.
// Only its folder's listing tells which is its own: inodes are no guide, as some drivers give each spelling another.
import { basename, dirname, join } from 'node:path';
import { folded } from '../base/folded.ts';
import { ifPossible, namesIn, pathExists } from './disk.ts';

/** The path as its folders list it, as far as it exists. */
export function asListed(path: string): string {
  if (path === dirname(path)) return path;
  const [folder, name] = [asListed(dirname(path)), basename(path)];
  let listed = name;
  ifPossible(() => {
    const names = pathExists(path) ? namesIn(folder) : [];
    if (!names.includes(name)) listed = names.find((other) => folded(other) === folded(name)) ?? name;
  });
  return join(folder, listed);
}

/** Whether the path leads to something that is spelled so. Some disks take accents apart in every name. */
export const existsAsSpelled = (root: string, file: string) =>
  pathExists(join(root, file)) &&
  asListed(join(root, file))
    .normalize('NFC')
    .endsWith(`/${file.normalize('NFC')}`);

/** Whether two paths are different spellings of one file or folder. */
export const areOneFile = (a: string, b: string) =>
  a !== b && folded(a) === folded(b) && pathExists(a) && asListed(a) === asListed(b);
