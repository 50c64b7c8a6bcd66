import { join } from 'node:path';
import { pathExists, readIfThere } from '../disk.ts';
import { applyChange, rollBack } from './change.ts';
import type { Tell } from './lock/lock.ts';
import { forgetMovesFrom, noteTitle, savesAtOldPaths } from './session-notes.ts';
import { abandonedClaims, type Claim, obsoleteEdits, releaseSteps, textBefore } from './sessions.ts';
import type { Step } from './steps.ts';
import { finishSteps, holdSteps } from './unfinished.ts';

/** Ends a session with the post left as it was saved, and its earlier text within reach of undo. Needs the lock. */
export function leaveSession(root: string, claim: Claim): void {
  const { file, title } = claim;
  const [before, after] = [textBefore(root, claim), readIfThere(join(root, file))];
  const steps: Step[] = after && !before?.equals(after) ? [{ kind: 'edited', file, before, after }] : [];
  if (after && steps.length > 0) {
    noteTitle(root, file, title);
    steps.push(...holdSteps(root, file, before, after));
  }
  applyChange(root, {
    label: `${before ? 'edit' : 'write'} "${title}"`,
    steps: [...steps, ...releaseSteps(root, claim)],
    // If the post has vanished, the claim's copy may be the last one.
    keep: steps.length > 0 ? undefined : before && !after ? 'aside' : 'nothing',
  });
}

export function recover(root: string, tell: Tell): void {
  const rolledBack = rollBack(root);
  if (rolledBack) tell(rolledBack);
  for (const claim of abandonedClaims(root)) {
    leaveSession(root, claim);
    if (pathExists(join(root, claim.file))) tell(`An edit of ${claim.file} was interrupted. It stays as last saved.`);
  }
  for (const file of obsoleteEdits(root)) {
    // As with a claim, the copy may be the last one.
    const keep = pathExists(join(root, file)) ? 'nothing' : 'aside';
    applyChange(root, { label: `drop the unfinished edit of ${file}`, steps: finishSteps(root, file), keep });
  }
  for (const [from, to] of savesAtOldPaths(root)) {
    tell(`${from} was saved after np had moved it to ${to}. Carry your changes over, then remove the stray file.`);
    forgetMovesFrom(root, [from]);
  }
}
