import { join } from 'node:path';
import { ifPossible, pathExists, readJson, writeDurably } from '../disk.ts';
import { areOneFile, existsAsSpelled } from '../spelling.ts';
import { isInBlog } from './steps.ts';

const NOTES = '.np/notes.json';
const MOVES_REMEMBERED = 20;

/** What one edit session leaves for later commands. Written under the lock. */
interface Notes {
  /** Posts that were moved while an editor may still have had them open. */
  moves: [from: string, to: string][];
  /** The title that a post had when a session began that was not finished. */
  titles: [file: string, title: string][];
}

function readNotes(root: string): Notes {
  const notes = readJson<Notes>(join(root, NOTES));
  const isPair = (pair: unknown) => Array.isArray(pair) && isInBlog(pair[0]) && typeof pair[1] === 'string';
  const pairs = (list: unknown): [string, string][] => (Array.isArray(list) ? list.filter(isPair) : []);
  return { moves: pairs(notes?.moves), titles: pairs(notes?.titles) };
}

function amend(root: string, change: (notes: Notes) => Partial<Notes>): void {
  ifPossible(() => {
    const notes = readNotes(root);
    const amended = JSON.stringify({ ...notes, ...change(notes) });
    if (amended !== JSON.stringify(notes)) writeDurably(join(root, NOTES), amended);
  });
}

export function noteMove(root: string, from: string, to: string): void {
  if (areOneFile(join(root, from), join(root, to))) return;
  amend(root, ({ moves }) => ({ moves: [...moves.slice(1 - MOVES_REMEMBERED), [from, to]] }));
}

export function forgetMovesFrom(root: string, files: string[]): void {
  amend(root, ({ moves }) => ({ moves: moves.filter(([from]) => !files.includes(from)) }));
}

/** The moves after which something has been saved at the old path. */
export function savesAtOldPaths(root: string): Notes['moves'] {
  return readNotes(root).moves.filter(([from]) => existsAsSpelled(root, from));
}

export function notedTitle(root: string, file: string): string | undefined {
  return new Map(readNotes(root).titles).get(file);
}

export function noteTitle(root: string, file: string, title: string | undefined): void {
  amend(root, ({ titles }) => {
    const others = titles.filter(([other]) => other !== file && pathExists(join(root, other)));
    return { titles: title === undefined ? others : [...others, [file, title]] };
  });
}
