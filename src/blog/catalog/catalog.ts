import type { Problem } from '../../base/problem.ts';
import type { Place } from '../../post/header.ts';
import type { Post, StaticFile } from '../../post/post.ts';
import { type Blog, PAGES, pathIn } from '../blog.ts';
import { FileHashes } from '../cache/file-hashes.ts';
import { ifPossible } from '../disk.ts';
import { conflictCopyNotice, originalOf } from '../ignored-files.ts';
import { readIndex, writeIndex } from './index-file.ts';
import { listBlog, slugIn } from './listing.ts';
import type { ParsedHeader } from './parse-header.ts';

/** Everything in the blog at one moment. */
export interface Catalog {
  posts: Post[];
  files: StaticFile[];
  /** What is in neither list though the author may expect it. */
  leftOut: Problem[];
  hashes: FileHashes;
  /** Where a file's bytes are read from. */
  pathOf(file: string): string;
  headers: Map<string, ParsedHeader>;
  timezone: string;
}

export interface CatalogOptions {
  /** Files to read in the place of sources. */
  substitutes?: Map<string, string>;
  /** A catalog to start from, in place of the index on disk. */
  previous?: Catalog;
  /** If `previous` was read under the lock that is still held: the only sources that have been changed since. */
  touched?: string[];
}

function recall({ root, settings }: Blog, previous: Catalog | undefined) {
  const index = previous ? { ...previous, hashes: previous.hashes.known } : readIndex(root);
  const headers = index?.timezone === settings.timezone ? index.headers : new Map<string, ParsedHeader>();
  return { known: index?.hashes ?? new Map(), headers };
}

export function postFrom(file: string, place: Place, parsed: ParsedHeader): Post {
  const { hash, problem, salvaged, header } = parsed;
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
function isCopy({ file, title, published }: Post, headers: Catalog['headers']): boolean {
  const original = file.includes(' ') && originalOf(file) !== file ? headers.get(originalOf(file)) : undefined;
  return original?.header.title === title && original.header.published?.stamp === published?.stamp;
}

/** Lists the blog. Only the headers of files that have changed since the index was saved are read. */
export async function readCatalog(
  blog: Blog,
  { substitutes, previous, touched }: CatalogOptions = {},
): Promise<Catalog> {
  const pathOf = (file: string) => substitutes?.get(file) ?? pathIn(blog.root, file);
  const before = recall(blog, previous);
  const { sources, files, leftOut, rulesOut } = listBlog(blog);
  const hashes = new FileHashes(pathOf, before.known, rulesOut);
  if (previous && touched) hashes.adopt(previous.hashes, [...touched, ...(substitutes?.keys() ?? [])]);
  const catalog: Catalog = {
    posts: [],
    files,
    leftOut,
    hashes,
    pathOf,
    headers: new Map(),
    timezone: blog.settings.timezone,
  };

  let reader: typeof import('./parse-header.ts') | undefined;
  for (const { file, place } of sources) {
    let parsed = before.headers.get(file);
    let found: { hash: string; bytes?: Buffer } = { hash: '' };
    ifPossible(() => {
      found = hashes.look(file);
    });
    if (!found.hash || parsed?.hash !== found.hash) {
      reader ??= await import('./parse-header.ts');
      // What was last read of a source with a stand-in may be the very edit that is being held back.
      const last = substitutes?.has(file) ? undefined : parsed;
      parsed = reader.parseHeader({ file, place, path: pathOf(file), ...found }, blog.settings.timezone, last);
      hashes.changed = true;
    }
    catalog.headers.set(file, parsed);
    if (!parsed.standalone) catalog.posts.push(postFrom(file, place, parsed));
    else if (!parsed.header.draft) {
      files.push({
        file,
        address: file.slice(PAGES.length + 1).normalize('NFC'),
        unlisted: parsed.standalone === 'text',
      });
    }
  }
  catalog.posts = catalog.posts.filter((post) => {
    if (!isCopy(post, catalog.headers)) return true;
    leftOut.push(conflictCopyNotice(post.file));
    return false;
  });
  hashes.changed ||= before.headers.size !== sources.length || previous?.hashes.changed === true;
  return catalog;
}

/** `complete` says that every file which matters was looked at, so that the others can be forgotten. */
export function saveCatalog(blog: Blog, { hashes, headers, timezone }: Catalog, complete = false): void {
  if (!hashes.changed) return;
  const kept = complete ? hashes.current : hashes.known;
  writeIndex(blog.root, { timezone, hashes: kept, headers });
  hashes.changed = false;
}
