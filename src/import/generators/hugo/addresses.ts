import { posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { type OldList, postsAmong, TARGETS, withPages } from '../../addresses/lists.ts';
import { staticAddressOf } from '../../addresses/static-files.ts';
import type { Tokens } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { isOff, isOn, listMatches, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import { perSite } from '../../read/per-site.ts';
import { languageFolder } from '../../read/permalinks.ts';
import type { OldSite } from '../../read/site.ts';

const PERMALINK = '/:sections/:slugorfilename/';
const USUAL_TAXONOMIES = ['tags', 'categories'];

/** A language's own setting, or else the site's. */
function settingOf({ config }: OldSite, language: string | undefined, key: string): unknown {
  const name = (language ?? textAt(config, 'defaultcontentlanguage') ?? 'en').toLowerCase();
  return valueAt(tableAt(tableAt(config, 'languages'), name), key) ?? valueAt(config, key);
}

function permalinkOf(site: OldSite, language: string | undefined, kind: string, section: string): string | undefined {
  const permalinks = settingOf(site, language, 'permalinks');
  const key = section.toLowerCase();
  // np does not read the list of rules with targets, and says so for a token that it cannot work out.
  if (Array.isArray(permalinks)) return kind === 'page' ? ':permalinks' : undefined;
  return textAt(tableAt(permalinks, kind), key) ?? (kind === 'section' ? undefined : textAt(permalinks, key));
}

function permalinkFor(site: OldSite, { folders, name, path, language }: Entry): string | undefined {
  if (!path.endsWith('_index')) return permalinkOf(site, language, 'page', folders[0] ?? '/');
  return permalinkOf(site, language, 'section', folders[0] ?? name) ?? '/:sections/:filename/';
}

/** `:sections[1:]` and `:sections[last]` are some of the folders. */
function slicedSections(sections: string[], pattern: string): Tokens {
  const at = (index: string) => (index === 'last' ? sections.length - 1 : Number(index));
  const slices = [...pattern.matchAll(/:(sections\[(\d*|last)(?::(\d*|last))?\])/g)].map(([, token, from = '', to]) => {
    const end = to === undefined ? at(from) + 1 : to ? at(to) : undefined;
    return [token, sections.slice(at(from), end).join('/')];
  });
  return Object.fromEntries(slices);
}

const sectionFolders = perSite(
  ({ files }) => new Set(files.filter((each) => /\/_index\.[^/]+$/.test(each)).map(posix.dirname)),
);

/** A folder below the top is a section only if it has an `_index`. */
function sectionsOf(site: OldSite, { file, folders, path }: Entry): string[] {
  const indexes = sectionFolders(site);
  const content = file.split('/').slice(0, -path.split('/').length);
  const depth = folders.findLastIndex((_, index) =>
    indexes.has([...content, ...folders.slice(0, index + 1)].join('/')),
  );
  return folders.slice(0, Math.max(1, depth + 1));
}

export const datesByName = ({ config }: OldSite) => textAt(config, 'frontmatter.date') === ':filename';

function tokens(site: OldSite, entry: Entry, undated: string, pattern: string): Tokens {
  const { name, title, folders, data } = entry;
  const takesName =
    datesByName(site) || (listMatches(site.config, 'frontmatter.date', /:filename/) && !textAt(data, 'date'));
  const slug = textAt(data, 'slug') ?? (takesName && undated !== name ? undated : undefined);
  const ofFile = { filename: name, contentbasename: name };
  const either = { slugorfilename: slug ?? name, slugorcontentbasename: slug ?? name };
  // With no rule of the site's, a page is below all of its folders.
  const sections =
    (pattern === PERMALINK && !permalinkFor(site, entry)) || entry.path.endsWith('_index')
      ? folders
      : sectionsOf(site, entry);
  const ofSections = { section: folders[0] ?? '', sections: sections.join('/'), ...slicedSections(sections, pattern) };
  return { ...ofFile, ...either, ...ofSections, title, slug: slug ?? title };
}

function urlized(address: string, { config }: OldSite): string {
  const cased = isOn(config, 'disablepathtolower') ? address : address.toLowerCase();
  const plain = isOn(config, 'removepathaccents')
    ? cased
        .normalize('NFD')
        .replace(/\p{Mn}/gu, '')
        .normalize('NFC')
    : cased;
  return plain.replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, '').replace(/-*\s[\s-]*/g, '-');
}

function fromPattern(address: string, site: OldSite, { folders, path }: Entry): string[] {
  const isUgly = isOn(site.config, 'uglyurls') || isOn(site.config, `uglyurls.${folders[0]?.toLowerCase()}`);
  return [urlized(address, site).replace(/\/$|(?<!\.html?|\/)$/, isUgly && path !== '_index' ? '.html' : '/')];
}

/** The names of the feeds that each page of a kind has beside it. */
function feedNames(site: OldSite, language: string | undefined, kind: string): string[] {
  const outputs = settingOf(site, language, 'outputs');
  const given =
    valueAt(outputs, kind) ??
    (kind === 'term' ? valueAt(outputs, 'taxonomyterm') && valueAt(outputs, 'taxonomy') : undefined);
  return (given ? textsIn(given) : ['rss']).flatMap((name) => {
    const format = tableAt(tableAt(site.config, 'outputformats'), name.toLowerCase());
    const type = textAt(format, 'mediatype') ?? name;
    const isDisabled = /^rss$/i.test(name) && listMatches(site.config, 'disablekinds', /\brss\b/i);
    if (!/rss|atom/i.test(type) || isDisabled) return [];
    const suffix = textAt(tableAt(tableAt(site.config, 'mediatypes'), type), 'suffixes', 'suffix') ?? 'xml';
    const renamed = /^rss$/i.test(name) ? textAt(site.config, 'rssuri') : undefined;
    return renamed ?? posix.join(textAt(format, 'path') ?? '', `${textAt(format, 'basename') ?? 'index'}.${suffix}`);
  });
}

function listsIn(site: OldSite, language: string | undefined, entries: Entry[]): OldList[] {
  const { config } = site;
  const size = Number(textAt(config, 'pagination.pagersize', 'paginate') ?? 10);
  const word = textAt(config, 'pagination.path', 'paginatepath') ?? 'page';
  const isUgly = isOn(config, 'uglyurls');
  function list(kind: string, path: string, count: number, target: string, feed = TARGETS.feed): OldList[] {
    if (listMatches(config, 'disablekinds', new RegExp(String.raw`\b${kind}\b`, 'i'))) return [];
    const folder = urlized(posix.join('/', languageFolder(site, language), path, '/'), site);
    const spelled = (address: string) => (isUgly && address !== '/' ? address.replace(/\/$/, '.html') : address);
    const pages = withPages({ address: folder, target }, count, size, (page) => spelled(`${folder}${word}/${page}/`));
    const feeds = feedNames(site, language, kind).map((name) => ({ address: folder + name, target: feed }));
    return [...pages, ...feeds, ...(isUgly ? [{ address: spelled(folder), target }] : [])];
  }
  const placed = (kind: string, section: string, name: string, usual: string) =>
    permalinkOf(site, language, kind, section)
      ?.replace(/:sections?\b/, section)
      .replace(/:(?:slug|title|filename|contentbasename)\w*/, () => name) ?? usual;

  const sections = groupBy(entries, (entry) =>
    sectionsOf(site, entry).map((_, index) => entry.folders.slice(0, index + 1).join('/')),
  );
  const given = settingOf(site, language, 'taxonomies');
  const taxonomies = given ? textsIn(Object.values(given)) : USUAL_TAXONOMIES;
  return [
    ...list('home', '', postsAmong(entries).length, TARGETS.home),
    ...[...sections].flatMap(([path, { length }]) =>
      list('section', placed('section', path, path, path), length, TARGETS.archive),
    ),
    ...taxonomies.flatMap((plural) => {
      const terms = [...groupBy(entries, ({ data }) => textsIn(valueAt(data, plural.toLowerCase())))];
      const ofTerms = terms.flatMap(([term, { length }]) =>
        list(
          'term',
          placed('term', plural, term, `${plural}/${term}`),
          length,
          TARGETS.tag(term),
          TARGETS.tagFeed(term),
        ),
      );
      return [...list('taxonomy', plural, 0, TARGETS.tags), ...ofTerms];
    }),
  ].filter(({ address }) => !address.includes(':'));
}

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const byLanguage = groupBy(entries, ({ language }) => [languageFolder(site, language)]);
  // The main language's folder leads to the root.
  const main = { address: `/${textAt(site.config, 'defaultcontentlanguage') ?? 'en'}/`, target: TARGETS.home };
  const ofLanguages = [...byLanguage.values()].flatMap((own) => listsIn(site, own[0]?.language, own));
  return byLanguage.size > 1 ? [...ofLanguages, main] : ofLanguages;
}

function ofFile(site: OldSite, file: string): string | undefined {
  // A file in `assets/` is served only if a template asks for it.
  const address = file.startsWith('assets/') ? undefined : staticAddressOf(site, file);
  const content = site.contents.find(({ folder }) => file.startsWith(`${folder}/`));
  return address && content ? posix.join('/', languageFolder(site, content.language), address) : address;
}

export const addresses: SiteGenerator['addresses'] = {
  permalink: PERMALINK,
  pagePermalink: PERMALINK,
  permalinkFor,
  tokens,
  fromPattern,
  frontMatterKeys: ['url', 'path'],
  fromFrontMatter: (address) => (address.includes('.') ? address : `${address}/`),
  // Hugo takes an alias with no first slash from the post's section, though authors often mean the root.
  fromAlias: (alias, own = '/') => (alias.startsWith('/') ? [alias] : [posix.join(posix.dirname(own), alias), alias]),
  lists,
  servesBundle: (_, { path, data }) =>
    /\/_?index$/.test(path) && !isOff(data, 'build.publishresources') && !isOff(data, '_build.publishresources'),
  ofFile,
  outputFolders: ({ config }) => [textAt(config, 'publishdir') ?? 'public', 'docs'],
};
