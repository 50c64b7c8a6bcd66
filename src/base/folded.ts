import { once } from './once.ts';

/** Some disks take names that differ in case or in how accents are composed for one. Such names fold to the same. */
export const folded = (path: string) => path.toLowerCase().normalize('NFC');

/** Gives the function that finds the one among `paths` that folds to the same as another. */
export function spellingAmong(paths: () => Iterable<string>): (path: string) => string | undefined {
  const spellings = once(() => new Map([...paths()].map((path) => [folded(path), path])));
  return (path) => spellings().get(folded(path));
}

/** For comparing two spellings of the same words. */
export const lettersAndDigits = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
