import { join } from 'node:path';
import type { Stamp } from '../../post/dates.ts';
import { ifPossible, namesIn, readJson, removeAtomically } from '../disk.ts';
import { isRecordedStep, type RecordedStep } from './steps.ts';

/** The change under way: its journal, and what it has displaced so far. Renaming this folder commits the change. */
export const PENDING = '.np/pending';
/** Changes that can be undone, a numbered folder each, with what they overwrote or removed. */
export const HISTORY = '.np/history';
/** What an undo displaced. Only the author removes it. */
export const KEPT = '.np/kept';
export const JOURNAL = 'change.json';
const HISTORY_LENGTH = 100;

export interface Journal {
  /** What was done, as a phrase: `publish "Water first!"`. */
  label: string;
  at: Stamp;
  steps: RecordedStep[];
}

export interface PastChange extends Journal {
  folder: string;
}

const numbered = (root: string, folder: string) => namesIn(join(root, folder)).filter((name) => /^\d+$/.test(name));

export function nextFolder(root: string, folder: string): string {
  return `${folder}/${String(Number(numbered(root, folder).at(-1) ?? 0) + 1).padStart(6, '0')}`;
}

export function readJournal(root: string, folder: string): Journal | undefined {
  const journal = readJson<Journal>(join(root, folder, JOURNAL));
  return Array.isArray(journal?.steps) && journal.steps.every(isRecordedStep) ? journal : undefined;
}

/** Newest first. It ends at a damaged entry, since older ones cannot be undone past it. */
export function* pastChanges(root: string): Generator<PastChange> {
  for (const name of numbered(root, HISTORY).reverse()) {
    const folder = `${HISTORY}/${name}`;
    const journal = readJournal(root, folder);
    if (!journal) return;
    yield { ...journal, folder };
  }
}

export function trimHistory(root: string): void {
  ifPossible(() => {
    for (const name of numbered(root, HISTORY).slice(0, -HISTORY_LENGTH)) removeAtomically(join(root, HISTORY, name));
  });
}
