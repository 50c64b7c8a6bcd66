import { posix } from 'node:path';
import { groupBy } from '../base/group-by.ts';
import { isInternal } from '../markup/html/urls.ts';
import { withoutExtension } from '../post/formats.ts';
import { tagKey, tagSlug } from '../post/tags.ts';
import { addressKey } from './addresses/address.ts';
import { type ListIndex, TAG_PAGE } from './addresses/list-index.ts';
import type { ImportedPost } from './destinations.ts';
import { sourceFormatOf } from './read/files.ts';
import { belowPosts } from './read/folders.ts';
import { tagsOf } from './read/metadata.ts';
import type { OldSite } from './read/site.ts';

const sourceKey = (path: string) =>
  (sourceFormatOf(path) ? withoutExtension(path) : path).replace(/^\/|\/(?:_?index)?$/g, '').toLowerCase();

/** Where a link to a post leads. A draft's slug would give its title away, and its old address serves as well. */
export function linkTo(target: ImportedPost, from: ImportedPost): string {
  const isSecret = target.isDraft && target.place === 'drafts' && !from.isDraft;
  return (isSecret && target.oldAddresses[0]) || `/${target.slug}.html`;
}

/** Finds what the old site's links and references meant. */
export class LinkIndex {
  readonly #site: OldSite;
  readonly #byFile: Map<string, ImportedPost>;
  readonly #byAddress: Map<string, ImportedPost[]>;
  readonly #byPath: Map<string, ImportedPost[]>;
  readonly #byName: Map<string, ImportedPost[]>;
  readonly #tags: Set<string>;
  readonly #lists: ListIndex;

  constructor(site: OldSite, posts: ImportedPost[], lists: ListIndex) {
    this.#lists = lists;
    this.#site = site;
    this.#byFile = new Map(posts.map((post) => [post.file.normalize('NFC'), post]));
    this.#byAddress = groupBy(posts, ({ linkedAddresses }) => linkedAddresses.map(addressKey));
    this.#byPath = groupBy(posts, ({ file, path, language }) =>
      [file, path, belowPosts(path), ...(language ? [`${path}.${language}`] : [])].map(sourceKey),
    );
    this.#byName = groupBy(posts, ({ name, file, title }) => [name, posix.basename(file), title].map(sourceKey));
    const tags = posts.filter(({ place }) => place === 'published').flatMap((post) => tagsOf(site, post));
    this.#tags = new Set(tags.map(tagKey));
  }

  atFile(file: string): ImportedPost | undefined {
    return this.#byFile.get(file);
  }

  atAddress(address: string): ImportedPost | undefined {
    const key = addressKey(address);
    // With no settings to give the permalinks, an address that ends in a post's name is taken to be that post's.
    const named = this.#site.configFile || TAG_PAGE.test(key) ? [] : this.#byName.get(posix.basename(key));
    return this.#byAddress.get(key)?.[0] ?? (named?.length === 1 ? named[0] : undefined);
  }

  /** By a source's path or name, as a template tag or a link to a source gives it. */
  named(reference: string, from: ImportedPost): ImportedPost | undefined {
    const beside = reference.startsWith('/') ? [] : [posix.dirname(from.path), from.folders.join('/')];
    const paths = [...beside.map((folder) => posix.join(folder, reference)), reference].map(sourceKey);
    const found = paths.map((path) => this.#byPath.get(path)).find(Boolean) ?? this.#byName.get(sourceKey(reference));
    return found?.find(({ language }) => language === from.language) ?? found?.[0];
  }

  /** np's own address for one of the old site's lists or feeds. */
  listAt(address: string): string | undefined {
    const target = this.#lists.targetOf(address);
    const [, kind, name = ''] = /^(tag|feed|post):(.*)/s.exec(target ?? '') ?? [];
    if (kind === 'post') return this.#byFile.has(name) ? `/${this.#byFile.get(name)?.slug}.html` : undefined;
    if (!kind) return target && isInternal(target) ? posix.join('/', target.replace(/^index\.html$/, '')) : target;
    return this.#tags.has(tagKey(name)) ? `/tags/tag-${tagSlug(name)}.${kind === 'tag' ? 'html' : 'xml'}` : undefined;
  }
}
