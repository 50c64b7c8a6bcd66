import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../base/problem.ts';
import { PAGES, pathIn } from '../../blog/blog.ts';
import { hashOfFile } from '../../blog/cache/file-hashes.ts';
import { KEPT, nextFolder } from '../../blog/changes/history.ts';
import { readIfThere, statIfThere, writeDurably } from '../../blog/disk.ts';
import { existsAsSpelled } from '../../blog/spelling.ts';
import { HOST_FILE } from '../../site/redirects/lines.ts';
import type { ChangedBy } from './hand-edits.ts';
import { sidesOf, textOf } from './merged-text.ts';
import { isAsWritten } from './output-records.ts';
import { bytesOf, hashFor, shownPath, type WriteContext, type WriteJob } from './write-context.ts';

// Whether np may overwrite or remove a file that it finds in the site, and what it says when it may not.

/** No larger file is a text that version control could have changed. */
const LARGEST_TEXT = 8 * 1024 * 1024;

const readText = (path: string) => ((statIfThere(path)?.size ?? 0) > LARGEST_TEXT ? undefined : readIfThere(path));

async function judge(context: WriteContext, address: string, job?: WriteJob): Promise<ChangedBy> {
  const { root, folder, ownership } = context;
  const found = readText(`${folder}/${address}`);
  if (!found || found.includes(0)) return 'the author';
  const copyOf = job && 'copyOf' in job.output ? job.output.copyOf : undefined;
  const fresh = copyOf ? readText(pathIn(root, copyOf)) : job && (await bytesOf(context, job));
  // np's own files, whose paths are absolute, have no history in the blog.
  const source = copyOf && pathIn(root, copyOf) !== copyOf ? pathIn(root, copyOf) : undefined;
  const { changedBy } = await import('./hand-edits.ts');
  return changedBy({ folder, address, found, listed: ownership.hashesOf(address), fresh, source });
}

function keepCopy(context: WriteContext, { path, output }: WriteJob): void {
  const copy = `${nextFolder(context.root, KEPT)}/${output.address}`;
  writeDurably(join(context.root, copy), readFileSync(path));
  context.result.warnings.push({
    file: shownPath(context, output.address),
    cause: 'np took this for an older page of its own, as after a merge, and updated it',
    fix: `If you had edited it, your text is in ${copy}`,
  });
}

/** Says so once, and again only for a new conflict or under `--full`. */
function leaveToAuthor(context: WriteContext, { path, output: { address } }: WriteJob, hash: string): void {
  const { files, leftToAuthor } = context.records;
  const before = leftToAuthor.last(address);
  files.delete(address);
  if (before !== hash) leftToAuthor.set(address, '', hash);
  if (before === hash && !context.options.full) return;
  const found = hash ? readText(path) : undefined;
  const hasConflict = found !== undefined && sidesOf(textOf(found)) !== undefined;
  if (before !== undefined && !hasConflict && !context.options.full) return;
  context.result.warnings.push({
    file: shownPath(context, address),
    cause: `this file ${hasConflict ? 'has a merge conflict and may hold your edits' : 'is not as np wrote it'}, so np leaves it to you and does not update it`,
    fix: address === HOST_FILE ? `Put your rules in ${PAGES}/${HOST_FILE}, and delete it` : "Delete it to get np's own",
  });
}

/** For a file that the author may take over, and that does not have a hash from the list. */
async function isStillOwn(context: WriteContext, job: WriteJob, hash: string): Promise<boolean> {
  const { address } = job.output;
  if (isAsWritten(context.records.files.last(address), statIfThere(job.path))) return true;
  const isDecided = !hash || (context.records.leftToAuthor.last(address) === hash && !context.options.full);
  const author = isDecided ? 'the author' : await judge(context, address, job);
  if (author === 'probably np') keepCopy(context, job);
  if (author === 'the author') leaveToAuthor(context, job, hash);
  return author !== 'the author';
}

/** False if the output gives way to a file of the author's. Refuses if it neither may be written nor gives way. */
export async function mayWrite(context: WriteContext, job: WriteJob): Promise<boolean> {
  const { ownership } = context;
  const { address, origin, yields } = job.output;
  const refusal = (cause: string, fix: string) => new Refusal({ file: shownPath(context, address), cause, fix });
  if (!ownership.reaches(address)) {
    throw refusal(`a link leads this file for ${origin} out of the site`, 'Put a real folder in its place');
  }
  if (!job.exists || ownership.owns(address)) return true;
  if (!yields && 'render' in job.output && ownership.recognises(address)) return true;
  const hash = hashOfFile(job.path);
  if (hash === (await hashFor(context, job))) return true;
  if (yields) return isStillOwn(context, job, hash);
  if ((await judge(context, address, job)) === 'np') return true;
  if (job.output.isOldAddress) {
    context.records.files.delete(address);
    if (context.records.leftToAuthor.last(address) !== hash) context.records.leftToAuthor.set(address, '', hash);
    return false;
  }
  throw refusal(`np did not make this file, and so did not overwrite it with ${origin}`, 'Move or remove it');
}

/** For a listed file that the site no longer has. */
export async function mayRemove(context: WriteContext, address: string): Promise<boolean> {
  const { folder, ownership, records, result } = context;
  const stats = statIfThere(`${folder}/${address}`);
  if (!stats?.isFile()) return false;
  if (ownership.owns(address) || isAsWritten(records.files.last(address), stats)) return true;
  if ((await judge(context, address)) === 'np') return true;
  const cause = 'the site no longer has this file, but it is not as np wrote it, so np leaves it to you';
  result.warnings.push({ file: shownPath(context, address), cause, fix: 'Delete it if you do not need it' });
  return false;
}

/** Else the page of a post that came with a merge, and is then unpublished, would stay for good. */
export async function relistDropped({ folder, options, ownership }: WriteContext): Promise<void> {
  const { droppedFromList } = await import('./hand-edits.ts');
  const isKnown = (address: string) => ownership.lists(address) || options.outputs.has(address);
  for (const address of droppedFromList(folder, isKnown)) {
    if (existsAsSpelled(folder, address)) ownership.claim(address);
  }
}
