import { join } from 'node:path';
import { editHeader } from '../post/edit-header.ts';
import { listIn, splitSource } from '../post/header.ts';
import { byText, newestFirst, type Post } from '../post/post.ts';
import { fieldFor } from '../post/scan.ts';
import { tagKey, tagName } from '../post/tags.ts';
import { readSource } from './source.ts';
import type { Step } from './steps.ts';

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

/** Renames a tag in each post that has it. A post that has both names ends up with the new one, once. */
export function renameTagSteps(root: string, posts: Post[], from: string, to: string): Step[] {
  const is = (name: string) => (tag: string) => tagKey(tagName(tag)) === tagKey(name);
  return posts
    .filter((post) => post.place !== 'pages' && hasTag(post, from))
    .flatMap(({ file }): Step[] => {
      const before = readSource(join(root, file), file);
      const renamed = listIn(fieldFor(splitSource(before, file).fields, 'tags')).map((tag) =>
        is(from)(tag) ? to : tag,
      );
      const tags = renamed.filter((tag, index) => !is(to)(tag) || renamed.findIndex(is(to)) === index);
      const after = editHeader(before, file, { tags });
      return after.equals(before) ? [] : [{ kind: 'write', file, before, after }];
    });
}
