// The first screen of `np i`: every post, and the two things to do that need none.
import { groupBy } from '../../base/group-by.ts';
import { remembered } from '../../base/once.ts';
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

function stateOf(post: Post): (typeof STATES)[number] {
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

interface Opening {
  opening: Part[][];
  /** Of the whole text. */
  words: number;
}

export function readOpening({ root }: Blog, { file, problem }: Post): Opening {
  let text = '';
  ifPossible(() => {
    text = unlessRefused(() => shownText(readSource(pathIn(root, file), file), file)) ?? '';
  });
  const fault: Part[][] = problem ? [[['red', `Line ${problem.line ?? 1}: ${problem.cause}`]]] : [];
  const lines: Part[][] = text ? text.split(/\s*\n/, 100).map((line) => [line]) : [[['dim', 'No text yet.']]];
  return { opening: [...fault, ...lines], words: countWords(text) };
}

export function postList(blog: Blog, all: Post[]): List<Entry> {
  const { order } = blog.settings;
  const byState = groupBy(newestFirst(all, order), (post) => [stateOf(post)]);
  const [drafts = [], waiting = [], published = [], pages = []] = STATES.map((state) => byState.get(state));
  waiting.sort((a, b) => byText(a.published?.stamp ?? '', b.published?.stamp ?? ''));
  const filter = postFilter([...drafts, ...waiting, ...published, ...pages]);
  const [unfinished, [lastChange]] = [unfinishedEdits(blog.root), pastChanges(blog.root)];
  const openings = new Map<Post, Opening>();
  /** A post is read when it first comes into view. */
  const read = (post: Post) => remembered(openings, post, () => readOpening(blog, post));

  function cellsOf(entry: Entry): Part[] {
    if (entry === 'new') return ['+ New post'];
    if (entry === 'undo') return [`< Undo ${lastChange?.label}`];
    const state = entry.problem ? 'broken' : unfinished.includes(entry.file) ? 'unfinished' : stateOf(entry);
    const isOut = state === 'published' || state === 'page';
    const dated = state === 'waiting' ? 'published' : order;
    const moment = isDated(entry) && !isDraft(entry) ? momentIn(dated, entry) : entry.modified;
    return [
      [isOut ? 'dim' : 'yellow', isOut && entry.unlisted ? 'unlisted' : state],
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
