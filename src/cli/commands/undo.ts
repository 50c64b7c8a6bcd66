import { pastChanges } from '../../blog/changes/history.ts';
import { underLock } from '../../blog/changes/under-lock.ts';
import { lastChangeIn, undo } from '../../blog/changes/undo.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { rebuildAfterChange } from '../rebuilding.ts';
import { printLines, tell } from '../terminal/output.ts';
import { confirm } from '../terminal/questions.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  if (invocation.flag('list')) {
    const changes = [...pastChanges(blog.root)];
    printLines(changes.map(({ at, label }) => [['dim', `${at}  `], label]));
    if (changes.length === 0) tell('There is nothing to undo.');
    return;
  }
  const last = lastChangeIn(blog.root);
  await confirm(`Undo ${last.label}?`, invocation.flag('yes'));
  const kept = await underLock(blog.root, tell, () => undo(blog.root, last));
  tell(`Undone: ${last.label}.${kept ? ` What that replaced is kept in ${kept}/.` : ''}`);
  // The change may have been to the settings.
  const restored = await openBlog(invocation);
  await underLock(blog.root, tell, () => rebuildAfterChange(restored));
}
