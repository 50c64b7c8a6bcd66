import { diffArrays } from 'diff';
import { isWord, piecesOf } from './words.ts';

export interface Run {
  kind: 'same' | 'added' | 'removed';
  /** With the blanks that follow its words. */
  text: string;
  words: number;
}

/** The work grows with the square of the differences. Past this many, a stretch counts as replaced whole. */
const MOST_EDITS = 2000;

interface Stretch {
  before: string[];
  after: string[];
  isSame: boolean;
}

const NOTHING: Stretch = { before: [], after: [], isSame: true };

/** The stretches of two lists, by turns the same and different. Items are compared without their last blanks. */
function stretches(before: string[], after: string[]): Stretch[] {
  const [old, fresh] = [before.map((item) => item.trimEnd()), after.map((item) => item.trimEnd())];
  const changes = old.length * fresh.length > 0 ? diffArrays(old, fresh, { maxEditLength: MOST_EDITS }) : undefined;
  if (!changes) return [{ before, after, isSame: false }];
  const found: Stretch[] = [];
  let [from, to] = [0, 0];
  for (const { added, removed, count } of changes) {
    const isSame = !added && !removed;
    const stretch = (!isSame && found.at(-1)?.isSame === false && found.pop()) || NOTHING;
    const [oldEnd, newEnd] = [from + (added ? 0 : count), to + (removed ? 0 : count)];
    found.push({
      before: stretch.before.concat(before.slice(from, oldEnd)),
      after: stretch.after.concat(after.slice(to, newEnd)),
      isSame,
    });
    [from, to] = [oldEnd, newEnd];
  }
  return found;
}

/** Each with the blank lines below it, which would otherwise tie unrelated paragraphs together. */
const linesIn = (text: string) => text.split(/(?<=\n)(?![^\S\n]*(?:\n|$))/).filter(Boolean);

const wordsIn = (text: string) =>
  piecesOf(text).map(({ index }, at, all) => text.slice(at === 0 ? 0 : index, all[at + 1]?.index));

const runOf = (kind: Run['kind'], items: string[]): Run[] =>
  items.length > 0 ? [{ kind, text: items.join(''), words: kind === 'same' ? 0 : items.filter(isWord).length }] : [];

/** How one text became another, word by word. Blanks and line breaks make no difference. */
export function wordDiff(before: string, after: string): Run[] {
  return stretches(linesIn(before), linesIn(after))
    .flatMap((lines) =>
      lines.isSame ? lines : stretches(wordsIn(lines.before.join('')), wordsIn(lines.after.join(''))),
    )
    .flatMap(({ before, after, isSame }) =>
      isSame ? runOf('same', after) : [...runOf('removed', before), ...runOf('added', after)],
    );
}

export function wordsChanged(before: string, after: string): { added: number; removed: number } {
  const counts = { same: 0, added: 0, removed: 0 };
  for (const { kind, words } of wordDiff(before, after)) counts[kind] += words;
  return { added: counts.added, removed: counts.removed };
}
