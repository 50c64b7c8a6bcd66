import { posix } from 'node:path';
import { namesIn } from '../../../blog/disk.ts';
import { MONTHS } from '../../../post/dates.ts';
import { withoutExtension } from '../../../post/formats.ts';
import type { Tokens } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isOn, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { readConfig } from '../../read/files.ts';
import { LAYOUTS, POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { body, SHORTCODES } from './body.ts';

const CONFIG_FOLDER = 'config/_default';
const CONFIG_FILES = ['hugo', 'config', `${CONFIG_FOLDER}/hugo`, `${CONFIG_FOLDER}/config`].flatMap((name) =>
  ['toml', 'yaml', 'yml', 'json'].map((extension) => `${name}.${extension}`),
);
const PERMALINK = '/:sections/:slugorfilename/';
const COVER_NAME = /^(?:featured?|cover|thumbnail)(?:-image)?\.\w+$/i;

/** A file there holds the one setting that it is named for. */
function readConfigFolder(root: string): Data {
  let config: Data = {};
  for (const name of namesIn(`${root}/${CONFIG_FOLDER}`)) {
    const { data } = readConfig(root, `${CONFIG_FOLDER}/${name}`);
    const key = withoutExtension(name);
    config = { ...(/^(?:hugo|config)$/.test(key) ? data : { [key]: data }), ...config };
  }
  return config;
}

function languageFolders(config: Data) {
  return Object.entries(tableAt(config, 'languages')).flatMap(([language, settings]) => {
    const folder = textAt(settings, 'contentdir');
    return folder ? [{ folder, language }] : [];
  });
}

/** What lies beside the `index` of a bundle. */
function bundleResources(documents: Document[]): Document[] {
  const bundles = new Set(documents.filter(({ path }) => /.\/index$/.test(path)).map(({ bundle }) => bundle));
  return documents.filter(
    ({ file, path, folders }) =>
      !path.endsWith('/index') && bundles.has(posix.dirname(file)) && !POSTS_FOLDER.test(folders.at(-1) ?? ''),
  );
}

/** Themes show a bundle's `featured.png` unasked, and Hugo itself shares an image that has one of these names. */
function coverDefaults({ root, config, canCopy }: OldSite, { path, bundle, body }: Document): Data {
  const files = path.endsWith('/index') ? namesIn(`${root}/${bundle}`) : [];
  const images = files.filter((name) => COVER_NAME.test(name) && canCopy(`${bundle}/${name}`));
  const feature = images.find((name) => /^feature/i.test(name) && !body.includes(name));
  // PaperMod's settings can hide every cover.
  const cover = { hidden: textAt(config, 'params.cover.hidden') };
  return { feature, images, cover };
}

function withheldBy(data: Data): string | undefined {
  if (Date.parse(textAt(data, 'expirydate', 'unpublishdate') ?? '') < Date.now()) return 'expiry date';
  return /^(?:never|false)$/.test(textAt(data, 'build.render', '_build.render') ?? '') ? 'build setting' : undefined;
}

function sectionPermalink({ config }: OldSite, { folders }: Entry): string | undefined {
  const bySection = { ...tableAt(config, 'permalinks'), ...tableAt(config, 'permalinks.page') };
  return textAt(bySection, folders[0]?.toLowerCase() ?? '/');
}

function tokens(_: OldSite, { name, title, folders, data }: Entry): Tokens {
  const slug = textAt(data, 'slug');
  const ofFile = { filename: name, contentbasename: name };
  const either = { slugorfilename: slug ?? name, slugorcontentbasename: slug ?? name };
  return { ...ofFile, ...either, title, slug: slug ?? title, section: folders[0] ?? '' };
}

function urlized(address: string, { config }: OldSite): string[] {
  const cased = isOn(config, 'disablepathtolower') ? address : address.toLowerCase();
  const path = cased.replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, '').replace(/-*\s[\s-]*/g, '-');
  return [isOn(config, 'uglyurls') ? path.replace(/\/$/, '.html') : path];
}
/** Hugo's own feed has summaries. These are the switches of its themes. */
const FULL_FEED_KEYS = ['showfulltextinrss', 'rssfullcontent', 'rssfulltext', 'page.rssfulltext'];

export const hugo: SiteGenerator = {
  name: 'Hugo',
  recognise: {
    configFiles: CONFIG_FILES,
    ownsConfig: (text, paths) => /baseurl|contentdir/i.test(text) || paths.some((path) => path.startsWith('content/')),
    inPost: /^\s*\+\+\+\n|\{\{[<%] /,
    layout: LAYOUTS.markdownInContent,
    claim: () => 'likely',
  },
  settings: {
    contentFolder: 'content',
    staticFolders: ['static', 'assets'],
    themeFolders: (config) => textsIn(valueAt(config, 'theme')).map((theme) => `themes/${theme}/static`),
    readExtra: readConfigFolder,
    languages: (config) => [
      ...Object.keys(tableAt(config, 'languages')),
      textAt(config, 'defaultcontentlanguage') ?? 'en',
    ],
  },
  content: { publishesUnderscoreFolders: true, datesByLastChange: true, partsAmong: bundleResources, coverDefaults },
  addresses: {
    permalink: PERMALINK,
    pagePermalink: PERMALINK,
    permalinkFor: sectionPermalink,
    tokens,
    fromPattern: urlized,
    frontMatterKeys: ['url', 'path'],
    // Hugo takes an alias with no first slash from the post's section, though authors often mean the root.
    fromAlias: (alias, own = '/') => (alias.startsWith('/') ? [alias] : [posix.join(posix.dirname(own), alias), alias]),
  },
  body,
  everywhere: {
    names: {
      contentFolder: ['contentdir'],
      staticFolder: ['staticdir'],
      defaultLanguage: ['defaultcontentlanguage'],
      language: ['languagecode'],
      languageInAddress: ['defaultcontentlanguageinsubdir'],
      embargo: ['publishdate'],
      sectionDraft: ['cascade.draft'],
      orgKeywordPrefix: ['hugo_'],
      siteFolder: ['archetypes'],
    },
    fallbackNames: { asciidocAttributes: ['markup.asciidocext.attributes'], hidden: ['headless'] },
    languageFolders,
    hasFullFeed: (config) => FULL_FEED_KEYS.some((key) => isOn(config, `params.${key}`)),
    withheldBy,
    dateTokens: ({ year, month, day, dayOfYear }) => ({
      monthname: MONTHS[Number(month) - 1],
      yearday: dayOfYear,
      // Go writes a date's layout as the 2nd of January 2006.
      2006: year,
      '06': year.slice(2),
      '01': month,
      1: String(Number(month)),
      '02': day,
      2: String(Number(day)),
    }),
    readMore: [{ format: 'org', line: /#\+hugo: more/ }],
    templateTags: [SHORTCODES],
  },
};
