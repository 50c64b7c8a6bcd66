import { folded } from '../../base/folded.ts';
import type { Problem } from '../../base/problem.ts';
import type { Place } from '../../post/header.ts';
import type { Post, StaticFile } from '../../post/post.ts';
import { type Blog, PAGES, pathIn } from '../blog.ts';
import { NP_VERSION } from '../cache/cache.ts';
import { FileHashes } from '../cache/file-hashes.ts';
import { conflictCopyNotice, originalOf } from '../ignored-files.ts';
import { listBlog, ownFolder, slugIn } from './listing.ts';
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
  /** By source. */
  headers: Map<string, ParsedHeader>;
}

export interface CatalogOptions {
  /** Files to read in the place of sources. */
  substitutes?: Map<string, string>;
  /** Picks the sources to look at. It is given the title that each had when np last read it, if np ever has. */
  only?(file: string, lastTitle: string | undefined): boolean;
}

export function postFrom(file: string, place: Place, hash: string, { problem, salvaged, header }: ParsedHeader): Post {
  return { file, place, slug: slugIn(file), hash, problem, salvaged, ...header };
}

/** A name such as `tea 2.md` shows a copy only if the original is there, with the same title and date. */
function isCopy({ file, title, published }: Post, headers: Catalog['headers']): boolean {
  const original = file.includes(' ') && originalOf(file) !== file ? headers.get(originalOf(file)) : undefined;
  return original?.header.title === title && original.header.published?.stamp === published?.stamp;
}

/** A draft page's pictures stay out of the site with it. A folder that holds pages is a section, and not its own. */
function giveFoldersToDraftPages(posts: Post[], files: StaticFile[]): void {
  const pages = posts.filter(({ place }) => place === 'pages');
  for (const page of pages.filter(({ draft }) => draft)) {
    const isInside = ({ file }: { file: string }) => folded(file).startsWith(folded(`${ownFolder(page.file)}/`));
    if (!pages.some(isInside)) for (const file of files.filter(isInside)) file.owner = page.file;
  }
}

/**
 * Lists the blog. A header is made from its file's hash, so only those of changed files are read. Each
 * such file is kept as a version.
 */
export async function readCatalog(blog: Blog, { substitutes, only }: CatalogOptions = {}): Promise<Catalog> {
  const { root, settings, cache } = blog;
  cache.refresh();
  const table = cache.table<ParsedHeader>('headers', `${NP_VERSION} ${settings.timezone}`);
  const isWanted = only && ((file: string) => only(file, table.last(file)?.header.title));
  const { sources, files, leftOut, rulesOut } = listBlog(blog, isWanted);
  const pathOf = (file: string) => substitutes?.get(file) ?? pathIn(root, file);
  const hashes = new FileHashes(cache, pathOf, rulesOut);
  const headers: Catalog['headers'] = new Map();
  const posts: Post[] = [];

  const changed: string[] = [];
  let parser: typeof import('./parse-header.ts') | undefined;
  for (const { file, place } of sources) {
    let bytes: Buffer | undefined;
    const hash = hashes.of(file, (read) => {
      bytes = read;
    });
    let parsed = table.get(file, hash);
    if (!parsed) {
      parser ??= await import('./parse-header.ts');
      // What was last read of a source with a substitute may be the very edit that is being held back.
      const last = substitutes?.has(file) ? undefined : table.last(file);
      parsed = parser.parseHeader({ file, place, path: pathOf(file), bytes }, settings.timezone, last);
      if (hash) table.set(file, hash, parsed);
      if (!substitutes?.has(file) && !parsed.standalone) changed.push(file);
    }
    headers.set(file, parsed);
    if (!parsed.standalone) posts.push(postFrom(file, place, hash, parsed));
    else if (!parsed.header.draft) {
      const address = file.slice(PAGES.length + 1).normalize('NFC');
      files.push({ file, address, unlisted: parsed.standalone === 'text' || parsed.header.unlisted });
    }
  }
  if (changed.length > 0) (await import('../versions/keep.ts')).keepVersions(root, changed);
  if (!only) table.keepOnly((file) => headers.has(file));

  if (settings.attachments === 'used') giveFoldersToDraftPages(posts, files);

  const copies = new Set(posts.filter((post) => isCopy(post, headers)));
  for (const { file } of copies) leftOut.push(conflictCopyNotice(file));
  return { posts: posts.filter((post) => !copies.has(post)), files, leftOut, hashes, pathOf, headers };
}
