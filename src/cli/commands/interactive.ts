import { EXIT, Refusal } from '../../base/problem.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { errorCode } from '../../blog/disk.ts';
import type { Post } from '../../post/post.ts';
import { npLine } from '../command-lines.ts';
import { actOn, newPost } from '../interactive/actions.ts';
import { leaveScreen } from '../interactive/full-screen.ts';
import { askList } from '../interactive/list-prompt.ts';
import { type Entry, postList } from '../interactive/post-list.ts';
import { type Invocation, openBlog, portIn } from '../invocation.ts';
import { hasTerminal, type Part, printError, recordLines, tell } from '../terminal/output.ts';
import { exitBy, onSignal } from '../terminal/signals.ts';

/** Runs a command on the ordinary screen, as if it had been typed, and returns what it said. */
async function runCommand(invocation: Invocation, root: string, [name = '', ...words]: string[]): Promise<Part[][]> {
  const port = invocation.value('port');
  const previewing = [...(port ? ['--port', port] : []), ...(invocation.flag('no-open') ? ['--no-open'] : [])];
  leaveScreen();
  return recordLines(async () => {
    tell(`$ ${npLine([name, ...words])}`);
    try {
      await invocation.dispatch(['--dir', root, name, ...(/^[neE]$/.test(name) ? previewing : []), ...words]);
    } catch (error) {
      if (!(error instanceof Refusal) && !errorCode(error)) throw error;
      if (error instanceof Refusal && error.exitCode === EXIT.cancelled) tell('Cancelled.');
      else printError((error as Error).message);
    } finally {
      onSignal(exitBy);
      process.exitCode = undefined;
    }
  });
}

/** After a change the post may be in the other tree. If it is gone or renamed, the choice goes to the first. */
function preferring(last: Post | undefined, posts: Post[]): (entry: Entry) => boolean {
  const same = posts.find(({ file }) => file === last?.file) ?? posts.find(({ slug }) => slug === last?.slug);
  return (entry) => (same ? entry === same : typeof entry !== 'string');
}

export async function run(invocation: Invocation): Promise<void> {
  if (!hasTerminal() || process.env.TERM === 'dumb') {
    throw new Refusal('np i needs a terminal. In a script, use np status or np l, and the commands in np --help');
  }
  let [typed, notes] = ['', [] as Part[][]];
  let last: Post | undefined;
  try {
    for (;;) {
      const blog = await openBlog(invocation);
      portIn(invocation, blog);
      const { posts } = await readCatalog(blog);
      blog.cache.save();
      const list = postList(blog, posts);
      let args: string[] | undefined;
      while (!args) {
        const answer = await askList({ ...list, typed, notes, prefers: preferring(last, posts) });
        if (!answer?.item) return;
        const { item } = answer;
        [typed, last] = [answer.typed, typeof item === 'string' ? undefined : item];
        args = item === 'undo' ? ['undo'] : await (item === 'new' ? newPost(typed) : actOn(blog, posts, item));
      }
      notes = await runCommand(invocation, blog.root, args);
      typed = '';
    }
  } finally {
    leaveScreen();
  }
}
