// What `np i` offers for a post. Each action asks what it needs, and gives the command that does it.
import type { Blog } from '../../blog/blog.ts';
import { countTags } from '../../blog/catalog/tag-counts.ts';
import { exactMatches } from '../../blog/catalog/title-search.ts';
import { pastChanges } from '../../blog/changes/history.ts';
import { isDraft, type Post } from '../../post/post.ts';
import { tagKey, tagsListed, UNTAGGED } from '../../post/tags.ts';
import { editorOf } from '../command-lines.ts';
import { counted, type Part } from '../terminal/output.ts';
import { textOfVersion, versionsOf } from '../versions/choose.ts';
import { diffLines } from '../versions/diff-lines.ts';
import { VERSION_COLUMNS, versionCells, versionEntries } from '../versions/list.ts';
import { askList } from './list-prompt.ts';
import { readOpening } from './post-list.ts';

/** The words after `np`. Undefined if the author has gone back. */
export type Arguments = string[] | undefined;

const CHOOSING_KEYS = 'Type to narrow · ↑↓ move · Enter choose · Esc back';

const startsWith = (typed: string) => (label: string) => label.toLowerCase().startsWith(typed.trim().toLowerCase());

export async function newPost(typed: string): Promise<Arguments> {
  const answer = await askList<never>({
    question: 'Title of the new post ›',
    typed,
    search: () => [],
    cellsOf: () => [],
    complete: (text) => text,
    keys: 'Enter write it · Esc back',
  });
  const title = answer?.typed.trim();
  return title ? ['n', ...(title.startsWith('-') ? ['--'] : []), title] : undefined;
}

const LAST_TAG = /[^,，]*$/;

async function changeTags(posts: Post[], post: Post, name: string): Promise<Arguments> {
  const uses = ({ drafts, published }: { drafts: number; published: number }) => drafts + published;
  const tags = countTags(posts).sort((a, b) => uses(b) - uses(a));
  const answer = await askList({
    question: 'Tags ›',
    notes: [[['dim', `Of "${post.title}", with commas between`]]],
    typed: post.tags.flatMap((tag) => (tag === UNTAGGED ? [] : `${tag}, `)).join(''),
    search(typed) {
      const taken = [UNTAGGED, ...tagsListed(typed.replace(LAST_TAG, ''))].map(tagKey);
      const begun = tagKey(LAST_TAG.exec(typed)?.[0].trim() ?? '');
      const fitting = tags.filter(({ name }) => tagKey(name).includes(begun) && !taken.includes(tagKey(name)));
      return fitting.sort((a, b) => tagKey(a.name).indexOf(begun) - tagKey(b.name).indexOf(begun));
    },
    columns: [{ shrinks: true }, { alignsRight: true }],
    cellsOf: (tag) => [tag.name, ['dim', counted(uses(tag), 'post')]],
    complete: (typed, tag) => [...tagsListed(typed.replace(LAST_TAG, '')), tag.name, ''].join(', '),
    keys: 'Tab complete · ↑↓ move · Enter save as typed · Esc back',
  });
  const list = answer && (tagsListed(answer.typed).join(', ') || UNTAGGED);
  return list ? ['t', '--post', name, ...(list.startsWith('-') ? [`--to=${list}`] : ['--to', list])] : undefined;
}

async function chooseVersion(blog: Blog, post: Post, name: string): Promise<Arguments> {
  const kept = versionsOf(blog, post);
  const entries = versionEntries(kept);
  const textOf = (version?: number) => textOfVersion(kept, version);
  const answer = await askList({
    question: 'Version ›',
    notes: [[['dim', `Of "${post.title}", as np log lists them. Below, the changes since, as np diff shows them`]]],
    search: (typed) => entries.filter(({ version }) => String(version).startsWith(typed.trim())),
    columns: VERSION_COLUMNS,
    cellsOf: (entry) => versionCells(entry, blog.settings.timezone),
    detailsOf({ version }) {
      const lines = diffLines(textOf(version), textOf(entries[0]?.version), post.file);
      return lines.length > 0 ? lines : [[['dim', 'This is the text as it is now.']]];
    },
    keys: '↑↓ move · Enter restore · Esc back',
  });
  const version = answer?.item?.version;
  if (version === undefined) return undefined;
  if (!isDraft(post)) {
    // Enter is too easily pressed while browsing to put a text before readers.
    const sure = await askList({
      question: `Put version ${version} in the site? ›`,
      search: (typed) => ['No', 'Yes'].filter(startsWith(typed)),
      cellsOf: (word) => [word],
      keys: CHOOSING_KEYS,
    });
    if (sure?.item !== 'Yes') return undefined;
  }
  return ['restore', name, '--to', String(version)];
}

type Action = [label: string, command: string, ask?: () => Promise<Arguments>];

function actionsFor(blog: Blog, posts: Post[], post: Post, name: string): Action[] {
  const isPage = post.place === 'pages';
  const [lastChange] = pastChanges(blog.root);
  const actions: (Action | false)[] = [
    ['Edit', editorOf(post)],
    isDraft(post) && ['Publish', 'p'],
    post.place === 'published' && ['Unpublish', 'u'],
    !isPage && ['Tags', 't --post', () => changeTags(posts, post, name)],
    ['Versions', 'log', () => chooseVersion(blog, post, name)],
    !isPage && ['Delete', post.place === 'drafts' ? 'd' : 'D'],
    ['New post', 'n', () => newPost('')],
    lastChange !== undefined && [`Undo ${lastChange.label}`, 'undo', async () => ['undo']],
  ];
  return actions.filter((action) => action !== false);
}

export async function actOn(blog: Blog, posts: Post[], post: Post): Promise<Arguments> {
  const [found, namesake] = exactMatches(posts, post.slug);
  const name = found === post && !namesake && !post.slug.startsWith('-') ? post.slug : post.file;
  const actions = actionsFor(blog, posts, post, name);
  const { opening } = readOpening(blog, post);
  const answer = await askList({
    question: `${post.title} ›`,
    search: (typed) => actions.filter(([label]) => startsWith(typed)(label)),
    columns: [{ shrinks: true }, {}],
    cellsOf: ([label, command]): Part[] => [label, ['dim', `np ${command}`]],
    detailsOf: () => opening,
    keys: CHOOSING_KEYS,
  });
  if (!answer?.item) return undefined;
  const [, command, ask] = answer.item;
  return ask ? ask() : [command, name];
}
