import { distance } from 'fastest-levenshtein';

/** The choice that `word` is most likely a misspelling of. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const far = (choice: string) => (isTypo(typed, choice.toLowerCase()) ? 1 : distance(typed, choice.toLowerCase()));
  return choices.toSorted((a, b) => far(a) - far(b))[0];
}

/** Whether two words are one slip of the fingers apart: a letter more, less, changed, or swapped with the next. */
export function isTypo(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  const edits = distance(a, b);
  return edits === 1 || (edits === 2 && [...a].sort().join() === [...b].sort().join());
}
