import type { Post } from '../post/post.ts';

/** A post in `--json` output. These names are a promise to scripts. */
export function entryOf({ title, slug, tags, published, modified, file, place, unlisted }: Post) {
  return {
    title,
    slug,
    tags,
    published: (place !== 'drafts' && published?.stamp) || null,
    modified: (modified ?? published)?.stamp ?? null,
    path: file,
    unlisted,
  };
}
