import { readCatalog } from '../../blog/catalog.ts';
import { choosePost } from '../choosing.ts';
import { editWith } from '../editing.ts';
import { type Invocation, openBlog } from '../invocation.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const catalog = await readCatalog(blog);
  const tree = invocation.name === 'e' ? 'drafts' : 'published';
  const { file, title } = await choosePost(blog, catalog, { tree, query: invocation.text, verb: 'Edit' });
  await editWith(invocation, blog, { file, title, catalog });
}
