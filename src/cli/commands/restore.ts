import { Refusal, unlessRefused } from '../../base/problem.ts';
import { placeOf } from '../../blog/catalog/listing.ts';
import { noteTitle } from '../../blog/changes/session-notes.ts';
import { restoreSteps, undeleteSteps } from '../../blog/versions/restore.ts';
import { splitSource } from '../../post/header.ts';
import { hasNoText } from '../../post/text/shown-text.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { changeBlog } from '../rebuilding.ts';
import { hasTerminal } from '../terminal/output.ts';
import { confirm } from '../terminal/questions.ts';
import { chooseVersions, numberIn, textOfVersion } from '../versions/choose.ts';

export async function run(invocation: Invocation): Promise<void> {
  const number = numberIn(invocation, 'to');
  if (number === undefined) throw usageError('Say which version, as in: np restore My post --to 3. np log lists them');
  const blog = await openBlog(invocation);
  const post = await chooseVersions(blog, invocation, { verb: 'Restore' });
  const { title, file, versions, deletedAs } = post;
  const earlier = textOfVersion(post, number);
  const name = `version ${number} of "${title}"`;
  if (!unlessRefused(() => splitSource(earlier, file))) {
    throw new Refusal(`The header of ${name} cannot be read. np log with --show ${number} prints it to copy from`);
  }
  if (!deletedAs && placeOf(file) !== 'drafts' && hasNoText(earlier, file) && hasTerminal()) {
    await confirm(`There is no text in ${name}. Put it in the site anyway?`, invocation.flag('yes'));
  }

  await changeBlog(blog, () => {
    const label = `restore ${name}`;
    if (deletedAs) {
      const steps = undeleteSteps(blog, file, versions, earlier);
      return { label, steps, versionsFrom: deletedAs, news: `Brought back ${name} as a draft.` };
    }
    const steps = restoreSteps(blog, file, versions, earlier, invocation.flag('minor'));
    if (steps.length === 0) return { label, steps, news: `The post is the same as ${name}.` };
    // A title that an unfinished edit changed is no reason to rename the post any more.
    noteTitle(blog.root, file, undefined);
    return { label, steps, news: `Restored ${name}. np undo takes that back.` };
  });
}
