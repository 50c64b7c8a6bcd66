import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathIn } from '../blog/blog.ts';
import { readIfThere, statIfThere, writeDurably } from '../blog/disk.ts';
import { hashOfFile } from '../blog/fingerprints.ts';
import { KEPT, nextFolder } from '../blog/history.ts';
import { Refusal } from '../post/problem.ts';
import type { Author } from './authorship.ts';
import { bytesOf, hashFor, type Job, type Round, shownPath } from './delivery.ts';
import { sidesOf, textOf } from './merged-text.ts';

// Whether np may overwrite or remove a file that it finds in the site, and what it says when it may not.

/** No larger file is a text that version control could have changed. */
const LARGEST_TEXT = 8 * 1024 * 1024;

const readText = (path: string) => ((statIfThere(path)?.size ?? 0) > LARGEST_TEXT ? undefined : readIfThere(path));

async function judge(round: Round, address: string, job?: Job): Promise<Author> {
  const { root, folder, ownership } = round;
  const found = readText(`${folder}/${address}`);
  if (!found || found.includes(0)) return 'the author';
  const copyOf = job && 'copyOf' in job.output ? job.output.copyOf : undefined;
  const fresh = copyOf ? readText(pathIn(root, copyOf)) : job && (await bytesOf(round, job));
  // np's own files, whose paths are absolute, have no history in the blog.
  const source = copyOf && pathIn(root, copyOf) !== copyOf ? pathIn(root, copyOf) : undefined;
  const { authorOf } = await import('./authorship.ts');
  return authorOf({ folder, address, found, listed: ownership.hashesOf(address), fresh, source });
}

function keepCopy(round: Round, { path, output }: Job): void {
  const copy = `${nextFolder(round.root, KEPT)}/${output.address}`;
  writeDurably(join(round.root, copy), readFileSync(path));
  round.result.warnings.push({
    file: shownPath(round, output.address),
    cause: 'np took this for an older page of its own, as after a merge, and updated it',
    fix: `If you had edited it, your text is in ${copy}`,
  });
}

/** Says so once, and again only for a new conflict or under `--full`. */
function leaveToAuthor(round: Round, { path, output: { address } }: Job, hash: string): void {
  const before = round.receipts.hashWhenLeft(address);
  round.receipts.noteLeft(address, hash);
  if (before === hash && !round.delivery.full) return;
  const found = hash ? readText(path) : undefined;
  const hasConflict = found !== undefined && sidesOf(textOf(found)) !== undefined;
  if (before !== undefined && !hasConflict && !round.delivery.full) return;
  round.result.warnings.push({
    file: shownPath(round, address),
    cause: `this file ${hasConflict ? 'has a merge conflict and may hold your edits' : 'is not as np wrote it'}, so np leaves it to you and does not update it`,
    fix: "Delete it to get np's own",
  });
}

/** For a file that the author may take over, and that does not have a hash from the list. */
async function isStillOwn(round: Round, job: Job, hash: string): Promise<boolean> {
  const { address } = job.output;
  if (round.receipts.vouchFor(address, statIfThere(job.path))) return true;
  const isSettled = !hash || (round.receipts.hashWhenLeft(address) === hash && !round.delivery.full);
  const author = isSettled ? 'the author' : await judge(round, address, job);
  if (author === 'probably np') keepCopy(round, job);
  if (author === 'the author') leaveToAuthor(round, job, hash);
  return author !== 'the author';
}

/** False if the output gives way to a file of the author's. Refuses if it neither may be written nor gives way. */
export async function mayWrite(round: Round, job: Job): Promise<boolean> {
  const { ownership } = round;
  const { address, origin, yields } = job.output;
  const refusal = (cause: string, fix: string) => new Refusal({ file: shownPath(round, address), cause, fix });
  if (!ownership.reaches(address)) {
    throw refusal(`a link leads this file for ${origin} out of the site`, 'Put a real folder in its place');
  }
  if (!job.exists || ownership.owns(address)) return true;
  if (!yields && !('copyOf' in job.output) && ownership.recognises(address)) return true;
  const hash = hashOfFile(job.path);
  if (hash === (await hashFor(round, job))) return true;
  if (yields) return isStillOwn(round, job, hash);
  if ((await judge(round, address, job)) === 'np') return true;
  throw refusal(`np did not make this file, and so did not overwrite it with ${origin}`, 'Move or remove it');
}

/** For a listed file that the site no longer has. */
export async function mayRemove(round: Round, address: string): Promise<boolean> {
  const { folder, ownership, receipts, result } = round;
  const stats = statIfThere(`${folder}/${address}`);
  if (!stats?.isFile()) return false;
  if (ownership.owns(address) || receipts.vouchFor(address, stats)) return true;
  if ((await judge(round, address)) === 'np') return true;
  const cause = 'the site no longer has this file, but it is not as np wrote it, so np leaves it to you';
  result.warnings.push({ file: shownPath(round, address), cause, fix: 'Delete it if you do not need it' });
  return false;
}

/** Else the page of a post that came with a merge, and is then unpublished, would stay for good. */
export async function relistDropped({ folder, delivery, ownership }: Round): Promise<void> {
  const { droppedFromList } = await import('./authorship.ts');
  const isKnown = (address: string) => ownership.lists(address) || delivery.outputs.has(address);
  for (const address of droppedFromList(folder, isKnown)) ownership.claim(address);
}
