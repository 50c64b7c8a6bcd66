import { oneLine } from '../../base/encoding.ts';
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { formatsOf, slugIn } from '../../blog/catalog/listing.ts';
import { draftText } from '../../blog/changes/post-changes.ts';
import { stampOf } from '../../post/dates.ts';
import { formatOf } from '../../post/formats.ts';
import type { Post } from '../../post/post.ts';
import { slugOf } from '../../post/slug.ts';
import { distinctTags } from '../../post/tags.ts';
import { editCommandFor, KIND } from '../choose-post.ts';
import { editWith, ui } from '../editing.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { askKey } from '../terminal/questions.ts';

function formatIn(invocation: Invocation, blog: Blog): string {
  const given = invocation.value('format')?.toLowerCase().replace(/^\./, '') ?? 'adoc';
  const format = formatOf(`post.${given}`) ?? given;
  if (formatsOf(blog).includes(format)) return format;
  throw usageError(`--format cannot be "${given}". It is one of ${formatsOf(blog).join(', ')}`);
}

function offer(post: Post, mayAsk: boolean): () => Promise<Post> {
  const taken = `The ${KIND[post.place]} "${post.title}" already exists (${post.file}).`;
  if (!mayAsk) throw new Refusal(`${taken} Edit it with ${editCommandFor(post)}, or choose another title`);
  return async () => {
    ui.tell(taken);
    if ((await askKey('Edit it?', '[Y/n]', ['y', 'n'])) === 'n') throw new Refusal('Nothing was changed');
    return post;
  };
}

export async function run(invocation: Invocation): Promise<void> {
  const title = oneLine(invocation.text);
  if (!title) throw usageError('A new post needs a title, as in: np n My first post');
  const blog = await openBlog(invocation);
  const format = formatIn(invocation, blog);
  const slug = slugOf(title);
  const file = `drafts/${format}/${slug}.${format}`;
  const tags = distinctTags(invocation.value('tags')?.split(/[,，]/) ?? []);
  // An author who waits for the editor is spared a look at the sources that were last read with another title.
  const mayBeTaken = (source: string, lastTitle = title) => lastTitle === title || slugIn(source) === slug;

  await editWith(invocation, blog, async () => {
    const { posts } = await readCatalog(blog, invocation.value('body') === undefined ? { only: mayBeTaken } : {});
    const existing = posts.find((post) => post.slug === slug || (post.title === title && post.place !== 'pages'));
    if (existing) return offer(existing, ui.isInteractive && invocation.value('body') === undefined);
    return { file, title, newText: draftText(file, title, tags, stampOf(Date.now())) };
  });
}
