import type { Blog } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog.ts';
import { formatsOf } from '../../blog/listing.ts';
import { draftText } from '../../blog/post-changes.ts';
import { stampOf } from '../../post/dates.ts';
import { oneLine } from '../../post/encoding.ts';
import { formatOf } from '../../post/formats.ts';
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

export async function run(invocation: Invocation): Promise<void> {
  const title = oneLine(invocation.text);
  if (!title) throw misuse('A new post needs a title, as in: np n My first post');
  const blog = await openBlog(invocation);
  const format = formatIn(invocation, blog);
  const slug = slugOf(title);
  const catalog = await readCatalog(blog);

  const existing = catalog.posts.find((post) => post.slug === slug || (post.title === title && post.place !== 'pages'));
  if (existing) {
    const taken = `The ${KIND[existing.place]} "${existing.title}" already exists (${existing.file}).`;
    const offers = author.isPresent && invocation.value('body') === undefined;
    if (!offers) throw new Refusal(`${taken} Edit it with ${editCommandFor(existing)}, or choose another title`);
    author.tell(taken);
    if ((await askKey('Edit it?', '[Y/n]', ['y', 'n'])) === 'n') throw new Refusal('Nothing was changed');
    return editWith(invocation, blog, { file: existing.file, title: existing.title, catalog });
  }

  const file = `drafts/${format}/${slug}.${format}`;
  const tags = distinctTags(invocation.value('tags')?.split(/[,，]/) ?? []);
  await editWith(invocation, blog, {
    file,
    title,
    catalog,
    newText: draftText(file, title, tags, stampOf(Date.now())),
  });
}
