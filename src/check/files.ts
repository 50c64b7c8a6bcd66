// What the author should know of the files that go into the site, or do not.

import type { Problem } from '../base/problem.ts';
import { selectAttachments } from '../build/attachments/selection.ts';
import { namedIn, type ShownPosts } from '../build/attachments/usage.ts';
import type { Post } from '../post/post.ts';

async function idlePatterns({ catalog }: ShownPosts, post: Post): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const pattern of (post.files ?? []).filter((pattern) => !pattern.startsWith('!'))) {
    if ((await namedIn({ ...post, files: [pattern] }, catalog.files)).length > 0) continue;
    const cause = `"${pattern}" under "files" names nothing in the post's folder that can go into the site`;
    problems.push({ file: post.file, cause, fix: 'Correct it, or remove it' });
  }
  return problems;
}

/** The notices about the folders of `posts`, which are among those shown. */
export async function fileNotices(site: ShownPosts, posts: Post[]): Promise<Problem[]> {
  const sources = new Set(posts.map(({ file }) => file));
  const files = site.catalog.files.filter(({ owner }) => owner && sources.has(owner)).map(({ file }) => file);
  const { notices = [], withheld } = files.length > 0 ? await selectAttachments(site) : {};
  const problems = notices.filter(({ attachment }) => sources.has(attachment.owner)).map(({ notice }) => notice);
  if (withheld) {
    const { locationNotices } = await import('../build/pictures/locations.ts');
    problems.push(
      ...locationNotices(
        site.blog,
        files.filter((file) => !withheld.has(file)),
      ),
    );
  }
  for (const post of posts)
    if (post.files && post.place !== 'pages') problems.push(...(await idlePatterns(site, post)));
  return problems;
}
