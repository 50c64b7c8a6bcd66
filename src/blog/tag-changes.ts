import { join } from 'node:path';
import { editHeader } from '../post/edit-header.ts';
import { splitSource, tagsIn } from '../post/header.ts';
import type { Post } from '../post/post.ts';
import { tagKey, tagName } from '../post/tags.ts';
import { readSource } from './source.ts';
import type { Step } from './steps.ts';
import { hasTag } from './tag-counts.ts';

/** Renames a tag in each post that has it. A post that has both names ends up with the new one, once. */
export function renameTagSteps(root: string, posts: Post[], from: string, to: string): Step[] {
  const is = (name: string) => (tag: string) => tagKey(tagName(tag)) === tagKey(name);
  return posts
    .filter((post) => post.place !== 'pages' && hasTag(post, from))
    .flatMap(({ file }): Step[] => {
      const before = readSource(join(root, file), file);
      const renamed = tagsIn(splitSource(before, file).fields).map((tag) => (is(from)(tag) ? to : tag));
      const tags = renamed.filter((tag, index) => !is(to)(tag) || renamed.findIndex(is(to)) === index);
      const after = editHeader(before, file, { tags });
      return after.equals(before) ? [] : [{ kind: 'write', file, before, after }];
    });
}
