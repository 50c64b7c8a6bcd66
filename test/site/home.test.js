import { expect, test } from 'vitest';
import { fixtureBlog, makeBlog } from '../support/blog.js';
import { adoc, built } from './building.js';
import { elements, first, hrefs, stylesOf, textOf } from './reading.js';

const mainOf = (site, address = 'index.html') => first(site.page(address), 'main');
const idsIn = (html) => elements(html, '*').flatMap(({ attribs }) => attribs.id ?? []);

test('the home page shows the recent posts, and leads to the archive only if there are more', () => {
  const site = built({ ...adoc('one'), ...adoc('two', { published: '2021-01-01' }) }, 'recent = 2');
  expect(hrefs(mainOf(site))).not.toContain('archive/index.html');
  site.change(adoc('three', { published: '2022-01-01' }));
  expect(elements(mainOf(site), 'h2').map(textOf)).toEqual(['three', 'two']);
  expect(hrefs(mainOf(site))).toContain('archive/index.html');
});

test('a read-more marker in a listing is shown as typed and cuts nothing', () => {
  const main = mainOf(built(adoc('tea', {}, '----\n//readmore\n----\n\nAfter.')));
  expect(textOf(first(main, 'pre'))).toBe('//readmore');
  expect(textOf(main)).toContain('After.');
  expect(elements(main, 'p', { class: 'read-more' })).toEqual([]);
});

test.each([
  ['a paragraph', 'Before\n//readmore\nAfter'],
  ['a quote', '____\nBefore\n\n//readmore\n\nAfter\n____'],
  ['a list', '* Before\n//readmore\n* After'],
])('a cut within %s leaves balanced HTML, and the post whole', (_, body) => {
  const site = built(adoc('tea', {}, body));
  const home = site.page('index.html');
  for (const name of ['div', 'p', 'blockquote', 'ul', 'li']) {
    expect(home.split(new RegExp(`<${name}[ >]`)).length, name).toBe(home.split(`</${name}>`).length);
  }
  expect(textOf(first(home, 'div', { class: 'prose' }))).toBe('Before');
  expect(hrefs(first(home, 'p', { class: 'read-more' }))).toEqual(['tea.html']);
  expect(textOf(mainOf(site, 'tea.html'))).toMatch(/Before\s+After/);
});

test('excerpts with footnotes, contents and references repeat no id and lead into their posts', () => {
  const body = 'See <<_heat>>.footnote:[A note.]\n\ntoc::[]\n\n== Water\n\nSoft.\n\n//readmore\n\n== Heat\n\nHot.';
  const site = built({ ...adoc('one', {}, body), ...adoc('two', {}, body) });
  const home = site.page('index.html');
  expect(idsIn(home)).toEqual([...new Set(idsIn(home))]);
  expect(hrefs(first(home, 'div', { class: 'toc' }))).toEqual(['one.html#_water', 'one.html#_heat']);
  const anchors = hrefs(home).filter((href) => href.includes('#'));
  expect(anchors).toContain('two.html#_footnotedef_1');
  for (const [address, id] of anchors.map((href) => href.split('#'))) {
    expect(idsIn(site.page(address || 'index.html'))).toContain(id);
  }
});

const AUTO = 'excerpt = "auto"';
const OPENING = `${'Tea '.repeat(70)}first.`;
const LONG = `${OPENING}\n\n${`${'More '.repeat(80)}later.\n\n`.repeat(5)}`;
const proseOf = (site) => first(mainOf(site), 'div', { class: 'prose' });
const isCut = (site) => elements(mainOf(site), 'p', { class: 'read-more' }).length > 0;

test('a long post is cut only with excerpt = "auto", which changes no other file', () => {
  const site = built(adoc('tea', {}, LONG));
  expect([isCut(site), textOf(proseOf(site)).endsWith('later.')]).toEqual([false, true]);
  const before = site.docroot();
  site.change({}, AUTO);
  expect([isCut(site), textOf(proseOf(site))]).toEqual([true, OPENING]);
  expect(site.list().filter((address) => site.docroot()[address] !== before[address])).toEqual(['index.html']);
});

test('a long post shows its summary as text below its cover, unless it has a read-more line or is short', () => {
  const header = { summary: '<b>Thé</b> & katex', language: 'fr', image: 'pot.svg' };
  const site = built({ ...adoc('tea', header, `tex#x# ${LONG}`), 'published/adoc/tea/pot.svg': '<svg/>' }, AUTO);
  const [cover, summary] = proseOf(site).children.filter(({ name }) => name);
  expect(cover.attribs.class).toBe('cover');
  expect([textOf(summary), summary.attribs.dir, summary.attribs.lang]).toEqual([header.summary, 'auto', 'fr']);
  expect(isCut(site)).toBe(true);
  expect(stylesOf(site.page('index.html')).join()).not.toContain('math');

  site.change(adoc('tea', header, `Mine.\n\n//readmore\n\n${LONG}`));
  expect(textOf(proseOf(site))).toBe('Mine.');
  site.change(adoc('tea', header, 'Short.'));
  expect([isCut(site), textOf(proseOf(site))]).toEqual([false, 'Short.']);
});

test('a post that starts with a giant paragraph or listing shows its first words', () => {
  const site = built(adoc('tea', {}, 'Tea '.repeat(2000)), AUTO);
  expect(textOf(proseOf(site))).toMatch(/^(?:Tea ){30,40}Tea…$/);
  site.change(adoc('tea', {}, `The script:\n\n----\n${'boil\n'.repeat(300)}----`));
  expect([isCut(site), textOf(proseOf(site))]).toEqual([true, 'The script…']);
});

test("the home page loads KaTeX's styles only for a formula in an opening", () => {
  const site = built(adoc('tea', {}, `${LONG}tex#x#`), AUTO);
  expect(stylesOf(site.page('index.html'))).not.toContain('includes/np/math/math.css');
  site.change(adoc('tea', {}, `tex#x# ${LONG}`));
  expect(stylesOf(site.page('index.html'))).toContain('includes/np/math/math.css');
});

test('a theme of the first release shows an automatic excerpt with its own link', () => {
  const site = fixtureBlog('format-1-blog');
  site.write('misc/site.toml', `${AUTO}\n${site.read('misc/site.toml')}`);
  site.np('n', 'Long', '--body', '-', '--publish', { input: LONG });
  const entry = first(mainOf(site), 'article');
  expect(textOf(first(entry, 'div', { class: 'prose' }))).toBe(OPENING);
  expect(hrefs(first(entry, 'p', { class: 'read-more' }))).toEqual(['long.html']);
});

test.each([
  [{}, /^excerpt = "auto"$/m],
  [adoc('tea', {}, LONG), /^# excerpt = "auto"$/m],
])('np init turns automatic excerpts on only in a blog with no posts (%#)', (files, line) => {
  const blog = makeBlog(files);
  blog.remove('misc/site.toml');
  blog.np('init');
  expect(blog.read('misc/site.toml')).toMatch(line);
  expect(blog.read('misc/site.toml')).toContain('\n# feed = "full"\n# search = "site"\n');
});
