import { posix } from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { type OldList, postsAmong, TARGETS, withPages } from '../addresses/lists.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { textIfThere } from '../read/files.ts';
import { tagsOf } from '../read/metadata.ts';
import { perSite } from '../read/per-site.ts';
import type { OldSite } from '../read/site.ts';

const pipelineOf = perSite(({ root }) => textIfThere(root, '_ext/pipeline.rb')?.replace(/^[ \t]*#.*/gm, ''));

/** The paths that each use of an extension is given, and its size of a page. */
function usesOf(site: OldSite, extension: string): { paths: string[]; size: number }[] {
  return [...(pipelineOf(site) ?? '').matchAll(new RegExp(String.raw`\b${extension}\.new\b(\([^)]*\)|.*)`, 'g'))].map(
    ([, given = '']) => ({
      paths: [...given.matchAll(/["'](\/[^"']*|)["']/g)].map(([, path = '']) => path),
      size: Number(/per_page\W+(\d+)/.exec(given)?.[1] ?? 20),
    }),
  );
}

/** One extension moves each page into a folder of its own. */
const spelled = (site: OldSite, path: string) =>
  !pipelineOf(site) || usesOf(site, 'Indexifier').length > 0 ? `${path}/` : `${path}.html`;

function fromPattern(address: string, site: OldSite, { path, name, folders: [top = ''], isPage }: Entry): string[] {
  if (isPage) return [path.endsWith('/index') ? address : spelled(site, address.replace(/\/$/, ''))];
  // The posts of `blog/` are below that name, unless the site's pipeline says otherwise.
  if (!pipelineOf(site)) return /^(?:blog|news)$/.test(top) ? [`/${top}${address}`, address] : [address];
  const uses = usesOf(site, 'Posts');
  const use = uses.find(({ paths: [each = ''] }) => `/${path}`.startsWith(`${each}/`));
  if (!use && uses.length > 0) return [spelled(site, `/${path}`)];
  const usual = (use?.paths[0] ?? '') + address.replace(/\/$/, '');
  // Some releases know a date in a file's name only up to 2019, and leave a later one in the address.
  const dated = /^20[2-9]\d-/.test(name) ? [`${posix.dirname(usual)}/${name}`] : [];
  return [usual, ...dated].map((each) => spelled(site, each));
}

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const posts = postsAmong(entries);
  const list = (folder: string, count: number, size: number, target: string) =>
    withPages({ address: posix.join(folder, '/'), target }, count, size, (page) =>
      spelled(site, posix.join(folder, `page/${page}`)),
    );
  const tags = [...groupBy(posts, (post) => tagsOf(site, post))];
  return [
    ...usesOf(site, 'Atomizer').flatMap(({ paths: [address] }) => (address ? { address, target: TARGETS.feed } : [])),
    ...usesOf(site, 'Paginator').flatMap(({ paths: [page = '/index'], size }) =>
      list(posix.dirname(page), posts.length, size, TARGETS.home),
    ),
    ...usesOf(site, 'Tagger').flatMap(({ paths: [, folder = '/tags'], size }) =>
      tags.flatMap(([tag, { length }]) => list(`${folder}/${tag}`, length, size, TARGETS.tag(tag))),
    ),
  ];
}

export const awestruct: SiteGenerator = {
  name: 'Awestruct',
  recognise: { configFiles: ['_config/site.yml'], inPost: /^:awestruct-[\w-]+:/m },
  settings: { imageFolder: 'images' },
  addresses: {
    permalink: '/:year/:month/:day/:name/',
    // It takes one dash with the date, and leaves any further ones.
    tokens: (_, entry, name) => ({ name: /^\d{4}-\d\d-\d\d-(.+)/.exec(entry.name)?.[1] ?? name }),
    fromPattern,
    lists,
  },
  everywhere: {
    names: { siteUrl: ['profiles.production.base_url'], attributePrefix: ['awestruct'], toolAttribute: ['awestruct'] },
  },
};
