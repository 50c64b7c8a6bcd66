import type { Blog } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { dayOf, stampOf } from '../post/dates.ts';
import type { Post } from '../post/post.ts';
import { isDue } from '../post/post.ts';
import { ALL_LIBRARY_STYLES, type BuildPlan, planBuild } from './plan.ts';

/** Picks the unpublished posts that a site in memory shows too. */
export type DraftFilter = (post: Post) => boolean;

/** The site as it would be with the previewed posts published now. It exists only in memory. */
export function planWithDrafts(blog: Blog, catalog: Catalog, isPreviewed: DraftFilter): BuildPlan {
  const now = Date.now();
  const stamp = stampOf(now);
  const moment = { stamp, day: dayOf(stamp, blog.settings.timezone) };
  const previewed = catalog.posts
    .filter(isPreviewed)
    .map((post) => (post.published || post.place === 'pages' ? post : { ...post, published: moment }));
  // A previewed post takes the place of a published post of its name, as that is the page its author has come to see.
  const taken = new Set(previewed.map((post) => post.slug));
  const others = catalog.posts.filter((post) => isDue(post, now) && !taken.has(post.slug));
  return planBuild(blog, catalog, [...previewed, ...others], { needs: ALL_LIBRARY_STYLES, servedAt: '/' });
}
