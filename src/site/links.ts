import { ROOT } from '../markup/body.ts';
import { encodeAddress } from '../post/address.ts';
import { addressOf, type Post } from '../post/post.ts';
import type { SiteSettings } from './settings.ts';

/** A feed and a sitemap must have absolute addresses, even for a site that has none yet. */
const NO_URL = 'http://localhost/';

export const linkTo = (address: string) => ROOT + encodeAddress(address);

export const baseOf = (settings: SiteSettings) => settings.url || NO_URL;

export function absoluteUrl(settings: SiteSettings, address: string): string {
  const isIndex = address === 'index.html' || address.endsWith('/index.html');
  return baseOf(settings) + encodeAddress(isIndex ? address.slice(0, -'index.html'.length) : address);
}

/** The address that a header gives as that of the original, unless that is the page's own. */
export function canonicalOf(settings: SiteSettings, post: Post): string | undefined {
  if (!post.canonical) return undefined;
  const url = URL.parse(post.canonical.startsWith('/') ? settings.url + post.canonical.slice(1) : post.canonical)?.href;
  return url === absoluteUrl(settings, addressOf(post)) ? undefined : url;
}

/** The way up from a page to the site's root. */
export const rootFrom = (address: string) => '../'.repeat(address.split('/').length - 1);

/** Ends the life of ROOT: each internal link now starts with `root`. */
export const withRoot = (html: string, root: string) => html.replaceAll(ROOT, root.replaceAll('$', '$$$$'));
