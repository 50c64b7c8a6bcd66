import type { Problem } from '../base/problem.ts';
import type { Header, Moment, Place } from './header.ts';

export type Tree = Exclude<Place, 'pages'>;

/** A draft, a published post or a standalone page. */
export interface Post extends Header {
  /** Relative to the blog, with forward slashes. */
  file: string;
  place: Place;
  /** The address without `.html`. */
  slug: string;
  /** Of the file's bytes. */
  hash: string;
  /** Why the file cannot be read now. The header is then the last good one, unless `salvaged`. */
  problem?: Problem;
  /** No good header is known, only enough to list the post by. */
  salvaged?: boolean;
}

export interface DatedPost extends Post {
  published: Moment;
}

/** A file that goes into the site as it is. */
export interface StaticFile {
  file: string;
  address: string;
  /** The source whose own folder it is in. */
  owner?: string;
  /** Where it really is in the blog, if it is reached through a link. */
  target?: string;
  /** No other file of the site is to name it. */
  unlisted?: boolean;
}

export type Order = 'modified' | 'published';

export const addressOf = (post: Post) => `${post.slug}.html`;

export const isDated = (post: Post): post is DatedPost => post.published !== undefined;

export function isWaiting({ place, published }: Pick<Post, 'place' | 'published'>, now: number): boolean {
  return place === 'published' && published !== undefined && Date.parse(published.stamp) > now;
}

export const isDraft = (post: Post) => post.place === 'drafts' || post.draft === true;

/** Whether a source belongs in the site at `now`: a page, or a published post whose time has come. */
export function isDue(post: Post, now: number): boolean {
  return !isDraft(post) && !isWaiting(post, now);
}

/** Never earlier than the publication. */
export function lastChange(post: DatedPost): Moment {
  return post.modified && post.modified.stamp > post.published.stamp ? post.modified : post.published;
}

export function momentIn(order: Order, post: DatedPost): Moment {
  return order === 'modified' ? lastChange(post) : post.published;
}

/** Compares by code unit, which unlike `localeCompare` is the same on every machine. */
export const byText = (a: string, b: string) => (a < b ? -1 : Number(a > b));

export function newestFirst<T extends Post>(posts: T[], order: Order): T[] {
  const stamp = (post: Post) => (isDated(post) ? momentIn(order, post) : post.modified)?.stamp ?? '';
  return posts
    .map((post) => ({ post, stamp: stamp(post) }))
    .sort((a, b) => byText(b.stamp, a.stamp) || byText(a.post.file, b.post.file))
    .map(({ post }) => post);
}
