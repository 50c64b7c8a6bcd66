// The first screen of `np i`: every post, and the two things to do that need none.
import { unlessRefused } from '../../base/problem.ts';
import { type Blog, pathIn } from '../../blog/blog.ts';
import { postFilter } from '../../blog/catalog/post-filter.ts';
import { pastChanges } from '../../blog/changes/history.ts';
import { unfinishedEdits } from '../../blog/changes/unfinished.ts';
import { ifPossible } from '../../blog/disk.ts';
import { readSource } from '../../blog/source.ts';
import { byText, isDated, isDraft, isWaiting, momentIn, newestFirst, type Post } from '../../post/post.ts';
import { shownText } from '../../post/text/shown-text.ts';
import { countWords } from '../../post/text/words.ts';
import type { Column } from '../terminal/columns.ts';
import { counted, type Part } from '../terminal/output.ts';
import type { List } from './list-prompt.ts';

export type Entry = Post | 'new' | 'undo';

const STATES = ['draft', 'waiting', 'published', 'page'] as const;

export function stateOf(post: Post): (typeof STATES)[number] {
  if (isDraft(post)) return 'draft';
  if (post.place === 'pages') return 'page';
  return isWaiting(post, Date.now()) ? 'waiting' : 'published';
}

const COLUMNS: Column[] = [{}, {}, {}, {}, { alignsRight: true }];
const [STATE, DAY, LENGTH, GAP] = ['unfinished'.length, '2024-03-01'.length, '99999 words'.length, 2];

/** They depend on the window alone, so that nothing shifts as the list scrolls. A narrow one drops columns. */
function widthsFor(total: number): number[] {
  const [state, day, length] = [total >= 32 ? STATE : 0, total >= 48 ? DAY : 0, total >= 64 ? LENGTH : 0];
  const rest = [state, day, length].reduce((left, width) => left - (width && width + GAP), Math.min(total, 160));
  const tags = rest >= 36 ? Math.floor(rest * 0.28) : 0;
  return [state, day, rest - (tags && tags + GAP), tags, length];
}

/** Reads a post when it first comes into view. */
export function textReader({ root }: Blog): (post: Post) => { opening: Part[][]; words: number } {
  const known = new Map<Post, { opening: Part[][]; words: number }>();
  return (post) => {
    let found = known.get(post);
    if (found) return found;
    let text = '';
    ifPossible(() => {
      text = unlessRefused(() => shownText(readSource(pathIn(root, post.file), post.file), post.file)) ?? '';
    });
    const { problem } = post;
    const fault: Part[][] = problem ? [[['red', `Line ${problem.line ?? 1}: ${problem.cause}`]]] : [];
    const lines = text.split(/\s*\n/, 100).map((line) => [line]);
    found = {
      opening: [...fault, ...(text ? lines : [[['dim', 'No text yet.'] satisfies Part]])],
      words: countWords(text),
    };
    known.set(post, found);
    return found;
  };
}

export function postList(blog: Blog, all: Post[]): List<Entry> {
  const { order } = blog.settings;
  const byState = (state: string) =>
    newestFirst(
      all.filter((post) => stateOf(post) === state),
      order,
    );
  const [drafts = [], waiting = [], published = [], pages = []] = STATES.map(byState);
  waiting.sort((a, b) => byText(a.published?.stamp ?? '', b.published?.stamp ?? ''));
  const filter = postFilter([...drafts, ...waiting, ...published, ...pages]);
  const [read, unfinished, [lastChange]] = [textReader(blog), unfinishedEdits(blog.root), pastChanges(blog.root)];

  function cellsOf(entry: Entry): Part[] {
    if (entry === 'new') return ['+ New post'];
    if (entry === 'undo') return [`< Undo ${lastChange?.label}`];
    const state = entry.problem ? 'broken' : unfinished.includes(entry.file) ? 'unfinished' : stateOf(entry);
    const dated = state === 'waiting' ? 'published' : order;
    const moment = isDated(entry) && !isDraft(entry) ? momentIn(dated, entry) : entry.modified;
    return [
      [state === 'published' || state === 'page' ? 'dim' : 'yellow', state],
      ['dim', moment?.day ?? ''],
      entry.title,
      ['dim', entry.tags.join(', ')],
      ['dim', counted(read(entry).words, 'word')],
    ];
  }

  const others: Entry[] = lastChange ? ['new', 'undo'] : ['new'];
  return {
    question: `${blog.settings.title} ›`,
    columns: COLUMNS,
    widthsFor,
    cellsOf,
    detailsOf: (entry) => (typeof entry === 'string' ? [] : read(entry).opening),
    search: (typed) => (typed.trim() ? [...filter(typed), 'new'] : [...others, ...filter('')]),
    keys: `Type to narrow · ↑↓ move · Enter choose · Esc quit · ${counted(drafts.length, 'draft')}, ${published.length} published`,
  };
}
