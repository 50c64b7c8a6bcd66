import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { spellingAmong } from '../../base/folded.ts';
import { type Blog, DOCROOT, pathIn } from '../../blog/blog.ts';
import { hashOfFile, signatureOf } from '../../blog/cache/file-hashes.ts';
import {
  copyFile,
  ifPossible,
  pruneFolders,
  readIfThere,
  removeAll,
  replaceFile,
  statIfThere,
  TEMPORARY,
} from '../../blog/disk.ts';
import { areOneFile } from '../../blog/spelling.ts';
import { foldersOf } from '../../post/address.ts';
import type { Output } from '../../site/output.ts';
import { fixModes, prepareRoot } from './folder-modes.ts';
import { isAsWritten } from './output-records.ts';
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
import {
  bytesOf,
  hashFor,
  reportFailure,
  type WriteContext,
  type WriteJob,
  type WriteOptions,
  type WriteResult,
} from './write-context.ts';

/** Lists a file as np's ahead of writing it. One that gives way is np's with its old bytes or its new ones. */
async function claim(context: WriteContext, job: WriteJob): Promise<void> {
  const { address, yields } = job.output;
  const hashes = yields ? [...new Set([hashOfFile(job.path), await hashFor(context, job)])].filter(Boolean) : undefined;
  context.ownership.claim(address, hashes);
}

/** A merge can leave a file that gives way as it was, and list it with the hash of the other side's. */
function isRightlyListed({ ownership }: WriteContext, { address, yields }: Output, key: string): boolean {
  if (!yields) return true;
  const hashes = ownership.hashesOf(address);
  return hashes.length === 1 && (hashes[0] === key || ownership.owns(address));
}

async function findJobs(context: WriteContext): Promise<WriteJob[]> {
  const { folder, options, ownership, records } = context;
  const jobs: WriteJob[] = [];
  for (const output of options.outputs.values()) {
    const { address } = output;
    const key = options.keyOf(output);
    const path = `${folder}/${address}`;
    try {
      const stats = statIfThere(path);
      const isUpToDate = isAsWritten(records.files.get(address, key), stats) && isRightlyListed(context, output, key);
      if (isUpToDate && !options.full) continue;
      const job = { output, path, key, exists: stats?.isFile() ?? false };
      if (await mayWrite(context, job)) {
        context.foundForeignWrites ||= job.exists && !isAsWritten(records.files.last(address), stats);
        if (stats && job.exists && !hasFileMode(stats)) makeReadable(path);
        await claim(context, job);
        jobs.push(job);
      } else ownership.release(address);
    } catch (error) {
      reportFailure(context, address, error);
    }
  }
  return jobs;
}

const staleAddresses = ({ options, ownership }: WriteContext) =>
  [...ownership.addresses()].filter((address) => !options.outputs.has(address) && !options.keeps(address));

async function remove(context: WriteContext, stale: string[]): Promise<void> {
  const { folder, ownership, records, result } = context;
  for (const address of stale) {
    const path = `${folder}/${address}`;
    try {
      const isReached = ownership.reaches(address);
      if (isReached && (await mayRemove(context, address))) {
        rmSync(path);
        result.removed++;
      }
      // The record goes last: with its file gone, it is all that tells a concealed address.
      if (!isReached || pruneFolders(folder, address, 0)) {
        records.files.delete(address);
        ownership.release(address);
      } else result.untidy = true;
    } catch (error) {
      reportFailure(context, address, error);
    }
  }
}

/** A folder outlasts np's files in it if it holds another, such as Finder's `.DS_Store`, and so keeps its old name. */
function respellFolders({ folder, options }: WriteContext, stale: string[]): void {
  const wanted = spellingAmong(() => foldersOf(options.outputs.keys()));
  for (const old of foldersOf(stale)) {
    const [from, to] = [`${folder}/${old}`, `${folder}/${wanted(old) ?? old}`];
    if (areOneFile(from, to)) ifPossible(() => renameSync(from, to));
  }
}

function fill({ root, isMasked }: WriteContext, output: Output, bytes: Buffer | undefined, temporary: string): void {
  if ('copyOf' in output && !bytes) copyFile(pathIn(root, output.copyOf), temporary);
  else writeFileSync(temporary, bytes ?? '', { mode: FILE_MODE });
  if (isMasked) makeReadable(temporary);
}

async function write(context: WriteContext, job: WriteJob): Promise<void> {
  const { output, path, key } = job;
  const bytes = await bytesOf(context, job);
  const holds = (bytes: Buffer) => statIfThere(path)?.size === bytes.length && readIfThere(path)?.equals(bytes);
  const same = job.exists && (bytes ? holds(bytes) : hashOfFile(path) === key);
  if (!same) {
    replaceFile(
      path,
      `${context.folder}/${TEMPORARY}`,
      (temporary) => fill(context, output, bytes, temporary),
      makePublicFolder,
    );
    context.result.written++;
  }
  if (output.yields) context.ownership.claim(output.address, [await hashFor(context, job)]);
  const stats = statOnceReadable(path);
  if (stats) {
    const signature = signatureOf(stats);
    context.records.files.set(output.address, key, 'copyOf' in output ? [signature, output.copyOf] : [signature]);
    context.records.leftToAuthor.delete(output.address);
  }
  job.bytes = undefined;
}

/** Makes a folder hold a site. It writes only what differs, and overwrites or removes only np's own files. */
export async function writeSite(blog: Blog, folder: string, options: WriteOptions): Promise<WriteResult> {
  const [ownership, records] = [new Ownership(blog, folder, options.records), options.records];
  const result: WriteResult = { written: 0, removed: 0, problems: [], warnings: [] };
  const site = { folder, isDocroot: folder === join(blog.root, DOCROOT), isMasked: umaskInterferes() };
  const context = { ...site, root: blog.root, options, ownership, records, result, foundForeignWrites: false };
  prepareRoot(context);
  ownership.recoverFrom(records);
  ownership.conceal(options.unlisted, (address) => options.outputs.has(address));
  const stale = staleAddresses(context);
  // `Tea.html` goes before `tea.html` is looked at, as the disk may take the one for the other.
  await remove(context, stale.filter(spellingAmong(() => options.outputs.keys())));
  respellFolders(context, stale);
  const jobs = await findJobs(context);
  removeAll(`${folder}/${TEMPORARY}`);
  if (context.foundForeignWrites) await relistDropped(context);
  await remove(context, staleAddresses(context));
  // Files are listed before they are written, so that a killed rebuild leaves none of np's that np does not know.
  ownership.save();
  for (const [done, job] of jobs.entries()) {
    await options.progress(done, jobs.length);
    await write(context, job).catch((error) => reportFailure(context, job.output.address, error));
  }
  ownership.save();
  fixModes(context);
  return result;
}
