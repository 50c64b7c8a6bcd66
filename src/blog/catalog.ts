import type { Place } from '../post/header.ts';
import type { Post, StaticFile } from '../post/post.ts';
import type { Problem } from '../post/problem.ts';
import { type Blog, PAGES, pathIn } from './blog.ts';
import { ifPossible } from './disk.ts';
import { Fingerprints } from './fingerprints.ts';
import { readIndex, writeIndex } from './index-file.ts';
import { conflictCopyNotice, originalOf } from './leftovers.ts';
import { listBlog, slugIn } from './listing.ts';
import type { Reading } from './reading.ts';

/** Everything in the blog at one moment. */
export interface Catalog {
  posts: Post[];
  files: StaticFile[];
  /** What is in neither list though the author may expect it. */
  leftOut: Problem[];
  fingerprints: Fingerprints;
  /** Where a file's bytes are read from. */
  pathOf(file: string): string;
  readings: Map<string, Reading>;
  timezone: string;
}

export interface CatalogOptions {
  /** Files to read in the place of sources. */
  standIns?: Map<string, string>;
  /** A catalog to start from, in place of the index on disk. */
  previous?: Catalog;
  /** If `previous` was read under the lock that is still held: the only sources that have been changed since. */
  touched?: string[];
}

function recall({ root, settings }: Blog, previous: Catalog | undefined) {
  const index = previous ? { ...previous, fingerprints: previous.fingerprints.known } : readIndex(root);
  const readings = index?.timezone === settings.timezone ? index.readings : new Map<string, Reading>();
  return { known: index?.fingerprints ?? new Map(), readings };
}

export function postFrom(file: string, place: Place, reading: Reading): Post {
  const { hash, problem, salvaged, header } = reading;
  const { title, tags, published, modified, id, aliases, summary, files, draft } = header;
  const slug = slugIn(file);
  return {
    file,
    place,
    slug,
    hash,
    problem,
    salvaged,
    title,
    tags,
    published,
    modified,
    id,
    aliases,
    summary,
    files,
    draft,
  };
}

/** A name such as `tea 2.md` shows a copy only if the original is there, with the same title and date. */
function isCopy({ file, title, published }: Post, readings: Catalog['readings']): boolean {
  const original = file.includes(' ') && originalOf(file) !== file ? readings.get(originalOf(file)) : undefined;
  return original?.header.title === title && original.header.published?.stamp === published?.stamp;
}

/** Lists the blog. Only the headers of files that have changed since the index was saved are read. */
export async function readCatalog(blog: Blog, { standIns, previous, touched }: CatalogOptions = {}): Promise<Catalog> {
  const pathOf = (file: string) => standIns?.get(file) ?? pathIn(blog.root, file);
  const before = recall(blog, previous);
  const { sources, files, leftOut, rulesOut } = listBlog(blog);
  const fingerprints = new Fingerprints(pathOf, before.known, rulesOut);
  if (previous && touched) fingerprints.adopt(previous.fingerprints, [...touched, ...(standIns?.keys() ?? [])]);
  const catalog: Catalog = {
    posts: [],
    files,
    leftOut,
    fingerprints,
    pathOf,
    readings: new Map(),
    timezone: blog.settings.timezone,
  };

  let reader: typeof import('./reading.ts') | undefined;
  for (const { file, place } of sources) {
    let reading = before.readings.get(file);
    let found: { hash: string; bytes?: Buffer } = { hash: '' };
    ifPossible(() => {
      found = fingerprints.look(file);
    });
    if (!found.hash || reading?.hash !== found.hash) {
      reader ??= await import('./reading.ts');
      // What was last read of a source with a stand-in may be the very edit that is being held back.
      const last = standIns?.has(file) ? undefined : reading;
      reading = reader.readAnew({ file, place, path: pathOf(file), ...found }, blog.settings.timezone, last);
      fingerprints.changed = true;
    }
    catalog.readings.set(file, reading);
    if (!reading.whole) catalog.posts.push(postFrom(file, place, reading));
    else if (!reading.header.draft) {
      files.push({ file, address: file.slice(PAGES.length + 1).normalize('NFC'), unlisted: reading.whole === 'text' });
    }
  }
  catalog.posts = catalog.posts.filter((post) => {
    if (!isCopy(post, catalog.readings)) return true;
    leftOut.push(conflictCopyNotice(post.file));
    return false;
  });
  fingerprints.changed ||= before.readings.size !== sources.length || previous?.fingerprints.changed === true;
  return catalog;
}

/** `complete` says that every file which matters was looked at, so that the others can be forgotten. */
export function saveCatalog(blog: Blog, { fingerprints, readings, timezone }: Catalog, complete = false): void {
  if (!fingerprints.changed) return;
  const kept = complete ? fingerprints.current : fingerprints.known;
  writeIndex(blog.root, { timezone, fingerprints: kept, readings });
  fingerprints.changed = false;
}
