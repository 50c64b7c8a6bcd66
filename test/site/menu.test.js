import { expect, test } from 'vitest';
import { fixtureBlog, makeBlog, SETTINGS } from '../support/blog.js';
import { adoc, built, NOPRESS } from './building.js';
import { elements, first, textOf } from './reading.js';

const PAGES = {
  ...adoc('tea'),
  'published/pages/about.md': '# About',
  'published/pages/now/index.md': '# Now',
  'published/pages/uses.md': '# Uses',
  'published/pages/cv.pdf': 'PDF',
};
const MASTODON = { title: 'Mastodon <3', url: 'https://social.example/@me?a&b', rel: 'me' };

const toml = (...entries) =>
  entries
    .map(
      (entry) =>
        `[[menu]]\n${Object.entries(entry)
          .map(([key, value]) => `${key} = "${value}"\n`)
          .join('')}`,
    )
    .join('');
const menuOn = (page) =>
  elements(first(page, 'nav'), 'a').map((link) => [textOf(link), link.attribs.href, link.attribs.rel ?? []].flat());

test('the entries come first, in their order, and what they do not name follows', () => {
  const menu = toml(
    { url: '/now/' },
    MASTODON,
    { name: 'Old posts', url: 'archive' },
    { title: 'CV', url: 'cv.pdf#page=2' },
    { url: '/about/' },
    { url: 'tags/tag-tea.html' },
  );
  expect(menuOn(built(PAGES, menu).page('tags/index.html'))).toEqual([
    ['Now', '../now/index.html'],
    Object.values(MASTODON),
    ['Old posts', '../archive/index.html'],
    ['CV', '../cv.pdf#page=2'],
    ['About', '../about.html'],
    ['Tea', '../tags/tag-tea.html'],
    ['Uses', '../uses.html'],
    ['Tags', '../tags/index.html'],
    ['Feed', '../feed.xml'],
  ]);
});

test('an entry follows a retitled post, and one for a draft waits for it, with a warning', () => {
  const site = built(PAGES);
  const draft = { 'published/pages/shop.md': '---\ndraft: true\n---\n# Shop' };
  const { stderr } = site.change(draft, toml({ title: 'Buy', url: 'shop' }, { url: 'tea' }));
  expect(stderr).toContain(`misc/site.toml: the menu's entry for "shop" is left out`);
  site.retitle('tea', 'Sencha');
  expect(menuOn(site.page('index.html'))[0]).toEqual(['Sencha', 'sencha.html']);
  site.np('p', 'Shop');
  expect(menuOn(site.page('index.html'))[0]).toEqual(['Buy', 'shop.html']);
});

test('a NoPress blog and a theme that was copied out earlier show the entries among their pages', () => {
  const menu = toml(MASTODON, { url: 'archive/' });
  expect(first(built({ ...NOPRESS, 'misc/site.toml': menu }).page('index.html'), 'a', { rel: 'me' }).attribs.href).toBe(
    MASTODON.url,
  );
  const blog = fixtureBlog('format-1-blog');
  blog.write('misc/site.toml', SETTINGS + menu).np('r');
  const titles = menuOn(blog.page('index.html')).map(([title]) => title);
  expect(titles).toEqual([MASTODON.title, 'About', 'Archive', 'Tags', 'Feed']);
});

test.each([
  [toml({ title: 'A' }, MASTODON), ':1: "menu.1" has no url'],
  [toml(MASTODON, { url: 'https://a.example' }), ':5: "menu.2" has no title'],
  [toml({ title: 'A', url: 'javascript:alert(1)' }, MASTODON), ':3: "menu.1.url" cannot be'],
  [toml({ title: 'A', url: 'github.com/me' }), 'Write it like "https://github.com/me"'],
  [toml({ url: 'a', titel: 'A' }, MASTODON), ':3: "menu.1.titel" is not a setting. Did you mean "title"?'],
  [`${toml(MASTODON)}recent = 3`, ':5: "menu.1.recent" is not a setting. Move the line above [[menu]]'],
  ['recent = 3\n[menu]\nurl = "a"', ':2: "menu" must list entries. Start each with [[menu]]'],
  ['recent = 3\nmenu = [{ url = "a", rel = 1 }]', ':2: "menu.1.rel" must be text'],
])('%j is refused with its line', (settings, message) => {
  const { status, stderr } = makeBlog({ 'misc/site.toml': settings }).run('r');
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
});
