import { findPost } from '../choose-post.ts';
import { editWith } from '../editing.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';

export async function run(invocation: Invocation): Promise<void> {
  const tree = invocation.name === 'e' ? 'drafts' : 'published';
  if (tree === 'published' && invocation.flag('draft')) {
    throw usageError('--draft is for drafts. To take a post out of the site, use np u');
  }
  const blog = await openBlog(invocation);
  await editWith(invocation, blog, () => findPost(blog, { tree, query: invocation.text, verb: 'Edit' }));
}
