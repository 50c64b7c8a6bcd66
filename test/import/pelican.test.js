import { expect, test } from 'vitest';
import { isComputed } from '../../src/import/generators/pelican/settings/python-values.ts';
import { readSettings } from '../../src/import/generators/pelican/settings/settings.ts';
import { imported, oldSite, postsIn, redirectAt } from './old-sites.js';
import { post, SITE } from './pelican-site.js';

const idsIn = (feed) => [...feed.matchAll(/<id>(tag:[^<]*)/g)].map(([, id]) => id).sort();
const AT_ITS_URL = { 'misc/site.toml': 'url = "https://tea.example/blog"\n' };

test('a Pelican site keeps the addresses and feed ids that Pelican gave it', () => {
  const { blog, account } = imported(SITE, { into: AT_ITS_URL });
  expect(account).toContain('from Pelican: 7 published, 3 drafts, 1 page');
  const sencha = 'brewing/2020/Jan/sencha-whats-15-degc-strasse-cafe/';
  const redirects = {
    [sencha]: 'sencha-what-s-1-5-c-strasse-cafe.html',
    'far-away/2020/May/chai-i-shchi/': 'чай-и-щи.html',
    'misc/2020/Mar/matcha/': 'powder.html',
    'matcha-fr.html': 'poudre.html',
    'misc/2020/Jul/oolong/': 'oolong.html',
    'misc/2020/Jan/unsaid/': 'unsaid.html',
    'old/place.html': 'moved.html',
    'tag/green-tea.html': 'tags/tag-green-tea.html',
    'category/brewing.html': 'tags/tag-brewing.html',
  };
  for (const [address, page] of Object.entries(redirects)) expect(redirectAt(blog, address), address).toBe(page);
  const others =
    `2020/index.html CNAME about-me.html archives.html author/ann-lee.html author/ann-lee2.html author/bo.html
    authors.html ${sencha}cups/cup.png categories.html category/far-away.html category/misc2.html feeds/all-en.atom.xml
    feeds/all-fr.atom.xml feeds/ann-lee.rss.xml feeds/bo.atom.xml feeds/misc.atom.xml feeds/tag-c.rss files/menu.txt
    images/pot.png images/unused.png index2.html index3.html keys/ann.txt tag/c.html tags.html`.split(/\s+/);
  expect(others.filter((address) => !blog.hasPage(address))).toEqual([]);
  const never = [
    'index4.html',
    'author/bo2.html',
    'tag/secret.html',
    'files/taxes.txt',
    'private.html',
    'skipped.html',
  ];
  expect(never.filter(blog.hasPage)).toEqual([]);

  expect(idsIn(blog.page('feeds/all.atom.xml'))).toEqual([
    `tag:tea.example,2020-01-20:/blog/${sencha}`,
    'tag:tea.example,2020-03-04:/blog/matcha-fr.html',
    'tag:tea.example,2020-03-04:/blog/misc/2020/Mar/matcha/',
    'tag:tea.example,2020-05-04:/blog/far-away/2020/May/chai-i-shchi/',
    'tag:tea.example,2020-06-01:/blog/old/place',
    'tag:tea.example,2020-07-01:/blog/misc/2020/Jul/oolong/',
  ]);
  expect(idsIn(blog.page('feeds/brewing.atom.xml'))).toHaveLength(1);

  const source = blog.read('published/md/sencha-what-s-1-5-c-strasse-cafe.md');
  expect(source).toContain('tags: [Green tea, C++, brewing]\npublished: 2020-01-19T15:30:00+00:00');
  expect(source).toContain('summary: A short one');
  expect(source).toContain(
    '[a](/powder.html#whisk) [b](/about-me.html) [c](/tags/tag-green-tea.html) [d](/tags/tag-brewing.html) [e](/)',
  );
  expect(source).toContain(
    '![pot](/images/pot.png) ![cup](cups/cup.png) <a href="/files/menu.txt">menu</a> `[x]({filename}x.md)`',
  );
  const settings = blog.read('misc/site.toml');
  for (const part of ['title = "Tea notes"', 'author = "Ann Lée"', 'timezone = "Asia/Tokyo"'])
    expect(settings).toContain(part);
  expect(settings).toMatch(/tag-green-tea.html.*code.example.*about-me.html/s);
  expect(blog.page('poudre.html')).toContain('lang="fr"');
  expect(blog.page('unsaid.html')).toContain('noindex');
  expect(account).toContain('content/skip.md:1: its status "skip" kept it from readers');
  expect(account).toContain('content/undated.md:1: its lack of a date kept it from readers');
});

test('a folder of posts with Title, Date and Slug is read as Pelican’s', () => {
  for (const folder of ['', 'content/']) {
    const { blog, account } = imported({
      [`${folder}a.md`]: 'Title: Tea\nDate: 2024-03-05 10:00\nSlug: green\n\nHot.\n',
    });
    expect(account).toContain('from Pelican: 1 published');
    expect(account).toContain('np found no settings');
    expect(postsIn(blog).tea.slice(0, 2)).toEqual(['Tea', '2024-03-05T10:00']);
    expect(blog.page('tea.html')).not.toContain('Slug');
    expect(redirectAt(blog, 'green.html')).toBe('tea.html');
  }
});

test('a rule that takes code to work out is said once, runs nothing, and gives no alias', () => {
  const { site, blog, account } = imported({
    'pelicanconf.py': `open('ran', 'w')\nSITEURL = 'https://tea.example'\nARTICLE_SAVE_AS = rule()\nTAG_SAVE_AS = '{name.upper}.html'\n`,
    'content/a.md': post('One', 'Slug: first\nTags: tea\n'),
    'content/b.md': post('Two', 'Slug: second\n'),
  });
  expect(account.match(/pelicanconf.py:3: ARTICLE_SAVE_AS is worked out by code/g)).toHaveLength(1);
  expect(account).toContain('pelicanconf.py:4: np cannot work out {name.upper} in TAG_SAVE_AS');
  expect(blog.read('published/md/one.md')).not.toContain('aliases');
  expect([site.has('ran'), blog.has('ran'), blog.hasPage('first.html'), blog.hasPage('tag/tea.html')]).not.toContain(
    true,
  );
});

test('the settings and ids of Pelican 3, and a plugin that takes titles from headings', () => {
  const { blog, account } = imported({
    'requirements.txt': 'Markdown\npelican==3.6.3\n',
    'pelicanconf.py': `SITEURL = 'http://tea.example'\nCATEGORY_FEED_ATOM = 'f/%s.xml'\nSLUG_SUBSTITUTIONS = (('c++', 'cpp'),)
PLUGINS = ['my_reader']\nDEFAULT_METADATA = {'status': 'draft'}`,
    'content/code/2020-01-20-a.md': 'Status: published\n\n# On C++\n\nText.\n',
    'content/b.md': post('Unready'),
  });
  expect(redirectAt(blog, 'on-cpp.html')).toBe('on-c.html');
  expect(idsIn(blog.page('f/code.xml'))).toEqual(['tag:tea.example,2020-01-20:on-cpp.html']);
  expect(account).toContain('np does not run the plugin my_reader');
  expect(blog.has('drafts/md/unready.md')).toBe(true);
});

test('a slug is spelled in Latin letters, and one that np cannot spell gives no alias, as the account says once', () => {
  const files = {
    'pelicanconf.py': "SITENAME = 'Tea'",
    'content/a.md': post('绿茶'),
    'content/b.md': post('ちゃ'),
    'content/c.md': post('ちゃ 2'),
  };
  const { blog, account } = imported(files);
  expect(account.match(/in Latin letters/g)).toHaveLength(1);
  expect(blog.read('published/md/绿茶.md')).toContain('/lu-cha.html');
  expect(blog.read('published/md/ちゃ-2.md')).not.toContain('aliases');
});

test('Python settings are read as far as they are literal', () => {
  const { root } = oldSite({
    'base.py': "A = 'a'\nfrom pelicanconf import *",
    'pelicanconf.py': String.raw`from base import *
"""
NOT = 'set'
"""
B = '%s/%s' % (A, 'b'); C = "it's # \u00e9\"" \
    r'\d'
D = [1, (2,), {'k': None}, {'s'}]
D += [True]
E = {'a': 1}
E['b'] = 2
E.update({'c': -3})
F, G = 'f', ('g')
if A: H = 'maybe'
else:
    I = 'maybe'
J = A.upper()
K = [x for x in D]
L = 'a' if A else 'b'
M = f'{A}{{slug}}'
N = ['n', os.getcwd()]
O = ((((`,
  });
  const { data } = readSettings(root, 'pelicanconf.py');
  const names = Object.keys(data);
  expect(names.filter((name) => isComputed(data[name]))).toEqual([...'HIJKLNO']);
  expect(Object.fromEntries(Object.entries(data).filter(([, value]) => !isComputed(value)))).toEqual({
    A: 'a',
    B: 'a/b',
    C: `it's # é"\\d`,
    D: [1, [2], { k: null }, ['s'], true],
    E: { a: 1, b: 2, c: -3 },
    F: 'f',
    G: 'g',
    M: 'a{slug}',
  });
});

test('a date as the command date prints it, and the ids of a site that ended before Pelican 3.7', () => {
  const { blog, account } = imported({
    'pelicanconf.py': "SITEURL = 'https://tea.example'\nTIMEZONE = 'US/Eastern'\n",
    'content/tea.md': post('Tea', 'Date: Mon Jun  1 19:30:27 EDT 2015\n'),
  });
  expect(blog.read('published/md/tea.md')).toMatch(/^published: .?2015-06-01T(?:19:30:27-04:00|23:30:27)/m);
  expect(blog.page('feeds/all.atom.xml')).toContain('>tag:tea.example,2015-06-01:tea.html<');
  expect(account).toContain('the last post is older than Pelican 3.7');
});
