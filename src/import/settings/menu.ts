// Points the old menu's entries at np's pages.
import { posix } from 'node:path';
import { oneLine } from '../../base/encoding.ts';
import { PAGES } from '../../blog/blog.ts';
import { splitUrl } from '../../markup/html/urls.ts';
import { decodeAddress } from '../../post/address.ts';
import { leavesIn } from '../../post/dialects/leaves.ts';
import { presentationAmong } from '../../post/presentation.ts';
import type { MenuEntry } from '../../site/settings.ts';
import { addressKey, tidyAddress } from '../addresses/address.ts';
import { rewriteAnchor } from '../body/anchors.ts';
import { asLink, withoutBase } from '../body/urls.ts';
import { anyOf } from '../conventions.ts';
import type { ImportedPost } from '../destinations.ts';
import type { OldMenuEntry } from '../generator.ts';
import type { LinkIndex } from '../link-index.ts';
import { POSTS_FOLDER } from '../read/folders.ts';
import type { OldSite } from '../read/site.ts';
import { isPublicUrl } from './details.ts';

export interface MenuTargets {
  site: OldSite;
  posts: ImportedPost[];
  linkIndex: LinkIndex;
  /** The files of the blog that this import writes, and the posts from an earlier one. */
  written: Set<string>;
  hasSearchPage: boolean;
  /** The old site's. */
  title?: string;
}

/** Where an entry leads now, or else why it is left out. */
type Destination = { url: string } | { reason: string };

const NOWHERE = { reason: 'nothing that was imported is there' };

function outsideLink(given: string): Destination {
  const url = URL.parse(given.replace(/^\/\//, 'https://'));
  if (url?.protocol === 'mailto:') return { reason: 'np copies no email address' };
  const isUsable = url && /^(?:https?|gemini|gopher):$/.test(url.protocol) && !url.username && isPublicUrl(url);
  return isUsable ? { url: /^\/\/|\s/.test(given) ? url.href : given } : { reason: 'that is no public web address' };
}

function postLink(post: ImportedPost, rest: string, { site, written }: MenuTargets): Destination {
  if (!written.has(post.to)) return NOWHERE;
  const isWaiting = post.place === 'published' && Date.parse(post.published ?? '') > Date.now();
  if (post.place === 'drafts' || isWaiting) return { reason: 'that page is not published' };
  if (presentationAmong(leavesIn(post.data)).unlisted) return { reason: 'that page is unlisted' };
  return { url: asLink(`/${post.slug}.html`) + (rewriteAnchor(post, rest, site) ?? rest) };
}

/** The old address of any list redirects to something, but an entry "Projects" must not lead to all posts. */
function listLink(url: string, key: string, { posts }: MenuTargets): Destination {
  const dated = posts.filter(({ isPage }) => !isPage);
  const below = dated.filter(({ path }) => path.toLowerCase().startsWith(`${key}/`));
  const hadMostPosts =
    /archive/.test(key) || POSTS_FOLDER.test(posix.basename(key)) || below.length >= dated.length / 2;
  return url === '/' || (url === '/archive/' && !hadMostPosts) ? { reason: 'np makes no such list' } : { url };
}

/** The post whose source an entry names, by its file or by its path in the content folder. */
function postFrom(source: string | undefined, { site, posts, linkIndex }: MenuTargets): ImportedPost | undefined {
  const inMainLanguage = posts.find(({ language }) => !language) ?? posts[0];
  if (!source || !inMainLanguage) return undefined;
  const path = source.replace(new RegExp(`^${anyOf(site.conventions.names.sourceLinkPrefix)}`), '');
  return linkIndex.atFile(path) ?? linkIndex.named(posix.join('/', path), inMainLanguage);
}

function destinationOf(entry: OldMenuEntry, targets: MenuTargets): Destination {
  const { site, linkIndex, written, hasSearchPage } = targets;
  const { rootVariable, sourceLinkPrefix } = site.conventions.names;
  const root = new RegExp(String.raw`^(?:\$BASE_URL|\{\{\s*${anyOf(rootVariable)}\s*\}\})+/?`);
  const url = oneLine(entry.url).replace(root, `${site.base}/`);
  const local = withoutBase(url, site);
  if (local === undefined && url && !/^[#?]/.test(url)) return outsideLink(url);

  const [path, rest] = splitUrl(local ?? '');
  const prefix = sourceLinkPrefix.find((each) => path.startsWith(each));
  const address = tidyAddress(decodeAddress(path.slice(prefix?.length)));
  const key = addressKey(address).replace(/(?:^|\/)_index\.\w+$/, '');
  const isHome = local !== undefined && (key === '' || `/${key}` === site.base.toLowerCase());
  if (isHome) return rest ? NOWHERE : { url: '/' };
  const source = entry.source ?? (prefix && path);
  const byFile = source ? linkIndex.atFile(source) : undefined;
  const post = byFile ?? linkIndex.atAddress(address) ?? linkIndex.atFile(address.slice(1));
  if (post) return postLink(post, rest, targets);
  if (posix.basename(key) === 'search')
    return hasSearchPage ? { url: '/search.html' } : { reason: 'the settings lack search = "site"' };
  const list = linkIndex.listAt(prefix ? `/${key}/` : address);
  if (list) return listLink(list, key, targets);
  const named = postFrom(source, targets);
  if (named) return postLink(named, rest, targets);
  const file = [address, posix.join(address, 'index.html')].find((each) => written.has(PAGES + each));
  return file ? { url: asLink(file) + rest } : NOWHERE;
}

/** The menu as the settings will have it, and a sentence on each entry that is not in it. */
export function translateMenu(old: OldMenuEntry[], targets: MenuTargets): { menu: MenuEntry[]; leftOut: string[] } {
  const byUrl = new Map<string, MenuEntry>();
  const leftOut = new Set<string>();
  // An entry with no address only opens a submenu.
  for (const entry of old.filter(({ url }) => !/^(?:#?|javascript:.*)$/.test(url))) {
    const title = oneLine(entry.title ?? '');
    const destination = destinationOf(entry, targets);
    if ('reason' in destination) {
      const named = title ? `"${title}" (${oneLine(entry.url)})` : oneLine(entry.url);
      leftOut.add(`the menu's entry ${named} is left out, as ${destination.reason}`);
      continue;
    }
    const { url } = destination;
    // The blog's name leads there already.
    if (url === '/' && (!title || title === targets.title)) continue;
    // Categories and tags have one list now, and the entry that was at its address names it best.
    const isBetter = !byUrl.has(url) || (url !== '/' && addressKey(entry.url).endsWith(addressKey(url)));
    const rel = /\bme\b/.test(entry.rel ?? '') ? 'me' : undefined;
    if (isBetter) byUrl.set(url, { title: title || URL.parse(url)?.host, url, rel });
  }
  return { menu: [...byUrl.values()], leftOut: [...leftOut] };
}
