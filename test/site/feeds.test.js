import { expect, test } from 'vitest';
import { adoc, built, KITCHEN_SINK } from './building.js';
import { elements, first, hrefs, textOf } from './reading.js';
import { validFeed } from './standards.js';

const titlesIn = (xml) => validFeed(xml).entries.map((entry) => entry.textOf('title'));
const contentIn = (site) => validFeed(site.page('feed.xml')).entries[0].textOf('content');

test.each([
  ['every format', KITCHEN_SINK, 5],
  ['an empty blog', {}, 0],
  ['a blog with no url', { 'misc/site.toml': '', ...adoc('tea') }, 1],
])('the feeds of %s are valid Atom', (_, files, count) => {
  const site = built(files);
  expect(validFeed(site.page('feed.xml')).entries).toHaveLength(count);
  for (const address of site.list(/^tags\/.*xml$/)) expect(validFeed(site.page(address)).entries).not.toEqual([]);
});

test('a feed has the recent posts in the order set, and the date of the latest change', () => {
  const site = built(
    {
      ...adoc('old', { published: '2020-01-01', modified: '2024-06-01' }),
      ...adoc('middle', { published: '2021-01-01' }),
      ...adoc('new', { published: '2022-01-01' }),
    },
    'recent = 2',
  );
  expect(titlesIn(site.page('feed.xml'))).toEqual(['old', 'new']);
  expect(validFeed(site.page('feed.xml')).feed.textOf('updated')).toBe('2024-06-01T00:00:00+00:00');
  site.change({}, 'recent = 2\norder = "published"');
  expect(titlesIn(site.page('feed.xml'))).toEqual(['new', 'middle']);
});

test('each tag has a feed of its own posts, which its page announces', () => {
  const site = built({ ...adoc('green', { tags: 'Tea, 茶' }), ...adoc('mocha', { tags: 'Coffee' }) });
  expect(titlesIn(site.page('tags/tag-tea.xml'))).toEqual(['green']);
  expect(validFeed(site.page('tags/tag-茶.xml')).self).toBe('https://example.org/tags/tag-%E8%8C%B6.xml');
  expect(hrefs(site.page('tags/tag-tea.html'), 'link', { rel: 'alternate' })).toEqual([
    '../feed.xml',
    '../tags/tag-tea.xml',
  ]);
});

test('control characters in a listing leave the feed well formed and the source as it was', () => {
  const files = adoc('tea', {}, '----\nx\by\0z\uffff a[b[0]]>1\n----\n\npass:[&#8; &#xFFFE;]');
  const site = built(files);
  expect(textOf(first(contentIn(site), 'pre'))).toBe('xyz a[b[0]]>1');
  expect(site.read('published/adoc/tea.adoc')).toBe(files['published/adoc/tea.adoc']);
});

test('links and images are absolute in a feed', () => {
  const body = 'link:other.html[a] link:/tags/[b] <<_heat>> image:pot.svg[c]\n\n== Heat';
  const site = built({ ...adoc('tea', {}, body), 'published/adoc/tea/pot.svg': '<svg/>' });
  expect(hrefs(contentIn(site))).toEqual([
    'https://example.org/other.html',
    'https://example.org/tags/index.html',
    'https://example.org/tea.html#_heat',
  ]);
  expect(first(contentIn(site), 'img').attribs.src).toBe('https://example.org/tea/pot.svg');
});

test('an entry ends at the cut with a link to the rest, and its math is MathML alone', () => {
  const content = contentIn(built(adoc('tea', {}, 'Opening tex#x^2#.\n//readmore\nThe rest.')));
  expect(content).not.toContain('The rest');
  expect(hrefs(content)).toEqual(['https://example.org/tea.html']);
  expect(elements(content, 'msup')).toHaveLength(1);
  expect(content).not.toContain('katex-html');
});

test('a retitled post keeps its entry id, and a new post at its old address gets another', () => {
  const site = built(adoc('tea'));
  site.retitle('tea', 'Green tea');
  const ids = () => validFeed(site.page('feed.xml')).entries.map((entry) => entry.textOf('id'));
  expect(titlesIn(site.page('feed.xml'))).toEqual(['Green tea']);
  expect(ids()).toEqual(['https://example.org/tea.html']);
  site.change(adoc('tea'));
  expect(ids()).toHaveLength(2);
});

test('ids are valid and distinct however the author wrote or copied them', () => {
  const site = built({
    ...adoc('first', { id: 'tag:example.org,2020:1', published: '2020-01-01' }),
    ...adoc('copy', { id: 'tag:example.org,2020:1', published: '2021-01-01' }),
    ...adoc('loose', { id: 'post 17', published: '2019-01-01' }),
  });
  const { entries } = validFeed(site.page('feed.xml'));
  expect(entries.map((entry) => entry.textOf('id'))[1]).toBe('tag:example.org,2020:1');
});

test('an automatic excerpt never cuts an entry, and with feed = "full" a read-more line does not', () => {
  const long = `${`${'Tea '.repeat(80)}on.\n\n`.repeat(6)}The end.`;
  const site = built(adoc('tea', { summary: 'Brief.' }, long), 'excerpt = "auto"');
  expect(contentIn(site)).toContain('The end.');
  site.change(adoc('tea', {}, 'Opening.\n\n//readmore\n\nThe end, tex#\\mathbb{R}#.'), 'feed = "full"');
  for (const address of ['feed.xml', 'tags/tag-tea.xml']) {
    expect(site.page(address)).toMatch(/The end, .*ℝ/);
    expect(site.page(address)).not.toContain('Read more');
  }
  expect(site.page('index.html')).not.toContain('The end');
});

test("an entry names a language that is not the blog's, and its link to the rest stays in the blog's", () => {
  const site = built({
    ...adoc('the', { language: 'fr', published: '2021-01-01' }, 'Thé.\n\n//readmore\n\nFin.'),
    ...adoc('tea', { language: 'EN' }),
  });
  const { entries } = validFeed(site.page('feed.xml'));
  expect(entries.map(({ attributes }) => attributes['xml:lang'])).toEqual(['fr', undefined]);
  expect(textOf(first(contentIn(site), 'p', { lang: 'en' }))).toBe('Read more…');
});

test('the entries of a right-to-left blog say so, and their code runs left to right', () => {
  const site = built(adoc('tea', {}, 'תה ירוק טוב.\n\n----\nboil();\n----'), 'language = "he"');
  expect(contentIn(site)).toMatch(/^<div dir="rtl">.*<\/div>$/s);
  expect(first(contentIn(site), 'pre').attribs.dir).toBe('ltr');
});

test('entries have no category until some post has a tag', () => {
  const site = built(adoc('plain', { tags: 'untagged' }));
  for (const address of ['feed.xml', 'tags/tag-untagged.xml']) {
    expect(validFeed(site.page(address)).entries[0].all('category')).toEqual([]);
  }
  site.change(adoc('tea'));
  expect(site.page('tags/tag-untagged.xml')).toContain('<category term="untagged" />');
});

test("the link to the rest has the blog's own words", () => {
  const site = built(adoc('tea', {}, 'Opening.\n\n//readmore\n\nRest.'), '[words]\nread_more = "On & <on>"');
  expect(textOf(first(contentIn(site), 'a'))).toBe('On & <on>…');
});
