import { expect, test } from 'vitest';
import { adoc, built } from './building.js';
import { elements, first, hrefs, textOf } from './reading.js';

function posts(count) {
  const nth = (n) =>
    adoc(`post-${n}`, { tags: `tag ${n % 40}`, published: `${2000 + Math.floor(n / 12)}-01-${10 + (n % 12)}` });
  return Object.assign({}, ...Array.from({ length: count }, (_, n) => nth(n)));
}

const inColumn = (site, pattern) =>
  hrefs(first(site.page('post-0.html'), 'aside')).filter((href) => pattern.test(href));
const mainOf = (site, address) => first(site.page(address), 'main');

test('the column is complete up to 100 posts, then lists years and some tags, unless told otherwise', () => {
  const site = built(posts(100));
  const counts = () => [/^post-/, /^tags\/tag-/, /^archive\/\d/].map((pattern) => inColumn(site, pattern).length);
  expect(counts()).toEqual([100, 40, 0]);
  site.change(posts(101));
  expect(counts()).toEqual([0, 24, 9]);
  expect(inColumn(site, /index/)).toEqual(['tags/index.html', 'archive/index.html']);
  site.change({}, 'history = "full"');
  expect(counts()).toEqual([101, 40, 0]);
});

test('in a long history a new post changes only the pages that show it', () => {
  const site = built(posts(115));
  const before = new Map(site.list().map((address) => [address, site.page(address)]));
  site.change(adoc('new', { tags: 'tag 39', published: '2009-06-01' }));
  expect(site.list().filter((address) => site.page(address) !== before.get(address))).toEqual([
    'archive/2009.html',
    'archive/index.html',
    'feed.xml',
    'index.html',
    'new.html',
    'post-114.html',
    'sitemap.xml',
    'tags/index.html',
    'tags/tag-tag-39.html',
    'tags/tag-tag-39.xml',
  ]);
});

test('the archive goes by year and month, and with a shortened history leads to each month', () => {
  const site = built({ ...posts(1), ...adoc('june', { published: '2000-06-01' }), ...adoc('late') });
  const outline = elements(mainOf(site, 'archive/index.html'), '*').filter(({ name }) => /^h[23]$/.test(name));
  expect(outline.map(textOf)).toEqual(['2020', 'January', '2000', 'June', 'January']);
  expect(hrefs(mainOf(site, 'archive/index.html'))).toContain('../june.html');

  site.change({}, 'history = "years"');
  expect(inColumn(site, /^archive\/\d|^post-/)).toEqual(['archive/2020.html', 'archive/2000.html']);
  expect(hrefs(mainOf(site, 'archive/index.html'))).toContain('../archive/2000.html#month-2000-06');
  expect(textOf(first(site.page('archive/2000.html'), 'h3', { id: 'month-2000-06' }))).toBe('June');
  expect(hrefs(mainOf(site, 'archive/2000.html'))).toContain('../june.html');
});

test('each tag has a page of its own, and spellings of one tag share it', () => {
  const site = built({
    ...adoc('one', { tags: 'C, C++, C#, CI/CD, CI CD, 茶, Q&A, Rust', modified: '2023-01-01' }),
    ...adoc('two', { tags: 'rust', published: '2021-01-01' }),
  });
  const links = elements(mainOf(site, 'tags/index.html'), 'a');
  expect(links.map(textOf)).toEqual(['C 1', 'C# 1', 'C++ 1', 'CI CD 1', 'CI/CD 1', 'Q&A 1', 'Rust 2', '茶 1']);
  for (const link of links) {
    const [, address] = decodeURIComponent(link.attribs.href).match(/^\.\.\/(tags\/[^/]+)$/);
    expect(textOf(first(site.page(address), 'h1'))).toBe(`Posts tagged ${textOf(link).slice(0, -2)}`);
  }
  expect(elements(mainOf(site, 'tags/tag-rust.html'), 'li').map(textOf)).toEqual([
    'one updated 1 January 2023',
    'two 1 January 2021',
  ]);
});
