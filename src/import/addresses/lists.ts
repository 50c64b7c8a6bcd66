// The old site's lists and feeds, and what takes the place of each.

export interface OldList {
  /** From the old site's root, with a first slash and not percent-encoded. */
  address: string;
  /** As a line of the blog's redirects names it. */
  target: string;
}

export const TARGETS = {
  home: 'index.html',
  archive: 'archive/',
  tags: 'tags/',
  feed: 'feed.xml',
  year: (year: string) => `archive/${year}.html`,
  tag: (name: string) => `tag:${name}`,
  tagFeed: (name: string) => `feed:${name}`,
};
