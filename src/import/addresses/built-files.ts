// What a built page, a feed and a sitemap say of addresses.
import { DomUtils, Parser, parseDocument } from 'htmlparser2';

export interface FeedEntry {
  id: string;
  link: string;
  title: string;
}

type Nodes = Parameters<typeof DomUtils.getElementsByTagName>[1];

const FEED_START = /^\s*(?:<[?!][^>]*>\s*)*<(?:rss|feed|rdf:RDF)[\s>]/;
/** What stands between a page's title and the site's name. */
const SEPARATOR = /\s*[|·•»｜]\s*|\s+(?:[-–—/]+|::?)\s+|: /g;

const parseXml = (text: string) => parseDocument(text, { xmlMode: true }).children;
const children = (name: string, nodes: Nodes) => DomUtils.getElementsByTagName(name, nodes, false);
const textOf = (name: string, nodes: Nodes) => DomUtils.textContent(children(name, nodes).slice(0, 1)).trim();

/** Undefined for a text that is no feed. */
export function readFeed(text: string): FeedEntry[] | undefined {
  if (!FEED_START.test(text)) return undefined;
  const entries = DomUtils.getElementsByTagName((name) => name === 'entry' || name === 'item', parseXml(text));
  return entries.map(({ children: nodes }) => {
    const alternate = children('link', nodes).find(({ attribs }) => (attribs.rel ?? 'alternate') === 'alternate');
    const link = alternate?.attribs.href ?? textOf('link', nodes);
    // With no id, a reader goes by the link.
    return { id: textOf('id', nodes) || textOf('guid', nodes) || link, link, title: textOf('title', nodes) };
  });
}

export function readSitemap(text: string): { urls: string[]; sitemaps: string[] } {
  const document = parseXml(text);
  const locations = (name: string) =>
    DomUtils.getElementsByTagName(name, document)
      .map((element) => textOf('loc', element.children))
      .filter(Boolean);
  return { urls: locations('url'), sitemaps: locations('sitemap') };
}

/** A title, and what is left of it on either side of each separator. */
const readingsOf = (title: string) => [
  title,
  ...[...title.matchAll(SEPARATOR)].flatMap(({ 0: mark, index }) => [
    title.slice(0, index),
    title.slice(index + mark.length),
  ]),
];

export function readPage(html: string): { titles: string[]; redirect?: string } {
  const titles: string[] = [];
  let redirect: string | undefined;
  let open: { name: string; text: string } | undefined;
  const seen = new Set<string>();
  new Parser({
    onopentag(name, { content = '', property, 'http-equiv': header }) {
      if (property === 'og:title') titles.push(content);
      if (header?.toLowerCase() === 'refresh') redirect ??= /url\s*=\s*['"]?([^'"]+)/i.exec(content)?.[1];
      if ((name === 'title' || name === 'h1') && !seen.has(name)) open ??= { name, text: '' };
    },
    ontext(text) {
      if (open) open.text += text;
    },
    onclosetag(name) {
      if (open?.name !== name) return;
      titles.push(...readingsOf(open.text.trim()));
      seen.add(name);
      open = undefined;
    },
  }).end(html);
  return { titles, redirect };
}
