import { expect, test } from 'vitest';
import { adoc, built } from './building.js';
import { elements, first, hrefs, textOf } from './reading.js';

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
