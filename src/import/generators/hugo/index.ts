import { namesIn } from '../../../blog/disk.ts';
import { foldersAbove } from '../../../post/address.ts';
import { MONTHS } from '../../../post/dates.ts';
import type { SiteGenerator } from '../../generator.ts';
import { type Data, isOn, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { LAYOUTS, POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { addresses, datesByName } from './addresses.ts';
import { body, SHORTCODES } from './body.ts';
import { CONFIG_FILES, readSettings } from './config.ts';
import { details } from './details.ts';
import { excludedBy, inherited, unlistedBy, withheldBy, withheldByLanguage } from './visibility.ts';

const COVER_NAME = /^(?:featured?|cover|thumbnail)(?:-image)?\.\w+$/i;

function languageFolders(config: Data) {
  return Object.entries(tableAt(config, 'languages')).flatMap(([language, settings]) => {
    const folder = textAt(settings, 'contentdir');
    return folder ? [{ folder, language }] : [];
  });
}

/** What lies beside the `index` of a bundle, or below it. */
function bundleResources(documents: Document[]): Document[] {
  const isBundle = ({ path, name }: Document) => /.\/index$/.test(path) && !POSTS_FOLDER.test(name);
  const bundles = new Set(documents.filter(isBundle).map(({ bundle }) => bundle));
  return documents.filter(
    ({ file, path }) => !path.endsWith('/index') && foldersAbove(file).some((folder) => bundles.has(folder)),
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
    details,
    contentFolder: 'content',
    staticFolders: ['static', 'assets'],
    themeFolders: (config) => textsIn(valueAt(config, 'theme')).map((theme) => `themes/${theme}/static`),
    read: readSettings,
    languages: (config) => [
      ...Object.keys(tableAt(config, 'languages')),
      textAt(config, 'defaultcontentlanguage') ?? 'en',
    ],
  },
  content: {
    publishesUnderscoreFolders: true,
    needsNoFrontMatter: true,
    datesByName,
    datesByLastChange: true,
    partsAmong: bundleResources,
    coverDefaults,
    inherited,
    excludedBy,
    withheldBy: withheldByLanguage,
  },
  addresses,
  body,
  conventions: { names: { sampleText: ['My New Hugo Site', 'My New Hugo Project'] } },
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
    unlistedBy,
    dateTokens: ({ year, month, day, dayOfYear }) => ({
      monthname: MONTHS[Number(month) - 1],
      yearday: dayOfYear,
      weekday: String(new Date(`${year}-${month}-${day}`).getUTCDay()),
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
