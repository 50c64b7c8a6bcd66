import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../base/problem.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { reviseSteps } from '../blog/changes/post-changes.ts';
import { noteMove } from '../blog/changes/session-notes.ts';
import { type Claim, releaseSteps } from '../blog/changes/sessions.ts';
import type { Step } from '../blog/changes/steps.ts';
import { statIfThere } from '../blog/disk.ts';
import { readSource } from '../blog/source.ts';
import type { Post } from '../post/post.ts';
import { type Answers, commit, type Edit } from './commit.ts';
import { placeOf, revise } from './revision.ts';
import type { SessionUi } from './ui.ts';

/** An editor that empties or removes a file before writing it anew is given this long to finish. */
const SAVING_MS = 1000;

export interface Session {
  blog: Blog;
  edit: Edit;
  claim: Claim;
  /** The post when the session began; null for a new one. */
  before: Buffer | null;
  /** The text as it was last finished, or as a new post starts. */
  untouched: Buffer;
  ui: SessionUi;
}

async function savedText({ blog, edit: { file } }: Session): Promise<Buffer> {
  const path = pathIn(blog.root, file);
  for (let waited = 0; !statIfThere(path)?.size && waited < SAVING_MS; waited += 20) await sleep(20);
  if (!statIfThere(path)) throw new Refusal(`${file} is gone. Save it again under that name`);
  return readSource(path, file);
}

/** Warns of what is wrong with the post, and asks what is not answered yet. Undefined means to edit again. */
export async function closingAnswers(session: Session, given: Answers, asks: boolean): Promise<Answers | undefined> {
  const { blog, edit, claim, ui } = session;
  const saved = await savedText(session);
  revise(blog, edit.file, saved, { oldTitle: claim.title, publish: given.publish, stamp: false, isTrial: true });
  const catalog = await readCatalog(blog);
  const { checkPost } = await import('../check/check.ts');
  for (const finding of await checkPost(blog, edit.file, { catalog })) ui.warn(finding);
  // Before the editor, np did not look for a title that another post had been given by hand.
  const isTwin = ({ file, title, place }: Post) => title === edit.title && file !== edit.file && place !== 'pages';
  const twin = edit.newText !== undefined && catalog.posts.find(isTwin);
  if (twin) ui.warn({ file: twin.file, cause: `this post is also called "${twin.title}"`, fix: 'Retitle one of them' });
  if (!asks) return given;

  const place = placeOf(edit.file);
  if (place === 'drafts') {
    const key = await ui.askKey('Save as draft?', '[Y = draft, n = publish, e = edit again]', ['y', 'n', 'e']);
    if (key !== 'y') return key === 'n' ? { ...given, publish: true } : undefined;
  }
  if (given.minor || place === 'pages' || session.untouched.equals(await savedText(session))) return given;
  return { ...given, minor: (await ui.askKey('Update the modified date?', '[Y/n]', ['y', 'n'])) === 'n' };
}

/** Ends the session in one change, and returns where the post now is. The caller holds the lock. */
export async function finalize(session: Session, answers: Answers): Promise<string> {
  const { blog, edit, claim, before, ui } = session;
  const { file } = edit;
  // Read once more: a windowed editor may have saved while a question was open.
  const saved = await savedText(session);
  const stamp = !answers.minor && !session.untouched.equals(saved);
  const revision = revise(blog, file, saved, { oldTitle: claim.title, publish: answers.publish, stamp });
  const edited: Step[] = before?.equals(saved) ? [] : [{ kind: 'edited', file, before, after: saved }];
  const revised = reviseSteps(blog.root, file, saved, revision.bytes, revision.to);
  commit(blog, edit, revision, [...edited, ...revised, ...releaseSteps(blog.root, claim)], ui);
  if (revision.to !== file) noteMove(blog.root, file, revision.to);
  return revision.to;
}
