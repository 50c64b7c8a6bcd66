import { readFileSync } from 'node:fs';
import type { Blog } from '../blog/blog.ts';
import { type Catalog, readCatalog } from '../blog/catalog.ts';
import { errorCode } from '../blog/disk.ts';
import { exclusively } from '../blog/recovery.ts';
import { refuseOversized } from '../blog/source.ts';
import type { BodyFile } from '../post/body-file.ts';
import { plainText } from '../post/encoding.ts';
import { Refusal } from '../post/problem.ts';
import type { Author } from '../session/author.ts';
import { type Answers, type Edit, finishUnasked } from '../session/closing.ts';
import { type Sought, settle } from './choosing.ts';
import { type Invocation, misuse, portIn } from './invocation.ts';
import { askKey, waitForCtrlC } from './questions.ts';
import { rebuildAfterChange } from './rebuilding.ts';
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
  rebuild: (blog, known, checked) => rebuildAfterChange(blog, { ...known, checked, trusting: true }),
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
export type Seek = (catalog: Catalog) => Promise<Sought<Omit<Edit, 'catalog'>>>;

/** Finds the post and finishes it under one lock, so that the blog is scanned once. No question is asked under it. */
export async function finishAtOnce(blog: Blog, seek: Seek, answers: Answers, body?: BodyFile): Promise<void> {
  const open = await exclusively(blog.root, tell, async () => {
    const catalog = await readCatalog(blog);
    const sought = await seek(catalog);
    if (typeof sought === 'function') return { catalog, question: sought };
    return void (await finishUnasked(blog, { ...sought, catalog, isFresh: true }, answers, author, body));
  });
  if (!open) return;
  const edit = { ...(await open.question()), catalog: open.catalog };
  await exclusively(blog.root, tell, () => finishUnasked(blog, edit, answers, author, body));
}

/** Runs an edit session with the options that `n`, `e` and `E` share. */
export async function editWith(invocation: Invocation, blog: Blog, seek: Seek): Promise<void> {
  const [publish, draft] = [invocation.flag('publish'), invocation.flag('draft')];
  if (publish && draft) throw misuse('--publish and --draft contradict each other. Give one');
  const port = portIn(invocation, blog);
  const path = invocation.value('body');
  const body = path === undefined ? undefined : await readBody(path);
  const answers: Answers = { publish, minor: invocation.flag('minor') };
  const asks = author.isPresent && path !== '-' && !publish && !draft;
  if (body !== undefined && !asks) return finishAtOnce(blog, seek, answers, body);

  const catalog = await readCatalog(blog);
  const edit = { ...(await settle(await seek(catalog))), catalog };
  const { runSession } = await import('../session/session.ts');
  await runSession(blog, edit, { answers, asks, body, port, opens: !invocation.flag('no-open') }, author);
}
