import { MONTHS } from '../../../post/dates.ts';
import type { SiteGenerator } from '../../generator.ts';
import { type Data, isOff, isOn, listMatches, tableAt, textAt, valueAt } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { isAmong } from '../../read/visibility.ts';
import { addresses, collectionPermalink } from './addresses.ts';
import { body, LIQUID_TAGS, MEDIA_FOLDER_KEYS } from './body.ts';
import { details } from './details.ts';

/** The settings can give front matter to all the files of a folder or a kind. */
function defaults(config: Data, path: string): Data {
  const rules = valueAt(config, 'defaults');
  const type = /(?:^|\/)_([^/]+)\//.exec(path)?.[1] ?? 'pages';
  const fitting = (Array.isArray(rules) ? rules : []).filter((rule) => {
    const folder = textAt(rule, 'scope.path')?.replace(/^\.?\/|^\.$/, '') ?? '';
    const isInScope = folder.includes('*') ? isAmong(folder.replace(/\.\w+$/, ''), path) : path.startsWith(folder);
    return isInScope && (textAt(rule, 'scope.type') ?? type).replace(/s?$/, 's') === type;
  });
  return Object.assign({}, ...fitting.map((rule) => tableAt(rule, 'values')));
}

const POST_NAME = /(?:^|\/)\d{2,4}-\d\d?-\d\d?-/;

function withheldBy({ config, configFile, conventions }: OldSite, { path }: Document): string | undefined {
  // Without its settings, the posts may be those of a generator that needs no date in a name.
  const isMisnamed = configFile && /(?:^|\/)_posts\//.test(path) && !POST_NAME.test(path);
  if (isMisnamed || /(?:^|\/)[_#~][^/]*$/.test(path)) return 'name';
  const collection = conventions.collections(config).find((name) => name !== 'posts' && path.startsWith(`_${name}/`));
  const hasPages = !collection || isOn(tableAt(config, 'collections')[collection], 'output');
  const isIncluded = isAmong(valueAt(config, 'include'), `_${collection}`);
  return hasPages || isIncluded ? undefined : 'collection, which has no "output",';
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
    details,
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
    excludedBy: ({ config }, file) => (isAmong(valueAt(config, 'exclude'), file) ? 'exclude' : undefined),
    withheldBy,
  },
  addresses,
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
