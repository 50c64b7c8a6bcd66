// A feed reader knows a post by its id, and shows it as new when that changes.
import { encodeAddress } from '../../post/address.ts';
import { addressOf, type DatedPost } from '../../post/post.ts';
import { baseOf } from '../links.ts';
import type { SiteSettings } from '../settings.ts';

/** What every id starts with, but one that a header gives whole. */
export const idBaseOf = (settings: SiteSettings) => settings.id_url || baseOf(settings);

/** `timeline` has all posts, newest first. */
export function entryIds(base: string, timeline: DatedPost[]): (post: DatedPost) => string {
  const given = (id: string) =>
    (/^[a-z][\w+.-]*:\S+$/i.test(id) ? id : URL.parse(id, base)?.href) ?? base + encodeAddress(id);
  // A source copied to start a new post brings its id along. The oldest, which comes last here, keeps it.
  const claimed = new Map<string, DatedPost>();
  for (const post of timeline) {
    if (post.id) claimed.set(given(post.id), post);
    if (post.feedId) claimed.set(post.feedId, post);
  }
  return (post) => {
    if (post.feedId && claimed.get(post.feedId) === post) return post.feedId;
    if (post.id && claimed.get(given(post.id)) === post) return given(post.id);
    // A renamed post keeps its old address as its id, so a later post at that address needs another.
    const id = base + encodeAddress(addressOf(post));
    return claimed.has(id) ? `${id}#${post.published.stamp}` : id;
  };
}
