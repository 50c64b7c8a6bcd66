// A thread that keeps each save of the post being edited. The main thread would miss those that come while it converts.
import { watch } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import { signatureOf } from '../blog/cache/file-hashes.ts';
import { flush, ifPossible, statIfThere } from '../blog/disk.ts';
import { keepVersion } from '../blog/versions/keep.ts';
import { logOf } from '../blog/versions/logs.ts';

/** A save is over once the file has been left alone for this long. */
const QUIET_MS = 5;
/** For the folders that give no change events. */
const POLL_MS = 100;

const { root, file } = workerData as { root: string; file: string };
const path = join(root, file);
let [seen, kept] = ['', ''];
let timer: NodeJS.Timeout | undefined;

function look(): void {
  clearTimeout(timer);
  const stats = statIfThere(path);
  const state = stats ? signatureOf(stats) : '';
  timer = setTimeout(look, state === seen ? POLL_MS : QUIET_MS);
  if (state === seen && state !== kept && stats?.size) {
    kept = state;
    try {
      keepVersion(root, file);
      flush(logOf(root, file));
    } catch (error) {
      parentPort?.postMessage((error as Error).message);
    }
  }
  seen = state;
}

function lookSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(look, QUIET_MS);
}

ifPossible(() => watch(dirname(path), (_, name) => name === basename(path) && lookSoon()).on('error', () => undefined));
look();
