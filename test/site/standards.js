import { expect } from 'vitest';
import { parseXml } from './reading.js';

const ATOM = 'http://www.w3.org/2005/Atom';
const SITEMAP = 'http://www.sitemaps.org/schemas/sitemap/0.9';
const TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;
const ABSOLUTE_URI = /^[a-z][a-z\d+.-]*:(?:[\w\-.~:/?#[\]@!$&'()*+,;=]|%[\dA-F]{2})+$/i;

// How often each child may occur, from sections 4.1.1 and 4.1.2 of RFC 4287.
const [ONE, OPTIONAL, SOME, ANY] = [/^1$/, /^[01]$/, /^[1-9]/, /./];
const COMMON = { id: ONE, title: ONE, updated: ONE, link: SOME, category: ANY };
const IN_FEED = { ...COMMON, author: SOME, subtitle: OPTIONAL, generator: OPTIONAL, entry: ANY };
const IN_ENTRY = { ...COMMON, content: ONE, published: OPTIONAL, summary: OPTIONAL };

function expectChildren(element, allowed) {
  const foreign = element.children.filter(({ name, uri }) => !allowed[name] || uri !== element.uri);
  expect(foreign).toEqual([]);
  expect(element.text.trim()).toBe('');
  for (const [name, count] of Object.entries(allowed)) expect(String(element.all(name).length), name).toMatch(count);
}

function expectAtom(element, allowed) {
  expectChildren(element, allowed);
  expect(element.textOf('id')).toMatch(ABSOLUTE_URI);
  for (const { text } of [...element.all('updated'), ...element.all('published')]) expect(text).toMatch(TIME);
  for (const { attributes } of element.all('link')) expect(attributes.href).toMatch(ABSOLUTE_URI);
  expect(element.all('link').filter(({ attributes }) => (attributes.rel ?? 'alternate') === 'alternate').length).toBe(
    1,
  );
  for (const { attributes } of element.all('category')) expect(attributes.term).toBeTruthy();
  for (const author of element.all('author')) expect(author.textOf('name')).toBeTruthy();
  for (const name of ['title', 'subtitle', 'summary', 'content']) {
    expect(element.all(name).flatMap(({ children }) => children)).toEqual([]);
  }
}

/** Parses a feed, and fails the test unless it is valid Atom. */
export function validFeed(xml) {
  const feed = parseXml(xml);
  expect([feed.name, feed.uri]).toEqual(['feed', ATOM]);
  expectAtom(feed, IN_FEED);
  const entries = feed.all('entry');
  for (const entry of entries) expectAtom(entry, IN_ENTRY);
  expect(new Set(entries.map((entry) => entry.textOf('id'))).size).toBe(entries.length);
  const self = feed.all('link').find(({ attributes }) => attributes.rel === 'self');
  return { feed, entries, self: self.attributes.href };
}

/** Gives the addresses in a sitemap or its index, and fails the test unless it follows sitemaps.org. */
export function validSitemap(xml, base, list = 'urlset') {
  const root = parseXml(xml);
  expect([root.name, root.uri]).toEqual([list, SITEMAP]);
  expectChildren(root, { [list === 'urlset' ? 'url' : 'sitemap']: SOME });
  expect(root.children.length).toBeLessThanOrEqual(50_000);
  const isValid = ({ children: [loc, lastmod, ...rest] }) =>
    loc.name === 'loc' &&
    ABSOLUTE_URI.test(loc.text) &&
    loc.text.startsWith(base) &&
    loc.text.length < 2048 &&
    (!lastmod || (lastmod.name === 'lastmod' && TIME.test(lastmod.text))) &&
    rest.length === 0;
  expect(root.children.filter((item) => !isValid(item))).toEqual([]);
  const addresses = root.children.map((item) => item.textOf('loc'));
  expect(new Set(addresses).size).toBe(addresses.length);
  return addresses;
}
