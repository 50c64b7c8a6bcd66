// The columns of `np l` at a terminal. Piped output is spared the loading of what measures them.
import { isDated, momentIn, type Order, type Post } from '../post/post.ts';
import { aligned, alignedWithNotes, outputWidth, truncated, widthOf } from './terminal/columns.ts';
import type { Part } from './terminal/output.ts';

/** Of a day and the gaps between three columns. */
const BESIDE_TITLE_AND_TAGS = 14;
/** What the columns keep of a line, however long the marks of a few posts are. */
const KEPT_FROM_MARKS = 80;

export const tagTable = (rows: Part[][]) => aligned(rows, [{ shrinks: true }, {}], outputWidth());

export function postTable(posts: Post[], order: Order, marksOf: (post: Post) => string[]): Part[][] {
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
