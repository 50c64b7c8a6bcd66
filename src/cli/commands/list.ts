import { readCatalog } from '../../blog/catalog/catalog.ts';
import { countTags, hasTag } from '../../blog/catalog/tag-counts.ts';
import { unfinishedEdits, unfinishedNotice } from '../../blog/changes/unfinished.ts';
import { isDated, isWaiting, momentIn, newestFirst, type Order, type Post } from '../../post/post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { entryOf } from '../post-entry.ts';
import { counted, type Part, printJson, printLines, printsToTerminal, tell, warn } from '../terminal/output.ts';

const LISTS = ['drafts', 'published', 'tags'] as const;

function listTags(posts: Post[], asJson: boolean): void {
  const tags = countTags(posts);
  if (asJson) return void printJson(tags);
  const width = tags.reduce((most, { name }) => Math.max(most, name.length), 0);
  const aligns = printsToTerminal();
  printLines(
    tags.map(({ name, drafts, published }) => [
      aligns ? name.padEnd(width + 2) : `${name}\t`,
      ['dim', `${published} published, ${counted(drafts, 'draft')}`],
    ]),
  );
}

function listPosts(posts: Post[], order: Order, unfinished: string[]): void {
  const now = Date.now();
  const markOf = (post: Post) => (isWaiting(post, now) ? `waiting until ${post.published?.stamp}` : '');
  const lineOf = (post: Post): Part[] => [
    ['dim', ((isDated(post) ? momentIn(order, post) : post.modified)?.day ?? '').padEnd(12)],
    post.title,
    ['dim', `  ${post.tags.join(', ')}`],
    ['yellow', markOf(post) && `  ${markOf(post)}`],
    ['yellow', unfinished.includes(post.file) ? '  unfinished edit' : ''],
  ];
  if (printsToTerminal()) return void printLines(posts.map(lineOf));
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
