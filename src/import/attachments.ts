import { accessSync, constants } from 'node:fs';
import { join, posix } from 'node:path';
import { folded } from '../base/folded.ts';
import { unlessRefused } from '../base/problem.ts';
import { type Blog, DOCROOT, PAGES } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { isSource, ownFolder } from '../blog/catalog/listing.ts';
import { contentAt, type FileContent, hashIfThere, hashOfContent, type Step } from '../blog/changes/steps.ts';
import { pathExists, statIfThere } from '../blog/disk.ts';
import { isIgnored } from '../blog/ignored-files.ts';
import { authorsFiles } from '../build/plan.ts';
import { isSafeAddress } from '../post/address.ts';
import { formatOf } from '../post/formats.ts';
import { addressOf } from '../post/post.ts';
import { readStandalone } from '../post/standalone-html.ts';
import type { ImportedPost } from './destinations.ts';
import { bytesOf, realFileIn } from './read/files.ts';
import type { OldSite } from './read/site.ts';
import { SKIPPED } from './skip-reasons.ts';

/** A page has no folder of its own, and among the pages an AsciiDoc file would become one more. */
const INCLUDES = 'published/includes';
const MADE_BY_NP = /^(?:index\.html|404\.html|feed\.xml|sitemap\.xml|(?:archive|tags)\/.*\.(?:html|xml))$/;

function isReadable(path: string): boolean {
  try {
    accessSync(path, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}

/** The images and other files that come along with the posts. */
export class Attachments {
  /** By their place in the blog. */
  readonly copies = new Map<string, { from: string; content: Buffer | FileContent }>();
  /** Files that a post uses but that are not copied, with the reason. */
  readonly skipped = new Map<string, string>();
  readonly #blog: Blog;
  readonly #site: OldSite;
  readonly #served: Set<string>;
  readonly #contents = new Map<string, FileContent | undefined>();
  /** The blog's files and the copies, folded: a site cannot have two files that differ only in case. */
  readonly #taken: Set<string>;
  /** For each file that is used, whether a post that is no draft uses it. */
  readonly #isPublic = new Map<string, boolean>();

  constructor(blog: Blog, catalog: Catalog, site: OldSite, posts: ImportedPost[]) {
    this.#blog = blog;
    this.#site = site;
    this.#taken = new Set(catalog.files.map(({ file }) => folded(file)));
    this.#served = new Set([
      ...catalog.posts.map(addressOf),
      ...posts.map(({ slug }) => `${slug}.html`),
      ...[...catalog.files.filter(({ owner }) => owner), ...authorsFiles(blog)].map(({ address }) => address),
    ]);
  }

  /** Serves a file at the address that it had, if that is free. A draft's files stay out of the site. */
  copyToAddress(address: string, from: string, user: ImportedPost): boolean {
    return user.place !== 'drafts' && this.#isFree(address, from) && this.#copy(`${PAGES}/${address}`, from, user);
  }

  /** As `copyToAddress`, for a file that no post uses. True also if the blog has these bytes there already. */
  copyStatic(address: string, from: string): boolean {
    if (!isSafeAddress(address) || address.split('/').some(isIgnored)) return false;
    if (this.#isFree(address, from)) return this.#copy(`${PAGES}/${address}`, from);
    const content = this.#contentOf(from);
    return content !== undefined && this.#holds(`${DOCROOT}/${address}`, content, from);
  }

  /** Puts a file into a post's own folder, as `name` if that is free, and gives the name that it got. */
  copyToPost(user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    const kept = this.#copyInto(ownFolder(user.to), user, name, from, bytes);
    if (kept && user.place !== 'pages' && !user.isAlreadyImported) this.#served.add(`${user.slug}/${kept}`);
    return kept;
  }

  /** As `copyToPost`, but gives the path by which the post includes the file. */
  copyInclude(user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    if (user.place !== 'pages') return this.copyToPost(user, name, from, bytes);
    const kept = this.#copyInto(`${INCLUDES}/${user.slug}`, user, name, from, bytes);
    return kept && `/${INCLUDES}/${user.slug}/${kept}`;
  }

  /** Whether drafts use a file of the old site, and no other post or page does. */
  isForDraftsOnly(file: string): boolean {
    return this.#isPublic.get(file) === false;
  }

  /** Each file is read only when its step is taken, and then in pieces. */
  steps(): Step[] {
    return [...this.copies].map(([file, { content }]) => ({ kind: 'write', file, before: null, after: content }));
  }

  #isFree(address: string, from: string): boolean {
    if (this.#served.has(address) || MADE_BY_NP.test(address)) return false;
    return !isSource(this.#blog, address) || this.#isServedAsItIs(address, from);
  }

  /** Among the pages, a complete HTML document is copied, and any other source is converted. */
  #isServedAsItIs(address: string, from: string): boolean {
    const bytes = formatOf(address) === 'html' ? bytesOf(this.#site.root, from) : undefined;
    const found = bytes && unlessRefused(() => readStandalone(bytes, address));
    return found !== undefined && !found.header.draft;
  }

  #copyInto(folder: string, user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    const { dir, name: stem, ext } = posix.parse(name);
    const names = [name, ...[2, 3, 4, 5, 6, 7, 8, 9].map((count) => posix.join(dir, `${stem}-${count}${ext}`))];
    return names.find((free) => this.#copy(`${folder}/${free}`, from, user, bytes));
  }

  #contentOf(from: string): FileContent | undefined {
    if (!this.#contents.has(from)) {
      const path = realFileIn(this.#site.root, from);
      this.#contents.set(from, path && isReadable(path) ? contentAt(path) : undefined);
      if (!this.#contents.get(from)) this.skipped.set(from, 'it cannot be read');
    }
    return this.#contents.get(from);
  }

  #holds(file: string, content: Buffer | FileContent, from: string): boolean {
    const found = hashIfThere(join(this.#blog.root, file));
    if (found === undefined || found !== hashOfContent(content)) return false;
    this.skipped.set(from, SKIPPED.imported);
    return true;
  }

  #isBlocked(to: string): boolean {
    for (let folder = posix.dirname(to); folder !== '.'; folder = posix.dirname(folder)) {
      if (this.copies.has(folder) || statIfThere(join(this.#blog.root, folder))?.isFile()) return true;
    }
    return false;
  }

  #copy(to: string, from: string, user?: ImportedPost, given?: Buffer): boolean {
    if (user && !this.#isPublic.get(from)) this.#isPublic.set(from, user.place !== 'drafts');
    if (user?.isAlreadyImported) {
      this.skipped.set(from, SKIPPED.imported);
      return true;
    }
    if (this.copies.has(to)) return this.copies.get(to)?.from === from;
    const content = given ?? this.#contentOf(from);
    if (!content || !isSafeAddress(to) || this.#isBlocked(to)) return false;
    if (pathExists(join(this.#blog.root, to))) return this.#holds(to, content, from);
    if (this.#taken.has(folded(to))) return false;
    this.copies.set(to, { from, content });
    this.#taken.add(folded(to));
    return true;
  }
}
