// What a line of the redirects file means, as far as that can be told without the site.
import { splitUrl } from '../../markup/html/urls.ts';
import { decodeAddress, isSafeAddress } from '../../post/address.ts';
import { tagName } from '../../post/tags.ts';

export const REDIRECTS_FILE = 'misc/redirects.toml';

/** In the site, for hosts that make real redirects of it. */
export const HOST_FILE = '_redirects';

export type Target =
  | { kind: 'tag' | 'feed'; tag: string }
  | { kind: 'url'; url: string }
  /** `rest` is its query and fragment. */
  | { kind: 'path'; path: string; rest: string };

export interface RedirectLine {
  /** The old address, as written. */
  from: string;
  /** What takes its place, as written. */
  to: string;
  target: Target;
  /** The file of the site that serves it. */
  address: string;
}

const SCHEME_OR_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const UNWRITABLE = /[\p{Cc}\p{Cs}]/u;
const HIDDEN = /(?:^|\/)\.(?!well-known\/)/;
/** The end of `v1.2` is none. */
const EXTENSION = /[^/]\.\d*[a-z][a-z\d]*$/i;

export const isPageAddress = (address: string) => /\.html?$/i.test(address);

/** Undefined for a text that can lead nowhere. */
export function targetOf(written: string): Target | undefined {
  if (written.trim() === '' || UNWRITABLE.test(written)) return undefined;
  const [, kind, name = ''] = /^(tag|feed):(.*)$/s.exec(written) ?? [];
  if (kind === 'tag' || kind === 'feed') return tagName(name) ? { kind, tag: tagName(name) } : undefined;
  if (SCHEME_OR_HOST.test(written)) {
    const url = /^https?:\/\//i.test(written) && URL.parse(written)?.href;
    return url ? { kind: 'url', url } : undefined;
  }
  const [path, rest] = splitUrl(written);
  return { kind: 'path', path, rest };
}

/** A target that names this address of the site, whatever characters it has. */
export const targetFor = (address: string) => address.replace(/[%?#:]/g, encodeURIComponent);

function isPage(target: Target | undefined): boolean {
  if (target?.kind === 'path') return isPageAddress(target.path) || !EXTENSION.test(target.path);
  return target?.kind === 'tag' || target?.kind === 'url';
}

/**
 * The file of the site that serves an old address, or undefined if none can. A host sends a page as HTML only under a
 * page's name, so where `to` is a page, `/tags/node.js` becomes a folder too.
 */
export function redirectAddress(from: string, to = ''): string | undefined {
  if (from === '' || SCHEME_OR_HOST.test(from) || /[?#]/.test(from) || UNWRITABLE.test(from)) return undefined;
  const path = decodeAddress(from).replace(/^\//, '');
  const isFile = isPageAddress(path) || (EXTENSION.test(path) && !isPage(targetOf(to)));
  const address = isFile ? path : path.replace(/[^/]$/u, '$&/').concat('index.html');
  const fits = address.length < 64 || address.split('/').every((name) => Buffer.byteLength(name) <= 255);
  return fits && isSafeAddress(address) && !HIDDEN.test(address) ? address : undefined;
}
