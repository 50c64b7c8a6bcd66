import { deleteSteps } from '../../blog/changes/post-changes.ts';
import { choosePost, KIND } from '../choose-post.ts';
import { type Invocation, openBlog } from '../invocation.ts';
import { changeBlog } from '../rebuilding.ts';
import { confirm } from '../terminal/questions.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const tree = invocation.name === 'd' ? 'drafts' : 'published';
  const { file, title } = await choosePost(blog, { tree, query: invocation.text, verb: 'Delete' });
  await confirm(`Delete the ${KIND[tree]} "${title}"?`, invocation.flag('yes'));
  await changeBlog(blog, () => ({
    label: `delete "${title}"`,
    steps: deleteSteps(blog.root, file),
    news: `Deleted "${title}". np undo brings it back.`,
  }));
}
