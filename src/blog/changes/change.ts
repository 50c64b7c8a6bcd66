import { dirname, join } from 'node:path';
import { Refusal } from '../../base/problem.ts';
import { stampOf } from '../../post/dates.ts';
import {
  errorCode,
  flush,
  ifPossible,
  move,
  pathExists,
  pruneFolders,
  removeAll,
  removeAtomically,
  writeDurably,
} from '../disk.ts';
import { followChange } from '../versions/follow.ts';
import { HISTORY, JOURNAL, type Journal, KEPT, nextFolder, PENDING, readJournal, trimHistory } from './history.ts';
import { forgetMovesFrom } from './session-notes.ts';
import { refuseIfInSession } from './sessions.ts';
import { applyStep, filesOf, keptName, recordOf, revertStep, type Step, validateSteps } from './steps.ts';

/** A change that is not for undoing is committed to this folder, and then removed. */
const SPENT = '.np/spent';

export interface Change {
  label: string;
  steps: Step[];
  /** Where what it displaces goes: the undo history unless told otherwise. */
  keep?: 'aside' | 'nothing';
  /** The versions of a deleted post, if the one that this change makes is that post again. */
  versionsFrom?: string;
}

const keptPath = (root: string, step: Step<unknown>, index: number) => join(root, PENDING, keptName(step, index));

function flushFolders(root: string, files: string[]): void {
  for (const folder of new Set(files.map((file) => dirname(join(root, file))))) if (pathExists(folder)) flush(folder);
}

/** Takes back whatever was done of an unfinished change, and says so. The caller holds the lock. */
export function rollBack(root: string): string | undefined {
  if (!pathExists(join(root, PENDING))) return undefined;
  const journal = readJournal(root, PENDING);
  // With no journal nothing was begun. With a damaged one anything may have been, so all is kept.
  let clean = journal !== undefined || !pathExists(join(root, PENDING, JOURNAL));
  for (const [index, step] of [...(journal?.steps ?? []).entries()].reverse()) {
    clean = revertStep(root, step, keptPath(root, step, index)) && clean;
    if (step.kind === 'write') pruneFolders(root, step.file, 2);
  }
  flushFolders(root, journal?.steps.flatMap(filesOf) ?? []);
  const news = `Rolled back an interrupted change${journal ? `: ${journal.label}` : ''}.`;
  if (clean) {
    removeAtomically(join(root, PENDING));
    return news;
  }
  const kept = nextFolder(root, KEPT);
  move(join(root, PENDING), join(root, kept));
  if (!journal) return `The record of an interrupted change is damaged. Check your posts against what is in ${kept}/.`;
  return `${news} Files changed since then were left as they are; their earlier text is in ${kept}/.`;
}

function failure(root: string, label: string, error: unknown): unknown {
  let outcome = 'Nothing was changed';
  try {
    rollBack(root);
  } catch {
    outcome = 'Nothing is lost: once that is mended, the next command rolls the change back';
  }
  const expected = error instanceof Refusal || errorCode(error);
  return expected ? new Refusal(`Cannot ${label}: ${(error as Error).message}. ${outcome}`) : error;
}

/**
 * The one way in which sources change: all of the steps, or none. The caller holds the lock.
 * Returns the folder that has what the change displaced.
 */
export function applyChange(root: string, { label, steps, keep, versionsFrom }: Change): string {
  const files = steps.flatMap(filesOf);
  refuseIfInSession(root, files);
  const folder = keep === 'nothing' ? SPENT : nextFolder(root, keep ? KEPT : HISTORY);
  let keepNewTexts: () => void;
  try {
    const journal: Journal = { label, at: stampOf(Date.now()), steps: steps.map(recordOf) };
    validateSteps(root, journal.steps);
    keepNewTexts = followChange(root, steps, versionsFrom);
    removeAll(join(root, SPENT));
    writeDurably(join(root, PENDING, JOURNAL), JSON.stringify(journal));
    flushFolders(root, [`${PENDING}/${JOURNAL}`, PENDING]);
    for (const [index, step] of steps.entries()) applyStep(root, step, keptPath(root, step, index));
    flushFolders(root, [...files, ...steps.map((step, index) => `${PENDING}/${keptName(step, index)}`)]);
    move(join(root, PENDING), join(root, folder));
  } catch (error) {
    throw failure(root, label, error);
  }
  ifPossible(() => {
    flushFolders(root, [PENDING, folder]);
    removeAll(join(root, SPENT));
  });
  keepNewTexts();
  forgetMovesFrom(root, files);
  trimHistory(root);
  return folder;
}
