import { basename, dirname, join } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { Refusal } from '../../base/problem.ts';
import { namesIn, pathExists, readIfThere, readJson, writeDurably } from '../disk.ts';
import { asListed } from '../spelling.ts';
import { isAlive, pidOf, thisProcess } from './lock/process-id.ts';
import { isInBlog, type Step } from './steps.ts';
import { isObsolete, shownCopyOf, unfinishedEdits } from './unfinished.ts';

const SESSIONS = '.np/sessions';

/** An edit session's claim on a post. Its folder also holds the text as it was, unless the post is new. */
export interface Claim {
  folder: string;
  file: string;
  title: string;
  /** The process that holds it. */
  holder: string;
}

const claimPath = (root: string, folder: string) => join(root, folder, 'claim.json');
const beforePath = (root: string, claim: Claim) => join(root, claim.folder, 'before');

export const isClaim = (file: string) => file.startsWith(`${SESSIONS}/`);

function claims(root: string): Claim[] {
  return namesIn(join(root, SESSIONS)).flatMap((name) => {
    const folder = `${SESSIONS}/${name}`;
    const claim = readJson<Claim>(claimPath(root, folder));
    return typeof claim?.holder === 'string' && isInBlog(claim.file) ? [{ ...claim, folder }] : [];
  });
}

const isLive = (root: string, claim: Claim) => isAlive(claim.holder, claimPath(root, claim.folder));

export const liveClaims = (root: string) => claims(root).filter((claim) => isLive(root, claim));

const othersClaims = (root: string) => liveClaims(root).filter((claim) => claim.holder !== thisProcess());

export const abandonedClaims = (root: string) => claims(root).filter((claim) => !isLive(root, claim));

export function refuseIfInSession(root: string, files: string[]): void {
  const claim = othersClaims(root).find(({ file }) => files.includes(file));
  if (!claim) return;
  throw new Refusal(
    `${claim.file} is open in another edit session (process ${pidOf(claim.holder)}). Finish that first`,
  );
}

/** For each post whose edit is under way or unfinished, the file with its earlier text, which the site shows. */
export function textsBeforeEdits(root: string): Map<string, string> {
  const open = claims(root).map((claim) => [claim.file, beforePath(root, claim)] as const);
  const unfinished = unfinishedEdits(root).map((file) => [file, join(root, shownCopyOf(file))] as const);
  const texts = [...open.filter(([, path]) => pathExists(path)), ...unfinished];
  // Where a disk ignores case, a source that the author has respelled is still the one being edited.
  const sourceOf = (file: string) => join(dirname(file), basename(asListed(join(root, file))));
  return new Map(texts.map(([file, path]) => [sourceOf(file), path]));
}

/** The caller holds the lock. */
export function claimPost(root: string, file: string, title: string, before: Buffer | null): Claim {
  refuseIfInSession(root, [file]);
  const holder = thisProcess();
  const claim = { folder: `${SESSIONS}/${hashOf(holder + file)}`, file, title, holder };
  if (before) writeDurably(beforePath(root, claim), before, join(root, file));
  writeDurably(claimPath(root, claim.folder), JSON.stringify(claim));
  return claim;
}

/** A source that an editor has open may be gone or as it was for a moment, and is not judged until its session ends. */
export function obsoleteEdits(root: string): string[] {
  const obsolete = unfinishedEdits(root).filter((file) => isObsolete(root, file));
  return obsolete.filter((file) => !claims(root).some((claim) => claim.file === file));
}

export const textBefore = (root: string, claim: Claim) => readIfThere(beforePath(root, claim)) ?? null;

/** The step that gives up a claim, as part of the change that ends its session. */
export function releaseSteps(root: string, claim: Claim): Step[] {
  return pathExists(join(root, claim.folder)) ? [{ kind: 'remove', file: claim.folder }] : [];
}
