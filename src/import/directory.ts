import { posix } from 'node:path';
import { withoutExtension } from '../post/formats.ts';
import { dashedWords } from '../post/slug.ts';
import { tagSlug } from '../post/tags.ts';
import { groupedBy } from './grouping.ts';
import { type Arrival, addressKey } from './naming.ts';
import { oldFormatOf } from './old/disk.ts';
import { tagsOf } from './old/facts.ts';
import { belowPosts, POSTS_FOLDER } from './old/generators.ts';
import type { OldSite } from './old/site.ts';

const FEED = /^(?:atom|feed|rss2?|index)\.(?:xml|atom)$|^(?:feed|rss)$/;
const TAG_PAGE = /^(?:tags?|categor(?:y|ies))\/(?:.*\/)?([^/]+)$/;

const sourceKey = (path: string) =>
  (oldFormatOf(path) ? withoutExtension(path) : path).replace(/^\/|\/(?:_?index)?$/g, '').toLowerCase();

/** Finds what the old site's links and references meant. */
export class Directory {
  readonly #site: OldSite;
  readonly #byFile: Map<string, Arrival>;
  readonly #byAddress: Map<string, Arrival[]>;
  readonly #byPath: Map<string, Arrival[]>;
  readonly #byName: Map<string, Arrival[]>;
  readonly #tags: Map<string, string>;

  constructor(site: OldSite, arrivals: Arrival[]) {
    this.#site = site;
    this.#byFile = new Map(arrivals.map((arrival) => [arrival.file.normalize('NFC'), arrival]));
    this.#byAddress = groupedBy(arrivals, ({ oldAddresses }) => oldAddresses.map(addressKey));
    this.#byPath = groupedBy(arrivals, ({ file, path }) => [file, path, belowPosts(path)].map(sourceKey));
    this.#byName = groupedBy(arrivals, ({ name, file, title }) => [name, posix.basename(file), title].map(sourceKey));
    const tags = arrivals.filter(({ place }) => place === 'published').flatMap((arrival) => tagsOf(site, arrival));
    this.#tags = new Map(tags.map((tag) => [dashedWords(tag), tagSlug(tag)]));
  }

  atFile(file: string): Arrival | undefined {
    return this.#byFile.get(file);
  }

  atAddress(address: string): Arrival | undefined {
    const key = addressKey(address);
    // With no settings to give the permalinks, an address that ends in a post's name is taken to be that post's.
    const named = this.#site.configFile || TAG_PAGE.test(key) ? [] : this.#byName.get(posix.basename(key));
    return this.#byAddress.get(key)?.[0] ?? (named?.length === 1 ? named[0] : undefined);
  }

  /** By a source's path or name, as `ref`, `post_url`, `post_link` and `@/` give it. */
  named(reference: string, from: Arrival): Arrival | undefined {
    const beside = reference.startsWith('/') ? [] : [posix.dirname(from.path), from.folders.join('/')];
    const paths = [...beside.map((folder) => posix.join(folder, reference)), reference].map(sourceKey);
    const found = paths.map((path) => this.#byPath.get(path)).find(Boolean) ?? this.#byName.get(sourceKey(reference));
    return found?.find(({ language }) => language === from.language) ?? found?.[0];
  }

  /** np's own address for one of the old site's lists or feeds. */
  listAt(address: string): string | undefined {
    const key = addressKey(address);
    const tag = this.#tags.get(dashedWords(TAG_PAGE.exec(key)?.[1] ?? ''));
    if (tag && TAG_PAGE.test(key)) return `/tags/tag-${tag}.html`;
    if (FEED.test(key)) return '/feed.xml';
    if (/^(?:tags|categories)$/.test(key)) return '/tags/';
    return /^archives?$/.test(key) || POSTS_FOLDER.test(key) ? '/archive/' : undefined;
  }
}
