import { posix } from 'node:path';
import type { MenuEntry } from '../../../site/settings.ts';
import type { SiteGenerator } from '../../generator.ts';
import { listTargetOf } from '../../javascript/list-names.ts';
import { PROGRAM_PAGE } from '../../javascript/notes.ts';
import { settingsAmong } from '../../javascript/site-details.ts';
import { navigationIn } from '../../javascript/template-menu.ts';
import { propertiesNamed } from '../../javascript/values/search.ts';
import { knownData } from '../../javascript/values/value.ts';
import { type Data, isData, textAt, textsIn } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { SKIPPED } from '../../skip-reasons.ts';
import { addressesOf, addressOf, feedIdOf, isFeed, templatesOf } from './addresses.ts';
import { templateAt } from './cascade.ts';
import { copiedAddress, sourcesOf } from './copies.ts';
import { listsOf } from './lists.ts';
import { CONFIG_FILES, feedPlugins, projectOf, readProject, TEMPLATE, templatePath } from './project.ts';
import { readTemplate } from './sources.ts';

/** As a dependency, or as the command of a script. */
const IN_PACKAGE = /"@11ty\/eleventy"\s*:|"(?:build|start)"\s*:\s*"(?:npx )?(?:@11ty\/)?eleventy[ "]/;

/** As other generators' settings would give them. */
function settingsIn(root: string, configFile: string): Data {
  const project = readProject(root, configFile);
  const ofFeed = settingsAmong({ metadata: feedPlugins(project)[0]?.metadata });
  const own = knownData({ baseurl: project.setting('pathPrefix'), source: project.folders.input });
  return { ...ofFeed, ...settingsAmong(knownData(project.globalData)), ...own };
}

/** The navigation plugin has each entry in its page's front matter. */
function menuOf(site: OldSite): MenuEntry[] {
  const entries = templatesOf(site).flatMap((template) => {
    const given = knownData(template.own.eleventyNavigation);
    const [title, url] = [textAt(given, 'title', 'key'), textAt(given, 'url') ?? addressOf(site, template)];
    return title && typeof url === 'string' && !given.parent ? { title, url, order: Number(given.order ?? 0) } : [];
  });
  return entries.sort((a, b) => a.order - b.order).map(({ title, url }) => ({ title, url }));
}

function skips(site: OldSite, file: string): string | undefined {
  if (copiedAddress(site, file) && !file.endsWith('.md')) return SKIPPED.unused;
  const project = projectOf(site);
  if (!templatePath(project, file))
    return /\.(?:md|html|njk|liquid|[cm]?js|json)$/.test(file) ? SKIPPED.siteFile : undefined;
  const template = templateAt(site, file);
  const { own, data, bodies, isDated } = template;
  const address = addressOf(site, template);
  const hasHeader = Object.keys(own).length > 0;
  if (!hasHeader && /^(?:readme|licen[sc]e|changelog|contributing|code_of_conduct)\.md$/i.test(posix.basename(file)))
    return SKIPPED.repository;
  if (isData(data.pagination) || isFeed(template)) return SKIPPED.listing;
  if (address && /^\/(?:404|admin|offline)(?:\/|\.html)|\.(?!html$)[a-z]{2,}$|\/_\w+$/.test(address))
    return SKIPPED.siteFile;
  if (address && listTargetOf(address) && (!isDated || /^\/(?:index\.html)?$/.test(address))) return SKIPPED.listing;
  if (file.endsWith('.md')) return undefined;
  if (project.isIgnored(file) || address === false) return SKIPPED.siteFile;
  if (/\bcollections\s*[.[|]/.test(bodies[0] ?? '') && !isDated) return SKIPPED.listing;
  return /\.(?:html|njk|liquid)$/.test(file) ? undefined : PROGRAM_PAGE;
}

function kindOf(site: OldSite, { file, folders }: Document) {
  const { data, isDated } = templateAt(site, file);
  const layout = textAt(data, 'layout') ?? '';
  if ([...folders, ...textsIn(data.tags)].some((name) => POSTS_FOLDER.test(name))) return 'post';
  const isPage = /\bpages?\b/.test(`${layout} ${folders[0]}`) || (folders.length === 0 && !/post|article/.test(layout));
  return isDated && !isPage ? 'post' : 'page';
}

function withheldBy(site: OldSite, { file }: Document): string | undefined {
  if (projectOf(site).isIgnored(file)) return 'place among the ignored files';
  return addressOf(site, templateAt(site, file)) === false ? '"permalink: false"' : undefined;
}

export const eleventy: SiteGenerator = {
  name: 'Eleventy',
  recognise: {
    configFiles: [...CONFIG_FILES, 'package.json'],
    ownsConfig: (text) => !/^\s*\{/.test(text) || IN_PACKAGE.test(text),
    marker: /\.11tydata\.\w+$|(?:^|\/)(posts?|blog|articles|notes)\/\1\.json$/,
    inPost: /^(?:eleventy[A-Z]\w+|templateEngineOverride):/m,
  },
  settings: {
    read: (root, configFile) => ({ data: settingsIn(root, configFile) }),
    details: (site) => ({ menu: menuOf(site) }),
    homePage: (site) => navigationIn(site, projectOf(site).folders.includes, TEMPLATE),
  },
  content: {
    readers: { md: readTemplate, html: readTemplate, njk: readTemplate, liquid: readTemplate },
    skips,
    kindOf,
    withheldBy,
    publishesUnderscoreFolders: true,
  },
  addresses: {
    of: addressesOf,
    lists: listsOf,
    feedId: feedIdOf,
    ofFile: copiedAddress,
    servesBundle: (site) => projectOf(site).plugins.some((options) => 'postsMatching' in options),
    outputFolders: (site) => [projectOf(site).folders.output],
  },
  body: {
    runsTemplates: true,
    readsRawInCode: true,
    breaksLines: (site) => propertiesNamed('breaks', projectOf(site).script).includes(true),
    filesAt: sourcesOf,
  },
  conventions: {
    names: {
      dropped: ['eleventynavigation', 'eleventycomputed', 'eleventyexcludefromcollections', 'templateengineoverride'],
    },
    fallbackNames: { aliases: ['redirectfrom'] },
    disablesTags: (data) => textAt(data, 'templateengineoverride') === 'md',
  },
};
