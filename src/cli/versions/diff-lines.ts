import { wordDiff } from '../../post/text/word-diff.ts';
import { wordingOf } from '../../post/text/wording.ts';
import type { Part } from '../terminal/output.ts';

const MARKS = { added: ['green', '{+', '+}'], removed: ['red', '[-', '-]'] } as const;

interface Line {
  parts: Part[];
  isChanged: boolean;
}

/** As git marks a word diff, so that it reads without colours too. */
function markedLines(before: string, after: string): Line[] {
  const lines: Line[] = [{ parts: [], isChanged: false }];
  const runs = wordDiff(before, after);
  for (const [index, { kind, text }] of runs.entries()) {
    const isReplaced = kind === 'removed' && runs[index + 1]?.kind === 'added';
    for (const [at, piece] of (isReplaced ? text.trimEnd() : text).split('\n').entries()) {
      const line = (at === 0 && lines.pop()) || { parts: [], isChanged: false };
      const words = piece.trim();
      if (kind === 'same' || !words) line.parts.push(piece);
      else {
        const [style, open, close] = MARKS[kind];
        const start = piece.indexOf(words);
        line.parts.push(piece.slice(0, start), [style, open + words + close], piece.slice(start + words.length));
        line.isChanged = true;
      }
      lines.push(line);
    }
  }
  return lines;
}

/** The lines that differ between two texts of a source, each with the line of text above and below. */
export function diffLines(before: Buffer, after: Buffer, file: string): Part[][] {
  const lines = markedLines(wordingOf(before, file), wordingOf(after, file));
  const filled = lines.flatMap(({ parts }, at) => (parts.join('').trim() ? at : []));
  const isChanged = (index: number) => lines[filled[index] ?? -1]?.isChanged;
  const shown: Part[][] = [];
  let last = -2;
  for (const [index, at] of filled.entries()) {
    if (![index - 1, index, index + 1].some(isChanged)) continue;
    const follows = last === index - 1;
    if (!follows && index > 0) shown.push([['dim', '…']]);
    for (const { parts } of lines.slice(follows ? (filled[last] ?? 0) + 1 : at, at + 1)) shown.push(parts);
    last = index;
  }
  return shown;
}
