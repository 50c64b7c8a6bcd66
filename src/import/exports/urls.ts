// The URLs in a converted post, and what they mean on the old site.
import { posix } from 'node:path';
import { decodeAttribute, escapeHtml } from '../../markup/html/characters.ts';
import { mapUrls } from '../../markup/html/urls.ts';
import { decodeAddress } from '../../post/address.ts';
import { replaceInProse } from '../body/code-ranges.ts';
import { asUrl } from '../body/markup-writers.ts';

const ATTRIBUTE = String.raw`(?<=\s)(href|src|srcset|poster|data)=(?:"([^"]*)"|'([^']*)')`;
const DESTINATION = String.raw`<[^<>\n]+>|(?:\\.|[^\s()\\]|\([^\s()]*\))+`;
const MARKDOWN_LINK = String.raw`(\]\(|^ {0,3}\[(?!\^)[^\]\n]+\]: +)(${DESTINATION})`;
const CALL = String.raw`(\{\{< [^\n]*?>\}\})`;
const LINK = new RegExp(`${ATTRIBUTE}|${MARKDOWN_LINK}|${CALL}`, 'gim');
const URL_ARGUMENT = /(?<=[ =]")(?:https?:)?\/[^"\\]+(?=")/g;

/** Replaces each URL of a link, an image or a snippet's call for which `change` gives another. Code samples stay as they are. */
export function changeUrls(markdown: string, change: (url: string) => string | undefined): string {
  return replaceInProse(markdown, 'md', LINK, ([, name, double, single, opening, destination = '', call]) => {
    if (call) return call.replace(URL_ARGUMENT, (url) => change(url) ?? url);
    if (name) {
      const written = decodeAttribute(double ?? single ?? '').trim();
      const value = mapUrls(name.toLowerCase(), written, (url) => change(url) ?? url);
      return value === written ? undefined : `${name}="${escapeHtml(value)}"`;
    }
    const changed = change(decodeAttribute(destination.replace(/^<|>$|\\(?=[^a-z\d])/gi, '')));
    return changed && opening + asUrl(changed);
  });
}

const withoutScheme = (url: string) => url.replace(/^(?:https?:)?\/\/(?:www\.)?/i, '//');

/** What follows `root` in a URL, starting with a slash. The scheme and `www.` make no difference. */
export function pathBelowUrl(root: string, url: string): string | undefined {
  const [own, link] = [withoutScheme(root), withoutScheme(url)];
  const prefix = /^\/(?!\/)/.test(url) ? own.replace(/^\/\/[^/]*/, '') : own;
  const rest = link.slice(prefix.length);
  const isBelow = link.toLowerCase().startsWith(prefix.toLowerCase()) && /^(?:[/?#]|$)/.test(rest);
  return isBelow && (prefix || /^\/(?!\/)/.test(url)) ? rest.replace(/^(?!\/)/, '/') : undefined;
}

/** A path with no query or fragment, decoded. It cannot climb above the root. */
export const addressOfPath = (path: string) =>
  posix.join('/', decodeAddress(path.replace(/[?#].*/s, ''))).normalize('NFC');
