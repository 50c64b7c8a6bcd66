import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { type OldList, periodsOf, postsAmong, TARGETS, withPages } from '../../addresses/lists.ts';
import type { Tokens } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isOff, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import { DATE_IN_NAME } from '../../read/dates.ts';
import { textIfThere } from '../../read/files.ts';
import { belowPosts } from '../../read/folders.ts';
import { categoriesOf } from '../../read/metadata.ts';
import { replaceWithDashes } from '../../read/permalinks.ts';
import type { OldSite } from '../../read/site.ts';

function slugize(text: string): string {
  const plain = text
    .normalize('NFD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize('NFC');
  return replaceWithDashes(plain, /[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g);
}

function termSlug(config: Data, kind: 'tag' | 'category', name: string): string {
  const slug = slugize(textAt(tableAt(config, `${kind}_map`), name.toLowerCase()) ?? name);
  return [slug, slug.toLowerCase(), slug.toUpperCase()][Number(textAt(config, 'filename_case'))] ?? slug;
}

function tokens(site: OldSite, entry: Entry, name: string): Tokens {
  const isDated = textAt(site.config, 'new_post_name')?.includes(':year');
  const path = belowPosts(entry.path);
  const title = isDated ? path.replace(DATE_IN_NAME, '').replace(/^\d{4}\/(?:\d\d\/){0,2}/, '') : path;
  const categories = categoriesOf(site, entry).map((each) => termSlug(site.config, 'category', each));
  const seconds = Date.parse(entry.published ?? '') / 1000;
  return {
    title,
    name: isDated ? name : entry.name,
    post_title: slugize(entry.title).toLowerCase(),
    category: categories.join('/') || (textAt(site.config, 'default_category') ?? 'uncategorized'),
    hash: createHash('sha1').update(`${title}${seconds}`).digest('hex').slice(0, 12),
  };
}

/** A list of categories is one below the other, and a list of lists is several such lines. */
function categoryPaths({ data }: Entry): string[][] {
  const given = valueAt(data, 'categories') ?? valueAt(data, 'category');
  const lines = Array.isArray(given) && given.some(Array.isArray) ? given.map(textsIn) : [textsIn(given)];
  return lines.flatMap((names) => names.map((_, index) => names.slice(0, index + 1)));
}

function feeds({ root, config }: OldSite): OldList[] {
  const isInstalled = textIfThere(root, 'package.json')?.includes('hexo-generator-feed') ?? true;
  if (isOff(config, 'feed.enable') || !(isInstalled || valueAt(config, 'feed'))) return [];
  const [paths, types] = [textsIn(valueAt(config, 'feed.path')), textsIn(valueAt(config, 'feed.type'))];
  const names = paths.length > 0 ? paths : (types.length > 0 ? types : ['atom']).map((type) => `${type}.xml`);
  return names.map((name) => ({
    address: posix.join('/', name.includes('.') ? name : `${name}.xml`),
    target: TARGETS.feed,
  }));
}

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const { config } = site;
  const posts = postsAmong(entries);
  const folderOf = (key: string, usual: string) => textAt(config, key) ?? usual;
  function list(kind: string, path: string, count: number, target: string): OldList[] {
    const address = posix.join('/', path, '/');
    const size = Number(textAt(config, `${kind}_generator.per_page`, 'per_page') ?? 10);
    return withPages(
      { address, target },
      count,
      size,
      (page) => `${address}${folderOf('pagination_dir', 'page')}/${page}/`,
    );
  }
  const archives = folderOf('archive_dir', 'archives');
  const tags = groupBy(posts, ({ data }) => textsIn(valueAt(data, 'tags') ?? valueAt(data, 'tag')));
  const categories = groupBy(posts, (post) => categoryPaths(post).map((names) => names.join('\n')));
  return [
    ...feeds(site),
    ...list('index', folderOf('index_generator.path', ''), posts.length, TARGETS.home),
    ...list('archive', archives, posts.length, TARGETS.archive),
    ...[...periodsOf(posts, 'year'), ...periodsOf(posts, 'month')].flatMap(({ path, count, target }) =>
      list('archive', `${archives}/${path}`, count, target),
    ),
    ...[...tags].flatMap(([tag, { length }]) =>
      list('tag', `${folderOf('tag_dir', 'tags')}/${termSlug(config, 'tag', tag)}`, length, TARGETS.tag(tag)),
    ),
    ...[...categories].flatMap(([line, { length }]) => {
      const names = line.split('\n');
      const path = [folderOf('category_dir', 'categories'), ...names.map((name) => termSlug(config, 'category', name))];
      return list('category', path.join('/'), length, TARGETS.tag(names.at(-1) ?? ''));
    }),
  ];
}

/** This plugin spells a Chinese title in Latin letters, from tables that np does not have. */
function permalinkFor({ config }: OldSite, { isPage, name, title }: Entry): string | undefined {
  const isSpelled = /^(?:true|yes)$/.test(textAt(config, 'permalink_pinyin.enable') ?? '');
  return isSpelled && !isPage && /\p{Script=Han}/u.test(name + title) ? ':permalink_pinyin' : undefined;
}

export const addresses: SiteGenerator['addresses'] = {
  permalink: '/:year/:month/:day/:title/',
  permalinkKey: 'permalink',
  pagePermalink: '/:file.html',
  permalinkFor,
  tokens,
  frontMatterKeys: ['permalink'],
  lists,
  servesBundle: ({ config }, { isPage }) => !isPage && !isOff(config, 'post_asset_folder'),
  outputFolders: ({ config }) => [textAt(config, 'public_dir') ?? 'public', 'docs'],
};
