import { DATE_ADVICE, readDate } from '../../post/dates.ts';
import { findPost } from '../choose-post.ts';
import { askingIfEmpty, editWithoutEditor } from '../editing.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const written = invocation.value('at');
  const date = written === undefined ? undefined : readDate(written, blog.settings.timezone);
  if (date && 'doubt' in date) throw usageError(`--at ${date.doubt}. ${DATE_ADVICE}`);
  const wanted = { tree: 'drafts', query: invocation.text, verb: 'Publish' } as const;
  const find = () => findPost(blog, wanted);
  await editWithoutEditor(blog, invocation.flag('yes') ? find : askingIfEmpty(blog, find), {
    publish: true,
    minor: false,
    at: date?.stamp,
  });
}
