import { oneLine } from '../../base/encoding.ts';
import { Refusal } from '../../base/problem.ts';
import { PAGES } from '../../blog/blog.ts';
import { readCatalog } from '../../blog/catalog/catalog.ts';
import { formatsOf, slugIn } from '../../blog/catalog/listing.ts';
import { draftText } from '../../blog/changes/post-changes.ts';
import { stampOf } from '../../post/dates.ts';
import { newHeader } from '../../post/edit-header.ts';
import type { Post } from '../../post/post.ts';
import { slugOf } from '../../post/slug.ts';
import { tagsListed } from '../../post/tags.ts';
import { editCommandFor, KIND } from '../choose-post.ts';
import { editWith, ui } from '../editing.ts';
import { formatIn, type Invocation, openBlog, usageError } from '../invocation.ts';
import { askKey } from '../terminal/questions.ts';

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
  const isPage = invocation.flag('page');
  if (isPage && invocation.value('tags') !== undefined) throw usageError('A page has no tags. Leave out --tags');
  const format = formatIn(invocation, formatsOf(blog)) ?? blog.settings.format;
  const slug = isPage && title === '404' ? title : slugOf(title);
  const file = `${isPage ? PAGES : `drafts/${format}`}/${slug}.${format}`;
  const tags = tagsListed(invocation.value('tags') ?? '');
  // An author who waits for the editor is spared a look at the sources that were last read with another title.
  const mayBeTaken = (source: string, lastTitle = title) => lastTitle === title || slugIn(source) === slug;

  await editWith(invocation, blog, async () => {
    const { posts } = await readCatalog(blog, invocation.value('body') === undefined ? { only: mayBeTaken } : {});
    const existing = posts.find(
      (post) => post.slug === slug || (post.title === title && (post.place === 'pages') === isPage),
    );
    if (existing) return offer(existing, ui.isInteractive && invocation.value('body') === undefined);
    // A page has no folder for drafts, so a mark keeps it out of the site until it is published.
    if (isPage) return { file, title, newText: `${newHeader(file, { title, published: 'draft' })}\n` };
    return { file, title, newText: draftText(file, title, tags, stampOf(Date.now())) };
  });
}
