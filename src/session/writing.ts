import { isatty } from 'node:tty';
import { Refusal } from '../post/problem.ts';
import type { Author, Signal } from './author.ts';
import { type Editor, startEditor } from './editor.ts';

/** The time from starting the editor until the author is done with it. */
export interface Writing {
  done: Promise<void>;
  /** Passes on a signal that np got. Ctrl+C ends the writing, unless it was meant for a terminal editor. */
  signal(signal: Signal): void;
}

/** The terminal is gone. Its signal is on the way, unless np was started apart from it. */
const hangUp = () => void process.kill(process.pid, 'SIGHUP');

export function startWriting(editor: Editor, path: string, author: Author): Writing {
  const hint = () => author.tell('Save in the editor to update the preview. Press Ctrl+C here to finish.');
  if (author.isPresent && editor.kind === 'unknown') author.tell('Quit the editor or press Ctrl+C here to finish.');
  const running = startEditor(editor, path, author.isPresent);
  const over = new AbortController();
  let fault: string | undefined;

  const waitForCtrlC = async () => {
    const pressed = await author.waitForCtrlC(hint, over.signal);
    if (!pressed && !over.signal.aborted) hangUp();
    else over.abort();
  };
  if (author.isPresent && editor.kind === 'windowed') waitForCtrlC();
  running.exited.then((reason) => {
    if (over.signal.aborted) return;
    if (author.isPresent && !isatty(0)) return hangUp();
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
