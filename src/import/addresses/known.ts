// The addresses that the old site truly had, from its built output, its sitemap or a list.
import { readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { plainText } from '../../base/encoding.ts';
import { Refusal } from '../../base/problem.ts';
import { isWithin, statIfThere } from '../../blog/disk.ts';
import { extensionOf } from '../../post/formats.ts';
import { isHidden, listFiles, pathBelow, realFileIn, sourceFormatOf, textIfThere, tidyPath } from '../read/files.ts';
import { perSite } from '../read/per-site.ts';
import type { OldSite } from '../read/site.ts';
import { addressIn, isLocalUrl, tidyAddress } from './address.ts';
import { type FeedEntry, readFeed, readPage, readSitemap } from './built-files.ts';
import { isCompleteHtml } from './static-files.ts';

export interface KnownAddress {
  address: string;
  kind: 'page' | 'feed' | 'file';
  /** What a page may be called. */
  titles?: string[];
  /** Where a page only sends its reader: an address of the site, or a URL. */
  redirect?: string;
  /** Of a built file, in bytes. */
  size?: number;
}

export interface KnownSite {
  /** The file or folder that they were read from: as the author named it, or else from the old site's root. */
  origin: string;
  /** Built output has every address. A sitemap leaves out feeds, files and often lists. */
  isBuilt: boolean;
  addresses: KnownAddress[];
  /** With an address for each link, and those of the site's main feed first. */
  entries: FeedEntry[];
  /** The site's own, with no last slash, if they tell it. */
  url?: string;
  /** The HTML of the built home page. */
  home?: string;
}

const OUTPUT_FOLDERS = ['public', '_site', 'dist', 'output', 'docs'];
const FEED_FILE = /\.(?:xml|atom|rss)$|\/(?:feed|rss2?|atom)\/?$/i;
const SITEMAP_FILE = /sitemap[^/]*\.xml$/i;
const FILE_NAME = /\.(?!html?$)[a-z][a-z\d]{0,4}$/i;
const WHAT_TO_GIVE =
  'Give --addresses a sitemap, the folder of the built site, or a file with one address on each line';

/** What the URLs have in common is the site's own, if it is one of them. */
function rootAmong(urls: string[]): URL | undefined {
  const [shortest, ...others] = urls
    .flatMap((url) => URL.parse(url) ?? [])
    .sort((a, b) => a.href.length - b.href.length);
  if (!shortest?.host) return undefined;
  const folder = shortest.pathname.replace(/(?:\/index\.html|\/)?$/, '/');
  const isRoot = others.length > 0 && others.every(({ pathname }) => pathname.startsWith(folder));
  return new URL(isRoot ? folder : '/', shortest);
}

function placeOf(urls: string[], site: OldSite): { base: string; url?: string } {
  const root = rootAmong(urls);
  const base = site.url || site.base || !root ? site.base : root.pathname.replace(/\/$/, '');
  return { base, url: root && !isLocalUrl(root.href) ? root.origin + base : undefined };
}

const withAddresses = (entries: FeedEntry[], base: string) =>
  entries.filter(({ id }) => !isLocalUrl(id)).map((entry) => ({ ...entry, link: addressIn(entry.link, base) }));

function readText(path: string): string {
  const bytes = readFileSync(path);
  return plainText(path.endsWith('.gz') ? gunzipSync(bytes, { maxOutputLength: 2 ** 28 }) : bytes, path);
}

/** An index names its sitemaps by their URLs, and they are looked for beside it. */
function urlsInSitemap(path: string, text: string, missing: (url: string) => void): string[] {
  const { urls, sitemaps } = readSitemap(text);
  const inner = sitemaps.flatMap((url) => {
    const names = addressIn(url, '').split('/');
    const places = names.map((_, index) => realFileIn(dirname(path), names.slice(index).join('/')));
    const found = places.find((place) => place && place !== path);
    if (!found) missing(url);
    return found ? readSitemap(readText(found)).urls : [];
  });
  return [...urls, ...inner];
}

function fromFile(path: string, origin: string, site: OldSite): KnownSite {
  const text = readText(path);
  const entries = readFeed(text) ?? [];
  const missing = (url: string) => {
    const fix = `Save it beside ${basename(path)}`;
    throw new Refusal({ file: origin, cause: `this is an index of sitemaps, and ${url} is not there`, fix });
  };
  const urls = text.trimStart().startsWith('<')
    ? [...urlsInSitemap(path, text, missing), ...entries.map(({ link }) => link)]
    : [...text.matchAll(/^[ \t"]*((?:https?:\/)?\/[^\t\r\n"]*)/gm)].map(([, url = '']) => url);
  if (urls.length === 0) throw new Refusal({ file: origin, cause: 'this has no addresses', fix: WHAT_TO_GIVE });
  const { base, url } = placeOf(urls, site);
  const addresses = [...new Set(urls.map((each) => addressIn(each, base)))].map((address): KnownAddress => {
    const kind = FEED_FILE.test(address) && !SITEMAP_FILE.test(address) ? 'feed' : undefined;
    return { address, kind: kind ?? (FILE_NAME.test(address) ? 'file' : 'page') };
  });
  return { origin, isBuilt: false, addresses, entries: withAddresses(entries, base), url };
}

const hostOf = (url: string) => URL.parse(url)?.host.replace(/^www\./, '');

function fromFolder(folder: string, origin: string, site: OldSite, blogRoot: string): KnownSite {
  const isOwnSource = (file: string) => folder === site.root && isSiteFolder(site, file.split('/')[0] ?? '');
  const files = listFiles(folder, blogRoot).filter((file) => !isHidden(file) && !isOwnSource(file));
  const { base, url } = placeOf(readSitemap(textIfThere(folder, 'sitemap.xml') ?? '').urls, site);
  const feeds: FeedEntry[][] = [];
  const addresses = files
    .toSorted((a, b) => a.split('/').length - b.split('/').length)
    .flatMap((file): KnownAddress | [] => {
      const [address, real] = [tidyAddress(file), realFileIn(folder, file)];
      if (!real) return [];
      const isPage = /^html?$/.test(extensionOf(file));
      const text = isPage || /^(?:xml|atom|rss|)$/.test(extensionOf(file)) ? (textIfThere(folder, file) ?? '') : '';
      const entries = readFeed(text);
      if (entries) feeds.push(entries);
      if (entries) return { address, kind: 'feed' };
      if (!isPage) return { address, kind: 'file', size: statSync(real).size };
      const { titles, redirect } = readPage(text);
      const target = redirect && URL.parse(redirect, `${site.url || url || 'http://localhost'}${encodeURI(address)}`);
      const isOwn =
        target &&
        (isLocalUrl(target.href) || [site.url, url].some((own) => own && hostOf(own) === hostOf(target.href)));
      return {
        address,
        kind: 'page',
        titles,
        redirect: target ? (isOwn ? addressIn(target.href, base) : target.href) : undefined,
      };
    });
  if (!addresses.some(({ kind }) => kind === 'page'))
    throw new Refusal({ file: origin, cause: 'this has no pages', fix: WHAT_TO_GIVE });
  const home = textIfThere(folder, 'index.html');
  return { origin, isBuilt: true, addresses, entries: withAddresses(feeds.flat(), base), url, home };
}

const isSiteFolder = ({ conventions, generator }: OldSite, name: string) =>
  name.startsWith('_') ||
  conventions.names.siteFolder.includes(name) ||
  generator.recognise.configFiles?.some((file) => file.startsWith(`${name}/`));

/** The folder of the old site that its generator wrote, from its root. */
export const outputFolderOf = perSite((site): string | undefined => {
  const usual = OUTPUT_FOLDERS.filter((folder) => !site.statics.includes(folder));
  return (site.generator.addresses.outputFolders?.(site) ?? usual)
    .map(tidyPath)
    .find(
      (folder) =>
        isCompleteHtml(textIfThere(site.root, join(folder, 'index.html')) ?? '') &&
        (!folder || site.files.some((file) => sourceFormatOf(file) && pathBelow(folder, file) === undefined)),
    );
});

/** From what the author named, or else from the old site's own output or sitemap, if it has either. */
export function readKnownSite(site: OldSite, blogRoot: string, named: string | undefined): KnownSite | undefined {
  if (named !== undefined) {
    const found = statIfThere(named);
    if (!found) throw new Refusal(`${named} is not there. ${WHAT_TO_GIVE}`);
    const real = realpathSync.native(named);
    if (found.isDirectory() && isWithin(blogRoot, real) && real !== site.root)
      throw new Refusal(`${named} holds this blog. ${WHAT_TO_GIVE}`);
    return found.isDirectory() ? fromFolder(real, named, site, blogRoot) : fromFile(real, named, site);
  }
  const output = outputFolderOf(site);
  if (output !== undefined)
    return fromFolder(realpathSync.native(join(site.root, output)), `${output || '.'}/`, site, blogRoot);
  // One with a template's tags is a source, and lists nothing yet.
  const isListing = (file: string) => /^\s*<(?![\s\S]*\{[{%])[\s\S]*<url>/.test(textIfThere(site.root, file) ?? '');
  const sitemap = ['', ...site.statics].map((folder) => posix.join(folder, 'sitemap.xml')).find(isListing);
  return sitemap === undefined ? undefined : fromFile(join(site.root, sitemap), sitemap, site);
}
