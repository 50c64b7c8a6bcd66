import { readCatalog } from '../../blog/catalog.ts';
import { searchTexts } from '../../blog/text-search.ts';
import { newestFirst } from '../../post/post.ts';
import { Refusal } from '../../post/problem.ts';
import { KIND } from '../choosing.ts';
import { type Invocation, misuse, openBlog } from '../invocation.ts';
import { entryOf } from '../post-entry.ts';
import { printJson, printLines } from '../terminal.ts';

export async function run(invocation: Invocation): Promise<void> {
  if (!invocation.text) throw misuse('Say what to look for, as in: np f green tea');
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
