import type { Header, Moment } from '../../post/header.ts';
import { CACHE, makeOwnFolder, readCache, writeCache } from '../cache/cache.ts';
import type { Fingerprint } from '../cache/file-hashes.ts';
import { ifPossible } from '../disk.ts';
import type { ParsedHeader } from './parse-header.ts';

/** What is known of a blog's files without looking at them. The readings hold days in `timezone`. */
export interface Index {
  timezone: string;
  hashes: Map<string, Fingerprint>;
  headers: Map<string, ParsedHeader>;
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
  hashes: [string, Fingerprint][];
  headers: [string, ParsedHeader][];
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
    hashes: new Map(saved.hashes),
    headers: new Map(saved.headers),
  };
  for (const row of saved.rows) {
    // By position, as destructuring is slow in code that has not been optimised yet.
    const published = unpacked(row[5]);
    const rest = row[6];
    const header: Header = { title: row[3], tags: row[4], published, modified: published };
    if (rest) Object.assign(header, rest, { modified: unpacked(rest.modified) });
    index.hashes.set(row[0], [row[1], row[2]]);
    index.headers.set(row[0], { hash: row[2], header });
  }
  return index;
}

export function writeIndex(root: string, { timezone, hashes, headers }: Index): void {
  const saved: Saved = { timezone, rows: [], hashes: [], headers: [] };
  const others = new Map(hashes);
  for (const [file, parsed] of headers) {
    const fingerprint = hashes.get(file);
    if (parsed.problem || parsed.standalone || parsed.hash !== fingerprint?.[1]) {
      saved.headers.push([file, parsed]);
      continue;
    }
    const { title, tags, published, modified, id, aliases, summary, files, draft } = parsed.header;
    const row: Row = [file, fingerprint[0], parsed.hash, title, tags, packed(published)];
    if (modified?.stamp !== published?.stamp || id || aliases || summary || files || draft)
      row[6] = { modified: packed(modified), id, aliases, summary, files, draft };
    saved.rows.push(row);
    others.delete(file);
  }
  saved.hashes = [...others];
  ifPossible(() => makeOwnFolder(root, CACHE));
  writeCache(root, 'index', saved);
}
