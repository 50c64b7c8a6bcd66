import { readFileSync } from 'node:fs';
import { plainText } from '../base/encoding.ts';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { underLock } from '../blog/changes/under-lock.ts';
import { errorCode } from '../blog/disk.ts';
import { refuseOversized } from '../blog/source.ts';
import type { BodyFile } from '../post/body-file.ts';
import { hasNoText } from '../post/text/shown-text.ts';
import { type Answers, commitWithoutEditor, type Edit, EMPTY_QUESTION, initialText } from '../session/commit.ts';
import { isDraftSource } from '../session/revision.ts';
import type { SessionUi } from '../session/ui.ts';
import { askIfNeeded, type MatchOrQuestion } from './choose-post.ts';
import { type Invocation, portIn, usageError } from './invocation.ts';
import { rebuildAfterChange } from './rebuilding.ts';
import { hasTerminal, print, tell, warn } from './terminal/output.ts';
import { askKey, confirm, waitForCtrlC } from './terminal/questions.ts';
import { exitBy, onSignal } from './terminal/signals.ts';

export const ui: SessionUi = {
  isInteractive: hasTerminal(),
  print,
  tell,
  warn,
  askKey,
  waitForCtrlC,
  onSignal,
  exitBy,
  rebuild: (blog, checked) => rebuildAfterChange(blog, { checked }),
};

async function readBody(path: string): Promise<BodyFile> {
  let bytes: Buffer;
  try {
    bytes = path === '-' ? Buffer.concat(await process.stdin.toArray()) : readFileSync(path);
  } catch (error) {
    throw new Refusal(`Cannot read ${path} (${errorCode(error)}). Give --body a file, or - for standard input`);
  }
  refuseOversized(bytes.length, path);
  return { name: path === '-' ? 'standard input' : path, text: plainText(bytes, path) };
}

/** Finds the post for an edit in the blog. */
export type FindPost = () => Promise<MatchOrQuestion<Edit>>;

/** Makes a question of a draft that is about to be published with no text, if there is someone to ask. */
export function askingIfEmpty(blog: Blog, find: FindPost, body?: BodyFile): FindPost {
  const isEmpty = (edit: Edit) => {
    const { text } = initialText(blog, edit, body);
    return hasNoText(text, edit.file) && isDraftSource(text, edit.file);
  };
  if (!ui.isInteractive) return find;
  return async () => {
    const found = await find();
    if (typeof found !== 'function' && !isEmpty(found)) return found;
    return async () => {
      const edit = await askIfNeeded(found);
      if (isEmpty(edit)) await confirm(EMPTY_QUESTION, false);
      return edit;
    };
  };
}

/** Finds the post and finishes it under one lock, unless finding it takes a question: none is asked under the lock. */
export async function editWithoutEditor(blog: Blog, find: FindPost, answers: Answers, body?: BodyFile): Promise<void> {
  const finish = (edit: Edit) => commitWithoutEditor(blog, edit, answers, ui, body);
  const question = await underLock(blog.root, tell, async () => {
    const found = await find();
    return typeof found === 'function' ? found : void (await finish(found));
  });
  if (!question) return;
  const edit = await question();
  await underLock(blog.root, tell, () => finish(edit));
}

/** Runs an edit session with the options that `n`, `e` and `E` share. */
export async function editWith(invocation: Invocation, blog: Blog, find: FindPost): Promise<void> {
  const [publish, draft] = [invocation.flag('publish'), invocation.flag('draft')];
  if (publish && draft) throw usageError('--publish and --draft contradict each other. Give one');
  const port = portIn(invocation, blog);
  const path = invocation.value('body');
  const body = path === undefined ? undefined : await readBody(path);
  const answers: Answers = { publish, minor: invocation.flag('minor') };
  const asks = ui.isInteractive && path !== '-' && !publish && !draft;
  if (body !== undefined && !asks) {
    return editWithoutEditor(blog, publish && path !== '-' ? askingIfEmpty(blog, find, body) : find, answers, body);
  }

  const edit = await askIfNeeded(await find());
  const { runSession } = await import('../session/session.ts');
  await runSession(blog, edit, { answers, asks, body, port, opens: !invocation.flag('no-open') }, ui);
}
