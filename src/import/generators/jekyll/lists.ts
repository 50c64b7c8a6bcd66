// Jekyll makes no list or feed by itself. They come from plugins, from the theme, or from the site's own templates.

import { posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { namesIn } from '../../../blog/disk.ts';
import { dashedWords } from '../../../post/slug.ts';
import { type OldList, periodsOf, postsAmong, TARGETS, withPages } from '../../addresses/lists.ts';
import type { Entry } from '../../read/classify.ts';
import { listMatches, parseData, textAt, textsIn, valueAt } from '../../read/data.ts';
import { textIfThere } from '../../read/files.ts';
import { categoriesOf, tagsOf } from '../../read/metadata.ts';
import { perSite } from '../../read/per-site.ts';
import { replaceWithDashes } from '../../read/permalinks.ts';
import type { OldSite } from '../../read/site.ts';

interface FeedTemplate {
  address: string;
  /** What stands in an entry's id. */
  id: string;
  tag?: string;
}

const FEED_TEMPLATE = /^\s*---[ \t]*\n([\s\S]*?)^---[\s\S]*?<(?:feed|rss)[\s>]/m;
const ENTRY_ID = /<(?:entry|item)[\s>][\s\S]*?<(?:id|guid)[^>]*>(.*?)<\//;
const TAG_LOOP = /for \w+ in site\.(?:tags|categories)(?:\.([\w-]+)|\[["'](.+?)["']\])/;

const themeOf = ({ config }: OldSite) => textAt(config, 'theme', 'remote_theme') ?? '';
export const slugify = (text: string) => replaceWithDashes(text, /[^\p{L}\p{M}\p{N}]+/gu).toLowerCase();

function usesPlugin(site: OldSite, name: string): boolean {
  const listed = ['plugins', 'gems'].some((key) => listMatches(site.config, key, new RegExp(String.raw`\b${name}\b`)));
  return listed || new RegExp(`^[^#]*["']${name}["']`, 'm').test(textIfThere(site.root, 'Gemfile') ?? '');
}

/** The main feed comes first. */
export const feedsOf = perSite((site): FeedTemplate[] => {
  const content = site.contents[0]?.folder ?? '';
  const files = new Set([
    ...namesIn(posix.join(site.root, content)).map((name) => posix.join(content, name)),
    ...site.files,
  ]);
  const own = [...files]
    .filter(
      (file) => /\.(?:xml|atom|rss)$|(?:feed|rss|atom)[^.]*\.html$/i.test(file) && !/(?:^|\/)_(?!pages\/)/.test(file),
    )
    .flatMap((file): FeedTemplate | [] => {
      const text = textIfThere(site.root, file) ?? '';
      const matter = text.trimStart().startsWith('---') ? FEED_TEMPLATE.exec(text)?.[1] : undefined;
      if (matter === undefined) return [];
      const permalink = textAt(parseData(matter, 'yaml').data, 'permalink');
      const tag = TAG_LOOP.exec(text)?.slice(1).join('');
      return {
        address: posix.join('/', permalink ?? posix.relative(content, file)),
        id: ENTRY_ID.exec(text)?.[1] ?? 'post.url',
        tag,
      };
    });
  const isChirpy = /chirpy/.test(themeOf(site));
  const hasPlugin = usesPlugin(site, 'jekyll-feed') || /minima/.test(themeOf(site));
  const address = posix.join('/', textAt(site.config, 'feed.path') ?? 'feed.xml');
  const supplied = isChirpy || hasPlugin ? [{ address, id: isChirpy ? 'post.url' : 'post.id' }] : [];
  return [...own.filter(({ tag }) => !tag), ...supplied, ...own.filter(({ tag }) => tag)];
});

function feedLists(site: OldSite, tags: string[]): OldList[] {
  const { config } = site;
  const ofTag = (address: string, tag: string) => ({ address: posix.join('/', address), target: TARGETS.tagFeed(tag) });
  const hasTagFeeds = valueAt(config, 'feed.tags') && textAt(config, 'feed.tags') !== 'false';
  return [
    ...feedsOf(site).map(({ address, tag }) => (tag ? ofTag(address, tag) : { address, target: TARGETS.feed })),
    ...textsIn(valueAt(config, 'feed.categories')).map((name) => ofTag(`feed/${name}.xml`, name)),
    ...(hasTagFeeds ? tags : []).map((tag) =>
      ofTag(`${textAt(config, 'feed.tags.path') ?? 'feed/by_tag'}/${tag}.xml`, tag),
    ),
  ];
}

/** Those of the plugin jekyll-archives, and of Octopress. */
function archiveLists(site: OldSite, posts: Entry[], tags: string[], categories: string[]): OldList[] {
  const { config } = site;
  const enabled = textsIn(valueAt(config, 'jekyll-archives.enabled'));
  const patternOf = (kind: string, key: string, usual: string) =>
    enabled.includes(kind) || enabled.includes('all')
      ? [textAt(config, `jekyll-archives.permalinks.${key}`) ?? usual]
      : [];
  const ofTerms = (patterns: string[], names: string[]) =>
    patterns.flatMap((pattern) =>
      names.map((name) => ({ address: pattern.replace(':name', slugify(name)), target: TARGETS.tag(name) })),
    );
  const ofPeriods = (unit: 'year' | 'month', usual: string) =>
    patternOf(unit, unit, usual).flatMap((pattern) =>
      periodsOf(posts, unit).map(({ path, target }) => ({
        address: pattern.replace(':year', path.slice(0, 4)).replace(':month', path.slice(5)),
        target,
      })),
    );
  const octopress = textAt(config, 'category_dir');
  return [
    ...ofTerms(patternOf('tags', 'tag', '/tag/:name/'), tags),
    ...ofTerms(patternOf('categories', 'category', '/category/:name/'), categories),
    ...ofPeriods('year', '/:year/'),
    ...ofPeriods('month', '/:year/:month/'),
    ...(octopress ? categories : []).flatMap((name) => [
      { address: `/${octopress}/${dashedWords(name)}/`, target: TARGETS.tag(name) },
      { address: `/${octopress}/${dashedWords(name)}/atom.xml`, target: TARGETS.tagFeed(name) },
    ]),
  ];
}

export function lists(site: OldSite, entries: Entry[]): OldList[] {
  const posts = postsAmong(entries);
  const namesBy = (namesOf: (post: Entry) => string[]) => [...groupBy(posts, namesOf).keys()];
  const categories = namesBy((post) => categoriesOf(site, post));
  const tags = namesBy(({ data, ...post }) =>
    tagsOf(site, { ...post, path: '', data: { tags: valueAt(data, 'tags') ?? valueAt(data, 'tag') } }),
  );
  const size = Number(textAt(site.config, 'paginate', 'pagination.per_page') ?? 0);
  const pattern =
    textAt(site.config, 'paginate_path', 'pagination.permalink') ??
    (valueAt(site.config, 'pagination') ? '/page/:num/' : '/page:num/');
  const pageAt = (page: number) =>
    posix.join('/', pattern.replace(':num', String(page)), /\.html$/.test(pattern) ? '' : '/');
  return [
    ...feedLists(site, tags),
    ...withPages({ address: '/', target: TARGETS.home }, posts.length, size, pageAt),
    ...archiveLists(site, posts, tags, categories),
  ];
}
