import { readCatalog } from '../../blog/catalog/catalog.ts';
import { countTags, hasTag } from '../../blog/catalog/tag-counts.ts';
import { unfinishedEdits, unfinishedNotice } from '../../blog/changes/unfinished.ts';
import { isDated, isWaiting, momentIn, newestFirst, type Order, type Post } from '../../post/post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { entryOf } from '../post-entry.ts';
import { aligned, alignedWithNotes, outputWidth, truncated, widthOf } from '../terminal/columns.ts';
import { counted, type Part, printJson, printLines, printsToTerminal, tell, warn } from '../terminal/output.ts';

const LISTS = ['drafts', 'published', 'tags'] as const;

/** Of a day and the gaps between three columns. */
const BESIDE_TITLE_AND_TAGS = 14;
/** What the columns keep of a line, however long the marks of a few posts are. */
const KEPT_FROM_MARKS = 80;

function listTags(posts: Post[], asJson: boolean): void {
  const tags = countTags(posts);
  if (asJson) return void printJson(tags);
  const rows = tags.map(({ name, drafts, published }): [string, Part] => [
    name,
    ['dim', `${published} published, ${counted(drafts, 'draft')}`],
  ]);
  if (printsToTerminal()) printLines(aligned(rows, [{ shrinks: true }, {}], outputWidth()));
  else printLines(rows.map(([name, counts]) => [`${name}\t`, counts]));
}

function postTable(posts: Post[], order: Order, marksOf: (post: Post) => string[]): Part[][] {
  const width = outputWidth();
  // Titles matter more, so tags get what those leave, or else a quarter of the line.
  const widestTitle = posts.reduce((most, { title }) => Math.max(most, widthOf(title)), 0);
  const forTags = Math.max(width - BESIDE_TITLE_AND_TAGS - widestTitle, Math.floor(width / 4));
  const rows = posts.map((post): Part[] => [
    ['dim', (isDated(post) ? momentIn(order, post) : post.modified)?.day ?? ''],
    post.title,
    ['dim', truncated(post.tags.join(', '), forTags)],
    ['yellow', marksOf(post).filter(Boolean).join(', ')],
  ]);
  return alignedWithNotes(rows, [{}, { shrinks: true }, { shrinks: true }], width, width - KEPT_FROM_MARKS);
}

function listPosts(posts: Post[], order: Order, unfinished: string[]): void {
  const now = Date.now();
  const markOf = (post: Post) => (isWaiting(post, now) ? `waiting until ${post.published?.stamp}` : '');
  const marksOf = (post: Post) => [markOf(post), unfinished.includes(post.file) ? 'unfinished edit' : ''];
  if (printsToTerminal()) return void printLines(postTable(posts, order, marksOf));
  printLines(posts.map(({ title }) => [title]));
  for (const post of posts.filter(markOf)) tell(`"${post.title}" is ${markOf(post)}.`);
}

export async function run(invocation: Invocation): Promise<void> {
  const list = LISTS.find((name) => invocation.text && name.startsWith(invocation.text));
  if (!list) throw usageError('Say what to list: np l d (drafts), np l p (published posts) or np l t (tags)');
  const blog = await openBlog(invocation);
  const catalog = await readCatalog(blog);
  blog.cache.save();
  const tag = invocation.value('tag');
  const posts = catalog.posts.filter(
    (post) => (list === 'tags' ? post.place !== 'pages' : post.place === list) && (!tag || hasTag(post, tag)),
  );

  const { order } = blog.settings;
  const unfinished = list === 'published' ? unfinishedEdits(blog.root) : [];
  if (list === 'tags') listTags(posts, invocation.flag('json'));
  else if (invocation.flag('json')) printJson(newestFirst(posts, order).map(entryOf));
  else listPosts(newestFirst(posts, order), order, unfinished);
  if (posts.length === 0 && printsToTerminal()) tell('There are none.');
  for (const { problem } of posts) if (problem) warn(problem);
  for (const file of unfinished) warn(unfinishedNotice(file));
  for (const notice of catalog.leftOut) if (notice.file.startsWith(`${list}/`)) warn(notice);
}
