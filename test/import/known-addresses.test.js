import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { makeBlog } from '../support/blog.js';
import { imported, markdown, oldSite, redirectAt } from './old-sites.js';

const page = (title) => `<!doctype html><html><head><title>${title} | Old blog</title></head><body></body></html>`;
const sitemap = (...paths) =>
  `<?xml version="1.0"?><urlset>${paths.map((path) => `<url><loc>https://old.example${path}</loc></url>`).join('')}</urlset>`;
const aliasesIn = (blog) => Object.values(blog.sources()).flatMap((text) => text.match(/^aliases:.*/m) ?? []);

const POSTS = {
  'content/posts/green.md': markdown('A pot of green', 'Text.', 'date: 2020-01-20\ntags: [Hot tea]\n'),
  'content/posts/black.md': markdown('Black', '[x](/p/green/)', 'date: 2021-02-03\n'),
};
const UNKNOWN = { 'gatsby-config.js': 'module.exports = {}', ...POSTS };
const UNREADABLE = { 'hugo.toml': '[permalinks]\nposts = "/:moonphase/:slug/"', ...POSTS };

describe('with nothing but the sources', () => {
  test.each([
    ['a generator that np does not know', UNKNOWN, /gatsby-config\.js: np does not know this site's generator/],
    ['a rule that np cannot read', UNREADABLE, /the old address is unknown, as np cannot work out its :moonphase/],
  ])('%s is said, and no alias is invented', (_, files, said) => {
    const { blog, account } = imported(files);
    expect(account).toMatch(said);
    expect(account).toContain('--addresses');
    expect(account).not.toContain('old addresses live');
    expect(aliasesIn(blog)).toEqual([]);
  });

  test('a generator that only the folders suggest is said to be a guess', () => {
    expect(imported(POSTS).account).toContain('np found no settings, and took the generator for Hugo');
  });
});

describe('--addresses', () => {
  const PATHS = ['/', '/p/green/', '/p/black/', '/tag/hot-tea/', '/rss.xml', '/shop/', '/?p=7'];
  const index = '<sitemapindex><sitemap><loc>https://old.example/posts.xml</loc></sitemap></sitemapindex>';

  test.each([
    ['a sitemap', 'sitemap.xml', { 'sitemap.xml': sitemap(...PATHS) }],
    ['a packed sitemap', 'sitemap.xml.gz', { 'sitemap.xml.gz': gzipSync(sitemap(...PATHS)) }],
    ['an index of sitemaps', 'index.xml', { 'index.xml': index, 'posts.xml': sitemap(...PATHS) }],
    ['a list', 'list.txt', { 'list.txt': `\ufeff# From the logs\r\n${PATHS.join('\r\n')}\r\n` }],
  ])('reads %s, and the account ends with those that are dead', (_, name, files) => {
    const { blog, account } = imported(UNKNOWN, { options: ['--addresses', oldSite(files).path(name)] });
    expect(account).toMatch(/\n5 of 7 old addresses live\. These do not:\n {2}\/shop\/\n {2}\/\?p=7\n$/);
    expect(account).not.toContain('--addresses');
    expect(redirectAt(blog, 'p/green/')).toBe('a-pot-of-green.html');
    expect(redirectAt(blog, 'tag/hot-tea/')).toBe('tags/tag-hot-tea.html');
    expect(blog.page('rss.xml')).toBe(blog.page('feed.xml'));
    expect(blog.page('black.html')).toContain('href="a-pot-of-green.html"');
  });

  test('a dry run foretells the count, and a later import mends an earlier one', () => {
    const { blog, site } = imported(UNREADABLE);
    const options = ['--addresses', oldSite({ 'sitemap.xml': sitemap(...PATHS) }).path('sitemap.xml')];
    expect(blog.np('import', site.root, ...options, '--dry-run').stdout).toContain('5 of 7 old addresses live');
    expect(blog.hasPage('p/green')).toBe(false);
    const { stdout } = blog.np('import', site.root, ...options);
    expect(stdout).toContain('0 published');
    expect(stdout).toContain('5 of 7 old addresses live');
    expect(redirectAt(blog, 'p/green/')).toBe('a-pot-of-green.html');
  });

  test('an address that two posts fit equally is given to neither', () => {
    const files = { 'package.json': '{}', 'a/tea.md': markdown('One'), 'b/tea.md': markdown('Two') };
    const { account } = imported(files, { options: ['--addresses', oldSite({ list: '/p/tea/\n' }).path('list')] });
    expect(account).toContain('0 of 1 old addresses live');
  });

  test.each([
    ['a file that is not there', 'absent.xml', 'is not there'],
    ['a file with no address', 'empty.txt', 'this has no addresses'],
    ['an index without its sitemaps', 'index.xml', 'https://old.example/posts.xml is not there'],
    ['a folder with no page', '.', 'this has no pages'],
  ])('refuses %s, and imports nothing', (_, name, cause) => {
    const [blog, given] = [makeBlog(), oldSite({ 'empty.txt': 'none', 'index.xml': index })];
    const { status, stderr } = blog.run('import', oldSite(POSTS).root, '--addresses', given.path(name));
    expect([status, Object.keys(blog.sources())]).toEqual([1, ['misc/site.toml']]);
    expect(stderr).toContain(cause);
  });
});

test("built output that lies in the site gives addresses by the pages' titles, and the feed's ids", () => {
  const item = (id, path) => `<item><guid>${id}</guid><link>https://old.example${path}</link></item>`;
  const { blog, account } = imported({
    ...UNREADABLE,
    'static/cv.pdf': 'cv',
    'public/cv.pdf': 'cv',
    'public/theme.css': 'body {}',
    'public/index.html': page('Home'),
    'public/full/x7/index.html': page('A pot of green'),
    'public/new/x8/index.html': page('Black'),
    'public/older/index.html': '<html><meta http-equiv="refresh" content="0; url=/new/x8/"></html>',
    'public/news.rss': `<rss><channel>${item('post 7', '/full/x7/')}${item('tag:old.example,2021:8', '/new/x8/')}</channel></rss>`,
  });
  expect(account).toMatch(/public\/, but for 1 file of its theme or generator\n6 of 6 old addresses live\n$/);
  expect(['full/x7/', 'new/x8/', 'older/'].map((address) => redirectAt(blog, address))).toEqual([
    'a-pot-of-green.html',
    'black.html',
    'black.html',
  ]);
  expect(blog.page('news.rss')).toMatch(/<id>tag:old\.example,2021:8<\/id>.*<id>post 7<\/id>/s);
  expect(['theme.css', 'posts/index.html'].filter(blog.hasPage)).toEqual([]);
});

test("a built redirect to another host keeps that host, even if its name is part of the site's", () => {
  const redirect = (url) => `<html><meta http-equiv="refresh" content="0; url=${url}"></html>`;
  const { blog } = imported({
    ...POSTS,
    'hugo.toml': 'baseURL = "https://www.blog.old.example/"',
    'public/index.html': page('Home'),
    'public/cups/index.html': redirect('https://old.example/shop/'),
    'public/pots/index.html': redirect('https://blog.old.example/posts/black/'),
  });
  expect([redirectAt(blog, 'cups/'), redirectAt(blog, 'pots/')]).toEqual(['https://old.example/shop/', 'black.html']);
});
