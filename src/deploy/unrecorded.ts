// Works out which files are np's in a site of this blog that has no record: one that an earlier release mirrored,
// that was copied there by hand, or whose record is lost.

import { join, posix } from 'node:path';
import he from 'he';
import { type Blog, PAGES } from '../blog/blog.ts';
import { sourceFolders } from '../blog/catalog/listing.ts';
import { pathExists } from '../blog/disk.ts';
import { looksMadeByNp, MANIFEST } from '../build/docroot/manifest.ts';
import { decodeAddress, foldersAbove, isHidden } from '../post/address.ts';
import { THEME_FOLDER } from '../site/output.ts';
import type { HostTree } from './hosts/host.ts';
import { mirrorTimes } from './hosts/mirror-times.ts';
import { isShared, RECORD } from './record.ts';
import { FEED, readBuiltSite, SITEMAP } from './site-identity.ts';
import type { Snapshot } from './snapshot.ts';

/** How far down to look for redirects, in folders that nothing else shows to be np's. */
const MOST_LEVELS = 6;
const MOST_PAGE_BYTES = 32 * 1024 * 1024;

const SITEMAP_PART = /(?<=^<sitemap><loc>.*\/)sitemap-\d+\.xml(?=<)/gm;
const SERVER_SETTINGS = /\/\.(?:ht\w+|user\.ini|well-known\/.*)$/;
/** A page's `og:url` comes first, and is its own address even where its canonical link is not. */
const OWN_LINK =
  /<(?:meta property="og:url" content|link rel="canonical" href)="([^"]*)"|<link href="([^"]*)" rel="self"/;
const REDIRECT = /<meta http-equiv=["']?refresh/i;

export const isPage = (address: string) => /\.(?:html?|xml)$/i.test(address);

/** Whether np made this page or feed for this very address, so that it is neither a copy nor another blog's. */
export function namesItself(text: string, url: string, address: string): boolean {
  const [, canonical, self] = OWN_LINK.exec(text) ?? [];
  const link = decodeAddress(he.decode(canonical ?? self ?? '')).replace(/\/$/, '/index.html');
  return looksMadeByNp(text) && link === decodeAddress(url) + address;
}

function linksIn(text: string, page: string, url: string): string[] {
  return [...text.matchAll(/\b(?:href|src|poster|data)=["']([^"'#?]+)/g)].map(([, written = '']) => {
    const link = he.decode(written);
    if (link.startsWith(url)) return decodeAddress(link.slice(url.length));
    return posix.join(posix.dirname(page), decodeAddress(link));
  });
}

/** Lists the folders that can hold something of np's, and gives the files in them. */
async function candidatesIn(tree: HostTree, snapshot: Snapshot, posts: Set<string>): Promise<string[]> {
  const holdsBlog = (folder: string) =>
    [RECORD, MANIFEST, FEED].some(
      (name) => tree.isFile(`${folder}/${name}`) && !snapshot.files.has(`${folder}/${name}`),
    );
  const isApart = (address: string) => foldersAbove(address).some(holdsBlog);
  await tree.walk((folder) => {
    const names = folder.split('/');
    if (isApart(folder)) return false;
    if (posts.has(names[0] ?? '')) return true;
    return !isHidden(folder) && !names.includes('node_modules') && names.length <= MOST_LEVELS;
  });
  return tree.addressesOf('file').filter((address) => !isApart(address));
}

/** The site's own account of itself: its url, its posts' slugs, and the files that its sitemap or list names. */
async function contentsOf(tree: HostTree) {
  const sitemaps = [SITEMAP, ...(tree.textOf(SITEMAP).match(SITEMAP_PART) ?? [])];
  await tree.load(sitemaps);
  const { url = '', pages = [] } = readBuiltSite(tree.textOf(FEED), sitemaps.map(tree.textOf).join('')) ?? {};
  const posts = pages.filter(({ stamp }) => stamp).map(({ address }) => address.replace(/\.html$/, ''));
  const inManifest = tree.textOf(MANIFEST).match(/^[^\t\r\n]+/gm) ?? [];
  const listed = [...sitemaps, ...pages.map(({ address }) => address), ...inManifest];
  return { url, posts: new Set(posts), listed: new Set(listed) };
}

function bearsMark(text: string, url: string, address: string): boolean {
  const hasNoOwnLink = REDIRECT.test(text) || address === '404.html';
  return (hasNoOwnLink && looksMadeByNp(text)) || namesItself(text, url, address);
}

/** `doubtful` files may well be np's, but nothing shows it. */
export async function recogniseFiles(blog: Blog, tree: HostTree, snapshot: Snapshot) {
  const { url, posts, listed } = await contentsOf(tree);
  const candidates = await candidatesIn(tree, snapshot, posts);
  await tree.load(candidates.filter((file) => isPage(file) && (tree.entries.get(file)?.size ?? 0) < MOST_PAGE_BYTES));
  const linksOf = (page: string) => linksIn(tree.textOf(page), page, url);
  const marked = new Set(
    candidates.filter((file) => !isShared(file) && (listed.has(file) || bearsMark(tree.textOf(file), url, file))),
  );
  const linked = new Set<string>();
  for (const page of marked) for (const link of linksOf(page)) linked.add(link);

  const sources = [...sourceFolders(blog, 'published'), ...sourceFolders(blog, 'drafts')];
  const isIn = (folders: string[], address: string) =>
    folders.some((each) => pathExists(join(blog.root, each, address)));
  const postOf = (address: string) => foldersAbove(address).find((folder) => posts.has(folder));
  const isTheme = (address: string) => address.startsWith(`${THEME_FOLDER}/`);

  function isCertain(address: string): boolean {
    if (marked.has(address) || (snapshot.files.has(address) && (isTheme(address) || linked.has(address)))) return true;
    const post = postOf(address);
    if (!post) return false;
    const isLeaked = isHidden(address) && !SERVER_SETTINGS.test(address);
    return isLeaked || isIn(sources, address) || (linked.has(address) && !snapshot.files.has(`${post}.html`));
  }
  const known = new Set(candidates.filter(isCertain));
  const others = candidates.filter((address) => !known.has(address));
  const wasMirrored = await mirrorTimes(
    tree,
    [...known].filter((address) => !isHidden(address)),
    others,
  );

  /** A file's time is not enough, since a copy can keep it. Something else must point to np as well. */
  function isLikely(address: string): boolean {
    const post = postOf(address);
    if (post) return wasMirrored(address, linked.has(address) || !isIn(sources, post));
    if (isIn([PAGES], address) && !snapshot.files.has(address)) return wasMirrored(address, true);
    const isRedirect = REDIRECT.test(tree.textOf(address)) && linksOf(address).some((link) => marked.has(link));
    return (
      (snapshot.files.has(address) || isTheme(address) || linked.has(address) || isRedirect) && wasMirrored(address)
    );
  }
  return {
    own: [...known, ...others.filter(isLikely)],
    doubtful: others.filter((address) => !isLikely(address) && (postOf(address) || wasMirrored(address))),
  };
}
