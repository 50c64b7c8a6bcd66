// The lists that a site makes of its posts, for exports that do not name them.
import { groupBy } from '../../base/group-by.ts';
import { type OldList, TARGETS, withPages } from '../addresses/lists.ts';

/** A list that a post is in. Its address ends in a slash. */
export interface Listing extends OldList {
  /** What takes the place of its feed, if it has one. */
  feed?: string;
}

export const tagListing = (address: string, tag: string): Listing => ({
  address,
  target: TARGETS.tag(tag),
  feed: TARGETS.tagFeed(tag),
});

export const authorListing = (address: string): Listing => ({ address, target: TARGETS.archive, feed: TARGETS.feed });

/** A header's list of tags is split at commas. */
export const asTag = (name: string) => name.replace(/\s*[,，、]\s*/g, ' ').trim();

/** Each list with its further pages and its feeds. `listings` has a list once for each of its posts. */
export function listsAmong(listings: Listing[], pageSize: number, feedNames: string[]): OldList[] {
  return [...groupBy(listings, ({ address }) => [address]).values()].flatMap((same) => {
    const { address, target, feed } = same[0] as Listing;
    const feeds = feed ? feedNames.map((name) => ({ address: address + name, target: feed })) : [];
    return [...withPages({ address, target }, same.length, pageSize), ...feeds];
  });
}
