import { byText, newestFirst, type Post } from '../post/post.ts';
import { tagKey, tagName } from '../post/tags.ts';

export interface TagCount {
  name: string;
  drafts: number;
  published: number;
}

export const hasTag = (post: Post, name: string) => post.tags.some((tag) => tagKey(tag) === tagKey(tagName(name)));

/** The tags of both trees by name, each spelled as the site spells it: as on its oldest published post. */
export function countTags(posts: Post[]): TagCount[] {
  const counts = new Map<string, TagCount>();
  for (const tree of ['published', 'drafts'] as const) {
    const inTree = posts.filter((post) => post.place === tree);
    for (const name of newestFirst(inTree, 'published')
      .reverse()
      .flatMap((post) => post.tags)) {
      const count = counts.get(tagKey(name)) ?? { name, drafts: 0, published: 0 };
      count[tree]++;
      counts.set(tagKey(name), count);
    }
  }
  return [...counts.values()].sort((a, b) => byText(tagKey(a.name), tagKey(b.name)));
}
