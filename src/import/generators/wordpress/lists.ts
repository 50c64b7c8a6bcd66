// The lists and feeds that WordPress makes of a site's posts.
import { decodeAddress } from '../../../post/address.ts';
import { type OldList, TARGETS } from '../../addresses/lists.ts';
import { asTag, authorListing, type Listing, listsAmong, tagListing } from '../../exports/lists.ts';
import type { Base } from './bases.ts';
import type { Item, Term } from './records.ts';

/** An export does not have the site's own. */
const PAGE_SIZE = 10;
const FURTHER_FEEDS = ['feed/atom/', 'feed/rss/', 'feed/rss2/', 'feed/rdf/'];
const BASES = new Map([
  ['category', 'category'],
  ['post_tag', 'tag'],
  ['post_format', 'type'],
]);

export interface LinkedPost extends Item {
  address: string;
}

/** WordPress gives this category to a post that has none. */
export const tagsOf = ({ terms }: Item) =>
  terms
    .filter(({ taxonomy, name }) => taxonomy === 'post_tag' || (taxonomy === 'category' && name !== 'Uncategorized'))
    .map(({ name }) => asTag(name));

/** What the permalinks have before their first variable part, such as `/blog/`, stands before lists too. */
function frontOf(posts: LinkedPost[]): string {
  let front = '/';
  for (const name of posts[0]?.address.split('/').filter(Boolean).slice(0, -1) ?? []) {
    const isCategory = posts.every(({ terms }) => terms.some(({ slug }) => slug === name));
    if (/^\d+$/.test(name) || isCategory || !posts.every(({ address }) => address.startsWith(`${front}${name}/`)))
      break;
    front += `${name}/`;
  }
  return front;
}

export class Lists {
  readonly #posts: LinkedPost[];
  readonly #front: string;
  readonly #categories: Map<string, Term>;
  readonly #bases: Base[];

  /** `posts` are those that readers could see. */
  constructor(posts: LinkedPost[], terms: Term[], bases: Base[]) {
    this.#posts = posts;
    this.#bases = bases;
    this.#front = frontOf(posts);
    this.#categories = new Map(
      terms.filter(({ taxonomy }) => taxonomy === 'category').map((term) => [term.slug, term]),
    );
  }

  /** From the top down, ending in the term itself. */
  #lineOf(term: Term): Term[] {
    const line = [term];
    let parent = term.taxonomy === 'category' ? this.#parentOf(term) : undefined;
    for (; parent && !line.includes(parent); parent = this.#parentOf(parent)) line.unshift(parent);
    return line;
  }

  #parentOf({ slug }: Term): Term | undefined {
    return this.#categories.get(this.#categories.get(slug)?.parent || '/');
  }

  /** Undefined for a taxonomy that a theme or plugin added. */
  addressOf(term: Term): string | undefined {
    return this.#addressesOf(term, this.#lineOf(term))[0];
  }

  #addressesOf({ taxonomy, slug }: Term, line: Term[]): string[] {
    const usual = BASES.get(taxonomy);
    if (!usual || !slug) return [];
    const path = line.map(({ slug }) => decodeAddress(slug).replace(/^post-format-/, '')).join('/');
    const own = this.#bases.filter((each) => each.taxonomy === taxonomy).map(({ base }) => base);
    return [`${this.#front}${usual}/`, ...own].map((base) => `${base}${path}/`);
  }

  /** A post is in the lists of its categories' parents too, and a child category answers without them. */
  #ofTerm(term: Term): Listing[] {
    const own = this.addressOf(term);
    if (own && term.taxonomy === 'post_format') return [{ address: own, target: TARGETS.archive }];
    return this.#lineOf(term).flatMap((each) =>
      [this.#lineOf(each), [each]]
        .flatMap((line) => this.#addressesOf(each, line))
        .map((address) => tagListing(address, asTag(each.name))),
    );
  }

  #ofDate({ address, id, published }: LinkedPost): Listing[] {
    const [year = '', month, day] = published.local.split(/\D/);
    // Where a permalink starts with a post's number, a year would be taken for one.
    const front =
      this.#front + (address.split('/').slice(0, 5).includes(id) && !address.includes(`/${year}/`) ? 'date/' : '');
    const periods = [
      year,
      `${year}/${month}`,
      ...(address.includes(`/${year}/${month}/${day}/`) ? [`${year}/${month}/${day}`] : []),
    ];
    return Number(year) > 0
      ? periods.map((period) => ({ address: `${front}${period}/`, target: TARGETS.year(year) }))
      : [];
  }

  all(): OldList[] {
    const root = this.#front.startsWith('/index.php/') ? '/index.php/' : '/';
    const listings = this.#posts.flatMap((post) => {
      // A login may be an e-mail address.
      const author = post.author.includes('@') ? '' : post.author.toLowerCase().match(/\w+/g)?.join('-');
      const all = [
        { address: root, target: TARGETS.home, feed: TARGETS.feed },
        ...post.terms.flatMap((term) => this.#ofTerm(term)),
        ...this.#ofDate(post),
        ...(author ? [authorListing(`${this.#front}author/${author}/`)] : []),
      ];
      return [...new Map(all.map((listing) => [listing.address, listing])).values()];
    });
    const feeds =
      listings.length > 0 ? FURTHER_FEEDS.map((name) => ({ address: root + name, target: TARGETS.feed })) : [];
    return [...listsAmong(listings, PAGE_SIZE, ['feed/']), ...feeds];
  }
}
