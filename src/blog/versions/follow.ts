import type { Step } from '../changes/steps.ts';
import { filesOf } from '../changes/steps.ts';
import { ifPossible, pathExists } from '../disk.ts';
import { keepVersions } from './keep.ts';
import { archiveLog, hasVersions, moveLog } from './logs.ts';

/**
 * Keeps the texts that a change is about to replace. The function that it returns, for when the change is made, takes
 * the versions along and keeps the new texts. If a kill comes between, a moved post is known again by its wording.
 */
export function followChange(root: string, steps: Step[], versionsFrom?: string): () => void {
  const files = [...new Set(steps.flatMap(filesOf))].filter(hasVersions);
  const isNew = (step: Step) => step.kind === 'write' && !step.before && !pathExists(`${root}/${step.file}`);
  const created = steps.flatMap((step) => (hasVersions(step.file) && isNew(step) ? step.file : []));
  ifPossible(() => {
    for (const file of created) if (file !== versionsFrom) archiveLog(root, file);
  });
  keepVersions(root, files);

  return () => {
    ifPossible(() => {
      if (versionsFrom && created[0]) moveLog(root, versionsFrom, created[0]);
      for (const step of steps.filter(({ file }) => hasVersions(file))) {
        if (step.kind === 'move' && hasVersions(step.to)) moveLog(root, step.file, step.to);
        else if (step.kind === 'move' || step.kind === 'remove') archiveLog(root, step.file);
      }
    });
    keepVersions(root, files, created.length > 0);
  };
}
