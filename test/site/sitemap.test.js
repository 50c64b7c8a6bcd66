import { expect, test } from 'vitest';
import { sitemaps } from '../../src/site/xml/sitemap.ts';
import { adoc, built } from './building.js';
import { first } from './reading.js';
import { validFeed, validSitemap } from './standards.js';

const BASE = 'https://example.org/';

test('the sitemap has every page, but no redirect, draft, waiting post or 404 page', () => {
  const site = built({
    ...adoc('茶', { tags: 'Q&A', aliases: 'old', modified: '2021-05-06T07:08:09+00:00' }),
    ...adoc('later', { published: '2999-01-01' }),
    'drafts/adoc/draft.adoc': '//title: Draft\n//published: draft\n',
    'published/pages/q&a/index.md': 'Ask.',
    'published/pages/whole.html': '<!DOCTYPE html><html><title>Whole</title></html>',
  });
  const pages = ['', 'archive/', 'archive/2020.html', 'tags/', 'tags/tag-q-a.html', 'q%26a/', 'whole.html'];
  expect(validSitemap(site.page('sitemap.xml'), BASE).sort()).toEqual(
    [...pages, '%E8%8C%B6.html'].map((path) => BASE + path).sort(),
  );
  expect(site.page('sitemap.xml')).toContain('<lastmod>2021-05-06T07:08:09+00:00</lastmod>');
  expect(site.page('robots.txt')).toContain(`Sitemap: ${BASE}sitemap.xml`);
});

test('an empty blog has a valid sitemap', () => {
  expect(validSitemap(built({}).page('sitemap.xml'), BASE)).toContain(BASE);
});

test('past 50,000 addresses the sitemap becomes an index of valid parts', () => {
  const filesFor = (count) => {
    const timeline = Array.from({ length: count }, (_, n) => ({
      slug: `post-${n}`,
      published: { stamp: '2020-01-20T12:00:00+00:00' },
    }));
    const outputs = sitemaps({ settings: { url: BASE }, timeline }, ['index.html']);
    return new Map(outputs.map((output) => [BASE + output.address, output.render()]));
  };
  expect(validSitemap(filesFor(49_999).get(`${BASE}sitemap.xml`), BASE)).toHaveLength(50_000);

  const files = filesFor(50_000);
  const parts = validSitemap(files.get(`${BASE}sitemap.xml`), BASE, 'sitemapindex');
  expect(new Set(parts.flatMap((part) => validSitemap(files.get(part), BASE))).size).toBe(50_001);
});

test.each(['/notes', '/notes/'])('the sub-path %s is in every absolute address exactly once', (path) => {
  const base = 'https://example.org/notes/';
  const site = built({
    ...adoc('tea', {}, 'link:/tea.html[Self]'),
    'misc/site.toml': `url = "https://example.org${path}"`,
  });
  expect(validSitemap(site.page('sitemap.xml'), base)).toContain(`${base}tea.html`);
  expect(validFeed(site.page('feed.xml')).self).toBe(`${base}feed.xml`);
  expect(first(site.page('tea.html'), 'link', { rel: 'canonical' }).attribs.href).toBe(`${base}tea.html`);
  for (const address of site.list(/\.(?:html|xml|txt)$/)) {
    expect(site.page(address), address).not.toMatch(/https:\/\/example\.org(?!\/notes\/(?!\/|notes))/);
  }
});
