import { type Blog, pathIn } from '../blog/blog.ts';
import { applyChange } from '../blog/change.ts';
import { exclusively, leaveSession } from '../blog/recovery.ts';
import { claimPost } from '../blog/sessions.ts';
import { readSettings } from '../blog/settings.ts';
import { shownTextOf, unfinishedNotice } from '../blog/unfinished.ts';
import type { BodyFile } from '../post/body-file.ts';
import { once } from '../post/once.ts';
import { EXIT, Refusal } from '../post/problem.ts';
import { type Preview, startPreview } from '../preview/preview.ts';
import type { Author, Signal } from './author.ts';
import { type Answers, deliverPost, type Edit, oldTitleOf, opening } from './closing.ts';
import { chooseEditor } from './editor.ts';
import { closingAnswers, finalize, type Session } from './finalize.ts';
import { startWriting, type Writing } from './writing.ts';

export interface SessionOptions {
  answers: Answers;
  /** Whether the closing questions are put to the author. */
  asks: boolean;
  /** Takes the place of the first round in the editor. */
  body?: BodyFile;
  port: number;
  opens: boolean;
}

/** A key that is held down or hit twice must not cut the finishing short. */
const REPEATED_KEY_MS = 3000;

function begin(blog: Blog, edit: Edit, body: BodyFile | undefined, author: Author): Session {
  const { file } = edit;
  const { before, text } = opening(blog, edit, body);
  const claim = claimPost(blog.root, file, oldTitleOf(blog, edit), before);
  if (!before?.equals(text)) {
    // The change that ends the session is the one to undo.
    applyChange(blog.root, {
      label: `start "${edit.title}"`,
      steps: [{ kind: 'write', file, before, after: text }],
      keep: 'nothing',
    });
  }
  const shown = shownTextOf(blog.root, file);
  if (shown) author.tell(`Going on with the unfinished edit of ${file}.`);
  return { blog, edit, claim, before, untouched: shown ?? before ?? Buffer.from(edit.newText ?? ''), author };
}

/** Editor and preview, the closing questions, and the change. Whatever ends it early leaves the post as saved. */
export async function runSession(blog: Blog, edit: Edit, options: SessionOptions, author: Author): Promise<void> {
  const editor = once(() => chooseEditor(blog.settings.editor, author.isPresent));
  if (options.body === undefined) editor();
  const locked = <T>(work: () => T | Promise<T>) => exclusively(blog.root, author.tell, work);
  const session = await locked(() => begin(blog, edit, options.body, author));

  let preview: Preview | undefined;
  let writing: Writing | undefined;
  let stoppedBy: Signal | undefined;
  let finishing = Number.NEGATIVE_INFINITY;
  let finished = false;
  const leave = once(async () => {
    if (!finished) {
      await locked(() => leaveSession(blog.root, session.claim));
      if (shownTextOf(blog.root, edit.file)) author.warn(unfinishedNotice(edit.file));
    }
    await preview?.close();
  });
  author.onSignal((signal) => {
    writing?.signal(signal);
    if (signal === 'SIGINT' && (writing || performance.now() - finishing < REPEATED_KEY_MS)) return;
    stoppedBy = signal;
    leave().finally(() => author.exitBy(signal));
  });

  async function write(): Promise<void> {
    if (!preview) {
      preview = await startPreview(blog, { ...options, focus: edit.file, previous: edit.catalog });
      author.tell(`Preview: ${preview.url}`);
    }
    writing = startWriting(editor(), pathIn(blog.root, edit.file), author);
    await writing.done.finally(() => {
      writing = undefined;
      finishing = performance.now();
    });
  }

  /** False if the author wants to edit again. */
  async function close(): Promise<boolean> {
    try {
      const answers = await closingAnswers(session, options.answers, options.asks);
      if (!answers) return false;
      finishing = performance.now();
      await locked(async () => {
        if (stoppedBy) author.exitBy(stoppedBy);
        const file = await finalize(session, answers);
        finished = true;
        await preview?.close();
        // The settings may have been changed while the editor was open.
        await deliverPost({ ...blog, settings: await readSettings(blog.root) }, edit, file, author);
      });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal) || error.exitCode === EXIT.cancelled || finished || !author.isPresent)
        throw error;
      author.tell(error.message);
      if ((await author.askKey('Edit again?', '[Y/n]', ['y', 'n', 'e'])) !== 'n') return false;
      throw new Refusal(`${edit.file} stays as it was last saved`);
    }
  }

  try {
    if (options.body === undefined) await write();
    while (!(await close())) await write();
  } catch (error) {
    if (!stoppedBy) throw error;
  } finally {
    await leave();
  }
}
