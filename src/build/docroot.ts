import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { clear, errorCode, pruneFolders, readIfThere, replaceFile, statIfThere, TEMPORARY } from '../blog/disk.ts';
import { hashOfFile } from '../blog/fingerprints.ts';
import { hashOf } from '../post/hash.ts';
import { type Problem, Refusal } from '../post/problem.ts';
import type { Output, Rendered } from '../site/output.ts';
import type { Progress } from './conversions.ts';
import { Ownership } from './ownership.ts';
import type { Receipts } from './receipts.ts';

export interface Delivery {
  outputs: Map<string, Output>;
  /** They are brought up to date, and the caller saves them. */
  receipts: Receipts;
  /** Whether every file with a receipt is taken to be as np left it. */
  trusts: boolean;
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
  written: number;
  removed: number;
  problems: Problem[];
  warnings: Problem[];
  /** Something stale could not be cleared away, and is left for the next time. */
  untidy?: boolean;
}

/** One delivery under way. */
interface Round {
  root: string;
  folder: string;
  delivery: Delivery;
  ownership: Ownership;
  receipts: Receipts;
  result: Delivered;
}

/** A file that may have to be written. */
interface Job {
  output: Output;
  path: string;
  key: string;
  exists: boolean;
  /** Held from when they are first needed until they are written. */
  bytes?: Buffer;
}

/** After these there is no point in trying the next file. */
const HOPELESS = /^(?:ENOSPC|EDQUOT|EROFS|EIO)$/;

const shownPath = ({ root, folder }: Round, address: string) =>
  `${folder === join(root, DOCROOT) ? DOCROOT : folder}/${address}`;

function report(round: Round, address: string, error: unknown): void {
  const { problems } = round.result;
  const code = errorCode(error);
  if (error instanceof Refusal && error.problem) problems.push(error.problem);
  else if (!code || HOPELESS.test(code)) throw error;
  else problems.push({ file: shownPath(round, address), cause: `cannot be written (${(error as Error).message})` });
  if (!statIfThere(`${round.folder}/${address}`)?.isFile()) round.ownership.release(address);
}

/** Undefined for a copy. */
async function bytesOf({ delivery }: Round, job: Job): Promise<Buffer | undefined> {
  if ('copyOf' in job.output || job.bytes) return job.bytes;
  job.bytes = Buffer.from(await delivery.render(job.output));
  return job.bytes;
}

async function hashFor(round: Round, job: Job): Promise<string> {
  const bytes = await bytesOf(round, job);
  return bytes ? hashOf(bytes) : job.key;
}

/** False if the output gives way to a file of the author's. Refuses if it neither may be written nor gives way. */
async function mayWrite(round: Round, job: Job): Promise<boolean> {
  const { ownership } = round;
  const { address, origin, yields } = job.output;
  const refusal = (cause: string, fix: string) => new Refusal({ file: shownPath(round, address), cause, fix });
  if (!ownership.reaches(address)) {
    throw refusal(`a link leads this file for ${origin} out of the site`, 'Put a real folder in its place');
  }
  if (!job.exists || ownership.owns(address)) return true;
  if (!yields && !('copyOf' in job.output) && ownership.recognises(address)) return true;
  if (hashOfFile(job.path) === (await hashFor(round, job))) return true;
  if (yields) return false;
  throw refusal(`np did not make this file, and so did not overwrite it with ${origin}`, 'Move or remove it');
}

/** Lists a file as np's ahead of writing it. One that gives way is np's with its old bytes or its new ones. */
async function claim(round: Round, job: Job): Promise<void> {
  const { address, yields } = job.output;
  const hashes = yields ? [...new Set([hashOfFile(job.path), await hashFor(round, job)])].filter(Boolean) : undefined;
  round.ownership.claim(address, hashes);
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
      if (!delivery.full && receipts.vouchFor(address, stats, key)) continue;
      const job = { output, path, key, exists: stats?.isFile() ?? false };
      if (await mayWrite(round, job)) {
        await claim(round, job);
        jobs.push(job);
      } else ownership.release(address);
    } catch (error) {
      report(round, address, error);
    }
  }
  return jobs;
}

function removeStale(round: Round): void {
  const { folder, delivery, ownership, receipts, result } = round;
  for (const address of ownership.addresses()) {
    if (delivery.outputs.has(address) || delivery.keeps(address)) continue;
    const path = `${folder}/${address}`;
    try {
      const isReached = ownership.reaches(address);
      if (isReached && ownership.owns(address) && statIfThere(path)?.isFile()) {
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

async function write(round: Round, job: Job): Promise<void> {
  const { output, path, key } = job;
  const bytes = await bytesOf(round, job);
  const same = job.exists && (bytes ? readIfThere(path)?.equals(bytes) : hashOfFile(path) === key);
  if (!same) {
    replaceFile(path, `${round.folder}/${TEMPORARY}`, (temporary) =>
      'copyOf' in output
        ? copyFileSync(pathIn(round.root, output.copyOf), temporary)
        : writeFileSync(temporary, bytes ?? ''),
    );
    round.result.written++;
  }
  if (output.yields) round.ownership.claim(output.address, [await hashFor(round, job)]);
  const stats = statIfThere(path);
  if (stats) round.receipts.note(output.address, stats, key);
  job.bytes = undefined;
}

/** Makes a folder hold a site. It writes only what differs, and overwrites or removes only np's own files. */
export async function deliver(blog: Blog, folder: string, delivery: Delivery): Promise<Delivered> {
  const [ownership, receipts] = [new Ownership(blog, folder), delivery.receipts];
  const result: Delivered = { written: 0, removed: 0, problems: [], warnings: [] };
  const round = { root: blog.root, folder, delivery, ownership, receipts, result };
  ownership.recoverFrom(receipts);
  const jobs = await findJobs(round);
  clear(`${folder}/${TEMPORARY}`);
  removeStale(round);
  // Files are listed before they are written, so that a killed rebuild leaves none of np's that np does not know.
  ownership.save();
  for (const [done, job] of jobs.entries()) {
    await delivery.progress(done, jobs.length);
    await write(round, job).catch((error) => report(round, job.output.address, error));
  }
  ownership.save();
  return result;
}
