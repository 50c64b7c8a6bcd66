// An old address is a path from the old site's root, with a first slash and not percent-encoded.
import { posix } from 'node:path';
import type { Problem } from '../../base/problem.ts';
import { decodeAddress } from '../../post/address.ts';

/** `/Tea/`, `/tea/index.html`, `/tea.html` and `/tea` are one place to a reader. */
export const addressKey = (address: string) =>
  `/${address.toLowerCase()}`.replace(/(?:\/index)?\.html?$/, '').replace(/^\/+|\/+$/g, '');

export const tidyAddress = (path: string) =>
  posix
    .join('/', path)
    .normalize('NFC')
    .replace(/\/index\.html$/, '/');

/** The address of a URL or a path on the host, in a site whose own path there is `base`. */
export function addressIn(url: string, base: string): string {
  const [, path = '', query = ''] = /^(?:(?:https?:)?\/\/[^/?#]*)?([^?#]*)(\?[^#]+)?/i.exec(url.trim()) ?? [];
  const whole = tidyAddress(decodeAddress(path));
  const below = decodeAddress(base);
  return (`${whole}/`.startsWith(`${below}/`) ? whole.slice(below.length) || '/' : whole) + query;
}

/** A preview's address, which no reader has seen. */
export const isLocalUrl = (url: string) => /^https?:\/\/(?:localhost|127\.0\.0\.1|0\.0\.0\.0)(?:[:/]|$)/i.test(url);

/** The fix for every old address that np cannot work out. */
export const GIVE_ADDRESSES = "Name the old site's sitemap or built output with --addresses";

/** Says it once, however many addresses it concerns. */
export function noteUnknownAddresses(
  { notes }: { notes: Problem[] },
  cause: string,
  more: Partial<Problem> = {},
): void {
  if (!notes.some((note) => note.cause === cause)) notes.push({ file: '.', cause, fix: GIVE_ADDRESSES, ...more });
}
