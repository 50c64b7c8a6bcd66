import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { adoc, built, KITCHEN_SINK, NOPRESS, SAMPLE } from './building.js';
import { elements, first, textOf } from './reading.js';
import { validFeed, validSitemap } from './standards.js';

const validator = new HtmlValidate({ extends: ['html-validate:standard'] });

async function expectValidPages(site) {
  const addresses = site.list(/\.html$/);
  expect(addresses).toEqual(expect.arrayContaining(['index.html', '404.html', 'archive/index.html']));
  const faults = [];
  for (const address of addresses) {
    const { results } = await validator.validateString(site.page(address));
    for (const { line, message } of results[0]?.messages ?? []) faults.push(`${address}:${line}: ${message}`);
  }
  expect(faults).toEqual([]);
}

test.each([
  ['every format', KITCHEN_SINK],
  ['a shortened history', { ...adoc('tea'), 'misc/site.toml': 'history = "years"' }],
  ['the sample blog', SAMPLE],
  ['a NoPress blog', NOPRESS],
  ['an empty blog', {}],
])('the pages of %s are valid HTML', async (_, files) => {
  await expectValidPages(built(files));
});

test('hostile titles, tags and settings stay text in pages and feeds', async () => {
  const hostile = `</title><script>alert(1)</script> "q" 'a' &amp; ]]> $& {{site.url}} {nbsp} -->`;
  const tag = `"><img src=x onerror=alert(1)>`;
  const settings = ['title', 'author', 'description', 'keywords'].map((key) => `${key} = ${JSON.stringify(hostile)}`);
  const site = built({
    ...adoc('tea', { title: hostile, tags: tag, summary: hostile, aliases: 'old' }),
    ...adoc('neighbour', { published: '2019-01-01' }),
    'published/pages/about.adoc': `//title: ${hostile}\n\nText.`,
    'misc/site.toml': `url = "https://example.org/"\nemail = "a@example.org"\n${settings.join('\n')}`,
  });
  await expectValidPages(site);
  for (const address of site.list(/\.html$/)) {
    expect([...elements(site.page(address), 'script'), ...elements(site.page(address), 'img')], address).toEqual([]);
  }
  const page = site.page('tea.html');
  expect(textOf(first(page, 'title'))).toBe(`${hostile} · ${hostile}`);
  expect(textOf(first(page, 'h1'))).toBe(hostile);
  expect(textOf(first(page, 'a', { class: 'tag' }))).toBe(tag);
  expect(first(page, 'meta', { name: 'description' }).attribs.content).toBe(hostile);

  const { feed, entries } = validFeed(site.page('feed.xml'));
  expect([feed.textOf('title'), entries[0].textOf('title'), entries[0].textOf('summary')]).toEqual(
    Array(3).fill(hostile),
  );
  expect(entries[0].all('category')[0].attributes.term).toBe(tag);
  for (const address of site.list(/^tags\/.*xml$/)) validFeed(site.page(address));
  validSitemap(site.page('sitemap.xml'), 'https://example.org/');
});
