// Finds what a page, a template or a stylesheet links to or shows, so that those files go into the site too.
import { posix } from 'node:path';
import { ROOT } from '../../markup/body.ts';
import { UrlCollector, urlsInCss } from '../../markup/html/references.ts';
import { scanTags } from '../../markup/html/tags.ts';
import { isInternal, splitUrl } from '../../markup/html/urls.ts';
import { decodeAddress } from '../../post/address.ts';
import { extensionOf } from '../../post/formats.ts';

function urlsInHtml(html: string): string[] {
  const collector = new UrlCollector(html);
  scanTags(html, {
    startTag: (tag) => collector.startTag(tag),
    endTag: (name, start) => collector.endTag(name, start),
  });
  return collector.urls;
}

export const isHtml = (address: string) => /^x?html?$/.test(extensionOf(address));

/** Whether a file that is copied may refer to others. */
export const mayRefer = (address: string) => isHtml(address) || /^(?:svg|css)$/.test(extensionOf(address));

/** Each is an address, a path from the host's root, or a URL without its scheme. */
function referencesAmong(urls: string[], from: string): string[] {
  const references = urls.flatMap((url) => {
    const path = decodeAddress(splitUrl(url)[0]).normalize('NFC');
    if (/^(?:https?:)?\/\//i.test(path)) return path.slice(path.indexOf('//'));
    if (path.startsWith(ROOT)) return path.slice(ROOT.length);
    if (!isInternal(url)) return [];
    return path.startsWith('/') ? path : posix.join(posix.dirname(from), path);
  });
  return [...new Set(references)].filter((reference) => reference.includes('/'));
}

export const referencesIn = (text: string, from: string) =>
  referencesAmong(extensionOf(from) === 'css' ? urlsInCss(text) : urlsInHtml(text), from);

/**
 * As `referencesIn`, for the cache. A post is converted without knowing the site's `url`, and its many links to other
 * sites would fill the cache, so of the full URLs only those are kept that name a file or the post's own folder.
 */
export function referencesInPost(urls: string[], slug: string): string[] {
  return referencesAmong(urls, `${slug}.html`).filter((reference) => {
    if (!reference.startsWith('//') || reference.includes(`/${slug}/`)) return true;
    return reference.split('/').length > 4 && extensionOf(reference) !== '' && !isHtml(reference);
  });
}

/** The addresses that a web server might answer a reference with. */
export function addressesFor(reference: string, siteUrl: string): string[] {
  const site = decodeAddress(siteUrl.slice(siteUrl.indexOf('//')));
  const starts = reference.startsWith('//') ? [site] : [site.replace(/^\/\/[^/]*/, ''), '/', ''];
  return starts
    .filter((start) => reference.startsWith(start) && (start !== '' || !reference.startsWith('/')))
    .map((start) => reference.slice(start.length))
    .flatMap((path) => [posix.normalize(path), `${path}.html`, posix.join(path, 'index.html')]);
}
