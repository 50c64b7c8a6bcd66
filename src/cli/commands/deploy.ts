import { exclusively } from '../../blog/recovery.ts';
import { deployTarget, rsync } from '../../build/deploy.ts';
import { Refusal } from '../../post/problem.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { confirm } from '../questions.ts';
import { rebuildAloud } from '../rebuilding.ts';
import { counted, printLines, tell } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const target = deployTarget(blog);
  const { problems, shown } = await exclusively(blog.root, tell, () => rebuildAloud(blog));
  if (problems.length > 0) throw new Refusal('The build failed, so nothing was deployed. Mend what is named above');
  if (shown === 0) throw new Refusal('The site is empty, so nothing was deployed. Publish a post first');

  const { sent, deleted } = rsync(blog, target, { dryRun: true, deleting: true });
  printLines([...sent.map((name) => [`send    ${name}`]), ...deleted.map((name) => [`delete  ${name}`])]);
  if (sent.length + deleted.length === 0) return tell(`${target} is up to date.`);
  if (invocation.flag('dry-run')) {
    return tell(`Would send ${counted(sent.length, 'file')} to ${target} and delete ${deleted.length} there.`);
  }
  const deleting = deleted.length > 0;
  if (deleting) await confirm(`Delete ${counted(deleted.length, 'file')} at ${target}?`, invocation.flag('yes'));
  const done = rsync(blog, target, { dryRun: false, deleting });
  tell(`Sent ${counted(done.sent.length, 'file')} to ${target} and deleted ${done.deleted.length} there.`);
}
