import { groupBy } from '../../base/group-by.ts';
import { namesIn, pathExists } from '../../blog/disk.ts';
import { type OldList, postsAmong, TARGETS, withPages } from '../addresses/lists.ts';
import { staticAddressOf } from '../addresses/static-files.ts';
import type { Tokens } from '../conventions.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { type Data, textAt } from '../read/data.ts';
import { DATE_IN_NAME } from '../read/dates.ts';
import type { Document } from '../read/document.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../read/folders.ts';
import { tagsOf } from '../read/metadata.ts';
import { replaceWithDashes } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';

/** The settings name a domain, or else the repository that GitHub Pages serves. */
function siteUrls(config: Data): string[] {
  const [domain, user, name] = ['cname', 'username', 'repositoryname'].map((key) => textAt(config, `meta.${key}`));
  if (domain) return [`https://${domain.replace(/^https?:\/\//, '')}`];
  if (!user || !name) return [];
  return [/\.github\.io$/i.test(name) ? `https://${name}` : `https://${user}.github.io/${name}`];
}

/** The address has the date that the file is named for, whatever the post says. */
function tokens(_: OldSite, { name }: Entry): Tokens {
  const [, year, month, day] = DATE_IN_NAME.exec(name) ?? [];
  return year ? { year, month, day } : {};
}

/** It saves a draft among the posts, and only publishing writes a page beside them. */
function withheldBy({ root }: OldSite, { name }: Document): string | undefined {
  const [date, year = '', month, day] = DATE_IN_NAME.exec(name) ?? [];
  if (!date || !namesIn(root).some((each) => /^\d{4}$/.test(each))) return undefined;
  return pathExists(`${root}/${year}/${month}/${day}/${name.slice(date.length)}.html`)
    ? undefined
    : 'lack of a built page';
}

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const posts = postsAmong(entries);
  const size = Number(textAt(site.config, 'site.postsperpage') ?? 10);
  const ofTags = [...groupBy(posts, (post) => tagsOf(site, post))].flatMap(([tag, { length }]) =>
    withPages({ address: `/tag/${replaceWithDashes(tag, /[^\w-]+/g)}/`, target: TARGETS.tag(tag) }, length, size),
  );
  const home = withPages({ address: '/', target: TARGETS.home }, posts.length, size);
  return [{ address: '/rss', target: TARGETS.feed }, ...home, ...ofTags];
}

export const hubpress: SiteGenerator = {
  name: 'HubPress',
  recognise: {
    configFiles: ['hubpress/config.json'],
    inPost: /^:(?:hp-[\w-]+|published_at):/m,
    layout: LAYOUTS.underscoredPosts,
  },
  settings: { imageFolder: 'images' },
  content: { postsFolder: UNDERSCORED_POSTS, withheldBy },
  addresses: {
    permalink: '/:year/:month/:day/:name.html',
    tokens,
    lists,
    // Its pages are committed beside its sources.
    outputFolders: () => [''],
    ofFile: (site, file) => (/^(?:hubpress|themes)\//.test(file) ? undefined : staticAddressOf(site, file)),
  },
  everywhere: { names: { attributePrefix: ['hp'] }, fallbackNames: { siteUrl: ['urls.site'] }, siteUrls },
};
