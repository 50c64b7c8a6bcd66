import { describe, expect, test } from 'vitest';
import { imported } from '../import/old-sites.js';
import { markdown } from '../support/in-process.js';
import { adoc, built, NOPRESS } from './building.js';
import { elements, first, hrefs, textOf } from './reading.js';
import { validFeed, validSitemap } from './standards.js';

const dated = (slug, day, header) => adoc(slug, { published: `2020-01-${day}`, ...header });
const partsOn = (site, slug) => elements(first(site.page(`${slug}.html`), 'nav', { class: 'series' }), 'a').map(textOf);
const onHome = (site) => elements(site.page('index.html'), 'article').map((entry) => textOf(first(entry, 'h2')));
const metaOf = (page, property) => elements(page, 'meta', { property }).map(({ attribs }) => attribs.content);

describe('a series', () => {
  const PARTS = {
    ...dated('water', 10, { series: 'Good  <tea>' }),
    ...dated('other', 11, { series: 'Coffee' }),
    'published/md/leaves.md': markdown('leaves', { date: '2020-01-12', more: 'series: ["good <tea>"]\n' }),
    'published/org/cups.org': '#+title: cups\n#+date: 2020-01-13\n#+series: Good <tea>\n\nText.',
    ...adoc('waiting', { series: 'Good <tea>', published: '2999-01-01' }),
    'drafts/md/milk.md': markdown('milk', { date: 'draft', more: 'series: Good <tea>\n' }),
  };

  test('is listed on each published part, oldest first, with that part marked', () => {
    const site = built(PARTS);
    for (const slug of ['water', 'leaves', 'cups']) expect(partsOn(site, slug)).toEqual(['water', 'leaves', 'cups']);
    expect(hrefs(site.page('leaves.html'), 'a', { 'aria-current': 'page' })).toEqual(['leaves.html']);
    expect(textOf(first(site.page('leaves.html'), 'p', { class: 'series-part' }))).toMatch(
      /^Part 2 of 3 in the series Good +<tea>$/,
    );
    site.np('p', 'milk');
    expect(partsOn(site, 'water')).toEqual(['water', 'leaves', 'cups', 'milk']);
    expect(partsOn(site, 'other')).toEqual(['other']);
  });

  test('takes its order from `part`, and among parts of one date from the numbers in their names', () => {
    const site = built({ ...PARTS, ...dated('preface', 20, { series: 'Good <tea>', part: 1 }) });
    expect(partsOn(site, 'cups')).toEqual(['preface', 'water', 'leaves', 'cups']);
    site.change({ ...dated('step-10', 10, { series: 'Steps' }), ...dated('step-9', 10, { series: 'Steps' }) });
    expect(partsOn(site, 'step-10')).toEqual(['step-9', 'step-10']);
  });

  test("shows in a NoPress blog, and a change to one part's text writes no other part", () => {
    const site = built({ ...NOPRESS, ...PARTS });
    expect(partsOn(site, 'cups')).toEqual(['water', 'leaves', 'cups']);
    const before = site.page('cups.html');
    site.change(adoc('water', { published: '2020-01-10', series: 'Good  <tea>' }, 'Other text.'));
    expect(site.page('cups.html')).toBe(before);
  });
});

test('a pinned post opens the home page, beside the latest, and moves nothing else', () => {
  const site = built({ ...dated('a', 10), ...dated('b', 11), ...dated('c', 12), ...dated('d', 13) }, 'recent = 2');
  const [feed, tag] = [site.page('feed.xml'), site.page('tags/tag-tea.html')];
  site.change({ ...dated('a', 10, { pinned: true }), ...dated('c', 12, { pinned: true }) });
  expect(onHome(site)).toEqual(['c', 'a', 'd']);
  expect(elements(site.page('index.html'), 'strong', { class: 'pinned-mark' })).toHaveLength(2);
  expect([site.page('feed.xml'), site.page('tags/tag-tea.html')]).toEqual([feed, tag]);
});

test('`canonical` names the original, and takes the copy out of the sitemap but not out of the feed', () => {
  const original = 'https://elsewhere.example/a?b=1&c="2"';
  const site = built({
    ...dated('copy', 10, { canonical: original }),
    ...dated('own', 11, { canonical: 'https://example.org/own.html' }),
    'published/pages/cv.md': '---\ncanonical_url: /own.html\n---\n# CV',
  });
  const canonicalOf = (address) => hrefs(site.page(address), 'link', { rel: 'canonical' });
  expect(canonicalOf('copy.html')).toEqual([new URL(original).href]);
  expect(canonicalOf('cv.html')).toEqual(['https://example.org/own.html']);
  expect(metaOf(site.page('copy.html'), 'og:url')).toEqual(['https://example.org/copy.html']);
  const mapped = validSitemap(site.page('sitemap.xml'), 'https://example.org/');
  expect(mapped.filter((url) => /copy|own|cv/.test(url))).toEqual(['https://example.org/own.html']);
  expect(validFeed(site.page('feed.xml')).entries).toHaveLength(2);
});

test.each([
  'series: true\nseries: false',
  'series: {weight: 3}\npart: one',
  'series: []\npinned: [a, b]',
  'pin: 4711\nsticky: false\npinned: 2020-01-01',
  'canonical: true\ncanonical_url: javascript:alert(1)',
  'canonical: {url: x}\ncanonicalURL: "//"',
  'lang: [en, de]\nlanguage: go',
  'language: Rust\nlang: sql',
])('a key in another shape, as in %j, changes nothing', (more) => {
  const site = built({ 'published/md/tea.md': markdown('Tea') });
  const before = site.docroot();
  expect(site.change({ 'published/md/tea.md': markdown('Tea', { more: `${more}\n` }) }).stderr).toBe('');
  expect(site.docroot()).toEqual(before);
});

test('an import keeps these keys in every format, and gives a translation its language', () => {
  const header = (title, more) => `---\ntitle: ${title}\ndate: 2020-01-20\n${more}\n---\nText.\n`;
  const { blog } = imported({
    'hugo.toml': 'baseURL = "https://example.org/"\n[languages.en]\n[languages.de]\n',
    'content/posts/one.adoc': header('One', 'series: [Tea]\nseries_weight: 2\ncanonicalURL: https://a.example/one'),
    'content/posts/two.md': header('Two', 'series: [Tea]\nseries_weight: 1'),
    'content/posts/hush.html': header('Hush', 'unlisted: true'),
    'content/posts/drei.de.md': header('Drei', ''),
  });
  expect(partsOn(blog, 'one')).toEqual(['Two', 'One']);
  expect(hrefs(blog.page('one.html'), 'link', { rel: 'canonical' })).toEqual(['https://a.example/one']);
  expect(blog.page('sitemap.xml')).not.toContain('hush');
  expect(first(blog.page('drei.html'), 'h1').attribs.lang).toBe('de');
});

test("a post's metadata has its dates, its tags and a large card, and a page's has no dates", () => {
  const header = { modified: '2021-02-03 04:05', tags: 'Tea, Pots' };
  const site = built({ ...adoc('tea', header), 'published/pages/about.md': '# About' }, 'cards = true');
  const page = site.page('tea.html');
  expect(['published_time', 'modified_time', 'tag'].map((name) => metaOf(page, `article:${name}`))).toEqual([
    ['2020-01-20T00:00:00+00:00'],
    ['2021-02-03T04:05:00+00:00'],
    ['Tea', 'Pots'],
  ]);
  expect(first(page, 'meta', { name: 'twitter:card' }).attribs.content).toBe('summary_large_image');
  expect(site.page('about.html') + site.page('index.html')).not.toContain('article:');
});

test('the byline has the time that the whole post takes to read, on the home page too', () => {
  const site = built(adoc('long', {}, `Opening.\n//readmore\n\n${'word '.repeat(2300)}`));
  for (const address of ['long.html', 'index.html']) {
    expect(textOf(first(site.page(address), 'span', { class: 'reading-time' }))).toBe('10 minute read');
  }
});

test('a blog with no tags shows none, and keeps the address of its untagged posts', () => {
  for (const look of [{}, { 'misc/header_1.html': '<!DOCTYPE html><html><head>' }]) {
    const site = built({ ...look, ...adoc('tea', { tags: 'untagged' }) });
    for (const address of ['index.html', 'tea.html', 'tags/index.html']) {
      expect(site.page(address), address).not.toContain('untagged');
    }
    expect(site.page('index.html')).not.toContain('Tags<');
    expect(site.page('tags/tag-untagged.html')).toContain('tea.html');
    site.change(adoc('pots', { tags: 'Pots' }));
    expect(hrefs(site.page('index.html'))).toContain('tags/tag-untagged.html');
  }
});
