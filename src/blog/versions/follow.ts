import { filesOf, type Step } from '../changes/steps.ts';
import { ifPossible, pathExists } from '../disk.ts';
import { keepVersions } from './keep.ts';
import { archiveLog, hasVersions, moveLog } from './logs.ts';

/**
 * Keeps the texts that a change is about to replace, and moves their versions ahead: if the change is then rolled
 * back, each post finds its own again by the text just kept. Returns the function that keeps the new texts.
 */
export function followChange(root: string, steps: Step[], versionsFrom?: string): () => void {
  const files = [...new Set(steps.flatMap(filesOf))].filter(hasVersions);
  const ofPosts = steps.filter(({ file }) => hasVersions(file));
  const isNew = (step: Step) => step.kind === 'write' && !step.before && !pathExists(`${root}/${step.file}`);
  const created = new Set(ofPosts.filter(isNew));
  keepVersions(root, files);
  ifPossible(() => {
    for (const step of ofPosts) {
      if (step.kind === 'move' && hasVersions(step.to)) moveLog(root, step.file, step.to);
      else if (versionsFrom && created.has(step)) moveLog(root, versionsFrom, step.file);
      else if (step.kind === 'move' || step.kind === 'remove' || created.has(step)) archiveLog(root, step.file);
    }
  });
  return () => keepVersions(root, files, created.size > 0);
}
