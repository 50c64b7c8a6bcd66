import { posix } from 'node:path';
import { dayOf, MONTHS } from '../../post/dates.ts';
import { extensionOf, withoutExtension } from '../../post/formats.ts';
import { dashedWords } from '../../post/slug.ts';
import { matchesInProse, replaceInProse } from '../body/code-ranges.ts';
import { referencedAddress } from '../body/common-tags.ts';
import { WRITERS } from '../body/markup-writers.ts';
import { parseBlockTag, type TagCall, type TagRules, tagCallOf } from '../body/tag-calls.ts';
import type { ImportContext } from '../context.ts';
import type { Tokens } from '../conventions.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { type Data, isOff, isOn, listMatches, tableAt, textAt, valueAt } from '../read/data.ts';
import { note } from '../read/document.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../read/folders.ts';
import { categoriesOf, withheldByNameOrExclude } from '../read/metadata.ts';
import { replaceWithDashes } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';

const PERMALINK_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
/** The Chirpy theme puts this before the path of each of a post's images. */
const MEDIA_FOLDER_KEYS = ['media_subpath', 'img_path'];

const ATTRIBUTE_LIST = /(?<!\{)\{:(?!:)( *(?:[.#]\w|[\w-]+=)[^{}\n]*)\}(\n)?/g;
const CONTENTS_LIST = /(?:(?<=\n)\n)?^(?:(?:[-*+]|1\.) .*\n[ \t]*)?\{:(?:[^{}\n]* )?toc(?: [^{}\n]*)?\}.*\n{0,2}/gm;
const EXTENSION = /\{::\w+[^}\n]*\}/g;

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

/** Jekyll has no tags for figures and videos, so its authors keep an include by that name. */
function parseInclude(tag: string): TagCall | undefined {
  const typed = /^\{%-?\s*include\b(?!\()/.test(tag) ? parseBlockTag(tag)?.typed : undefined;
  const [, file, rest = ''] = /^(\S+)(.*)/s.exec(typed ?? '') ?? [];
  return file ? tagCallOf(withoutExtension(posix.basename(file)), rest) : undefined;
}

const LIQUID_TAGS: TagRules = {
  parse: parseInclude,
  single: [
    [/^post_url$/, ({ typed }, context) => referencedAddress(typed, context)],
    // Every post of a Jekyll Bootstrap site includes this, which only sets variables.
    [/^setup$/, () => ''],
  ],
  references: /^post_url$/,
};

/** An attribute list styles its element with the old theme's classes, and would now be printed. */
function withoutKramdown(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const plain = replaceInProse(text, 'md', CONTENTS_LIST, ({ index }) => `${index > 0 ? '\n' : ''}[TOC]\n\n`);
  for (const [typed] of matchesInProse(plain, 'md', EXTENSION)) {
    note(post, typed, `${typed} is not understood, and stays as text`);
  }
  return replaceInProse(plain, 'md', ATTRIBUTE_LIST, ({ 1: list = '', 2: lineEnd = '', index }) => {
    const before = plain.slice(plain.lastIndexOf('\n', index) + 1, index);
    const id = /(?:^|\s)#([\w-]+)/.exec(list)?.[1];
    if (!id) return before ? lineEnd : '';
    return (before.startsWith('#') ? `{#${id}}` : `<span id="${id}"></span>`) + lineEnd;
  });
}

/** kramdown writes every formula between `$$`, and displays it only if it has lines of its own. */
function kramdownFormula(match: RegExpExecArray, tex: string, { config }: OldSite): string | undefined {
  if (!/^kramdown$/i.test(textAt(config, 'markdown') ?? 'kramdown')) return undefined;
  const { 0: typed, index, input } = match;
  const before = input.slice(input.lastIndexOf('\n', index) + 1, index);
  const after = /.*/.exec(input.slice(index + typed.length, index + typed.length + 200))?.[0] ?? '';
  const standsAlone = /^[\s>]*(?:<\w[^>]*>)?$/.test(before) && /^\s*(?:<\/\w+>)?\s*$/.test(after);
  if (standsAlone || /^[ \t]*\n|\n[ \t]*\n/.test(tex)) return typed;
  // np takes a dollar sign next to a digit or a word for a price or a variable.
  const isPlain = !/^[\w{$]/.test(after) && !/["$]|\]\(|\\$/.test(tex.trim());
  return isPlain ? `$${tex.trim()}$` : WRITERS.md.formula(tex.trim(), false);
}

/** Where the Chirpy theme would have an image that is not on the disk. */
function onCdn(path: string, { site, post }: ImportContext): string | undefined {
  const url = [textAt(site.config, 'cdn', 'img_cdn'), textAt(post.data, ...MEDIA_FOLDER_KEYS), path]
    .filter(Boolean)
    .join('/')
    .replace(/(?<!:)\/+/g, '/');
  return /^https?:/.test(url) && /^(?:png|jpe?g|gif|svg|webp|avif)$/.test(extensionOf(path)) ? url : undefined;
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
  body: {
    runsTemplates: true,
    hasTagsInEveryFormat: true,
    // Liquid runs before Markdown.
    readsRawInCode: true,
    hasLenientMarkdown: true,
    breaksLines: ({ config }) =>
      isOn(config, 'kramdown.hard_wrap') || listMatches(config, 'redcarpet.extensions', /hard_wrap/),
    translate: withoutKramdown,
    doubleDollars: kramdownFormula,
    findsFilesByName: true,
    remoteUrl: onCdn,
  },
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
