import { unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../../base/problem.ts';
import { createQueue } from '../../../base/queue.ts';
import { ifPossible, namesIn, removeAll } from '../../disk.ts';
import { makeOwnFolder } from '../../own-folder.ts';
import { isAlive, pidOf, thisLockHolder } from './process-id.ts';

// The lock libraries judge a holder dead by the age of a file that a timer refreshes. A long synchronous rebuild
// starves that timer, and a killed holder blocks until the age is reached. Asking after the process has neither fault.

export type Tell = (news: string) => void;

const LOCK = '.np/lock';
const PATIENCE_MS = 300_000;
const SILENCE_MS = 1000;

/** Puts down a claim, then looks for others. Of two that do so at once, at least one sees the other and yields. */
function tryLock(root: string, me: string): string | undefined {
  const folder = join(root, LOCK);
  makeOwnFolder(root, LOCK);
  writeFileSync(join(folder, me), '');
  for (const other of namesIn(folder).filter((name) => name !== me)) {
    if (isAlive(other, join(folder, other))) {
      unlinkSync(join(folder, me));
      return other;
    }
    removeAll(join(folder, other));
  }
  return undefined;
}

async function holdLock<T>(root: string, tell: Tell, work: () => T | Promise<T>): Promise<T> {
  const me = thisLockHolder();
  const start = Date.now();
  let told = false;
  try {
    for (let other = tryLock(root, me); other; other = tryLock(root, me)) {
      const waited = Date.now() - start;
      if (waited > PATIENCE_MS) {
        throw new Refusal(`Another np (process ${pidOf(other)}) is still at work here. Wait for it, or stop it`);
      }
      if (waited > SILENCE_MS && !told) tell(`Waiting for another np (process ${pidOf(other)})…`);
      told ||= waited > SILENCE_MS;
      await sleep(10 + Math.random() * 40);
    }
    return await work();
  } finally {
    ifPossible(() => unlinkSync(join(root, LOCK, me)));
  }
}

const queues = new Map<string, ReturnType<typeof createQueue>>();

/** A claim stands for a whole process, so two holders within one, as a session and its preview, take turns first. */
export const withLock: typeof holdLock = (root, tell, work) => {
  const enqueue = queues.get(root) ?? createQueue();
  queues.set(root, enqueue);
  return enqueue(() => holdLock(root, tell, work));
};
