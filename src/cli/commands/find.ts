import { Refusal } from '../../base/problem.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { searchTexts } from '../../blog/catalog/text-search.ts';
import { newestFirst } from '../../post/post.ts';
import { KIND } from '../choose-post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { entryOf } from '../post-entry.ts';
import { printJson, printLines } from '../terminal/output.ts';

export async function run(invocation: Invocation): Promise<void> {
  if (!invocation.text) throw usageError('Say what to look for, as in: np f green tea');
  const blog = await openBlog(invocation);
  const { posts } = await readCatalog(blog);
  const hits = searchTexts(blog.root, newestFirst(posts, blog.settings.order), invocation.text);
  if (invocation.flag('json')) printJson(hits.map(({ post, line, text }) => ({ ...entryOf(post), line, text })));
  else {
    printLines(
      hits.flatMap(({ post, line, text }) => [
        [
          ['bold', post.title],
          ['dim', post.place === 'published' ? '' : ` (${KIND[post.place]})`],
        ],
        [['dim', `  ${post.file}:${line}: `], text],
      ]),
    );
  }
  if (hits.length === 0) throw new Refusal(`No post has "${invocation.text}" in it. Try fewer words`);
}
