// Works out which files are np's in a site of this blog that has no record: one that an earlier release mirrored,
// that was copied there by hand, or whose record is lost.

import { join, posix } from 'node:path';
import he from 'he';
import type { Blog } from '../blog/blog.ts';
import { isTaken } from '../blog/disk.ts';
import { sourceFolders } from '../blog/listing.ts';
import { looksMadeByNp, MANIFEST } from '../build/manifest.ts';
import { FEED, readBuiltSite } from '../build/site-identity.ts';
import { decodeAddress } from '../post/address.ts';
import { THEME_FOLDER } from '../site/output.ts';
import { foldersAbove, type HostTree, isHidden } from './host.ts';
import { isShared, RECORD } from './record.ts';
import type { Snapshot } from './snapshot.ts';

/** How far down to look for redirects, in folders that nothing else shows to be np's. */
const MOST_LEVELS = 6;
const MOST_PAGE_BYTES = 32 * 1024 * 1024;

const SECOND = 1000;
/** How long a mirror may have gone on after its last page, and have run before its first. */
const [MIRROR_TAIL, MIRROR_LEAD] = [2 * SECOND, 3600 * SECOND];

const SITEMAPS = /^sitemap(?:-\d+)?\.xml$/;
const SERVER_SETTINGS = /\/\.(?:ht\w+|user\.ini|well-known\/.*)$/;
const OWN_LINK = /<link rel="canonical" href="([^"]*)"|<link href="([^"]*)" rel="self"/;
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

/** Tells whether a file was written while np's mirrors ran. Each deleted all else, so such a file is np's. */
async function mirrorTimes(tree: HostTree, known: string[], others: string[]) {
  const times = known.map(tree.timeOf).sort((a, b) => a - b);
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  // A listing gives whole seconds, which cannot order files that were written close together.
  await tree.load(
    others.filter((file) => tree.timeOf(file) > last - SECOND && tree.timeOf(file) <= last + MIRROR_TAIL),
  );
  return (address: string, tail = 0) =>
    tree.timeOf(address) >= first - MIRROR_LEAD && tree.timeOf(address) <= last + tail;
}

export async function recogniseFiles(blog: Blog, tree: HostTree, snapshot: Snapshot) {
  const sitemaps = tree.addressesOf('file').filter((address) => SITEMAPS.test(address));
  await tree.load(sitemaps);
  const { url = '', pages = [] } = readBuiltSite(tree.textOf(FEED), sitemaps.map(tree.textOf).join('')) ?? {};
  const posts = new Set(pages.filter(({ stamp }) => stamp).map(({ address }) => address.replace(/\.html$/, '')));
  const postOf = (address: string) => foldersAbove(address).find((folder) => posts.has(folder));
  const manifest = tree.textOf(MANIFEST).split(/\r?\n/);
  const listed = new Set([
    ...sitemaps,
    ...pages.map(({ address }) => address),
    ...manifest.map((line) => line.split('\t')[0]),
  ]);

  const candidates = await candidatesIn(tree, snapshot, posts);
  await tree.load(candidates.filter((file) => isPage(file) && (tree.entries.get(file)?.size ?? 0) < MOST_PAGE_BYTES));
  const known = new Set<string>();
  const linked = new Set<string>();
  for (const address of candidates.filter((file) => !isShared(file))) {
    const text = tree.textOf(address);
    const hasNoOwnLink = looksMadeByNp(text) && (REDIRECT.test(text) || address === '404.html');
    if (!listed.has(address) && !hasNoOwnLink && !namesItself(text, url, address)) continue;
    known.add(address);
    for (const link of linksIn(text, address, url)) linked.add(link);
  }

  const sources = [...sourceFolders(blog, 'published'), ...sourceFolders(blog, 'drafts')];
  const isInSources = (address: string) => sources.some((folder) => isTaken(join(blog.root, folder, address)));
  const isTheme = (address: string) => address.startsWith(`${THEME_FOLDER}/`);
  for (const address of candidates) {
    const isLeaked = isHidden(address) && !SERVER_SETTINGS.test(address);
    if (postOf(address) && (isLeaked || linked.has(address) || isInSources(address))) known.add(address);
    if (snapshot.files.has(address) && (isTheme(address) || linked.has(address))) known.add(address);
  }

  const leadsToOwnPage = (address: string) =>
    REDIRECT.test(tree.textOf(address)) && linksIn(tree.textOf(address), address, url).some((link) => known.has(link));
  const likely = candidates
    .filter((file) => !known.has(file))
    .filter(
      (file) => postOf(file) || snapshot.files.has(file) || isTheme(file) || linked.has(file) || leadsToOwnPage(file),
    );
  const wasMirrored = await mirrorTimes(
    tree,
    [...known].filter((file) => !isHidden(file)),
    likely,
  );
  const isOwn = (address: string) => {
    const post = postOf(address);
    // Where the post's folder is gone from the blog, time is all that there is to go by.
    return wasMirrored(address, post && !isInSources(post) ? MIRROR_TAIL : 0);
  };
  return { own: [...known, ...likely.filter(isOwn)], doubtful: likely.filter((file) => postOf(file) && !isOwn(file)) };
}
