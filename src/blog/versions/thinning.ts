import { wordingOf } from '../../post/text/wording.ts';
import { piecesOf } from '../../post/text/words.ts';
import { bytesOf, type Version } from './log-file.ts';

/** For each post. */
export const LIMITS = { versions: 500, bytes: 4 * 1024 * 1024 };

/** Thinning goes this far below the limits, so that it is not due again at the next save. */
const ROOM = 0.75;
/** These many of the newest go only when no other is left, and the very last two never. */
const [RECENT, ALWAYS] = [20, 2];
const LINE_BYTES = 130;

function sizeOf(versions: Version[]): number {
  const texts = new Map(versions.map(({ hash, text }) => [hash, text.length]));
  return [...texts.values()].reduce((sum, size) => sum + size, versions.length * LINE_BYTES);
}

/** Whether all words of one version are in another, in their order. */
function isContainedIn(version: Version, other: Version, file: string): boolean {
  const [words = [], others = []] = [version, other].map((one) =>
    piecesOf(wordingOf(bytesOf(one) ?? Buffer.alloc(0), file)).map(([piece]) => piece),
  );
  return others.reduce((found, word) => (word === words[found] ? found + 1 : found), 0) === words.length;
}

const HOUR = '2024-03-01T10'.length;
const DAY = '2024-03-01'.length;

/** The versions that stay. Each rule drops the oldest first, and the next is used only if that is not enough. */
export function thinned(versions: Version[], file: string, limits = LIMITS): Version[] {
  const shares = (length: number) => (version: Version, next: Version) =>
    version.time.slice(0, length) === next.time.slice(0, length);
  const rules: [spared: number, drops: (version: Version, next: Version) => boolean][] = [
    [RECENT, (version, next) => isContainedIn(version, next, file)],
    [RECENT, shares(HOUR)],
    [RECENT, shares(DAY)],
    [ALWAYS, () => true],
  ];
  const kept = [...versions];
  const isOver = () => kept.length > limits.versions * ROOM || sizeOf(kept) > limits.bytes * ROOM;
  for (const [spared, drops] of rules) {
    for (let at = 0; at < kept.length - spared && isOver(); ) {
      const [version, next] = kept.slice(at, at + 2);
      if (version && next && drops(version, next)) kept.splice(at, 1);
      else at++;
    }
  }
  return kept;
}
