import { setTimeout as sleep } from 'node:timers/promises';
import { type Problem, Refusal } from '../base/problem.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { placeOf } from '../blog/catalog/listing.ts';
import { reviseSteps } from '../blog/changes/post-changes.ts';
import { noteMove } from '../blog/changes/session-notes.ts';
import { type Claim, releaseSteps } from '../blog/changes/sessions.ts';
import type { Step } from '../blog/changes/steps.ts';
import { statIfThere } from '../blog/disk.ts';
import { readSource } from '../blog/source.ts';
import type { Post } from '../post/post.ts';
import { hasNoText } from '../post/text/shown-text.ts';
import { type Answers, commit, type Edit, EMPTY_QUESTION } from './commit.ts';
import { isDraftSource, revise } from './revision.ts';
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

/** Warns of what is wrong with the post, and returns that, errors first. Refuses one that cannot be finished. */
export async function review(session: Session, { publish }: Answers): Promise<Problem[]> {
  const { blog, edit, claim, ui } = session;
  revise(blog, edit.file, await savedText(session), { oldTitle: claim.title, publish, stamp: false, isTrial: true });
  const catalog = await readCatalog(blog);
  const { checkPost } = await import('../check/check.ts');
  const findings = await checkPost(blog, edit.file, { catalog });
  for (const finding of findings) ui.warn(finding);
  // Before the editor, np did not look for a title that another post had been given by hand.
  const isTwin = ({ file, title, place }: Post) => title === edit.title && file !== edit.file && place !== 'pages';
  const twin = edit.newText !== undefined && placeOf(edit.file) !== 'pages' && catalog.posts.find(isTwin);
  if (twin) ui.warn({ file: twin.file, cause: `this post is also called "${twin.title}"`, fix: 'Retitle one of them' });
  return [...findings.filter(({ severity }) => severity === 'error'), ...findings];
}

/** Asks what is not answered yet. Undefined means to edit again. */
export async function closingAnswers(session: Session, given: Answers, asks: boolean): Promise<Answers | undefined> {
  const { edit, ui } = session;
  const isDraft = isDraftSource(await savedText(session), edit.file);
  let publish = given.publish && isDraft;
  if (asks && isDraft) {
    const key = await ui.askKey('Save as draft?', '[Y = draft, n = publish, e = edit again]', ['y', 'n', 'e']);
    if (key === 'e') return undefined;
    publish = key === 'n';
  }
  const saved = await savedText(session);
  if (publish && ui.isInteractive && hasNoText(saved, edit.file)) {
    const key = await ui.askKey(EMPTY_QUESTION, '[y/N, e = edit again]', ['n', 'y', 'e']);
    return key === 'e' ? undefined : { ...given, publish: key === 'y' };
  }
  if (publish) return { ...given, publish };
  if (!asks || given.minor || placeOf(edit.file) === 'pages' || session.untouched.equals(saved)) return given;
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
