import { readCatalog } from '../../blog/catalog/catalog.ts';
import { countTags, hasTag } from '../../blog/catalog/tag-counts.ts';
import { unfinishedEdits, unfinishedNotice } from '../../blog/changes/unfinished.ts';
import { isWaiting, newestFirst, type Order, type Post } from '../../post/post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { entryOf } from '../post-entry.ts';
import { counted, type Part, printJson, printLines, printsToTerminal, tell, warn } from '../terminal/output.ts';

const LISTS = ['drafts', 'published', 'tags'] as const;

const tables = () => import('../list-tables.ts');

async function listTags(posts: Post[], asJson: boolean): Promise<void> {
  const tags = countTags(posts);
  if (asJson) return void printJson(tags);
  const rows = tags.map(({ name, drafts, published }): [string, Part] => [
    name,
    ['dim', `${published} published, ${counted(drafts, 'draft')}`],
  ]);
  if (printsToTerminal()) printLines((await tables()).tagTable(rows));
  else printLines(rows.map(([name, counts]) => [`${name}\t`, counts]));
}

async function listPosts(posts: Post[], order: Order, unfinished: string[]): Promise<void> {
  const now = Date.now();
  const markOf = (post: Post) => (isWaiting(post, now) ? `waiting until ${post.published?.stamp}` : '');
  const marksOf = (post: Post) => [
    markOf(post),
    post.unlisted ? 'unlisted' : '',
    unfinished.includes(post.file) ? 'unfinished edit' : '',
  ];
  if (printsToTerminal()) return void printLines((await tables()).postTable(posts, order, marksOf));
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
  if (list === 'tags') await listTags(posts, invocation.flag('json'));
  else if (invocation.flag('json')) printJson(newestFirst(posts, order).map(entryOf));
  else await listPosts(newestFirst(posts, order), order, unfinished);
  if (posts.length === 0 && printsToTerminal()) tell('There are none.');
  for (const { problem } of posts) if (problem) warn(problem);
  for (const file of unfinished) warn(unfinishedNotice(file));
  for (const notice of catalog.leftOut) if (notice.file.startsWith(`${list}/`)) warn(notice);
}
