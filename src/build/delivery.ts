import { DOCROOT } from '../blog/blog.ts';
import { errorCode, statIfThere } from '../blog/disk.ts';
import { hashOf } from '../post/hash.ts';
import { type Problem, Refusal } from '../post/problem.ts';
import type { Output, Rendered } from '../site/output.ts';
import type { Progress } from './conversions.ts';
import type { Ownership } from './ownership.ts';
import type { Receipts } from './receipts.ts';

// What deciding on a site's files and writing them have in common.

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
export interface Round {
  root: string;
  /** Where the site is written. */
  folder: string;
  isDocroot: boolean;
  ownership: Ownership;
  receipts: Receipts;
  delivery: Delivery;
  result: Delivered;
  /** Whether files of np's were found that it has not written here, as after a clone or a merge. */
  isDisturbed: boolean;
  /** Whether the umask takes away from the mode that a file is made with. */
  isMasked: boolean;
}

/** A file that may have to be written. */
export interface Job {
  output: Output;
  path: string;
  key: string;
  exists: boolean;
  /** Held from when they are first needed until they are written. */
  bytes?: Buffer;
}

/** After these there is no point in trying the next file. */
const HOPELESS = /^(?:ENOSPC|EDQUOT|EROFS|EIO)$/;

export const shownPath = ({ isDocroot, folder }: Round, address: string) =>
  `${isDocroot ? DOCROOT : folder}/${address}`;

export function report(round: Round, address: string, error: unknown): void {
  const { problems } = round.result;
  const code = errorCode(error);
  if (error instanceof Refusal && error.problem) problems.push(error.problem);
  else if (!code || HOPELESS.test(code)) throw error;
  else problems.push({ file: shownPath(round, address), cause: `cannot be written (${(error as Error).message})` });
  if (!statIfThere(`${round.folder}/${address}`)?.isFile()) round.ownership.release(address);
}

/** Undefined for a copy. */
export async function bytesOf({ delivery }: Round, job: Job): Promise<Buffer | undefined> {
  if ('copyOf' in job.output || job.bytes) return job.bytes;
  job.bytes = Buffer.from(await delivery.render(job.output));
  return job.bytes;
}

export async function hashFor(round: Round, job: Job): Promise<string> {
  const bytes = await bytesOf(round, job);
  return bytes ? hashOf(bytes) : job.key;
}
