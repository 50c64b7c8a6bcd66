import { once } from '../base/once.ts';
import type { Problem } from '../base/problem.ts';
import { isInternal, splitUrl } from '../markup/html/urls.ts';
import { aliasAddress, decodeAddress } from '../post/address.ts';
import { addressOf, byText, type Post } from '../post/post.ts';
import { linkTo } from './links.ts';
import { type Copied, SEARCH_PAGE } from './output.ts';
import { type MenuEntry, SETTINGS_FILE } from './settings.ts';
import type { Site } from './site.ts';
import { linkView, yearAddress } from './views.ts';
import { languageAttributes } from './words.ts';

export type Link = ReturnType<typeof linkView>;

export interface Navigation {
  /** `menu` is the whole of it, and `pages` is that without the archive, the tags and the feed. */
  view: { menu: Link[]; pages: Link[]; hasPages: boolean };
  warnings: Problem[];
  /** The listed page or file that a path means. */
  linkAt(path: string): Link | undefined;
}

/** `about.md`, and `about/index.md`. */
const isTopLevel = ({ slug }: Post) => /^(?!404$|index$)[^/]+(?:\/index)?$/.test(slug);

const byTitle = (a: Post, b: Post) => byText(a.title.toLowerCase(), b.title.toLowerCase()) || byText(a.slug, b.slug);

export function linkNamed(site: Site, title: string, url: string): Link {
  return { title, url, draft: false, languageAttributes: languageAttributes(site, title) };
}

/** The pages that `about`, `/about/` and `about.html` may each mean, the likeliest first. */
function addressesFor(path: string): string[] {
  const written = decodeAddress(path)
    .normalize('NFC')
    .replace(/^\.?\//, '');
  const name = written.replace(/(?:^|\/)index\.html$|\.html$|\/$/, '');
  const [file, folder] = [`${name}.html`, name ? `${name}/index.html` : 'index.html'];
  return [written, ...(written.endsWith('/') ? [folder, file] : [file, folder])];
}

/** All that an entry may lead to, by address. A post that has moved is found by its old addresses too. */
function targetsOf(site: Site, copies: Copied[]): Map<string, Link> {
  const posts = [...site.timeline, ...site.pages];
  const titled: [address: string, title: string][] = [
    ...copies.filter(({ unlisted }) => !unlisted).map(({ address }): [string, string] => [address, address]),
    ...site.years.map(({ year }): [string, string] => [yearAddress(year), year]),
    ...[...site.tags.values()].flatMap(({ name, path }) =>
      ['html', 'xml'].map((kind): [string, string] => [`${path}.${kind}`, name]),
    ),
    ...(site.settings.search === 'site' ? [[SEARCH_PAGE, site.words.say('search')] as [string, string]] : []),
    ['index.html', site.settings.title],
    ...listsOf(site),
  ];
  const targets = new Map<string, Link>();
  for (const post of posts)
    for (const alias of post.aliases ?? []) targets.set(aliasAddress(alias) ?? '', linkView(site, post));
  for (const [address, title] of titled) targets.set(address, linkNamed(site, title, linkTo(address)));
  for (const post of posts) targets.set(addressOf(post), linkView(site, post));
  return targets;
}

const TAGS = 'tags/index.html';

const listsOf = ({ words }: Site): [address: string, title: string][] => [
  ['archive/index.html', words.say('archive')],
  [TAGS, words.say('tags')],
  ['feed.xml', words.say('feed')],
];

/** The entries of `[[menu]]`, then the top-level pages and np's lists that those do not name. */
export function navigationOf(site: Site, copies: Copied[]): Navigation {
  const targets = once(() => targetsOf(site, copies));
  const warnings: Problem[] = [];
  const linkAt = (path: string) =>
    addressesFor(path)
      .map((address) => targets().get(address))
      .find(Boolean);

  function linkFor({ title, url }: MenuEntry): Link | undefined {
    if (!isInternal(url)) return linkNamed(site, title || url, url);
    const [path, rest] = splitUrl(url);
    const target = linkAt(path);
    if (target) return { ...(title ? linkNamed(site, title, '') : target), url: target.url + rest };
    const cause = `the menu's entry for "${url}" is left out, as the site has no listed page or file there`;
    const fix = 'Publish the page or correct the url. For what np does not make, give the whole address';
    return void warnings.push({ file: SETTINGS_FILE, cause, fix });
  }

  const entries = site.settings.menu.flatMap((entry) => {
    const link = linkFor(entry);
    return link ? { ...link, rel: entry.rel ?? '' } : [];
  });
  const pages = site.pages
    .filter(isTopLevel)
    .sort(byTitle)
    .map((page) => linkView(site, page));
  const lists = listsOf(site)
    .filter(([address]) => site.hasTags || address !== TAGS)
    .map(([address, title]) => linkNamed(site, title, linkTo(address)));
  const isAmong = (links: Link[], { url }: Link) => links.some((link) => link.url === url);
  const menu = [...entries, ...[...pages, ...lists].filter((link) => !isAmong(entries, link))];
  const others = menu.filter((link) => !isAmong(lists, link));
  return { view: { menu, pages: others, hasPages: others.length > 0 }, warnings, linkAt };
}
