import { isatty } from 'node:tty';
import { Refusal } from '../base/problem.ts';
import { type Editor, type EditorTarget, startEditor } from './editor.ts';
import type { SessionUi, Signal } from './ui.ts';

/** The time from starting the editor until the author is done with it. */
export interface EditorRun {
  done: Promise<void>;
  /** Passes on a signal that np got. Ctrl+C ends the writing, unless it was meant for a terminal editor. */
  signal(signal: Signal): void;
}

/** The terminal is gone. Its signal is on the way, unless np was started apart from it. */
const hangUp = () => void process.kill(process.pid, 'SIGHUP');

export function runEditor(editor: Editor, target: EditorTarget, ui: SessionUi): EditorRun {
  const hint = () => ui.tell('Save in the editor to update the preview. Press Ctrl+C here to finish.');
  if (ui.isInteractive && editor.kind === 'unknown') ui.tell('Quit the editor or press Ctrl+C here to finish.');
  const running = startEditor(editor, target, ui.isInteractive);
  const over = new AbortController();
  let fault: string | undefined;

  const waitForCtrlC = async () => {
    const pressed = await ui.waitForCtrlC(hint, over.signal);
    if (!pressed && !over.signal.aborted) hangUp();
    else over.abort();
  };
  if (ui.isInteractive && editor.kind === 'windowed') waitForCtrlC();
  running.exited.then((reason) => {
    if (over.signal.aborted) return;
    if (ui.isInteractive && !isatty(0)) return hangUp();
    // A Ctrl+C that reached the editor too is the author finishing, and no fault.
    fault = reason === 'SIGINT' || reason === 'exit code 130' ? undefined : reason;
    if (reason || running.holdsSession()) over.abort();
    else if (editor.kind !== 'windowed') waitForCtrlC();
  });

  return {
    done: new Promise((resolve, reject) => {
      over.signal.addEventListener('abort', () => {
        running.stop('SIGINT');
        if (fault) reject(new Refusal(`The editor ended with ${fault}, so the post stays as it was last saved`));
        else resolve();
      });
    }),
    signal(signal) {
      if (signal !== 'SIGINT') running.stop(signal);
      else if (!running.usesTerminal()) over.abort();
    },
  };
}
