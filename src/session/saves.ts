import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { PACKAGE } from '../blog/theme-files.ts';
import type { SessionUi } from './ui.ts';

/** Keeps each save of a post as a version, until the function that it returns is called. */
export function keepSaves(root: string, file: string, ui: SessionUi): () => Promise<void> {
  const worker = new Worker(join(PACKAGE, 'dist/save-watcher.js'), { workerData: { root, file } });
  // The editor has the terminal, so a failure is told afterwards.
  let failure: string | undefined;
  worker.on('message', (reason: string) => (failure = reason)).on('error', (error) => (failure = error.message));
  return async () => {
    await worker.terminate();
    if (failure) ui.warn({ file, cause: `not every save could be kept as a version (${failure})` });
    failure = undefined;
  };
}
