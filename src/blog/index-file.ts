import type { Header, Moment } from '../post/header.ts';
import { CACHE, makeOwnFolder, readCache, writeCache } from './cache.ts';
import { ifPossible } from './disk.ts';
import type { Fingerprint } from './fingerprints.ts';
import type { Reading } from './reading.ts';

/** What is known of a blog's files without looking at them. The readings hold days in `timezone`. */
export interface Index {
  timezone: string;
  fingerprints: Map<string, Fingerprint>;
  readings: Map<string, Reading>;
}

/** Every command parses the whole file, so the usual source is one flat row, with no key or value repeated. */
type Row = [
  file: string,
  signature: string,
  hash: string,
  title: string,
  tags: string[],
  published: string,
  rest?: Rest,
];

type Rest = Pick<Header, 'id' | 'aliases' | 'summary' | 'files' | 'draft'> & { modified: string };

interface Saved {
  timezone: string;
  rows: Row[];
  fingerprints: [string, Fingerprint][];
  readings: [string, Reading][];
}

const STAMP_LENGTH = '2020-01-20T12:09:15+00:00'.length;

const packed = (moment?: Moment) =>
  moment ? moment.stamp + (moment.stamp.startsWith(moment.day) ? '' : moment.day) : '';

const unpacked = (text: string): Moment | undefined =>
  text ? { stamp: text.slice(0, STAMP_LENGTH), day: text.slice(STAMP_LENGTH) || text.slice(0, 10) } : undefined;

export function readIndex(root: string): Index | undefined {
  const saved = readCache<Saved>(root, 'index');
  if (!saved) return undefined;
  const index = {
    timezone: saved.timezone,
    fingerprints: new Map(saved.fingerprints),
    readings: new Map(saved.readings),
  };
  for (const row of saved.rows) {
    // By position, as destructuring is slow in code that has not been optimised yet.
    const published = unpacked(row[5]);
    const rest = row[6];
    const header: Header = { title: row[3], tags: row[4], published, modified: published };
    if (rest) Object.assign(header, rest, { modified: unpacked(rest.modified) });
    index.fingerprints.set(row[0], [row[1], row[2]]);
    index.readings.set(row[0], { hash: row[2], header });
  }
  return index;
}

export function writeIndex(root: string, { timezone, fingerprints, readings }: Index): void {
  const saved: Saved = { timezone, rows: [], fingerprints: [], readings: [] };
  const others = new Map(fingerprints);
  for (const [file, reading] of readings) {
    const fingerprint = fingerprints.get(file);
    if (reading.problem || reading.whole || reading.hash !== fingerprint?.[1]) {
      saved.readings.push([file, reading]);
      continue;
    }
    const { title, tags, published, modified, id, aliases, summary, files, draft } = reading.header;
    const row: Row = [file, fingerprint[0], reading.hash, title, tags, packed(published)];
    if (modified?.stamp !== published?.stamp || id || aliases || summary || files || draft)
      row[6] = { modified: packed(modified), id, aliases, summary, files, draft };
    saved.rows.push(row);
    others.delete(file);
  }
  saved.fingerprints = [...others];
  ifPossible(() => makeOwnFolder(root, CACHE));
  writeCache(root, 'index', saved);
}
