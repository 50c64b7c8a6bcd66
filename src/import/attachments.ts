import { statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Blog, PAGES } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { isSource, ownFolder } from '../blog/catalog/listing.ts';
import { pathExists, readIfThere, statIfThere } from '../blog/disk.ts';
import { authorsFiles } from '../build/plan.ts';
import { isSafeAddress } from '../post/address.ts';
import { addressOf } from '../post/post.ts';
import type { ImportedPost } from './destinations.ts';
import { bytesOf } from './read/files.ts';
import type { OldSite } from './read/site.ts';
import { SKIPPED } from './skip-reasons.ts';

/** A change holds all of its files in memory. */
const MAX_MEGABYTES = 200;
/** A page has no folder of its own, and among the pages an AsciiDoc file would become one more. */
const INCLUDES = 'published/includes';
const MADE_BY_NP = /^(?:index\.html|404\.html|feed\.xml|sitemap\.xml|(?:archive|tags)\/.*\.(?:html|xml))$/;

/** The images and other files that come along with the posts. */
export class Attachments {
  /** By their place in the blog. */
  readonly copies = new Map<string, { from: string; bytes: Buffer }>();
  /** Files that a post uses but that are not copied, with the reason. */
  readonly skipped = new Map<string, string>();
  readonly #blog: Blog;
  readonly #site: OldSite;
  readonly #served: Set<string>;
  readonly #read = new Map<string, Buffer | undefined>();

  constructor(blog: Blog, catalog: Catalog, site: OldSite, posts: ImportedPost[]) {
    this.#blog = blog;
    this.#site = site;
    this.#served = new Set([
      ...catalog.posts.map(addressOf),
      ...posts.map(({ slug }) => `${slug}.html`),
      ...[...catalog.files.filter(({ owner }) => owner), ...authorsFiles(blog)].map(({ address }) => address),
    ]);
  }

  /** Serves a file at the address that it had, if that is free. A draft's files stay out of the site. */
  copyToAddress(address: string, from: string, user: ImportedPost): boolean {
    const isTakenInSite = this.#served.has(address) || MADE_BY_NP.test(address);
    if (user.place === 'drafts' || isTakenInSite || isSource(this.#blog, address)) return false;
    return this.#copy(`${PAGES}/${address}`, from, user);
  }

  /** Puts a file into a post's own folder, as `name` if that is free, and gives the name that it got. */
  copyToPost(user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    return this.#copyInto(ownFolder(user.to), user, name, from, bytes);
  }

  /** As `copyToPost`, but gives the path by which the post includes the file. */
  copyInclude(user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    if (user.place !== 'pages') return this.copyToPost(user, name, from, bytes);
    const kept = this.#copyInto(`${INCLUDES}/${user.slug}`, user, name, from, bytes);
    return kept && `/${INCLUDES}/${user.slug}/${kept}`;
  }

  #copyInto(folder: string, user: ImportedPost, name: string, from: string, bytes?: Buffer): string | undefined {
    const { dir, name: stem, ext } = posix.parse(name);
    const names = [name, ...[2, 3, 4, 5, 6, 7, 8, 9].map((count) => posix.join(dir, `${stem}-${count}${ext}`))];
    return names.find((free) => this.#copy(`${folder}/${free}`, from, user, bytes));
  }

  #bytesOf(from: string): Buffer | undefined {
    if (!this.#read.has(from)) {
      const isHuge = statSync(join(this.#site.root, from)).size > MAX_MEGABYTES * 1024 * 1024;
      const bytes = isHuge ? undefined : bytesOf(this.#site.root, from);
      if (!bytes)
        this.skipped.set(from, isHuge ? `larger than ${MAX_MEGABYTES} MB. Copy it by hand` : 'it cannot be read');
      this.#read.set(from, bytes);
    }
    return this.#read.get(from);
  }

  #isBlocked(to: string): boolean {
    for (let folder = posix.dirname(to); folder !== '.'; folder = posix.dirname(folder)) {
      if (this.copies.has(folder) || statIfThere(join(this.#blog.root, folder))?.isFile()) return true;
    }
    return false;
  }

  #copy(to: string, from: string, user: ImportedPost, given?: Buffer): boolean {
    if (user.isAlreadyImported) {
      this.skipped.set(from, SKIPPED.imported);
      return true;
    }
    if (this.copies.has(to)) return this.copies.get(to)?.from === from;
    const bytes = given ?? this.#bytesOf(from);
    if (!bytes || !isSafeAddress(to) || this.#isBlocked(to)) return false;
    const path = join(this.#blog.root, to);
    if (!pathExists(path)) this.copies.set(to, { from, bytes });
    else if (readIfThere(path)?.equals(bytes)) this.skipped.set(from, SKIPPED.imported);
    else return false;
    return true;
  }
}
