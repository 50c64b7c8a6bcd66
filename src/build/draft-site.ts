import type { Blog } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog.ts';
import { dayOf, stampOf } from '../post/dates.ts';
import type { Post } from '../post/post.ts';
import { isDue } from '../post/post.ts';
import { ALL_NEEDS, type Assembly, assemble } from './assemble.ts';

/** Picks the unpublished posts that a site in memory shows too. */
export type Guests = (post: Post) => boolean;

/** The site as it would be with its guests published now. It exists only in memory. */
export function assembleWith(blog: Blog, catalog: Catalog, isGuest: Guests): Assembly {
  const now = Date.now();
  const stamp = stampOf(now);
  const moment = { stamp, day: dayOf(stamp, blog.settings.timezone) };
  const guests = catalog.posts
    .filter(isGuest)
    .map((post) => (post.published || post.place === 'pages' ? post : { ...post, published: moment }));
  // A guest takes the place of a published post of its name, as that is the page its author has come to see.
  const taken = new Set(guests.map((post) => post.slug));
  const hosts = catalog.posts.filter((post) => isDue(post, now) && !taken.has(post.slug));
  return assemble(blog, catalog, [...guests, ...hosts], { needs: ALL_NEEDS, servedAt: '/' });
}
