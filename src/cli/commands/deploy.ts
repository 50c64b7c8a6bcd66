import { join } from 'node:path';
import { once } from '../../base/once.ts';
import { type Problem, Refusal } from '../../base/problem.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { withLock } from '../../blog/changes/lock/lock.ts';
import { underLock } from '../../blog/changes/under-lock.ts';
import { makeOwnFolder } from '../../blog/own-folder.ts';
import { changedIdsAtHost, forgetHeldIds } from '../../build/held-ids.ts';
import { GitHost } from '../../deploy/hosts/git-host.ts';
import type { Host } from '../../deploy/hosts/host.ts';
import { RsyncHost } from '../../deploy/hosts/rsync-host.ts';
import { DEPLOY_FOLDER, recordDeploy } from '../../deploy/last-deploy.ts';
import { findOwnership } from '../../deploy/ownership.ts';
import { someOf } from '../../deploy/path-conflicts.ts';
import { type Plan, planDeploy } from '../../deploy/plan.ts';
import { type Effects, runDeployCommand } from '../../deploy/programs.ts';
import { FEED, rememberSite } from '../../deploy/site-identity.ts';
import { type SiteState, siteState } from '../../deploy/site-state.ts';
import { type Snapshot, takeSnapshot } from '../../deploy/snapshot.ts';
import { deployTarget } from '../../deploy/target.ts';
import type { Post } from '../../post/post.ts';
import { isDue } from '../../post/post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { rebuildAndReport } from '../rebuilding.ts';
import { counted, hasTerminal, printLines, showStatus, tell, warn } from '../terminal/output.ts';
import { progress } from '../terminal/progress.ts';
import { confirm } from '../terminal/questions.ts';

interface Built {
  site: SiteState;
  due: Post[];
  /** As far as this copy of the blog can tell. */
  changedIds: Problem | undefined;
}

/** The caller holds the blog's lock. */
async function rebuildForDeploy(blog: Blog): Promise<Built> {
  // A post that comes due during the rebuild is not known to be in the site.
  const started = Date.now();
  const { problems, shown, catalog, bodies, changedIds } = await rebuildAndReport(blog, { checksIds: true });
  if (problems.length > 0) throw new Refusal('The build failed, so nothing was deployed. Mend what is named above');
  if (shown === 0) throw new Refusal('The site is empty, so nothing was deployed. Publish a post first');
  const due = catalog.posts.filter((post) => isDue(post, started));
  return { site: await siteState(blog, catalog, bodies, started), due, changedIds };
}

function show({ sent, replaced, unreadable, deleted }: Plan): void {
  const lines = (verb: string, names: string[]) => names.map((name) => [`${verb.padEnd(8)}${name}`]);
  showStatus('');
  printLines([
    ...lines('send', sent),
    ...lines('replace', replaced),
    ...lines('chmod', unreadable),
    ...lines('delete', deleted),
  ]);
}

async function askFirst({ replaced, deleted }: Plan, host: Host, agreed: boolean): Promise<void> {
  const replacing = `Replace ${counted(replaced.length, 'file')} that np did not put at ${host.name}`;
  const andDeleting = deleted.length > 0 ? `, and delete ${deleted.length} that it did` : '';
  if (replaced.length > 0) await confirm(`${replacing}${andDeleting}?`, agreed);
  else if (deleted.length > 0) await confirm(`Delete ${counted(deleted.length, 'file')} at ${host.name}?`, agreed);
}

/** A script that has always deployed goes on doing so, with the warning. */
async function askAboutIds(change: Problem | undefined, invocation: Invocation): Promise<void> {
  if (!change) return;
  warn(change);
  if (hasTerminal() && !invocation.flag('dry-run')) await confirm('Deploy with the new ids?', invocation.flag('yes'));
}

async function deployTo(
  host: Host,
  blog: Blog,
  built: Built,
  snapshot: Snapshot,
  invocation: Invocation,
): Promise<void> {
  const ownership = await findOwnership(blog, host, snapshot);
  const plan = await planDeploy(host, ownership, snapshot, invocation.flag('take-over'));
  const { sent, deleted, unreadable, changes } = plan;
  const isDryRun = invocation.flag('dry-run');
  if (changes) await host.preflight(changes, isDryRun);
  show(plan);
  const doubtful = ownership.doubtful.filter((address) => !snapshot.files.has(address));
  if (doubtful.length > 0) {
    tell(`np cannot tell whether it put these there, and leaves them to you: ${someOf(doubtful)}`);
  }
  // A new host has no feed yet, though the old one had subscribers.
  const hasFeed = ownership.site !== undefined && ownership.holds !== 'other blog';
  const changedIds = hasFeed ? changedIdsAtHost(blog, built.due, ownership.tree.textOf(FEED)) : built.changedIds;
  await askAboutIds(changedIds, invocation);
  const isUpToDate = sent.length + deleted.length + unreadable.length === 0;
  if (changes && !isDryRun) {
    await askFirst(plan, host, invocation.flag('yes'));
    rememberSite(blog, snapshot.folder);
    await host.apply(changes);
  }
  const files = counted(sent.length, 'file');
  if (isUpToDate) tell(`${host.name} is up to date.`);
  else if (isDryRun) tell(`Would send ${files} to ${host.name} and delete ${deleted.length} there.`);
  else tell(`Sent ${files} to ${host.name} and deleted ${deleted.length} there.`);
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const target = deployTarget(blog);
  if (target.kind === 'command' && invocation.flag('take-over')) {
    throw usageError('--take-over has no meaning with deploy_command, which decides for itself what it replaces');
  }
  // Its clock starts with the transfer, so that a short one shows nothing.
  const reporter = once(progress);
  const effects: Effects = { hasTerminal: hasTerminal(), tell, progress: (...state) => reporter()(...state) };
  makeOwnFolder(blog.root, DEPLOY_FOLDER);
  await withLock(join(blog.root, DEPLOY_FOLDER), tell, async () => {
    if (target.kind === 'command') {
      const { site, changedIds } = await underLock(blog.root, tell, () => rebuildForDeploy(blog));
      await askAboutIds(changedIds, invocation);
      if (invocation.flag('dry-run')) return tell('Would run deploy_command.');
      await runDeployCommand(blog, join(blog.root, DOCROOT), effects);
      forgetHeldIds(blog);
      return recordDeploy(blog, target, site);
    }
    const { built, snapshot } = await underLock(blog.root, tell, async () => ({
      built: await rebuildForDeploy(blog),
      snapshot: takeSnapshot(blog),
    }));
    const host =
      target.kind === 'git'
        ? await GitHost.open(blog, target, snapshot, effects)
        : new RsyncHost(target.name, snapshot, effects);
    await deployTo(host, blog, built, snapshot, invocation);
    if (invocation.flag('dry-run')) return;
    forgetHeldIds(blog);
    recordDeploy(blog, target, built.site);
  });
}
