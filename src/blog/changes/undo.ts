import { join } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { Refusal } from '../../base/problem.ts';
import { formatOf } from '../../post/formats.ts';
import { ownFolder } from '../catalog/listing.ts';
import { pathExists, pruneFolders, readIfThere } from '../disk.ts';
import { applyChange } from './change.ts';
import { type PastChange, pastChanges } from './history.ts';
import { isClaim } from './sessions.ts';
import { filesOf, hashIfThere, keptName, type RecordedStep, type Step } from './steps.ts';
import { isShownCopy } from './unfinished.ts';

export function lastChangeIn(root: string): PastChange {
  const [last] = pastChanges(root);
  if (!last) throw new Refusal('There is nothing to undo');
  return last;
}

/** A folder that the post got only after it was moved goes back with it. */
function laterFolderSteps(root: string, past: PastChange, from: string, to: string): Step[] {
  const folder = ownFolder(to);
  const isLater = formatOf(to) && !past.steps.some((step) => filesOf(step).includes(folder));
  return isLater && pathExists(join(root, folder)) ? [{ kind: 'move', file: folder, to: ownFolder(from) }] : [];
}

function reversal(root: string, past: PastChange): Step[] {
  const refusal = (reason: string) => new Refusal(`Cannot undo ${past.label}: ${reason}. Nothing was changed`);
  // What each file will hold once the steps so far are taken.
  const contents = new Map<string, Buffer | undefined>();
  const contentOf = (file: string) => (contents.has(file) ? contents.get(file) : readIfThere(join(root, file)));
  // A file that the change added may be of any size, and is only moved away.
  const hashIn = (file: string) => {
    const content = contents.get(file);
    return contents.has(file) ? content && hashOf(content) : hashIfThere(join(root, file));
  };

  const reverse = (step: RecordedStep, index: number): Step[] => {
    const { file } = step;
    const kept = `${past.folder}/${keptName(step, index)}`;
    if (step.kind === 'remove') return isClaim(file) ? [] : [{ kind: 'move', file: kept, to: file }];
    if (step.kind === 'link') return [{ kind: 'link', file, was: step.target, target: step.was }];
    if (step.kind === 'move') {
      contents.set(file, contentOf(step.to));
      return [{ kind: 'move', file: step.to, to: file }, ...laterFolderSteps(root, past, file, step.to)];
    }
    const found = hashIn(file);
    if (!found && (step.before === null || isShownCopy(file))) return [];
    if (found !== step.after) {
      const moved = past.steps.find((other) => other.kind === 'move' && other.file === file);
      const now = moved?.kind === 'move' ? moved.to : file;
      const reason = found ? `${now} has been changed since, and that work would be lost` : `${now} is gone`;
      throw refusal(step.before === null ? reason : `${reason}. Its earlier text is in ${kept}`);
    }
    if (step.before === null) return [{ kind: 'remove', file, expected: step.after }];
    const before = readIfThere(join(root, kept));
    if (!before || hashOf(before) !== step.before) throw refusal(`the earlier text in ${kept} is damaged`);
    const current = contentOf(file) ?? null;
    contents.set(file, before);
    return [{ kind: 'write', file, before: current, after: before }];
  };
  return [...past.steps.entries()].reverse().flatMap(([index, step]) => reverse(step, index));
}

/** Takes back `past`, which must still be the last change. Returns the folder of what that displaced, if anything. */
export function undo(root: string, past: PastChange): string | undefined {
  if (JSON.stringify(lastChangeIn(root)) !== JSON.stringify(past)) {
    throw new Refusal('Another change was made meanwhile. Look at np undo --list, and try again');
  }
  const steps = reversal(root, past);
  const displaces = steps.some(({ kind }) => kind === 'write' || kind === 'remove');
  const folder = applyChange(root, {
    label: `undo ${past.label}`,
    steps: [...steps, { kind: 'remove', file: past.folder }],
    keep: displaces ? 'aside' : 'nothing',
  });
  for (const step of steps) if (step.kind === 'remove') pruneFolders(root, step.file, 2);
  return displaces ? folder : undefined;
}
