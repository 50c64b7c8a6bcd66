import { describeProblem, EXIT, type Problem, Refusal } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { isFileOf } from '../blog/catalog/listing.ts';
import type { Change } from '../blog/changes/change.ts';
import { underLock } from '../blog/changes/under-lock.ts';
import { errorCode } from '../blog/disk.ts';
import { type RebuildOptions, type RebuildResult, rebuild } from '../build/rebuild.ts';
import { counted, printError, tell, warn } from './terminal/output.ts';
import { progress } from './terminal/progress.ts';

const MOST_WARNINGS = 20;

function summaryOf({ converted, written, removed, waiting, draftPages, timings }: RebuildResult): string {
  const seconds = (timings.reduce((sum, [, time]) => sum + time, 0) / 1000).toFixed(2);
  const done = `${counted(converted, 'post')} converted, ${counted(written, 'file')} written, ${removed} removed`;
  const waits = waiting > 0 ? `, ${counted(waiting, 'post')} waiting` : '';
  const held = draftPages > 0 ? `, ${counted(draftPages, 'draft page')} held back` : '';
  return `${written + removed > 0 ? 'Rebuilt' : 'Up to date'}: ${done}${waits}${held} (${seconds} s)`;
}

export interface Reporting {
  /** Takes the line that says what was done. */
  say?(summary: string): void;
  /** A source whose warnings, and those of its folder, the caller gives itself. */
  checked?: string;
  /** The caller warns of changed feed ids itself. */
  checksIds?: boolean;
}

/** Rebuilds and reports. A post that cannot be built makes the exit code 1. The caller holds the lock. */
export async function rebuildAndReport(blog: Blog, options: RebuildOptions & Reporting = {}): Promise<RebuildResult> {
  const rebuilt = await rebuild(blog, { ...options, progress: progress() });
  const { checked } = options;
  const isUnsaid = ({ file }: Problem) => !checked || !isFileOf(checked, file);
  const warnings = [...[...rebuilt.heldBack, ...rebuilt.warnings].filter(isUnsaid), ...rebuilt.pictureWarnings];
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(warning);
  if (warnings.length > MOST_WARNINGS) tell(`np check lists all ${warnings.length} warnings.`);
  if (rebuilt.changedIds && !options.checksIds) warn(rebuilt.changedIds);
  for (const problem of rebuilt.problems) printError(describeProblem(problem));
  if (rebuilt.problems.length > 0) process.exitCode = EXIT.failed;
  (options.say ?? tell)(summaryOf(rebuilt));
  return rebuilt;
}

/** A rebuild that follows a change. The change stands if it fails, so the way on is np r and not the same command. */
export async function rebuildAfterChange(blog: Blog, options: RebuildOptions & Reporting = {}): Promise<RebuildResult> {
  const advice = 'The change is saved, but the site does not show it yet. Mend that, then run np r';
  const rebuilt = await rebuildAndReport(blog, options).catch((error) => {
    throw errorCode(error) || error instanceof Refusal ? new Refusal(`${error.message}. ${advice}`) : error;
  });
  if (rebuilt.problems.some(({ file }) => file.startsWith(`${DOCROOT}/`))) printError(advice);
  return rebuilt;
}

export const showsInSite = (steps: Change['steps']) => steps.some(({ file }) => !file.startsWith('drafts/'));

type Planned = Change & { news: string };

/** Under the lock: plans a change, makes it, says `news`, and rebuilds if the change can show in the site. */
export function changeBlog(blog: Blog, plan: () => Planned | Promise<Planned>): Promise<void> {
  return underLock(blog.root, tell, async () => {
    const change = await plan();
    if (change.steps.length > 0) (await import('../blog/changes/change.ts')).applyChange(blog.root, change);
    tell(change.news);
    if (showsInSite(change.steps)) await rebuildAfterChange(blog);
  });
}
