import { setTimeout as sleep } from 'node:timers/promises';
import { once } from '../base/once.ts';
import { EXIT, Refusal } from '../base/problem.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import { applyChange } from '../blog/changes/change.ts';
import { leaveSession, underLock } from '../blog/changes/recovery.ts';
import { claimPost } from '../blog/changes/sessions.ts';
import { shownTextOf, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { readSettings } from '../blog/settings/settings.ts';
import type { BodyFile } from '../post/body-file.ts';
import { type Preview, startPreview } from '../preview/preview.ts';
import { type Answers, type Edit, initialText, oldTitleOf, rebuildForPost } from './commit.ts';
import { chooseEditor } from './editor.ts';
import { type EditorRun, runEditor } from './editor-run.ts';
import { closingAnswers, finalize, type Session } from './finalize.ts';
import type { SessionUi, Signal } from './ui.ts';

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

/** A browser that is open already gets its page within this. */
const FIRST_PAGE_MS = 200;

function begin(blog: Blog, edit: Edit, body: BodyFile | undefined, ui: SessionUi): Session {
  const { file } = edit;
  const { before, text } = initialText(blog, edit, body);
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
  if (shown) ui.tell(`Going on with the unfinished edit of ${file}.`);
  return { blog, edit, claim, before, untouched: shown ?? before ?? Buffer.from(edit.newText ?? ''), ui };
}

/** The author types for minutes, so what can be done ahead of the key that publishes is done now. */
async function prepare(blog: Blog, file: string, preview: Preview, signal: AbortSignal): Promise<void> {
  await preview.load();
  await sleep(FIRST_PAGE_MS, undefined, { signal });
  await (await import('../build/warm-up.ts')).warmUp(blog, file, signal);
}

/** Editor and preview, the closing questions, and the change. Whatever ends it early leaves the post as saved. */
export async function runSession(blog: Blog, edit: Edit, options: SessionOptions, ui: SessionUi): Promise<void> {
  const editor = once(() => chooseEditor(blog.settings.editor, ui.isInteractive));
  if (options.body === undefined) editor();
  const locked = <T>(work: () => T | Promise<T>) => underLock(blog.root, ui.tell, work);
  const session = await locked(() => begin(blog, edit, options.body, ui));

  let preview: Preview | undefined;
  let editorRun: EditorRun | undefined;
  let stoppedBy: Signal | undefined;
  let finishing = Number.NEGATIVE_INFINITY;
  let finished = false;
  const leave = once(async () => {
    if (!finished) {
      await locked(() => leaveSession(blog.root, session.claim));
      if (shownTextOf(blog.root, edit.file)) ui.warn(unfinishedNotice(edit.file));
    }
    await preview?.close();
  });
  ui.onSignal((signal) => {
    editorRun?.signal(signal);
    if (signal === 'SIGINT' && (editorRun || performance.now() - finishing < REPEATED_KEY_MS)) return;
    stoppedBy = signal;
    leave().finally(() => ui.exitBy(signal));
  });

  async function write(): Promise<void> {
    if (!preview) {
      preview = await startPreview(blog, { ...options, focus: edit.file });
      ui.tell(`Preview: ${preview.url}`);
    }
    editorRun = runEditor(editor(), pathIn(blog.root, edit.file), ui);
    const typing = new AbortController();
    // A fault that this meets shows in the browser, and again at closing.
    prepare(blog, edit.file, preview, typing.signal).catch(() => undefined);
    await editorRun.done.finally(() => {
      typing.abort();
      editorRun = undefined;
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
        if (stoppedBy) ui.exitBy(stoppedBy);
        const file = await finalize(session, answers);
        finished = true;
        void preview?.close();
        // The settings may have been changed while the editor was open.
        await rebuildForPost({ ...blog, settings: await readSettings(blog.root) }, file, ui);
      });
      return true;
    } catch (error) {
      if (!(error instanceof Refusal) || error.exitCode === EXIT.cancelled || finished || !ui.isInteractive)
        throw error;
      ui.tell(error.message);
      if ((await ui.askKey('Edit again?', '[Y/n]', ['y', 'n', 'e'])) !== 'n') return false;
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
