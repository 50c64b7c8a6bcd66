import { addressOf, lastChange, type Post } from '../../post/post.ts';
import { absoluteUrl, canonicalOf } from '../links.ts';
import type { Rendered } from '../output.ts';
import type { Site } from '../site.ts';
import { element, XML_DECLARATION } from './xml.ts';

const MOST_ADDRESSES = 50_000;
const NAMESPACE = 'http://www.sitemaps.org/schemas/sitemap/0.9';

interface Entry {
  address: string;
  changed?: string;
}

function listOf(site: Site, address: string, [list, item]: [string, string], entries: Entry[]): Rendered {
  let inputs = list;
  for (const entry of entries) inputs += `${entry.address}/${entry.changed}`;
  const line = ({ address, changed }: Entry) => {
    const lastmod = changed ? `<lastmod>${changed}</lastmod>` : '';
    return `<${item}>${element('loc', absoluteUrl(site.settings, address))}${lastmod}</${item}>\n`;
  };
  const render = () => `${XML_DECLARATION}\n<${list} xmlns="${NAMESPACE}">\n${entries.map(line).join('')}</${list}>\n`;
  return { address, origin: 'the sitemap', shows: [], inputs, render };
}

export const isForSitemap = ({ settings }: Site, post: Post) => !post.unlisted && !canonicalOf(settings, post);

/** `others` are the addresses of the pages that have no date. Past the protocol's limit, sitemap.xml is an index. */
export function sitemaps(site: Site, others: string[]): Rendered[] {
  // Oldest first, so that a new post changes only the last part of an index.
  const entries: Entry[] = [
    ...others.map((address) => ({ address })),
    ...site.timeline
      .filter((post) => isForSitemap(site, post))
      .toReversed()
      .map((post) => ({ address: addressOf(post), changed: lastChange(post).stamp })),
  ];
  if (entries.length <= MOST_ADDRESSES) return [listOf(site, 'sitemap.xml', ['urlset', 'url'], entries)];
  const parts = Array.from({ length: Math.ceil(entries.length / MOST_ADDRESSES) }, (_, index) => {
    const part = entries.slice(index * MOST_ADDRESSES, (index + 1) * MOST_ADDRESSES);
    return listOf(site, `sitemap-${index + 1}.xml`, ['urlset', 'url'], part);
  });
  return [...parts, listOf(site, 'sitemap.xml', ['sitemapindex', 'sitemap'], parts)];
}

export function robots({ settings }: Site): Rendered {
  const sitemap = settings.url ? `\nSitemap: ${absoluteUrl(settings, 'sitemap.xml')}\n` : '';
  const render = () => `User-agent: *\nDisallow:\n${sitemap}`;
  return { address: 'robots.txt', origin: 'robots.txt', yields: true, shows: [], inputs: '', render };
}
