import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { readCache, writeCache } from '../blog/cache.ts';
import { errorCode, pruneFolders, readIfThere, replaceFile, statIfThere, TEMPORARY } from '../blog/disk.ts';
import { Fingerprints, signatureOf } from '../blog/fingerprints.ts';
import { hashOf } from '../post/hash.ts';
import { type Problem, Refusal } from '../post/problem.ts';
import type { Output, Rendered } from '../site/output.ts';
import type { Progress } from './conversions.ts';
import {
  filesOfNoPress,
  looksMadeByNoPress,
  looksMadeByNp,
  type Owned,
  readManifest,
  writeManifest,
} from './manifest.ts';

export interface Delivery {
  outputs: Map<string, Output>;
  /** Changes whenever the output's bytes may. For a copy it is their hash. */
  keyOf(output: Output): string;
  render(output: Rendered): Promise<string>;
  /** Whether a file that the plan no longer has must stay all the same. */
  keeps(address: string): boolean;
  /** Compare every file with what it should be, whatever the cache says. */
  full: boolean;
  progress: Progress;
}

export interface Delivered {
  rendered: number;
  written: number;
  removed: number;
  problems: Problem[];
}

interface Job {
  output: Output;
  key: string;
  exists: boolean;
  /** Set if the bytes were needed to tell whose the file is. */
  bytes?: Buffer;
}

/** After these there is no point in trying the next file. */
const HOPELESS = /^(?:ENOSPC|EDQUOT|EROFS|EIO)$/;

const NO_HASHES: string[] = [];

/** Makes a folder hold a site. It writes only what differs, and overwrites or removes only np's own files. */
export async function deliver({ root, settings }: Blog, folder: string, delivery: Delivery): Promise<Delivered> {
  const result: Delivered = { rendered: 0, written: 0, removed: 0, problems: [] };
  const isDocroot = folder === join(root, DOCROOT);
  const shownPath = (address: string) => `${isDocroot ? DOCROOT : folder}/${address}`;
  const pathOf = (address: string) => `${folder}/${address}`;
  const hashAt = (address: string) => new Fingerprints(pathOf, new Map()).of(address);

  const listed = readManifest(folder);
  const fromNoPress = isDocroot && settings.nopressFeedId !== undefined;
  const owned: Owned = listed ?? (fromNoPress ? filesOfNoPress(folder, settings.url) : new Map());
  let listChanged = !listed;
  // An entry counts only while the file has the signature that it had when written, so no kill can make it a lie.
  const cacheName = `outputs-${Buffer.from(hashOf(folder), 'base64url').toString('hex')}`;
  const written = new Map(readCache<[string, string][]>(root, cacheName));

  const isOwn = (address: string) => {
    const hashes = owned.get(address);
    return hashes !== undefined && (hashes.length === 0 || hashes.includes(hashAt(address)));
  };
  const setOwned = (address: string, hashes: string[] | undefined) => {
    if (owned.get(address)?.join() === hashes?.join()) return;
    if (hashes) owned.set(address, hashes);
    else owned.delete(address);
    listChanged = true;
  };
  const saveList = () => {
    if (listChanged) writeManifest(folder, owned);
    listChanged = false;
  };
  const bytesOf = async (job: Job) => {
    if ('copyOf' in job.output || job.bytes) return job.bytes;
    result.rendered++;
    job.bytes = Buffer.from(await delivery.render(job.output));
    return job.bytes;
  };
  const hashFor = async (job: Job) => {
    const bytes = await bytesOf(job);
    return bytes ? hashOf(bytes) : job.key;
  };
  const report = (address: string, error: unknown) => {
    const code = errorCode(error);
    if (error instanceof Refusal && error.problem) result.problems.push(error.problem);
    else if (!code || HOPELESS.test(code)) throw error;
    else result.problems.push({ file: shownPath(address), cause: `cannot be written (${(error as Error).message})` });
    if (!statIfThere(pathOf(address))?.isFile()) setOwned(address, undefined);
  };

  async function mayWrite(job: Job): Promise<boolean> {
    const { address, origin, yields } = job.output;
    if (!job.exists || isOwn(address)) return true;
    if (yields) return !listed && hashAt(address) === (await hashFor(job));
    const text = 'copyOf' in job.output ? '' : (readIfThere(pathOf(address))?.toString() ?? '');
    const isOldSitemap =
      !listed && address === 'sitemap.xml' && looksMadeByNp(readIfThere(pathOf('feed.xml'))?.toString() ?? '');
    if (looksMadeByNp(text) || isOldSitemap || (fromNoPress && !listed && looksMadeByNoPress(text))) return true;
    if (hashAt(address) === (await hashFor(job))) return true;
    const cause = `np did not make this file, and so did not overwrite it with ${origin}`;
    throw new Refusal({ file: shownPath(address), cause, fix: 'Move or remove it' });
  }

  async function write(job: Job): Promise<void> {
    const { output } = job;
    const path = pathOf(output.address);
    const bytes = await bytesOf(job);
    const same = job.exists && (bytes ? readIfThere(path)?.equals(bytes) : hashAt(output.address) === job.key);
    if (!same) {
      replaceFile(path, pathOf(TEMPORARY), (temporary) =>
        'copyOf' in output
          ? copyFileSync(pathIn(root, output.copyOf), temporary)
          : writeFileSync(temporary, bytes ?? ''),
      );
      result.written++;
    }
    if (output.yields) setOwned(output.address, [await hashFor(job)]);
    const stats = statIfThere(path);
    if (stats) written.set(output.address, job.key + signatureOf(stats));
    job.bytes = undefined;
  }

  const jobs: Job[] = [];
  for (const [address, output] of delivery.outputs) {
    const key = delivery.keyOf(output);
    const stats = statIfThere(pathOf(address));
    if (stats && !delivery.full && owned.has(address) && written.get(address) === key + signatureOf(stats)) continue;
    const job = { output, key, exists: stats?.isFile() ?? false };
    try {
      if (await mayWrite(job)) {
        const hashes = output.yields && [...(owned.get(address) ?? [hashAt(address)]), await hashFor(job)];
        setOwned(address, hashes ? [...new Set(hashes.filter(Boolean))] : NO_HASHES);
        jobs.push(job);
      } else setOwned(address, undefined);
    } catch (error) {
      report(address, error);
    }
  }

  if (statIfThere(pathOf(TEMPORARY))) rmSync(pathOf(TEMPORARY), { recursive: true });
  for (const address of owned.keys()) {
    if (delivery.outputs.has(address) || delivery.keeps(address)) continue;
    try {
      if (isOwn(address) && statIfThere(pathOf(address))?.isFile()) {
        rmSync(pathOf(address));
        result.removed++;
      }
      pruneFolders(folder, address, 0);
      written.delete(address);
      setOwned(address, undefined);
    } catch (error) {
      report(address, error);
    }
  }
  // Files are listed before they are written, so that a killed rebuild leaves none of np's that np does not know.
  saveList();
  for (const [done, job] of jobs.entries()) {
    await delivery.progress(done, jobs.length);
    await write(job).catch((error) => report(job.output.address, error));
  }
  saveList();
  if (jobs.length + result.removed > 0) writeCache(root, cacheName, [...written]);
  return result;
}
