import { ROOT } from '../markup/body.ts';
import { encodeAddress } from '../post/address.ts';
import type { SiteSettings } from './settings.ts';

/** A feed and a sitemap must have absolute addresses, even for a site that has none yet. */
const NO_URL = 'http://localhost/';

export const linkTo = (address: string) => ROOT + encodeAddress(address);

export const baseOf = (settings: SiteSettings) => settings.url || NO_URL;

export function absoluteUrl(settings: SiteSettings, address: string): string {
  const isIndex = address === 'index.html' || address.endsWith('/index.html');
  return baseOf(settings) + encodeAddress(isIndex ? address.slice(0, -'index.html'.length) : address);
}

/** The way up from a page to the site's root. */
export const rootFrom = (address: string) => '../'.repeat(address.split('/').length - 1);

/** Ends the life of ROOT: each internal link now starts with `root`. */
export const withRoot = (html: string, root: string) => html.replaceAll(ROOT, root.replaceAll('$', '$$$$'));
