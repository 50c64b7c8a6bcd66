import type { Blog } from '../../blog/blog.ts';
import { formatsOf } from '../../blog/listing.ts';
import { draftText } from '../../blog/post-changes.ts';
import { stampOf } from '../../post/dates.ts';
import { oneLine } from '../../post/encoding.ts';
import { formatOf } from '../../post/formats.ts';
import type { Post } from '../../post/post.ts';
import { Refusal } from '../../post/problem.ts';
import { slugOf } from '../../post/slug.ts';
import { distinctTags } from '../../post/tags.ts';
import { editCommandFor, KIND } from '../choosing.ts';
import { author, editWith } from '../editing.ts';
import { type Invocation, misuse, openBlog } from '../invocation.ts';
import { askKey } from '../questions.ts';

function formatIn(invocation: Invocation, blog: Blog): string {
  const given = invocation.value('format')?.toLowerCase().replace(/^\./, '') ?? 'adoc';
  const format = formatOf(`post.${given}`) ?? given;
  if (formatsOf(blog).includes(format)) return format;
  throw misuse(`--format cannot be "${given}". It is one of ${formatsOf(blog).join(', ')}`);
}

function offer(post: Post, mayAsk: boolean): () => Promise<Post> {
  const taken = `The ${KIND[post.place]} "${post.title}" already exists (${post.file}).`;
  if (!mayAsk) throw new Refusal(`${taken} Edit it with ${editCommandFor(post)}, or choose another title`);
  return async () => {
    author.tell(taken);
    if ((await askKey('Edit it?', '[Y/n]', ['y', 'n'])) === 'n') throw new Refusal('Nothing was changed');
    return post;
  };
}

export async function run(invocation: Invocation): Promise<void> {
  const title = oneLine(invocation.text);
  if (!title) throw misuse('A new post needs a title, as in: np n My first post');
  const blog = await openBlog(invocation);
  const format = formatIn(invocation, blog);
  const slug = slugOf(title);
  const file = `drafts/${format}/${slug}.${format}`;
  const tags = distinctTags(invocation.value('tags')?.split(/[,，]/) ?? []);

  await editWith(invocation, blog, async ({ posts }) => {
    const existing = posts.find((post) => post.slug === slug || (post.title === title && post.place !== 'pages'));
    if (existing) return offer(existing, author.isPresent && invocation.value('body') === undefined);
    return { file, title, newText: draftText(file, title, tags, stampOf(Date.now())) };
  });
}
