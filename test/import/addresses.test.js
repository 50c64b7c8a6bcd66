import { expect, test } from 'vitest';
import { post } from '../support/blog.js';
import { imported, markdown, postsIn, redirectAt } from './old-sites.js';

const dated = (more) => markdown('My Tea', 'Text', `date: 2020-01-20 10:00:00\n${more}\n`);

test.each([
  ['Jekyll by default', { '_posts/2020-01-20-A_b.md': dated('categories: Hot x') }, ['hot/x/2020/01/20/A_b.html']],
  [
    'Jekyll with a style',
    { '_config.yml': 'permalink: pretty', '_posts/2020-01-20-a.md': dated('redirect_from: [/b.html, "/c,d/"]') },
    ['2020/01/20/a/', 'b.html', 'c,d/'],
  ],
  [
    'Jekyll with defaults',
    {
      '_config.yml': 'defaults:\n- scope: {type: posts}\n  values: {permalink: "/p/:slug/"}',
      '_posts/2020-01-20-A.md': dated(''),
    },
    ['p/a/'],
  ],
  ['Hexo by default', { 'source/_posts/茶.md': dated('') }, ['2020/01/20/茶/']],
  [
    'Hexo with a key of its own',
    { '_config.yml': 'permalink: :category/:abbrlink.html', 'source/_posts/a.md': dated('abbrlink: 007f') },
    ['uncategorized/007f.html'],
  ],
  ['Hugo by default', { 'content/Posts/x/A b/index.md': dated('aliases: [/c/]') }, ['posts/x/a-b/', 'c/']],
  [
    'Hugo with permalinks',
    {
      'config/_default/hugo.yaml': 'baseURL: /',
      'config/_default/permalinks.toml': 'posts = "/:2006/:month/:slug/"',
      'content/posts/a.md': dated(''),
    },
    ['2020/01/my-tea/'],
  ],
  [
    'Hugo in a second language',
    { 'hugo.toml': '[languages.zh]', 'content/posts/a.zh.md': dated('slug: b') },
    ['zh/posts/b/'],
  ],
  ['Hugo with a url', { 'content/posts/a.md': dated('url: b') }, ['b/']],
  ['Zola', { 'config.toml': 'base_url = "/"', 'content/blog/2020-01-20-A_b.md': dated('') }, ['blog/a-b/']],
  ['Zola in another script', { 'config.toml': 'base_url = "/"', 'content/绿茶.md': dated('') }, ['lu-cha/']],
  ['Awestruct', { 'posts/Ann/2020-01-20-a.adoc': '= My Tea\n:awestruct-layout: post\n' }, ['2020/01/20/a/']],
  [
    'Awestruct with a pipeline',
    {
      '_config/site.yml': '',
      '_ext/pipeline.rb': "extension Awestruct::Extensions::Posts.new('/posts')",
      'posts/2020-01-20-a.adoc': '= My Tea\n',
    },
    ['posts/2020/01/20/a.html', 'posts/2020/01/20/2020-01-20-a.html'],
  ],
  [
    'JBake',
    { 'jbake.properties': '', 'content/blog/a.md': 'title=My Tea\ndate=2020-01-20\n~~~~~~\nText' },
    ['blog/a.html'],
  ],
])('the old addresses of %s redirect', (_, files, addresses) => {
  const { blog } = imported(files);
  expect(addresses.map((address) => redirectAt(blog, address))).toEqual(addresses.map(() => 'my-tea.html'));
});

test("the settings are found above a posts folder, and the feed keeps the old site's ids", () => {
  const files = { '_config.yml': 'url: https://old.example\npermalink: /:title/', '_posts/2020-01-20-a.md': dated('') };
  const { blog } = imported(files, { from: '_posts' });
  expect(redirectAt(blog, 'a/')).toBe('my-tea.html');
  expect(blog.page('feed.xml')).toContain('<id>https://old.example/a</id>');
});

test('links between posts land, however they were written', () => {
  const links = [
    '../b/',
    'b.md#two',
    '/posts/b',
    'https://www.old.example/posts/b/#two',
    '/tags/hot-tea/',
    '/index.xml',
  ];
  const { blog } = imported({
    'hugo.toml': 'baseURL = "https://old.example/"',
    'content/posts/a.md': markdown('A', links.map((link) => `[x](${link})`).join('\n')),
    'content/posts/b.md': markdown('Second', '## Two', 'date: 2020-01-20\ntags: [Hot tea]\n'),
    'content/posts/c.adoc': '= C\n:date: 2020-01-20\n\nxref:d.adoc[x] <<d.adoc#_two,x>> link:/posts/d/#two[x]',
    'content/posts/d.adoc': '= Fourth\n:date: 2020-01-20\n\n== Two',
    'content/posts/e.org': '#+title: E\n#+date: 2020-01-20\n[[../b/index.html#two][x]]',
  });
  const linksOf = (page) => [...blog.page(page).matchAll(/href="([^"]*)">x</g)].map(([, url]) => url);
  const [second, two] = ['second.html', 'second.html#two'];
  expect(linksOf('a.html')).toEqual([second, two, second, two, 'tags/tag-hot-tea.html', 'feed.xml']);
  expect(linksOf('c.html')).toEqual(['fourth.html', 'fourth.html#_two', 'fourth.html#_two']);
  expect(linksOf('e.html')).toEqual([two]);
  blog.np('check');
});

test('repeated titles get slugs of their own, which a later import leaves alone', () => {
  const news = (day) => markdown('News', day, `date: ${day}\n`);
  const files = {
    '_posts/z.md': news('2020-01-01'),
    '_posts/a.md': news('2020-02-02'),
    '_posts/b.md': news('2020-02-02'),
  };
  const { blog, site } = imported(files);
  site.write('_posts/older.md', news('2019-01-01'));
  blog.np('import', site.root);
  const days = Object.entries(postsIn(blog)).map(([slug, [, time]]) => [slug, time.slice(0, 10)]);
  expect(Object.fromEntries(days)).toEqual({
    news: '2020-01-01',
    'news-2020-02-02': '2020-02-02',
    'news-2020-02-02-2': '2020-02-02',
    'news-2019-01-01': '2019-01-01',
  });
});

test('an old address that differs from the slug only in case stays the address', () => {
  const { blog } = imported({ '_posts/2020-01-20-a.md': markdown('Tea', 'x', 'permalink: /Tea.html\n') });
  expect(Object.keys(blog.docroot()).filter((file) => /^tea/i.test(file))).toEqual(['Tea.html']);
});

test("a slug never takes another post's old address, and an address that the blog has is noted", () => {
  const files = {
    '_posts/2020-01-20-a.md': markdown('Pots', 'x', 'permalink: /cups.html\nredirect_from: /tea.html\n'),
    '_posts/2020-01-19-b.md': markdown('Cups', 'x', ''),
  };
  const { blog, account } = imported(files, { into: { 'published/adoc/tea.adoc': post('Tea') } });
  expect(redirectAt(blog, 'cups.html')).toBe('pots.html');
  expect(blog.hasPage('cups-2020-01-19.html')).toBe(true);
  expect(account).toContain('the old address /tea.html is taken');
});

test('a Hugo page needs no front matter, and two spellings of one alias are one', () => {
  const { blog, account } = imported({
    'hugo.toml': '',
    'content/me.md': 'I brew tea.',
    'content/posts/a.md': dated('aliases: [/b, /b/]'),
  });
  expect([redirectAt(blog, 'me/'), redirectAt(blog, 'b/')]).toEqual(['me.html', 'my-tea.html']);
  expect(account).not.toContain('is taken');
});

test('an address below a file of the site is noted, and a second import adds nothing for it', () => {
  const { blog, site, account } = imported({ '_posts/2020-01-20-a.md': dated('permalink: /feed.xml/') });
  expect(account).toContain('the old address /feed.xml/ is taken');
  expect(blog.np('import', site.root).stderr).toContain('nothing new');
});
