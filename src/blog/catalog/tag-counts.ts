import { byText, type Post } from '../../post/post.ts';
import { tagKey, tagName } from '../../post/tags.ts';

export interface TagCount {
  name: string;
  drafts: number;
  published: number;
}

export const hasTag = (post: Post, name: string) => post.tags.some((tag) => tagKey(tag) === tagKey(tagName(name)));

function isOlder(a: Post, b: Post): boolean {
  if (a.place !== b.place) return a.place === 'published';
  return (
    (byText((a.published ?? a.modified)?.stamp ?? '', (b.published ?? b.modified)?.stamp ?? '') ||
      byText(b.file, a.file)) < 0
  );
}

/** The tags of both trees by name, each spelled as the site spells it: as on its oldest published post. */
export function countTags(posts: Post[]): TagCount[] {
  const tags = new Map<string, { count: TagCount; oldest: Post }>();
  for (const post of posts) {
    if (post.place === 'pages') continue;
    for (const name of post.tags) {
      const key = tagKey(name);
      const tag = tags.get(key) ?? { count: { name, drafts: 0, published: 0 }, oldest: post };
      if (isOlder(post, tag.oldest)) [tag.oldest, tag.count.name] = [post, name];
      tag.count[post.place]++;
      tags.set(key, tag);
    }
  }
  return [...tags].sort((a, b) => byText(a[0], b[0])).map(([, { count }]) => count);
}
