import { dashedWords } from '../../post/slug.ts';
import { tagKey, tagSlug } from '../../post/tags.ts';
import type { Entry } from '../read/classify.ts';
import { textAt } from '../read/data.ts';
import { POSTS_FOLDER } from '../read/folders.ts';
import { tagsOf } from '../read/metadata.ts';
import { oldAddressesOf } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';
import { addressKey, tidyAddress } from './address.ts';
import { type OldList, postsAmong, TARGETS } from './lists.ts';

const TAXONOMY = '(?:tags?|categor(?:y|ies)|topics?|labels?|keywords|series)';
const FEED =
  /(?:^|\/)(?:(?:atom|feed|rss2?|index)\.(?:xml|atom|rss)|feed(?:\/(?:atom|rss2?))?|rss)$|\.(?:xml|atom|rss)$/;
const FURTHER_PAGE = /(?:^|\/)(?:page[/-]?\d+|index\d+)$/;
const PERIOD = /(?:^|\/)((?:19|20)\d\d)(?:\/\d\d?){0,2}$/;
export const TAG_PAGE = new RegExp(`(?:^|/)${TAXONOMY}/(?:.*/)?([^/]+)$`);
const TAG_LIST = new RegExp(`(?:^|/)${TAXONOMY}$`);
const ARCHIVE = /(?:^|\/)(?:(?:\w+-)?archives?|all-posts|authors?(?:\/[^/]+)?)$/;

const withoutDashes = (text: string) => text.replaceAll('-', '');

/** Finds what takes the place of the old site's lists and feeds. */
export class ListIndex {
  /** Those that the old site's settings and sources tell of. */
  readonly lists: OldList[];
  readonly #byAddress: Map<string, string>;
  readonly #tags = new Map<string, string>();

  /** `entries` are what readers could find, and `indexes` the sources that only list or redirect. */
  constructor(site: OldSite, entries: Entry[], indexes: Entry[]) {
    const tags = new Set(postsAmong(entries).flatMap((post) => tagsOf(site, post)));
    // Of two tags with one spelling in an address, the one that lost nothing to it is meant.
    for (const spell of [tagKey, tagSlug, dashedWords, (tag: string) => withoutDashes(dashedWords(tag))]) {
      for (const tag of tags) if (spell(tag) && !this.#tags.has(spell(tag))) this.#tags.set(spell(tag), tag);
    }
    const { lists, areGuesses } = site.generator.addresses;
    const ofGenerator = (lists?.(site, entries, indexes) ?? []).map((list) => this.#checked(list));
    this.#byAddress = new Map(ofGenerator.toReversed().map(({ address, target }) => [addressKey(address), target]));
    const ofSources = (areGuesses ? [] : indexes).flatMap((index) => {
      const addresses = oldAddressesOf(site, index);
      const tag = this.#tagNamed(textAt(index.data, 'tag', 'category', 'taxonomy') ?? '');
      const given = textAt(index.data, ...site.conventions.names.redirect) ?? (tag && TARGETS.tag(tag));
      return addresses.map((address) => ({
        address,
        target: given ?? this.targetOf(addresses[0] ?? '') ?? TARGETS.home,
      }));
    });
    this.lists = [...ofGenerator, ...ofSources];
    for (const { address, target } of ofSources) this.#byAddress.set(addressKey(address), target);
  }

  #tagNamed(name: string): string | undefined {
    return [tagKey(name), dashedWords(name), withoutDashes(dashedWords(name))]
      .map((key) => this.#tags.get(key))
      .find(Boolean);
  }

  /** A term that is no tag here, such as an author, is best served by all posts. */
  #checked({ address, target }: OldList): OldList {
    const [, kind, name = ''] = /^(tag|feed):(.*)/s.exec(target) ?? [];
    const tag = kind && this.#tagNamed(name);
    const otherwise = kind === 'tag' ? TARGETS.archive : TARGETS.feed;
    return { address: tidyAddress(address), target: kind ? (tag ? `${kind}:${tag}` : otherwise) : target };
  }

  #pageAt(key: string): string | undefined {
    const term = TAG_PAGE.exec(key)?.[1];
    const tag = term && this.#tagNamed(term);
    if (tag) return TARGETS.tag(tag);
    // Some sites number a list's pages with no word before the number.
    const first = key.replace(FURTHER_PAGE, '').replace(/\/\d{1,3}$/, (number) => (PERIOD.test(key) ? number : ''));
    if (first !== key) return first ? this.targetOf(first) : TARGETS.home;
    if (term || TAG_LIST.test(key)) return TARGETS.tags;
    const year = PERIOD.exec(key)?.[1];
    if (year) return TARGETS.year(year);
    return ARCHIVE.test(key) || POSTS_FOLDER.test(key.replace(/^[a-z]{2}(?:-\w+)?\//, ''))
      ? TARGETS.archive
      : undefined;
  }

  /** As a line of the blog's redirects names it. An address that no rule gave is known by its usual shape. */
  targetOf(
    address: string,
    isFeed = /(?:^|\/)(?:atom|feed|rss2?|index)\.(?:xml|atom)$|(?:^|\/)(?:feed|rss)\/?$/.test(address),
  ): string | undefined {
    const key = addressKey(address);
    const given = this.#byAddress.get(key);
    if (given || !isFeed) return given ?? this.#pageAt(key);
    const page = this.targetOf(key.replace(FEED, '').replace(/\.(?:atom|rss)$/, ''), false);
    return page?.startsWith('tag:') ? page.replace('tag:', 'feed:') : TARGETS.feed;
  }
}
