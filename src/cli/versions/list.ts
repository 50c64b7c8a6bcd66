import { bytesOf } from '../../blog/versions/log-file.ts';
import { clockTimeOf, type Stamp } from '../../post/dates.ts';
import { salvageHeader } from '../../post/header.ts';
import { wordsChanged } from '../../post/text/word-diff.ts';
import { bodyText, countWords } from '../../post/text/words.ts';
import type { Column } from '../terminal/columns.ts';
import { counted, type Part } from '../terminal/output.ts';
import type { PostVersions } from './choose.ts';

/** A version in `--json` output. These names are a promise to scripts. */
export interface VersionEntry {
  version: number;
  time: Stamp;
  /** Words below the header, against the version before. */
  added: number;
  removed: number;
  words: number;
  title: string;
}

/** Newest first, without those that are damaged. */
export function versionEntries({ file, versions }: PostVersions): VersionEntry[] {
  let previous = '';
  const entries = versions.flatMap((kept) => {
    const bytes = bytesOf(kept);
    if (!bytes) return [];
    const body = bodyText(bytes, file);
    const changed = wordsChanged(previous, body);
    previous = body;
    const { title } = salvageHeader(bytes, file);
    return { version: kept.version, time: kept.time, ...changed, words: countWords(body), title };
  });
  return entries.reverse();
}

const NUMBER = { alignsRight: true };

export const VERSION_COLUMNS: Column[] = [NUMBER, {}, NUMBER, NUMBER, NUMBER, { shrinks: true }];

export const versionCells = (
  { version, time, added, removed, words, title }: VersionEntry,
  timezone: string,
): Part[] => [
  ['bold', String(version)],
  ['dim', clockTimeOf(time, timezone)],
  [added > 0 ? 'green' : 'dim', `+${added}`],
  [removed > 0 ? 'red' : 'dim', `-${removed}`],
  ['dim', counted(words, 'word')],
  title,
];
