import { expect, test } from 'vitest';
import { scratchFolder } from '../support/blog.js';
import { settingsFor, siteIn } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { adoc, built } from './building.js';

const ON = 'redirects_file = true\n';
const FILE = 'misc/redirects.toml';

const rulesIn = (site) => site.page('_redirects').match(/^[^#\n].*/gm);

test('the file has the aliases and the lines that count, from the root of the host', () => {
  const site = built({
    'misc/site.toml': 'url = "https://example.org/my%20notes"\nredirects_file = "cloudflare"\n',
    ...adoc('tea', { aliases: 'old, milk, /2020/thé *:a/' }),
    ...adoc('milk'),
    ...adoc('quiet', { unlisted: 'true', aliases: 'hush' }),
    'published/adoc/tea/a.txt': '',
    'published/adoc/quiet/a.txt': '',
    [FILE]: `
      "/posts" = "archive/#a b"
      "/feed/" = "feed.xml"
      "/a+b.txt" = "tea/a.txt"
      "/b.txt" = "quiet/a.txt"
      "/shop/" = "https://shop.example/a b"
      "/tags/" = "archive/"
      "/gone.xml" = "feed:Gone"
      "/gone/" = "gone"`,
  });
  expect(rulesIn(site).map((rule) => rule.replaceAll('/my%20notes/', '~/'))).toEqual([
    '~/feed/ ~/feed.xml 301',
    '~/old.html ~/tea.html 301',
    '~/2020/th%C3%A9%20%2A%3Aa/ ~/tea.html 301',
    '~/posts/ ~/archive/#a%20b 301',
    '~/a+b.txt ~/tea/a.txt 301',
    '~/shop/ https://shop.example/a%20b 301',
  ]);
});

test('a rule is forced for Netlify and plain for Cloudflare, but never forced onto the page that it leads to', () => {
  const site = built(adoc('tea', { aliases: '/old/, /tea/' }));
  expect(site.hasPage('_redirects')).toBe(false);
  site.change({}, ON);
  expect(rulesIn(site)).toEqual(['/old/ /tea.html 301!', '/old/ /tea.html 301', '/tea/ /tea.html 301']);
  site.change({}, 'redirects_file = "netlify"');
  expect(rulesIn(site)).toEqual(['/old/ /tea.html 301!', '/tea/ /tea.html 301']);
  expect(() => site.change({}, 'redirects_file = "true"')).toThrow('with no quotes');
});

test("the author's own rules come first, and are never overwritten", () => {
  const site = built({ ...adoc('tea', { aliases: 'old' }), 'published/docroot/_redirects': '/a /b 302' });
  expect(site.change({}, ON).stderr).toContain('Put your rules in published/pages/_redirects');
  expect(site.page('_redirects')).toBe('/a /b 302');
  site.remove('published/docroot/_redirects');
  for (const rule of ['/a /b 302', '/c /d 302']) {
    site.change({ 'published/pages/_redirects': rule });
    expect(rulesIn(site).slice(0, 2)).toEqual([rule, '/old.html /tea.html 301!']);
  }
  site.change({}, 'redirects_file = false');
  expect(site.page('_redirects')).toBe('/c /d 302');
});

test("a rule that the author adds to np's file in the docroot stays, with the setting on or off", () => {
  const site = built(adoc('tea', { aliases: 'old' }), ON);
  const edited = `${site.page('_redirects')}/a /b 302\n`;
  const { stderr } = site.change({ 'published/docroot/_redirects': edited, ...adoc('milk', { aliases: 'cream' }) });
  expect(stderr).toContain('np leaves it to you');
  site.change({}, 'redirects_file = false');
  expect(site.page('_redirects')).toBe(edited);
});

test("no rule repeats one of the author's, or makes a circle with it", () => {
  const own = '/old.html /milk.html 302\r\n  /feed.xml\t/index.xml 301\r\n';
  const files = { 'published/pages/_redirects': own, [FILE]: '"/index.xml" = "feed.xml"' };
  const site = built({ ...adoc('tea', { aliases: 'old, older' }), ...files }, 'redirects_file = "cloudflare"');
  expect(site.page('_redirects').replace(/^#.*\n/m, '')).toBe(`${own}/older.html /tea.html 301\n`);
  expect(site.page('index.xml')).toBe(site.page('feed.xml'));
});

describeWith('rsync')('a deploy', () => {
  test('sends the file and the old addresses, and takes them away again', () => {
    const target = scratchFolder();
    const site = built({ ...adoc('tea'), 'misc/site.toml': settingsFor(target) + ON, [FILE]: '"/feed/" = "feed.xml"' });
    const sent = () =>
      site.np('deploy', '--yes') && Object.keys(siteIn(target)).filter((name) => /^_|^feed\//.test(name));
    expect(sent()).toEqual(['_redirects', 'feed/index.html']);
    site.write('misc/site.toml', settingsFor(target)).remove(FILE);
    expect(sent()).toEqual([]);
  });
});
