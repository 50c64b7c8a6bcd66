import { posix } from 'node:path';
import { replaceInProse } from '../../body/code-ranges.ts';
import { WRITERS } from '../../body/markup-writers.ts';
import type { SiteGenerator } from '../../generator.ts';
import { readMdx } from '../../javascript/mdx/index.ts';
import { aliasedPaths } from '../../javascript/path-aliases.ts';
import { navigationIn } from '../../javascript/template-menu.ts';
import { asString } from '../../javascript/values/value.ts';
import { isOn, textAt } from '../../read/data.ts';
import { DATE_IN_NAME } from '../../read/dates.ts';
import type { Document } from '../../read/document.ts';
import { pathBelow } from '../../read/files.ts';
import { LAYOUTS, POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { SKIPPED } from '../../skip-reasons.ts';
import { addressesOf, addressesOrNote, entryPagesOf, feedIdOf } from './addresses.ts';
import { isListPage, listsOf } from './lists.ts';
import { readPage } from './pages.ts';
import { CONFIG_FILES, collectionOf, isPassedOver, projectOf, settingsIn } from './project.ts';
import { routesOf } from './routes.ts';

const DOCUMENT = /\.(?:mdx?|markdown)$/;
const COLLECTION = /(?:^|\/)src\/content\/[^/]+\//;
/** Several themes have this directive. */
const REPOSITORY_CARD = /^::github\{(?:repo|user)=["']?([\w./-]+)["']?\}/gm;
const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|mp[34]|webm|pdf)$/i;

function skips(site: OldSite, file: string): string | undefined {
  const project = projectOf(site);
  if (pathBelow(project.publicFolder, file) !== undefined) return SKIPPED.unused;
  const route = routesOf(site).find((each) => each.file === file);
  if (entryPagesOf(site).some((page) => page.file === file)) return SKIPPED.siteFile;
  if (route && !route.isEndpoint) return isListPage(route) ? SKIPPED.listing : undefined;
  const isPage = pathBelow(posix.join(project.source, 'pages'), file) !== undefined;
  if (DOCUMENT.test(file) && (isPage || collectionOf(project, file))) return undefined;
  if (file.endsWith('.mdoc')) return 'np does not read .mdoc files';
  // Its collection may be defined in a way that np cannot read.
  const isAmongPosts = file.split('/').some((name) => POSTS_FOLDER.test(name) || name === 'content');
  if (DOCUMENT.test(file) && isAmongPosts && !/^(?:dist|docs)\//.test(file)) return undefined;
  return MEDIA.test(file) && !file.startsWith('dist/') ? SKIPPED.unused : SKIPPED.siteFile;
}

function kindOf(site: OldSite, document: Document) {
  const { file, data, name } = document;
  const project = projectOf(site);
  const folders = posix.dirname(file).split('/');
  const collection = collectionOf(project, file)?.name;
  if (/\/pages\/(?:index|404)\.\w+$/.test(file) && !collection) return 'list';
  if (/^(?:tags?|categor(?:y|ies))$/.test(collection ?? '') || name === '-index') return 'list';
  const isDated = textAt(data, ...site.conventions.names.published) !== undefined || DATE_IN_NAME.test(name);
  if ([collection ?? '', ...folders].some((each) => POSTS_FOLDER.test(each))) return 'post';
  return isDated && !/^(?:pages?|about|spec|legal|authors?)$/.test(collection ?? name) ? 'post' : 'page';
}

function withheldBy(site: OldSite, document: Document): string | undefined {
  if (isPassedOver(projectOf(site), document.file)) return 'name';
  // Without a route it was at most a part of another page, such as an author's lines.
  const isPart =
    kindOf(site, document) === 'page' && document.name !== 'about' && addressesOf(site, document).length === 0;
  return isPart
    ? 'lack of a route'
    : ['isdraft', 'hidden', 'hide'].flatMap((key) => (isOn(document.data, key) ? `"${key}" setting` : []))[0];
}

export const astro: SiteGenerator = {
  name: 'Astro',
  recognise: {
    configFiles: [...CONFIG_FILES, 'src/content.config.ts', 'src/content/config.ts', 'package.json'],
    ownsConfig: (text) => !/^\s*\{/.test(text) || /"astro"\s*:\s*"[\^~\d]/.test(text),
    inPost: /^(?:pubDate|pubDatetime|heroImage):/m,
    marker: /(?:^|\/)src\/pages\/.*\.astro$/,
    layout: LAYOUTS.markdownInContent,
    claim: (paths) => (paths.every((path) => COLLECTION.test(path)) ? 'certain' : undefined),
  },
  settings: {
    read: (root) => ({ data: settingsIn(root) }),
    homePage: (site) => navigationIn(site, projectOf(site).source, /\.astro$/),
    contentFolder: 'src',
  },
  content: { readers: { mdx: readMdx, astro: readPage }, skips, kindOf, withheldBy, publishesUnderscoreFolders: true },
  addresses: {
    of: addressesOrNote,
    lists: listsOf,
    feedId: feedIdOf,
    ofFile: (site, file) => pathBelow(projectOf(site).publicFolder, file)?.replace(/^/, '/'),
    outputFolders: (site) => [posix.join(asString(projectOf(site).config.outDir) ?? 'dist', '.')],
  },
  body: {
    translate: (text) =>
      replaceInProse(text, 'md', REPOSITORY_CARD, ([, name = '']) =>
        WRITERS.md.link(`https://github.com/${name}`, name),
      ),
    filesAt: (path, site) => aliasedPaths(path, projectOf(site).modules.aliases),
  },
  conventions: {
    names: {
      staticFolder: ['publicdir'],
      published: ['pubdatetime', 'pubdate', 'publishdate'],
      modified: ['moddatetime', 'updateddate', 'updatedate'],
      dropped: ['postslug', 'setup'],
    },
    fallbackNames: {
      published: ['publishedat', 'publisheddate', 'datepublished', 'publishedon', 'createdat', 'added', 'datetime'],
      modified: ['updatedat', 'modifieddate', 'lastmodified', 'datemodified'],
    },
  },
};
