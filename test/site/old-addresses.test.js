import { statSync, symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { SETTINGS } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { POSITION, plain } from '../support/pictures.js';
import { ask, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';
import { adoc, built, NOPRESS } from './building.js';
import { hosted } from './hosting.js';
import { first } from './reading.js';

const FILE = 'misc/redirects.toml';
const USED = 'attachments = "used"\n';

const lines = (table) => ({
  [FILE]: Object.entries(table)
    .map(([from, to]) => `${JSON.stringify(from)} = ${JSON.stringify(to)}\n`)
    .join(''),
});

/** Where each redirect page leads. */
function redirectsIn(site) {
  const found = site.list(/\.html?$/).flatMap((address) => {
    const refresh = first(site.page(address), 'meta', { 'http-equiv': 'refresh' });
    const url = refresh && new URL(refresh.attribs.content.replace('0; url=', ''), `file:///${encodeURI(address)}`);
    return url ? [[address, url.href.replace('file:///', '')]] : [];
  });
  return Object.fromEntries(found);
}

test('an old address leads to a tag, a list, a page, a post or another site', () => {
  const site = built({
    ...adoc('green', { tags: 'Tea, Node.js', aliases: 'sencha' }),
    'published/pages/about.md': 'Me.',
    'published/pages/menu.pdf': 'PDF',
    ...lines({
      '/tags/tea/': 'tag:tea',
      '/tags/node.js': 'tag:Node.js',
      '/tags/caf%C3%A9': 'tag:Café',
      '/posts/': 'archive/',
      '/page/2/': '/',
      '/categories/': 'tags/',
      '/2020/': 'archive/2020.html',
      '/2019/': 'archive/2019.html',
      '/me.htm': 'about#team',
      '/v1.2': 'sencha.html',
      '/download/': 'menu.pdf',
      '/shop.php': 'https://shop.example/?a=1&b="<2>',
      '/loop/': 'https://example.org/loop/',
      '/nothing/': 'nothing.html',
    }),
  });
  expect(redirectsIn(site)).toEqual({
    'sencha.html': 'green.html',
    'tags/tea/index.html': 'tags/tag-tea.html',
    'tags/node.js/index.html': 'tags/tag-node-js.html',
    'tags/café/index.html': 'tags/index.html',
    'posts/index.html': 'archive/index.html',
    'page/2/index.html': 'index.html',
    'categories/index.html': 'tags/index.html',
    '2020/index.html': 'archive/2020.html',
    '2019/index.html': 'archive/index.html',
    'me.htm': 'about.html#team',
    'v1.2/index.html': 'green.html',
    'download/index.html': 'menu.pdf',
    'shop.php/index.html': 'https://shop.example/?a=1&b=%22%3C2%3E',
  });
  expect(site.page('tags/tea/index.html')).toContain('rel="canonical" href="https://example.org/tags/tag-tea.html"');
  expect(site.page('sitemap.xml')).not.toMatch(/posts|categories|tags\/tea/);
});

test('an old feed address has the feed itself, which no filter touches', () => {
  const feeds = { '/index.xml': 'feed.xml', '/feed/': '/feed.xml', '/tags/tea/index.xml': 'feed:Tea' };
  const site = built(
    { ...adoc('green', {}, 'link:/feed/[Feed] and link:/posts/[all]'), ...lines({ ...feeds, '/posts/': 'archive/' }) },
    'html_filter = "cat; echo FILTERED"\n',
  );
  expect(site.page('posts/index.html')).toContain('FILTERED');
  expect(['index.xml', 'feed/index.html', 'tags/tea/index.xml'].map(site.page)).toEqual(
    ['feed.xml', 'feed.xml', 'tags/tag-tea.xml'].map(site.page),
  );
  expect(site.np('check', '--json').stdout.trim()).toBe('[]');
});

test('whatever else has the address keeps it, and nothing is said', () => {
  const taken = ['/', '/green.html', '/GREEN.html', '/old/', '/mine/', '/feed.xml/', '/twice'];
  const site = built({ ...adoc('green', { aliases: '/old/' }), 'published/docroot/mine/index.html': 'Mine' });
  const table = Object.fromEntries(taken.map((from) => [from, 'archive/']));
  const { stdout, stderr } = site.change(lines({ ...table, '/twice/': 'tags/', '/later.xml': 'later.xml' }));
  expect(stdout + stderr).toMatch(/^Rebuilt: 0 posts converted, 1 file written[^\n]*\n$/);
  expect(redirectsIn(site)).toEqual({ 'old/index.html': 'green.html', 'twice/index.html': 'archive/index.html' });
  expect(site.page('mine/index.html')).toBe('Mine');
  site.remove('published/docroot/mine');
  site.np('r');
  expect(redirectsIn(site)['mine/index.html']).toBe('archive/index.html');
});

test('a file is served at its old address without its position, follows its post, and goes with it', async () => {
  const pot = await plain(20, 20).withExif(POSITION).jpeg().toBuffer();
  const site = built(
    { ...adoc('tea'), 'published/adoc/tea/pot.jpg': pot, ...lines({ '/posts/tea/pot.jpg': 'tea/pot.jpg' }) },
    USED,
  );
  const published = site.docroot()['tea/pot.jpg'];
  expect(published).not.toBe(pot.toString('latin1'));
  site.retitle('tea', 'Green');
  expect(site.list(/jpg$/)).toEqual(['green/pot.jpg', 'posts/tea/pot.jpg']);
  expect(site.docroot()['posts/tea/pot.jpg']).toBe(published);
  site.np('u', 'green', '--yes');
  expect(site.list(/jpg$/)).toEqual([]);
});

test('a line gets out nothing that is held back, and no list names what is unlisted', () => {
  const site = built({
    ...adoc('tea'),
    ...adoc('later', { published: '2999-01-01' }),
    ...adoc('quiet', { unlisted: 'true', aliases: '/2020/quiet/' }),
    'drafts/adoc/plan.adoc': '//title: Plan\n',
    'drafts/adoc/plan/a.txt': 'SECRET',
    'published/adoc/later/a.txt': 'SECRET',
    'published/adoc/gone/a.txt': 'SECRET',
    'published/adoc/tea/.a.txt': 'SECRET',
    'published/adoc/quiet/a.txt': 'Shared',
  });
  symlinkSync('../../../drafts/adoc/plan/a.txt', site.path('published/adoc/tea/link.txt'));
  const targets = ['plan/a.txt', 'later/a.txt', 'gone/a.txt', 'tea/.a.txt', 'tea/link.txt', `../../${FILE}`];
  const table = Object.fromEntries(targets.map((to, index) => [`/out/${index}.txt`, to]));
  const pages = { '/out/a/': 'quiet.html', '/out/b/': 'quiet/a.txt', '/out/c/': 'plan.html' };
  site.change(lines({ ...table, ...pages, '/2020/quiet/a.txt': 'quiet/a.txt' }), USED);
  expect(site.list(/^out/)).toEqual([]);
  expect(site.page('2020/quiet/a.txt')).toBe('Shared');
  const naming = Object.entries(site.docroot()).filter(([, text]) => /quiet|SECRET/.test(text));
  expect(naming.map(([address]) => address)).toEqual(['2020/quiet/index.html', 'quiet.html']);
});

test.each([
  ['"/a/" = archive', 'not valid TOML'],
  ['old.html = "archive/"', 'Put both in quotes'],
  ['[old]', 'Put both in quotes'],
  ['"/../a.html" = "archive/"', 'is no address in the site'],
  ['"/%2e%2e/\\u0061" = "archive/"', 'is no address in the site'],
  ['"/.htaccess" = "archive/"', 'is no address in the site'],
  ['"/?p=1" = "archive/"', 'is no address in the site'],
  ['"https://example.org/a/" = "archive/"', 'is no address in the site'],
  ['"/a/" = "javascript:alert(1)"', 'is nothing that an address can lead to'],
  ['"/a/" = "tag: "', 'is nothing that an address can lead to'],
])('%s is refused with its line, and the site stays', (line, cause) => {
  const site = built({ [FILE]: '"/posts/" = "archive/"\n' });
  const { status, stderr } = site.write(FILE, `# Mine\n"/posts/" = "archive/"\n${line}\n`).run('r');
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(stderr).toContain(`${FILE}:3: `);
  expect(site.hasPage('posts/index.html')).toBe(true);
});

test('renaming or merging a tag changes only its lines, and undo takes that back', () => {
  const text = `# Tea\r\n'/t/'  = 'tag:tea' # old\r\n"/t.xml" = "feed:Tea"\r\n"/tea/" = "tag:Teapot"\r\n`;
  const site = built({ ...adoc('green'), ...adoc('milk', { tags: 'Drinks' }), [FILE]: text });
  expect(site.np('t', 'Tea', '--to', 'Thé "vert"').stderr).toContain('in 1 post.');
  expect(site.read(FILE)).toBe(
    text.replace("'tag:tea'", '"tag:Thé \\"vert\\""').replace('feed:Tea', 'feed:Thé \\"vert\\"'),
  );
  site.np('undo', '--yes');
  expect(site.read(FILE)).toBe(text);
  site.np('t', 'Tea', '--to', 'Drinks', '--yes');
  expect(redirectsIn(site)['t/index.html']).toBe('tags/tag-drinks.html');
  expect(site.page('t.xml')).toBe(site.page('tags/tag-drinks.xml'));
});

test('the old page of a tag that no post has any more leads to the tags, and its old feed is empty until it is back', () => {
  const site = built({
    ...adoc('green'),
    ...adoc('milk', { tags: 'Milk' }),
    ...lines({ '/t/': 'tag:Tea', '/t.xml': 'feed:Tea' }),
  });
  site.np('t', '--post', 'green', '--to', 'Milk');
  expect(redirectsIn(site)['t/index.html']).toBe('tags/index.html');
  expect(site.page('t.xml')).toContain('<link href="https://example.org/t.xml" rel="self" />');
  expect(site.page('t.xml')).not.toMatch(/<entry|: Tea/);
  site.np('undo', '--yes');
  expect(site.page('t.xml')).toBe(site.page('tags/tag-tea.xml'));
});

test('a publish writes only the old feeds that show the post', () => {
  const old = { '/a/': 'tag:Tea', '/b/': 'archive/', '/c/': 'green', '/d.xml': 'feed:Milk', '/e.xml': 'feed:Tea' };
  const site = built({ ...adoc('green'), ...adoc('milk', { tags: 'Milk' }), ...lines(old) });
  const addresses = site.list(/^\w(?:\/|\.xml)/);
  const inodeOf = (address) => statSync(site.path(`published/docroot/${address}`)).ino;
  const before = addresses.map(inodeOf);
  site.np('n', 'Black', '--tags', 'Tea', '--body', '-', '--publish', { input: 'Text.' });
  expect(addresses.filter((address, index) => inodeOf(address) !== before[index])).toEqual(['e.xml']);
});

test('np check names a few of the lines that lead nowhere, and np status a faulty file', () => {
  const site = built(lines(Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((n) => [`/${n}/`, `post-${n}`]))));
  const hints = JSON.parse(site.np('check', '--json').stdout);
  expect(hints.map(({ line }) => line)).toEqual([1, 2, 3, 4, 5, null]);
  expect(hints.at(-1)).toMatchObject({ file: FILE, severity: 'hint', cause: '2 more lines lead nowhere' });
  const { problems } = JSON.parse(site.write(FILE, '\nold').run('status', '--json').stdout);
  expect(problems).toMatchObject([{ file: FILE, line: 2, kind: 'address', severity: 'error' }]);
});

test('the old addresses of a post that cannot be read stay, even with the cache gone', () => {
  const old = { '/a/': 'tea.html', '/a.txt': 'tea/a.txt' };
  const site = built({ ...adoc('tea'), 'published/adoc/tea/a.txt': 'Leaves', ...lines(old) });
  site.write('published/adoc/tea.adoc', '//title: tea\n//published: 03/04/2020\n').remove('.np');
  expect(site.run('r').status).toBe(1);
  expect(site.list(/^a[./]/)).toEqual(['a.txt', 'a/index.html']);
});

test('a NoPress blog has redirect pages too', () => {
  const site = built({ ...NOPRESS, ...lines({ '/posts/': 'archive/' }) });
  expect(redirectsIn(site)['posts/index.html']).toBe('archive/index.html');
});

test('the preview serves old addresses, and follows the file', async () => {
  const old = { '/feed/': 'feed.xml', '/old/a.txt': 'tea/a.txt' };
  const site = built({ ...adoc('tea'), 'published/adoc/tea/a.txt': 'Leaves', ...lines(old) }, USED);
  const server = await serving(site);
  const feed = await ask(server, '/feed/');
  expect([feed.headers['content-type'], feed.text]).toEqual(['application/xml; charset=utf-8', site.page('feed.xml')]);
  expect((await ask(server, '/old/a.txt')).text).toBe('Leaves');
  site.write(FILE, '"/posts/" = "archive/"\n');
  await until(async () => (await ask(server, '/posts/')).status === 200);
  expect((await ask(server, '/feed/')).status).toBe(404);
});

describeInChromium('a redirect page', (newPage) => {
  test('leads to its tag from file:// and under a sub-path', async () => {
    const site = built({
      'misc/site.toml': SETTINGS.replace('.org', '.org/blog/'),
      ...adoc('green', { tags: 'Thé vert' }),
      ...lines({ '/tags/th%C3%A9%20vert/': 'tag:Thé vert' }),
    });
    const [docroot, page] = [site.path('published/docroot'), await newPage()];
    const [onDisk, onHost] = [`${pathToFileURL(docroot)}/`, await hosted(docroot, '/blog/')];
    for (const [base, name] of [
      [onDisk, 'index.html'],
      [onHost, ''],
    ]) {
      await page.goto(`${base}tags/thé vert/${name}`, { waitUntil: 'commit' });
      await page.waitForURL((url) => url.href.startsWith(`${base}tags/tag-th`));
      expect(await page.textContent('main')).toContain('green');
    }
  });
});
