import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { clear, pruneFolders, readIfThere, replaceFile, statIfThere, TEMPORARY } from '../blog/disk.ts';
import { hashOfFile } from '../blog/fingerprints.ts';
import type { Output } from '../site/output.ts';
import { bytesOf, type Delivered, type Delivery, hashFor, type Job, type Round, report } from './delivery.ts';
import { mayRemove, mayWrite, relistDropped } from './overwriting.ts';
import { Ownership } from './ownership.ts';
import {
  FILE_MODE,
  hasFileMode,
  makePublicFolder,
  makeReadable,
  statOnceReadable,
  umaskInterferes,
} from './permissions.ts';
import { mendModes, prepareRoot } from './site-folders.ts';

/** Lists a file as np's ahead of writing it. One that gives way is np's with its old bytes or its new ones. */
async function claim(round: Round, job: Job): Promise<void> {
  const { address, yields } = job.output;
  const hashes = yields ? [...new Set([hashOfFile(job.path), await hashFor(round, job)])].filter(Boolean) : undefined;
  round.ownership.claim(address, hashes);
}

/** A merge can leave a file that gives way as it was, and list it with the hash of the other side's. */
function isRightlyListed({ ownership }: Round, { address, yields }: Output, key: string): boolean {
  if (!yields) return true;
  const hashes = ownership.hashesOf(address);
  return hashes.length === 1 && (hashes[0] === key || ownership.owns(address));
}

async function findJobs(round: Round): Promise<Job[]> {
  const { folder, delivery, ownership, receipts } = round;
  const jobs: Job[] = [];
  for (const [address, output] of delivery.outputs) {
    const key = delivery.keyOf(output);
    if (delivery.trusts && receipts.wasMadeFrom(address, key)) continue;
    const path = `${folder}/${address}`;
    try {
      const stats = statIfThere(path);
      if (!delivery.full && receipts.vouchFor(address, stats, key) && isRightlyListed(round, output, key)) continue;
      const job = { output, path, key, exists: stats?.isFile() ?? false };
      if (await mayWrite(round, job)) {
        round.isDisturbed ||= job.exists && !receipts.vouchFor(address, stats);
        if (stats && job.exists && !hasFileMode(stats)) makeReadable(path);
        await claim(round, job);
        jobs.push(job);
      } else ownership.release(address);
    } catch (error) {
      report(round, address, error);
    }
  }
  return jobs;
}

async function removeStale(round: Round): Promise<void> {
  const { folder, delivery, ownership, receipts, result } = round;
  for (const address of ownership.addresses()) {
    if (delivery.outputs.has(address) || delivery.keeps(address)) continue;
    const path = `${folder}/${address}`;
    try {
      const isReached = ownership.reaches(address);
      if (isReached && (await mayRemove(round, address))) {
        rmSync(path);
        result.removed++;
      }
      receipts.drop(address);
      if (!isReached || pruneFolders(folder, address, 0)) ownership.release(address);
      else result.untidy = true;
    } catch (error) {
      report(round, address, error);
    }
  }
}

function fill({ root, isMasked }: Round, { output, bytes }: Job, temporary: string): void {
  if ('copyOf' in output) copyFileSync(pathIn(root, output.copyOf), temporary);
  else writeFileSync(temporary, bytes ?? '', { mode: FILE_MODE });
  if (isMasked) makeReadable(temporary);
}

async function write(round: Round, job: Job): Promise<void> {
  const { output, path, key } = job;
  const bytes = await bytesOf(round, job);
  const same = job.exists && (bytes ? readIfThere(path)?.equals(bytes) : hashOfFile(path) === key);
  if (!same) {
    replaceFile(path, `${round.folder}/${TEMPORARY}`, (temporary) => fill(round, job, temporary), makePublicFolder);
    round.result.written++;
  }
  if (output.yields) round.ownership.claim(output.address, [await hashFor(round, job)]);
  const stats = statOnceReadable(path);
  if (stats) round.receipts.note(output.address, stats, key);
  job.bytes = undefined;
}

/** Makes a folder hold a site. It writes only what differs, and overwrites or removes only np's own files. */
export async function deliver(blog: Blog, folder: string, delivery: Delivery): Promise<Delivered> {
  const [ownership, receipts] = [new Ownership(blog, folder), delivery.receipts];
  const result: Delivered = { written: 0, removed: 0, problems: [], warnings: [] };
  const site = { folder, isDocroot: folder === join(blog.root, DOCROOT), isMasked: umaskInterferes() };
  const round = { ...site, root: blog.root, delivery, ownership, receipts, result, isDisturbed: false };
  prepareRoot(round);
  ownership.recoverFrom(receipts);
  const jobs = await findJobs(round);
  clear(`${folder}/${TEMPORARY}`);
  if (round.isDisturbed) await relistDropped(round);
  await removeStale(round);
  // Files are listed before they are written, so that a killed rebuild leaves none of np's that np does not know.
  ownership.save();
  for (const [done, job] of jobs.entries()) {
    await delivery.progress(done, jobs.length);
    await write(round, job).catch((error) => report(round, job.output.address, error));
  }
  ownership.save();
  mendModes(round, jobs);
  return result;
}
