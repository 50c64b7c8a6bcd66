import { dayOf, MONTHS } from '../../../post/dates.ts';
import { dashedWords } from '../../../post/slug.ts';
import type { Tokens } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isOff, isOn, listMatches, tableAt, textAt, valueAt } from '../../read/data.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../../read/folders.ts';
import { categoriesOf, withheldByNameOrExclude } from '../../read/metadata.ts';
import { replaceWithDashes } from '../../read/permalinks.ts';
import type { OldSite } from '../../read/site.ts';
import { body, LIQUID_TAGS, MEDIA_FOLDER_KEYS } from './body.ts';

const PERMALINK_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

/** The settings can give front matter to all the files of a folder or a kind. */
function defaults(config: Data, path: string): Data {
  const rules = valueAt(config, 'defaults');
  const type = /(?:^|\/)_([^/]+)\//.exec(path)?.[1] ?? 'pages';
  const fitting = (Array.isArray(rules) ? rules : []).filter((rule) => {
    const folder = textAt(rule, 'scope.path')?.replace(/^\.?\/|^\.$/, '') ?? '';
    return path.startsWith(folder) && (textAt(rule, 'scope.type') ?? type).replace(/s?$/, 's') === type;
  });
  return Object.assign({}, ...fitting.map((rule) => tableAt(rule, 'values')));
}

function collectionPermalink(config: Data, path: string, isPage: boolean): string | undefined {
  const collection = /^_([^/]+)\//.exec(path)?.[1] ?? (isPage ? undefined : 'posts');
  if (!collection) return undefined;
  const usual = /^(?:posts|drafts)$/.test(collection) ? undefined : '/:collection/:path:output_ext';
  return textAt(config, `collections.${collection}.permalink`) ?? usual;
}

function tokens(site: OldSite, entry: Entry, name: string): Tokens {
  const slug = textAt(entry.data, 'slug') ?? name;
  const categories = categoriesOf(site, entry);
  return {
    title: replaceWithDashes(slug, /[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu),
    slug: replaceWithDashes(slug, /[^\p{L}\p{M}\p{N}]+/gu).toLowerCase(),
    categories: categories.join('/').toLowerCase(),
    slugified_categories: categories.map(dashedWords).join('/'),
    collection: entry.folders[0]?.replace(/^_/, ''),
    path: entry.path.replace(/^_[^/]+\//, ''),
    basename: entry.name,
    output_ext: '.html',
  };
}

/** Jekyll moves a date into the site's zone before it makes an address, or else into the machine's. */
function timeInSiteZone({ timezone }: OldSite, { published, localTime }: Entry): string | undefined {
  if (!published || !localTime || localTime.includes('T00:00:00')) return undefined;
  return dayOf(published, timezone ?? 'UTC') + localTime.slice(10);
}
/** The feed plugin gives the whole text unless it is told not to. */
const hasFullFeed = (config: Data) =>
  ['plugins', 'gems'].some((key) => listMatches(config, key, /\bjekyll-feed\b/)) && !isOn(config, 'feed.excerpt_only');

export const jekyll: SiteGenerator = {
  name: 'Jekyll',
  recognise: {
    configFiles: ['_config.yml', '_config.yaml', '_config.toml'],
    inPost: /\{%-? *(?:highlight|post_url) |\{\{ *site\.baseurl|^layout: *post\b/m,
    layout: LAYOUTS.underscoredPosts,
    claim: () => 'likely',
  },
  settings: {
    attributes: [
      ['idprefix', ''],
      ['idseparator', '-'],
    ],
  },
  content: {
    postsFolder: UNDERSCORED_POSTS,
    splitsTagsAtSpaces: true,
    // The folders above `_posts` are categories too.
    categories: ({ path }) => /^(.*)\/_(?:posts|drafts)\//.exec(path)?.[1]?.split('/') ?? [],
    withheldBy: withheldByNameOrExclude,
  },
  addresses: {
    permalink: 'date',
    permalinkKey: 'permalink',
    styles: PERMALINK_STYLES,
    tokens,
    otherTime: timeInSiteZone,
    frontMatterKeys: ['permalink'],
    inFeed: (address) => address.replace(/\.html$|\/$/, ''),
  },
  body,
  everywhere: {
    hasFullFeed,
    names: {
      redirect: ['redirect_to'],
      excerptSeparator: ['excerpt_separator'],
      mediaFolder: MEDIA_FOLDER_KEYS,
      rootVariable: ['site.baseurl', 'site.base_url', 'site.url', 'site.github.url', 'root_url', 'BASE_PATH'],
      rootedTag: ['post_url'],
    },
    fallbackNames: { aliases: ['redirect_from', 'redirect-from'] },
    collections: (config) => Object.keys(tableAt(config, 'collections')),
    defaults,
    collectionPermalink,
    dateTokens: ({ year, month, day, dayOfYear }) => ({
      short_year: year.slice(2),
      i_month: String(Number(month)),
      long_month: MONTHS[Number(month) - 1],
      short_month: MONTHS[Number(month) - 1]?.slice(0, 3),
      i_day: String(Number(day)),
      y_day: dayOfYear.padStart(3, '0'),
    }),
    templateTags: [LIQUID_TAGS],
    disablesTags: (data) => isOff(data, 'render_with_liquid'),
  },
};
