import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Blog } from '../blog/blog.ts';
import { errorCode } from '../blog/disk.ts';
import { refuseOversized } from '../blog/source.ts';
import { plainText } from '../post/encoding.ts';
import { Refusal } from '../post/problem.ts';
import type { Author } from '../session/author.ts';
import { type Answers, type Edit, finishUnasked } from '../session/closing.ts';
import { type Invocation, misuse, portIn } from './invocation.ts';
import { askKey, waitForCtrlC } from './questions.ts';
import { rebuildAloud } from './rebuilding.ts';
import { exitBy, onSignal } from './signals.ts';
import { hasTerminal, print, tell, warn } from './terminal.ts';

export const author: Author = {
  isPresent: hasTerminal(),
  print,
  tell,
  warn,
  askKey,
  waitForCtrlC,
  onSignal,
  exitBy,
  rebuild: (blog, previous, checked) => rebuildAloud(blog, { previous, checked }),
};

async function readBody(path: string): Promise<string> {
  let bytes: Buffer;
  try {
    bytes = path === '-' ? await buffer(process.stdin) : readFileSync(path);
  } catch (error) {
    throw new Refusal(`Cannot read ${path} (${errorCode(error)}). Give --body a file, or - for standard input`);
  }
  refuseOversized(bytes.length, path);
  return plainText(bytes, path);
}

/** Runs an edit session with the options that `n`, `e` and `E` share. */
export async function editWith(invocation: Invocation, blog: Blog, edit: Edit): Promise<void> {
  const [publish, draft] = [invocation.flag('publish'), invocation.flag('draft')];
  const isDraft = edit.file.startsWith('drafts/');
  if (publish && draft) throw misuse('--publish and --draft contradict each other. Give one');
  if (draft && !isDraft) throw misuse('--draft is for drafts. To take a post out of the site, use np u');
  const port = portIn(invocation, blog);
  const path = invocation.value('body');
  const body = path === undefined ? undefined : await readBody(path);
  const answers: Answers = { publish, minor: invocation.flag('minor') };
  const asks = author.isPresent && path !== '-' && !publish && !draft;

  if (body !== undefined && !asks) return finishUnasked(blog, edit, answers, author, body);
  const { runSession } = await import('../session/session.ts');
  await runSession(blog, edit, { answers, asks, body, port, opens: !invocation.flag('no-open') }, author);
}
