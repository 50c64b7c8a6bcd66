// Which links lead out of the site. Only what readers can see counts, as an address that is asked for is told to its host.

import { plainText } from '../../base/encoding.ts';
import { groupBy } from '../../base/group-by.ts';
import { once } from '../../base/once.ts';
import type { Blog } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import { readIfThere } from '../../blog/disk.ts';
import { readTheme } from '../../blog/theme-files.ts';
import type { Bodies } from '../../build/convert/bodies.ts';
import type { Included } from '../../markup/body.ts';
import { attributeOf, scanTags } from '../../markup/html/tags.ts';
import { type LinkKind, linkKindOf, mapUrls } from '../../markup/html/urls.ts';
import { isDue } from '../../post/post.ts';
import { documentsIn, ownTemplates } from '../own-html.ts';
import { type Place, placeFinder } from './places.ts';

export interface OutsideLink {
  written: string;
  /** With no fragment. Undefined if what is written is no valid address. */
  url: URL | undefined;
  kind: LinkKind;
  /** Only a faulty link needs them. */
  places(): Place[];
}

interface Text {
  html: string;
  /** The source, and then the files that it includes. */
  sources(): Included[];
}

const TEMPLATE_COMMENT = /\{\{\s*!.*?\}\}/gs;

/** A form's target and a host to connect to early are no pages, and may well answer 404. */
function webLinksIn(html: string): { written: string; kind: LinkKind }[] {
  const links: { written: string; kind: LinkKind }[] = [];
  scanTags(html, {
    startTag(tag) {
      if (tag.name === 'base' || /preconnect|dns-prefetch/i.test(attributeOf(tag, 'rel') ?? '')) return;
      for (const { name } of tag.attributes) {
        const kind = linkKindOf(tag.name, name);
        if (!kind || name.endsWith('action')) continue;
        mapUrls(name, attributeOf(tag, name)?.trim() ?? '', (written) => {
          if (/^(?:https?:)?\/\//i.test(written) && !written.includes('{{')) links.push({ written, kind });
          return written;
        });
      }
    },
  });
  return links;
}

async function* publicTexts(blog: Blog, catalog: Catalog, bodies: Bodies): AsyncGenerator<Text> {
  const read = (file: string) => ({
    file,
    text: plainText(readIfThere(catalog.pathOf(file)) ?? Buffer.alloc(0), file),
  });
  const now = Date.now();
  for (const post of catalog.posts) {
    if (!isDue(post, now) || post.problem || bodies.failures.has(post.file)) continue;
    const { cover = '', html } = await bodies.of(post);
    yield { html: cover + html, sources: () => [post.file, ...(bodies.conversionOf(post)?.includes ?? [])].map(read) };
  }
  for (const { file } of documentsIn(catalog)) {
    const source = { file, text: readIfThere(catalog.pathOf(file))?.toString() ?? '' };
    yield { html: source.text, sources: () => [source] };
  }
  for (const source of ownTemplates(readTheme(blog.root).theme))
    yield { html: source.text.replace(TEMPLATE_COMMENT, ''), sources: () => [source] };
}

/** One link for each way that a source writes an address. */
export async function outsideLinks(blog: Blog, catalog: Catalog, bodies: Bodies): Promise<OutsideLink[]> {
  const site = blog.settings.url;
  const scheme = site.startsWith('http:') ? 'http:' : 'https:';
  const links: OutsideLink[] = [];
  for await (const text of publicTexts(blog, catalog, bodies)) {
    const finder = once(() => placeFinder(text.sources()));
    for (const [written, uses] of groupBy(webLinksIn(text.html), ({ written }) => [written])) {
      const url = URL.parse(written.replace(/^\/\//, `${scheme}//`).replace(/#.*/s, '')) ?? undefined;
      if (site && url && `${url.origin}${url.pathname}/`.startsWith(site)) continue;
      const kind = uses.every((use) => use.kind === 'image') ? 'image' : 'link';
      links.push({ written, url, kind, places: () => finder()(written, uses.length) });
    }
  }
  return links;
}
