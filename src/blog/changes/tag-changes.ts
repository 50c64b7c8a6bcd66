import { join } from 'node:path';
import { editHeader } from '../../post/edit-header.ts';
import { salvageHeader, splitSource, tagsIn } from '../../post/header.ts';
import type { Post } from '../../post/post.ts';
import { tagKey, tagName } from '../../post/tags.ts';
import { PAGES } from '../blog.ts';
import { hasTag } from '../catalog/tag-counts.ts';
import { readIfThere } from '../disk.ts';
import { renameTagInRedirects } from '../redirects.ts';
import { readSource } from '../source.ts';
import type { Step } from './steps.ts';
import { shownCopyOf, shownTextOf, unfinishedEdits } from './unfinished.ts';

function tagSteps(root: string, file: string, change: (tags: string[]) => string[]): Step[] {
  const before = readSource(join(root, file), file);
  const after = editHeader(before, file, { tags: change(tagsIn(splitSource(before, file).fields)) });
  return after.equals(before) ? [] : [{ kind: 'write', file, before, after }];
}

const tagsOf = (root: string, file: string) => salvageHeader(readIfThere(join(root, file)), file).tags;

/** Gives one post these tags, in the site as well if an edit of it is unfinished. */
export function setTagsSteps(root: string, source: string, tags: string[]): Step[] {
  const files = [source, ...(shownTextOf(root, source) ? [shownCopyOf(source)] : [])];
  return files.flatMap((file) => tagSteps(root, file, () => tags));
}

/** Renames a tag in each post that has it, and in the redirects. A post that has both names ends up with the new one, once. */
export function renameTagSteps(root: string, posts: Post[], from: string, to: string): Step[] {
  const is = (name: string) => (tag: string) => tagKey(tagName(tag)) === tagKey(name);
  const tagged = posts.filter((post) => post.place !== 'pages' && hasTag(post, from)).map(({ file }) => file);
  // The site would otherwise keep the old name for as long as an edit is unfinished.
  const shown = unfinishedEdits(root)
    .filter((file) => !file.startsWith(`${PAGES}/`))
    .map(shownCopyOf);
  const steps = [...tagged, ...shown.filter((file) => tagsOf(root, file).some(is(from)))].flatMap((file) =>
    tagSteps(root, file, (tags) => {
      const renamed = tags.map((tag) => (is(from)(tag) ? to : tag));
      return renamed.filter((tag, index) => !is(to)(tag) || renamed.findIndex(is(to)) === index);
    }),
  );
  return [...steps, ...renameTagInRedirects(root, from, to)];
}
