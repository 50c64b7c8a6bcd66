import { expect, test } from 'vitest';
import { adoc, built } from './building.js';
import { elements, first, hrefs, textOf } from './reading.js';

const POT = { 'published/adoc/tea/pot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="120" height="80"/>' };

function metaOf(html) {
  const tags = elements(html, 'meta').map(({ attribs }) => [attribs.name ?? attribs.property, attribs.content]);
  return { ...Object.fromEntries(tags), canonical: hrefs(html, 'link', { rel: 'canonical' })[0] };
}

test('a page describes itself to search engines and link previews', () => {
  const site = built(
    {
      ...adoc('tea', { title: 'Green tea' }, 'Tea is *mostly* water.\n\nimage::pot.svg[A pot]'),
      ...adoc('summed', { summary: 'In short.' }),
      ...POT,
    },
    'description = "About tea."',
  );
  expect(metaOf(site.page('tea.html'))).toMatchObject({
    description: 'Tea is mostly water.',
    canonical: 'https://example.org/tea.html',
    'og:title': 'Green tea',
    'og:type': 'article',
    'og:url': 'https://example.org/tea.html',
    'og:description': 'Tea is mostly water.',
  });
  expect(metaOf(site.page('summed.html')).description).toBe('In short.');
  expect(metaOf(site.page('index.html'))).toMatchObject({
    description: 'About tea.',
    canonical: 'https://example.org/',
    'og:type': 'website',
  });
  expect(metaOf(site.page('404.html')).canonical).toBeUndefined();
});

test('the search form asks about this site, and with no url there is no form and no canonical link', () => {
  const site = built(adoc('tea'));
  expect(first(site.page('tea.html'), 'input', { name: 'sites' }).attribs.value).toBe('example.org');
  site.change({ 'misc/site.toml': '' });
  expect(site.page('tea.html')).not.toMatch(/<form|canonical|og:url|localhost/);
});

test('images have their size, in proportion to a width given', () => {
  const site = built({ ...adoc('tea', {}, 'image::pot.svg[A]\n\nimage::pot.svg[B,60]'), ...POT });
  expect(elements(site.page('tea.html'), 'img').map(({ attribs }) => attribs)).toMatchObject([
    { width: '120', height: '80' },
    { width: '60', height: '40' },
  ]);
});

test('a post offers a reply by email once an address is set', () => {
  const site = built(adoc('tea', { title: 'Q&A: 100%?' }));
  expect(site.page('tea.html')).not.toContain('mailto:');
  site.change({}, 'email = "me+blog@example.org"');
  const link = new URL(hrefs(site.page('tea.html')).find((href) => href.startsWith('mailto:')));
  expect(decodeURIComponent(link.pathname)).toBe('me+blog@example.org');
  expect([...link.searchParams]).toEqual([['subject', 'Re: Q&A: 100%?']]);
});

test('older and newer links follow publication, and close up when a post comes between', () => {
  const site = built({
    ...adoc('first', { published: '2020-01-01', modified: '2024-01-01' }),
    ...adoc('last', { published: '2022-01-01' }),
  });
  const around = (slug) => ['prev', 'next'].map((rel) => hrefs(site.page(`${slug}.html`), 'a', { rel })[0]);
  expect(around('first')).toEqual([undefined, 'last.html']);
  site.change(adoc('middle', { published: '2021-01-01' }));
  expect(['first', 'middle', 'last'].map(around)).toEqual([
    [undefined, 'middle.html'],
    ['first.html', 'last.html'],
    ['middle.html', undefined],
  ]);
});

test("dates and the direction of text follow the blog's zone and language", () => {
  const site = built(adoc('tea', { published: '2020-01-31T23:30:00+00:00' }));
  const date = () => textOf(first(site.page('tea.html'), 'time'));
  expect(date()).toBe('31 January 2020');
  site.change({}, 'language = "de"\ntimezone = "Europe/Berlin"');
  expect(date()).toBe('1. Februar 2020');
  expect(first(site.page('tea.html'), 'html').attribs).toEqual({ lang: 'de', dir: 'ltr' });
  site.change({}, 'language = "he"');
  expect(first(site.page('tea.html'), 'html').attribs.dir).toBe('rtl');
});
