// The old site's lists and feeds, and what takes the place of each.
import { groupBy } from '../../base/group-by.ts';
import type { Entry } from '../read/classify.ts';

export interface OldList {
  /** From the old site's root, with a first slash and not percent-encoded. */
  address: string;
  /** As a line of the blog's redirects names it, or a post by its file in the old site. */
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
  post: (file: string) => `post:${file}`,
};

/** A list of `count` posts, and its further pages. With no `size` it has one page. */
export function withPages(
  list: OldList,
  count: number,
  size: number,
  pageAt = (page: number) => `${list.address}page/${page}/`,
): OldList[] {
  const further = size >= 1 ? Math.max(0, Math.ceil(count / size) - 1) : 0;
  return [list, ...Array.from({ length: further }, (_, index) => ({ ...list, address: pageAt(index + 2) }))];
}

export const postsAmong = (entries: Entry[]) => entries.filter(({ isPage }) => !isPage);

/** The lists of a year (`2020`) or a month (`2020/01`). */
export function periodsOf(posts: Entry[], unit: 'year' | 'month') {
  const periodOf = ({ localTime }: Entry) => (localTime ? [localTime.slice(0, unit === 'year' ? 4 : 7)] : []);
  return [...groupBy(posts, periodOf)].map(([period, { length }]) => ({
    path: period.replace('-', '/'),
    count: length,
    target: TARGETS.year(period.slice(0, 4)),
  }));
}
