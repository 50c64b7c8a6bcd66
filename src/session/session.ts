import { setTimeout as sleep } from 'node:timers/promises';
import { once } from '../base/once.ts';
import { EXIT, type Problem, Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { applyChange } from '../blog/changes/change.ts';
import { leaveSession } from '../blog/changes/recovery.ts';
import { claimPost } from '../blog/changes/sessions.ts';
import { underLock } from '../blog/changes/under-lock.ts';
import { shownTextOf, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { readSettings } from '../blog/settings/settings.ts';
import { keepVersions } from '../blog/versions/keep.ts';
import type { BodyFile } from '../post/body-file.ts';
import { type Preview, startPreview } from '../preview/preview.ts';
import { type Answers, type Edit, initialText, oldTitleOf, rebuildForPost } from './commit.ts';
import { chooseEditor } from './editor.ts';
import { type EditorRun, runEditor } from './editor-run.ts';
import { closingAnswers, finalize, review, type Session } from './finalize.ts';
import { keepSaves } from './saves.ts';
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
  } else keepVersions(blog.root, [file]);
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
  let stopKeeping: (() => Promise<void>) | undefined;
  /** The blank line that ends a new post. */
  const bodyLine = options.body === undefined ? edit.newText?.match(/\n/g)?.length : undefined;
  /** Where the editor opens next. */
  let line = bodyLine;
  let stoppedBy: Signal | undefined;
  let finishing = Number.NEGATIVE_INFINITY;
  let finished = false;
  const leave = once(async () => {
    await stopKeeping?.();
    if (!finished) {
      await locked(() => finished || leaveSession(blog.root, session.claim));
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
    stopKeeping ??= keepSaves(blog.root, edit.file, ui);
    if (!preview) {
      preview = await startPreview(blog, { ...options, focus: edit.file });
      ui.tell(`Preview: ${preview.url}`);
    }
    editorRun = runEditor(editor(), { root: blog.root, file: edit.file, line }, ui);
    const typing = new AbortController();
    // A fault that this meets shows in the browser, and again at closing.
    prepare(blog, edit.file, preview, typing.signal).catch(() => undefined);
    await editorRun.done.finally(() => {
      typing.abort();
      editorRun = undefined;
      finishing = performance.now();
    });
  }

  const lineFor = (faults: Problem[]) => faults.find(({ file, line }) => file === edit.file && line)?.line ?? bodyLine;

  /** False if the author wants to edit again. */
  async function close(): Promise<boolean> {
    try {
      line = lineFor(await review(session, options.answers));
      const answers = await closingAnswers(session, options.answers, options.asks);
      if (!answers) return false;
      finishing = performance.now();
      await stopKeeping?.();
      stopKeeping = undefined;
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
      line = lineFor(error.problem ? [error.problem] : []);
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
