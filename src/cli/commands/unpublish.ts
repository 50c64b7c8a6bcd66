import { pathIn } from '../../blog/blog.ts';
import { unpublishSteps } from '../../blog/changes/post-changes.ts';
import { readSource } from '../../blog/source.ts';
import { choosePost } from '../choose-post.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { changeBlog } from '../rebuilding.ts';
import { confirm } from '../terminal/questions.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const post = await choosePost(blog, { tree: 'published', query: invocation.text, verb: 'Unpublish' });
  await confirm(`Unpublish "${post.title}"?`, invocation.flag('yes'));
  await changeBlog(blog, () => ({
    label: `unpublish "${post.title}"`,
    steps: unpublishSteps(blog, post, readSource(pathIn(blog.root, post.file), post.file)),
    news: `"${post.title}" is a draft again.`,
  }));
}
