import { join } from 'node:path';
import { pathExists } from '../disk.ts';
import { PENDING } from './history.ts';
import { type Tell, withLock } from './lock/lock.ts';
import { savesAtOldPaths } from './session-notes.ts';
import { abandonedClaims, obsoleteEdits } from './sessions.ts';

const needsRecovery = (root: string) =>
  pathExists(join(root, PENDING)) ||
  [abandonedClaims, obsoleteEdits, savesAtOldPaths].some((find) => find(root).length > 0);

/** Runs work under the lock, on a blog with no half-done change in it. */
export function underLock<T>(root: string, tell: Tell, work: () => T | Promise<T>): Promise<T> {
  return withLock(root, tell, async () => {
    if (needsRecovery(root)) (await import('./recovery.ts')).recover(root, tell);
    return work();
  });
}

/** Clears up after a killed np. Takes the lock only if there is something to clear. */
export async function recoverIfNeeded(root: string, tell: Tell): Promise<void> {
  if (needsRecovery(root)) await underLock(root, tell, () => undefined);
}
