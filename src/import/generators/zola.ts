import { posix } from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { targetFor } from '../../blog/redirects.ts';
import { dashedWords } from '../../post/slug.ts';
import { noteUnknownAddresses } from '../addresses/address.ts';
import { inAscii } from '../addresses/ascii.ts';
import { type OldList, postsAmong, TARGETS, withPages } from '../addresses/lists.ts';
import { staticAddressOf } from '../addresses/static-files.ts';
import { pathArgument, type TagCall, tagCallOf } from '../body/tag-calls.ts';
import type { Tokens } from '../conventions.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { type Data, isOff, isOn, itemsIn, tableAt, textAt, textsIn, valueAt } from '../read/data.ts';
import { LAYOUTS } from '../read/folders.ts';
import { languageFolder } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';
import { isAmong } from '../read/visibility.ts';
import { hugo } from './hugo/index.ts';

const PERMALINK = '/:sections/:slug/';
const TOML_LINES = String.raw`^\s*\+\+\+\n(?:(?!\+\+\+).*\n)*?`;
const OWN_KEY = String.raw`\[(?:extra|taxonomies)\]|(?:path|template|sort_by) *=`;
const SOURCE_LINK = String.raw`\]\(@\/`;

/** Zola spells an emoji by its name, which np does not have. */
function slugified(config: Data, kind: 'paths' | 'taxonomies', text: string): string | undefined {
  if (/^(?:safe|off)$/.test(textAt(config, `slugify.${kind}`) ?? '')) return text;
  const spelled = /\p{Emoji_Presentation}/u.test(text) ? undefined : inAscii(text);
  return spelled
    ?.toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-');
}

function tokens({ config }: OldSite, entry: Entry, name: string): Tokens {
  const slug = textAt(entry.data, 'slug') ?? (isOn(config, 'slugify.paths_keep_dates') ? entry.name : name);
  // A section is at its folder's name as that is.
  return {
    slug: entry.path.endsWith('_index') ? entry.name.replace(/^_index$/, '') : slugified(config, 'paths', slug),
  };
}

/** The settings and a section's front matter have the same keys for this, in three spellings over the years. */
const hasFeed = (data: unknown) =>
  ['generate_feeds', 'generate_feed', 'generate_rss', 'feed', 'rss'].some((key) => isOn(data, key));

function listsIn(site: OldSite, language: string | undefined, entries: Entry[], indexes: Entry[]): OldList[] {
  const root = posix.join('/', languageFolder(site, language), '/');
  const config = { ...site.config, ...tableAt(tableAt(site.config, 'languages'), language ?? '') };
  const given = textsIn(valueAt(config, 'feed_filenames') ?? valueAt(config, 'feed_filename'));
  const isOld = isOn(config, 'generate_rss') && !isOn(config, 'generate_feed') && !isOn(config, 'generate_feeds');
  const feeds = given.length > 0 ? given : [isOld ? 'rss.xml' : 'atom.xml'];
  function list(path: string, data: unknown, count: number, target: string, feed = TARGETS.feed): OldList[] {
    const address = posix.join(root, path, '/');
    const pageAt = (page: number) => posix.join(address, textAt(data, 'paginate_path') ?? 'page', `${page}/`);
    const pages = withPages({ address, target }, count, Number(textAt(data, 'paginate_by') ?? 0), pageAt);
    return [...pages, ...(hasFeed(data) ? feeds : []).map((name) => ({ address: address + name, target: feed }))];
  }
  const ofSections = [...entries, ...indexes]
    .filter(({ path }) => /(?:^|\/)_index$/.test(path))
    .flatMap(({ path, data }) => {
      const folder = path.replace(/_index$/, '');
      const count = postsAmong(entries).filter((post) => post.path.startsWith(folder)).length;
      return list(folder, data, count, folder ? TARGETS.archive : TARGETS.home);
    });
  const ofTaxonomies = [valueAt(config, 'taxonomies') ?? []].flat().flatMap((taxonomy) => {
    const name = textAt(taxonomy, 'name') ?? '';
    const folder = posix.join(textAt(config, 'taxonomy_root') ?? '', dashedWords(name));
    const terms = groupBy(entries, ({ data }) => textsIn(valueAt(tableAt(data, 'taxonomies'), name.toLowerCase())));
    const ofTerms = [...terms].flatMap(([term, { length }]) => {
      const slug = slugified(config, 'taxonomies', term);
      if (slug) return list(`${folder}/${slug}`, taxonomy, length, TARGETS.tag(term), TARGETS.tagFeed(term));
      noteUnknownAddresses(
        site,
        'np cannot work out the old addresses of some tags, which Zola spelled in Latin letters',
      );
      return [];
    });
    return [...list(folder, {}, 0, TARGETS.tags), ...ofTerms];
  });
  return [...list('', config, 0, TARGETS.home), ...ofSections, ...ofTaxonomies];
}

/** The files beside a section's `_index` are served once for each of its languages. */
function sectionFiles(site: OldSite, indexes: Entry[]): OldList[] {
  const byFolder = groupBy(site.files, (file) => [posix.dirname(file)]);
  return indexes.flatMap(({ file: index, path, language }) => {
    const folder = languageFolder(site, language);
    const files = folder && posix.basename(path) === '_index' ? (byFolder.get(posix.dirname(index)) ?? []) : [];
    return files.flatMap((file) => {
      const address = site.canCopy(file) && !excludedBy(site, file) && staticAddressOf(site, file);
      return address ? { address: `/${folder}${address}`, target: targetFor(address.slice(1)) } : [];
    });
  });
}

function lists(site: OldSite, entries: Entry[], indexes: Entry[]): OldList[] {
  const folderOf = ({ language }: Entry) => languageFolder(site, language);
  const ofLanguages = [...groupBy(entries, (entry) => [folderOf(entry)])].flatMap(([folder, own]) =>
    listsIn(
      site,
      own[0]?.language,
      own,
      indexes.filter((index) => folderOf(index) === folder),
    ),
  );
  return [...ofLanguages, ...sectionFiles(site, indexes)];
}

function taxonomyTerms(data: Data): string[] {
  const taxonomies = Object.entries(tableAt(data, 'taxonomies')).filter(([name]) => !/^author/i.test(name));
  return taxonomies.flatMap(([, terms]) => textsIn(terms).flatMap(itemsIn));
}

/** `{{ name(a="b") }}`, or `{% name() %}` with a body. */
function parseShortcode(tag: string): TagCall | undefined {
  const [, opening, name, typed = ''] = /^\{([{%])-?\s*(\w+)\((.*)\)\s*-?[%}]\}$/s.exec(tag) ?? [];
  return name ? tagCallOf(name, typed, opening === '%' ? String.raw`\{%-?\s*end\s*-?%\}` : undefined) : undefined;
}

function excludedBy({ config }: OldSite, file: string): string | undefined {
  const key = file.startsWith('static/') ? 'ignored_static' : 'ignored_content';
  return isAmong(valueAt(config, key), file) ? key : undefined;
}

export const zola: SiteGenerator = {
  name: 'Zola',
  recognise: {
    configFiles: ['zola.toml', 'config.toml'],
    ownsConfig: (text) => /^\s*base_url\s*=/m.test(text),
    inPost: new RegExp(`${TOML_LINES}(?:${OWN_KEY})|${SOURCE_LINK}`),
    layout: LAYOUTS.markdownInContent,
  },
  settings: {
    contentFolder: 'content',
    staticFolders: ['static'],
    themeFolders: hugo.settings?.themeFolders,
    languages: hugo.settings?.languages,
  },
  content: {
    publishesUnderscoreFolders: true,
    excludedBy,
    withheldBy: (_, { data }) => (isOff(data, 'render') ? '"render" setting' : undefined),
  },
  addresses: {
    permalink: PERMALINK,
    pagePermalink: PERMALINK,
    tokens,
    frontMatterKeys: ['url', 'path'],
    fromFrontMatter: (address) => `${address}/`,
    lists,
    servesBundle: (_, { path }) => /\/_?index$/.test(path),
    outputFolders: ({ config }) => [textAt(config, 'output_dir') ?? 'public', 'docs'],
  },
  conventions: { names: { sectionDraft: ['draft'] } },
  everywhere: {
    names: { defaultLanguage: ['default_language'], dropped: ['taxonomies', 'template'], sourceLinkPrefix: ['@/'] },
    fallbackNames: { modified: ['extra.updated'] },
    tags: taxonomyTerms,
    templateTags: [{ parse: parseShortcode, single: [[/^get_url$/, pathArgument]] }],
  },
};
