import { mkdirSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { statIfThere } from './disk.ts';

/** Makes a folder of `.np/`, which keeps itself out of the author's repository. */
export function makeOwnFolder(root: string, folder: string): void {
  const [path, ignores] = [join(root, folder), join(root, '.np/.gitignore')];
  if (statIfThere(path)?.isFile()) unlinkSync(path);
  mkdirSync(path, { recursive: true });
  if (!statIfThere(ignores)?.size) writeFileSync(ignores, '*\n');
}
