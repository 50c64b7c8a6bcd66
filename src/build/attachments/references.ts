// Finds what a page, a template or a stylesheet links to or shows, so that those files go into the site too.
import { posix } from 'node:path';
import { ROOT } from '../../markup/body.ts';
import { decodeAttribute } from '../../markup/html/characters.ts';
import { scanTags } from '../../markup/html/tags.ts';
import { isInternal, linkKindOf, mapUrls, splitUrl } from '../../markup/html/urls.ts';
import { decodeAddress } from '../../post/address.ts';
import { extensionOf } from '../../post/formats.ts';

const CSS_COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)`;
const CSS_STRING = String.raw`"([^"\n]*)"|'([^'\n]*)'`;
const CSS_URL = String.raw`url\(\s*((?:\\.|[^\s"'()\\])+)\s*\)`;
const IN_CSS = new RegExp([CSS_COMMENT, CSS_STRING, CSS_URL].join('|'), 'gi');

/** They may hold an address, though np does not treat it as a link: a picture to share, one that a script loads. */
const MAYBE_ADDRESS = /^(?:content$|background$|data-)/;

const urlsInCss = (css: string) =>
  [...css.matchAll(IN_CSS)].flatMap(([, a, b, c]) => (a ?? b ?? c)?.replace(/\\(.)/g, '$1') ?? []);

function urlsInHtml(html: string): string[] {
  const urls: string[] = [];
  const note = (url: string) => {
    urls.push(url);
    return url;
  };
  let styleStart = 0;
  scanTags(html, {
    startTag(tag) {
      if (tag.name === 'style') styleStart = tag.end;
      for (const { name: written, raw } of tag.attributes) {
        // A Mustache section may open right against the name.
        const name = written.slice(written.lastIndexOf('}') + 1);
        if (linkKindOf(tag.name, name) || MAYBE_ADDRESS.test(name)) mapUrls(name, decodeAttribute(raw).trim(), note);
        else if (name === 'style' && raw.includes('(')) urlsInCss(decodeAttribute(raw)).forEach(note);
      }
    },
    endTag(name, start) {
      if (name === 'style') urlsInCss(html.slice(styleStart, start)).forEach(note);
    },
  });
  return urls;
}

export const isHtml = (address: string) => /^x?html?$/.test(extensionOf(address));

/** Whether a file that is copied may refer to others. */
export const mayRefer = (address: string) => isHtml(address) || /^(?:svg|css)$/.test(extensionOf(address));

/** Each is an address, a path from the host's root, or a URL without its scheme. */
export function referencesIn(text: string, from: string): string[] {
  const urls = extensionOf(from) === 'css' ? urlsInCss(text) : urlsInHtml(text);
  const references = urls.flatMap((url) => {
    const path = decodeAddress(splitUrl(url)[0]).normalize('NFC');
    if (/^(?:https?:)?\/\//i.test(path)) return path.slice(path.indexOf('//'));
    if (path.startsWith(ROOT)) return path.slice(ROOT.length);
    if (!isInternal(url)) return [];
    return path.startsWith('/') ? path : posix.join(posix.dirname(from), path);
  });
  return [...new Set(references)].filter((reference) => reference.includes('/'));
}

/**
 * As `referencesIn`, for the cache. A post is converted without knowing the site's `url`, and its many links to other
 * sites would fill the cache, so of the full URLs only those are kept that name a file or the post's own folder.
 */
export function referencesInPost(html: string, slug: string): string[] {
  return referencesIn(html, `${slug}.html`).filter((reference) => {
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
