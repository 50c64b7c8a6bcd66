import { mkdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { ifPossible, replaceFile, statIfThere } from '../disk.ts';

/** A hash of np's own code, put in by the bundler: what another build cached is not trusted. */
const BUILD = process.env.NP_BUILD_ID ?? '';

export const CACHE = '.np/cache';

/** Makes a folder of `.np/`, which keeps itself out of the author's repository. */
export function makeOwnFolder(root: string, folder: string): void {
  const [path, ignores] = [join(root, folder), join(root, '.np/.gitignore')];
  if (statIfThere(path)?.isFile()) unlinkSync(path);
  mkdirSync(path, { recursive: true });
  if (!statIfThere(ignores)?.size) writeFileSync(ignores, '*\n');
}

const sealOf = (json: Uint8Array) => hashOf(BUILD + hashOf(json));
const SEAL_LENGTH = 16;

/** Undefined if the entry is missing, damaged or from another build of np. */
export function readCache<T>(root: string, name: string): T | undefined {
  try {
    const bytes = readFileSync(`${root}/${CACHE}/${name}`);
    const json = bytes.subarray(SEAL_LENGTH);
    return bytes.toString('latin1', 0, SEAL_LENGTH) === sealOf(json) ? JSON.parse(json.toString()) : undefined;
  } catch {
    return undefined;
  }
}

/** Safe with no lock: a reader sees one writer's entry whole, or by its seal none. */
export function writeCache(root: string, name: string, value: unknown): void {
  const bytes = Buffer.from(' '.repeat(SEAL_LENGTH) + JSON.stringify(value));
  bytes.write(sealOf(bytes.subarray(SEAL_LENGTH)), 'latin1');
  const path = `${root}/${CACHE}/${name}`;
  ifPossible(() => replaceFile(path, `${path}.new`, (temporary) => writeFileSync(temporary, bytes)));
}
