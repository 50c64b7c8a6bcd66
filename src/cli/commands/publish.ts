import { readCatalog } from '../../blog/catalog.ts';
import { DATE_ADVICE, readDate } from '../../post/dates.ts';
import { finishUnasked } from '../../session/closing.ts';
import { choosePost } from '../choosing.ts';
import { author } from '../editing.ts';
import { type Invocation, misuse, openBlog } from '../invocation.ts';

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const written = invocation.value('at');
  const date = written === undefined ? undefined : readDate(written, blog.settings.timezone);
  if (date && 'doubt' in date) throw misuse(`--at ${date.doubt}. ${DATE_ADVICE}`);
  const catalog = await readCatalog(blog);
  const { file, title } = await choosePost(blog, catalog, { tree: 'drafts', query: invocation.text, verb: 'Publish' });
  await finishUnasked(blog, { file, title, catalog }, { publish: true, minor: false, at: date?.stamp }, author);
}
