import { pathIn } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { unpublishSteps } from '../../blog/changes/post-changes.ts';
import { readSource } from '../../blog/source.ts';
import { choosePost } from '../choose-post.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { changeBlog } from '../rebuilding.ts';
import { confirm } from '../terminal/questions.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const catalog = await readCatalog(blog);
  const post = await choosePost(blog, catalog, { tree: 'published', query: invocation.text, verb: 'Unpublish' });
  await confirm(`Unpublish "${post.title}"?`, invocation.flag('yes'));
  await changeBlog(blog, catalog, () => ({
    label: `unpublish "${post.title}"`,
    steps: unpublishSteps(blog, post, readSource(pathIn(blog.root, post.file), post.file)),
    news: `"${post.title}" is a draft again.`,
  }));
}
