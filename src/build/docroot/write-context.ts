import { type Problem, Refusal } from '../../base/problem.ts';
import { DOCROOT } from '../../blog/blog.ts';
import { hashOfBytes } from '../../blog/cache/file-hashes.ts';
import { errorCode, statIfThere } from '../../blog/disk.ts';
import type { Output } from '../../site/output.ts';
import type { Progress } from '../progress.ts';
import type { OutputRecords } from './output-records.ts';
import type { Ownership } from './ownership.ts';

// What deciding on a site's files and writing them have in common.

export interface WriteOptions {
  outputs: Map<string, Output>;
  /** The addresses that the list of np's files must not give away. */
  unlisted: Set<string>;
  records: OutputRecords;
  /** Changes whenever the output's bytes may. For a copy it is its source's hash. */
  keyOf(output: Output): string;
  /** Undefined for a file that is copied as it is. */
  bytesOf(output: Output): Promise<Buffer | undefined>;
  /** Whether a file that the plan no longer has must stay all the same. */
  keeps(address: string): boolean;
  /** Compare every file with what it should be, whatever the cache says. */
  full: boolean;
  progress: Progress;
}

export interface WriteResult {
  written: number;
  removed: number;
  problems: Problem[];
  warnings: Problem[];
  /** Something stale could not be cleared away, and is left for the next time. */
  untidy?: boolean;
}

/** One writing of a site, under way. */
export interface WriteContext {
  root: string;
  /** Where the site is written. */
  folder: string;
  isDocroot: boolean;
  ownership: Ownership;
  records: OutputRecords;
  options: WriteOptions;
  result: WriteResult;
  /** Whether files of np's were found that it has not written here, as after a clone or a merge. */
  foundForeignWrites: boolean;
  /** Whether the umask takes away from the mode that a file is made with. */
  isMasked: boolean;
}

/** A file that may have to be written. */
export interface WriteJob {
  output: Output;
  path: string;
  key: string;
  exists: boolean;
  /** A text's are held from when they are first needed until they are written. */
  bytes?: Buffer;
}

/** After these there is no point in trying the next file. */
const HOPELESS = /^(?:ENOSPC|EDQUOT|EROFS|EIO)$/;

export const shownPath = ({ isDocroot, folder }: WriteContext, address: string) =>
  `${isDocroot ? DOCROOT : folder}/${address}`;

export function reportFailure(context: WriteContext, address: string, error: unknown): void {
  const { problems } = context.result;
  const code = errorCode(error);
  if (error instanceof Refusal && error.problem) problems.push(error.problem);
  else if (!code || HOPELESS.test(code)) throw error;
  else problems.push({ file: shownPath(context, address), cause: `cannot be written (${(error as Error).message})` });
  if (!statIfThere(`${context.folder}/${address}`)?.isFile()) context.ownership.release(address);
}

/** Undefined for a file that is copied as it is. */
export async function bytesOf({ options }: WriteContext, job: WriteJob): Promise<Buffer | undefined> {
  if (!('render' in job.output)) return options.bytesOf(job.output);
  job.bytes ??= await options.bytesOf(job.output);
  return job.bytes;
}

export async function hashFor(context: WriteContext, job: WriteJob): Promise<string> {
  const bytes = await bytesOf(context, job);
  return bytes ? hashOfBytes(bytes) : job.key;
}
