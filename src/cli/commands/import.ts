import { basename, join, resolve } from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { applyChange } from '../../blog/changes/change.ts';
import { underLock } from '../../blog/changes/under-lock.ts';
import { statIfThere } from '../../blog/disk.ts';
import { REDIRECTS_FILE } from '../../blog/redirects.ts';
import { readSettings, SETTINGS_FILE } from '../../blog/settings/settings.ts';
import { isLive } from '../../import/addresses/account.ts';
import type { KeptAddresses } from '../../import/addresses/keep.ts';
import { type ImportPlan, type Outcome, planImport } from '../../import/plan.ts';
import { isRoutineSkip } from '../../import/skip-reasons.ts';
import { describeNotes, type Source, withSource } from '../../import/source.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { rebuildAfterChange, showsInSite } from '../rebuilding.ts';
import { counted, print, printLines, tell } from '../terminal/output.ts';
import { progress } from '../terminal/progress.ts';

const EXAMPLES = 3;

function printSkipped(outcomes: Outcome[]): void {
  const byReason = groupBy(outcomes, (outcome) => (outcome.result === 'skipped' ? [outcome.reason] : []));
  for (const [reason, skipped] of byReason) {
    const files = skipped.map(({ file }) => file);
    const named = isRoutineSkip(reason) ? files.slice(0, EXAMPLES) : files;
    const more = files.length > named.length ? ` and ${files.length - named.length} more` : '';
    print(`  ${files.length} skipped (${reason}): `, ['dim', named.join(', ') + more]);
  }
}

/** `hasFile` tells what the site has, or would have. */
function printAddresses({ account }: KeptAddresses, hasFile: (file: string) => boolean): void {
  if (!account) return;
  const { origin, addresses, generated } = account;
  const dead = addresses.filter((address) => !isLive(address, hasFile));
  const uncounted = generated > 0 ? `, but for ${counted(generated, 'file')} of its theme or generator` : '';
  print(`  Old addresses were read from ${origin}${uncounted}`);
  print(
    ['bold', `${addresses.length - dead.length} of ${addresses.length} old addresses live`],
    dead.length > 0 ? '. These do not:' : '',
  );
  printLines(dead.map((address) => [`  ${address}`]));
  if (dead.length > 0) tell(`A line in ${REDIRECTS_FILE} gives an address a new target.`);
}

function printReport(blog: Blog, plan: ImportPlan, source: Source, isDryRun: boolean): void {
  const { generator, outcomes, notes, settings, starters, addresses } = plan;
  const count = (result: Outcome['result']) => outcomes.filter((outcome) => outcome.result === result).length;
  if (isDryRun) {
    printLines(outcomes.map((each) => [each.file, ['dim', 'to' in each ? ` -> ${each.to}` : `: ${each.reason}`]]));
  }
  printLines(describeNotes(source, notes).map((note) => [['yellow', 'Note: '], note]));
  const counts = [
    `${count('published')} published`,
    counted(count('drafts'), 'draft'),
    counted(count('pages'), 'page'),
    `${count('copied')} copied`,
    `${count('skipped')} skipped`,
  ];
  const origin = counted(outcomes.length, 'file') + (generator ? ` from ${generator}` : '');
  print(['bold', `${origin}: ${counts.join(', ')}`]);
  printSkipped(outcomes);
  if (settings.length > 0) print(`  New in ${SETTINGS_FILE}: ${settings.join(', ')}`);
  for (const { file, calls, posts, remark } of starters)
    print(`  New starter ${file}: ${counted(calls, 'call')} in ${counted(posts, 'post')}`, ['dim', remark]);
  if (!addresses) return;
  if (addresses.redirects > 0) print(`  New in ${REDIRECTS_FILE}: ${counted(addresses.redirects, 'line')}`);
  const isBuilt = (file: string) => statIfThere(join(blog.root, DOCROOT, file))?.isFile() === true;
  printAddresses(addresses, isDryRun ? (file) => addresses.served.has(file) : isBuilt);
}

async function applyImport(blog: Blog, plan: ImportPlan, source: Source): Promise<void> {
  const { steps, settings } = plan;
  tell(`Writing ${counted(steps.length, 'file')}…`);
  applyChange(blog.root, { label: `import ${basename(resolve(source.given))}`, steps });
  try {
    if (showsInSite(steps))
      await rebuildAfterChange({
        ...blog,
        settings: settings.length > 0 ? await readSettings(blog.root) : blog.settings,
      });
  } finally {
    printReport(blog, plan, source, false);
  }
  tell('np check finds dead links and missing images. np undo takes the whole import back.');
}

async function importSource(invocation: Invocation, blog: Blog, source: Source): Promise<void> {
  const makePlan = () =>
    planImport(blog, source, {
      asDrafts: invocation.flag('drafts'),
      addresses: invocation.value('addresses'),
      progress: progress(),
    });
  if (invocation.flag('dry-run')) {
    printReport(blog, await makePlan(), source, true);
    return tell('This was a dry run: nothing was written.');
  }
  await underLock(blog.root, tell, async () => {
    const plan = await makePlan();
    if (plan.steps.length > 0) return applyImport(blog, plan, source);
    printReport(blog, plan, source, false);
    tell('There was nothing new to import.');
  });
}

export async function run(invocation: Invocation): Promise<void> {
  if (!invocation.text) throw usageError('Name the old site, as in: np import ../old-blog');
  const blog = await openBlog(invocation);
  const options = {
    media: invocation.value('media'),
    download: invocation.flag('download'),
    isDryRun: invocation.flag('dry-run'),
    progress: progress(),
  };
  await withSource(invocation.text, blog.root, options, (source) => importSource(invocation, blog, source));
}
