import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeBlog, post, SETTINGS } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, siteOf, svg } from '../support/in-process.js';

const FILES = {
  'published/adoc/kettle.adoc': post('Kettle', { body: 'Boil.\n//readmore\n\n----\ninclude::hello.py[]\n----' }),
  'published/adoc/kettle/hello.py': 'print("hello")\n',
  'published/md/cups.md': markdown('Cups', { tags: 'China', date: '2024-04-01', body: '![](cup.svg)' }),
  'published/md/cups/cup.svg': svg(20),
  'published/md/spoons.md': markdown('Spoons', { date: '2024-05-01', body: 'Stir.\n\n<!--more-->\n\nLeft.' }),
  'drafts/md/milk.md': markdown('Milk', { date: 'draft' }),
};

function identities(blog) {
  const identity = (address) => fs.statSync(blog.path(`published/docroot/${address}`), { bigint: true });
  return new Map(
    Object.keys(siteOf(blog)).map((address) => [address, `${identity(address).ino} ${identity(address).ctimeNs}`]),
  );
}

/** Rebuilds, and tells how many posts were converted and which files were really written. */
async function rebuilt(blog, ...options) {
  const before = identities(blog);
  const { stdout } = await blog.np('r', ...options);
  const written = [...identities(blog)].filter(([address, identity]) => before.get(address) !== identity);
  const addresses = written.map(([address]) => address).filter((address) => address !== '.np-files');
  expect(stdout).toMatch(new RegExp(`^[^\\n]* ${addresses.length} files? written[^\\n]*\\n$`));
  return { converted: Number(/(\d+) posts? converted/.exec(stdout)[1]), written: addresses.sort() };
}

test('the cache lasts from one process to the next, whatever the working directory', () => {
  const blog = makeBlog(FILES);
  expect(blog.np('r', '--dir', blog.root, { cwd: '/' }).stdout).toMatch(/^Rebuilt: 3 posts converted/);
  expect(blog.page('kettle.html')).toContain('hello');
  expect(blog.np('r').stdout).toMatch(/^Up to date: 0 posts converted, 0 files written, 0 removed/);
});

test('touching every source converts and writes nothing', async () => {
  const blog = await builtBlog(FILES);
  for (const file of Object.keys(blog.sources())) fs.utimesSync(blog.path(file), 1e9, 1e9);
  expect(await rebuilt(blog)).toEqual({ converted: 0, written: [] });
});

test.each([
  ['a draft', 'drafts/md/milk.md', 'About', 'Abaft', 0, []],
  ['a post below its cut', 'published/md/spoons.md', 'Left', 'Lift', 1, ['spoons.html']],
  ['an include', 'published/adoc/kettle/hello.py', 'hello', 'hullo', 1, ['kettle.html']],
  [
    'an image',
    'published/md/cups/cup.svg',
    '"20',
    '"21',
    1,
    ['cups.html', 'cups/cup.svg', 'feed.xml', 'index.html', 'tags/tag-china.xml'],
  ],
  ['a setting that no page shows', 'misc/site.toml', /$/, 'editor = "ed"', 0, []],
])('a change to %s redoes only what shows it', async (_, file, from, to, converted, written) => {
  const blog = await builtBlog(FILES);
  blog.write(file, blog.read(file).replace(from, to));
  expect(await rebuilt(blog)).toEqual({ converted, written });
  expect(siteOf(blog)).toEqual(await cleanBuild(blog));
});

test('an edit that keeps the size and the modification time is noticed', async () => {
  const blog = await builtBlog(FILES);
  for (const word of ['Lift', 'Loft', 'Luft']) {
    blog.write('published/md/spoons.md', FILES['published/md/spoons.md'].replace('Left', word));
    fs.utimesSync(blog.path('published/md/spoons.md'), 1e9, 1e9);
    await blog.np('r');
    expect(blog.page('spoons.html')).toContain(word);
  }
});

test('a template or a title converts nothing, and a setting of the converter converts again', async () => {
  const blog = await builtBlog({ ...FILES, 'published/adoc/pot.adoc': post('Pot', { body: 'Holds {cups}.' }) });
  blog.write('misc/byline.html', '<p>By me</p>').write('misc/site.toml', SETTINGS.replace('Test', 'Best'));
  expect(await rebuilt(blog)).toMatchObject({ converted: 0, written: expect.arrayContaining(['pot.html']) });
  blog.write('misc/site.toml', `${SETTINGS}[asciidoc]\ncups = "six"`);
  await blog.np('r');
  expect(blog.page('pot.html')).toContain('Holds six.');
});

test('--full converts everything and still writes only what differs', async () => {
  const blog = await builtBlog(FILES);
  expect(await rebuilt(blog, '--full')).toEqual({ converted: 3, written: [] });
});

test('a missing include is reported with its line, and picked up when it appears', async () => {
  const blog = await builtBlog(FILES);
  blog.remove('published/adoc/kettle');
  expect((await blog.run('r')).stderr).toMatch(/kettle.adoc:10: the include "hello.py" was not found/);
  blog.write('published/adoc/kettle/hello.py', 'again');
  await blog.np('r');
  expect(blog.page('kettle.html')).toContain('again');
});

test("an image gets its size when the author's own file follows np's at its address", async () => {
  const blog = await builtBlog({
    'published/md/a.md': markdown('A', { body: '![](/x.svg)' }),
    'published/pages/x.svg': svg(20),
  });
  blog.remove('published/pages/x.svg');
  await blog.np('r');
  blog.write('published/docroot/x.svg', svg(77));
  await blog.np('r');
  expect(blog.page('a.html')).toContain('width="77"');
});

test('unpublishing the only post of a tag removes its page, its images and the pages of the tag', async () => {
  const blog = await builtBlog(FILES);
  const traces = () => Object.entries(siteOf(blog)).filter((entry) => /\bcups?\b|china/i.test(entry.join()));
  expect(traces().map(([address]) => address)).toEqual(expect.arrayContaining(['cups/cup.svg', 'tags/tag-china.html']));
  await blog.np('u', 'Cups', '--yes');
  expect(traces()).toEqual([]);
});

test('a file and a folder can take the place of each other', async () => {
  const blog = await builtBlog({ 'published/pages/notes': 'a file' });
  for (const file of ['notes/deep/a.txt', 'notes']) {
    blog.remove('published/pages/notes');
    await blog.write(`published/pages/${file}`, 'text').np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  }
});

test("the author's own files in the docroot survive, also those that replace np's", async () => {
  const blog = await builtBlog(FILES);
  const own = {
    CNAME: 'a',
    '.git/HEAD': 'b',
    'robots.txt': 'c',
    'includes/x.css': 'd',
    'cups/mine.txt': 'e',
    '404.html': 'f',
  };
  for (const [address, text] of Object.entries(own)) blog.write(`published/docroot/${address}`, text);
  await blog.np('D', 'Cups', '--yes');
  await blog.np('r', '--full');
  blog.remove('.np');
  await blog.np('r');
  expect(siteOf(blog)).toMatchObject(own);
  expect(blog.hasPage('cups/cup.svg')).toBe(false);
});

test("a post does not overwrite the author's file at its address", async () => {
  const blog = await builtBlog({ ...FILES, 'published/docroot/milk.html': 'mine' });
  const { status, stderr } = await blog.run('p', 'Milk');
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('published/docroot/milk.html: np did not make this file'),
  ]);
  await blog.np('u', 'Milk', '--yes');
  expect(blog.page('milk.html')).toBe('mine');
});

test("the site is the same in any of the machine's time zones", () => {
  const [west, east] = ['America/Los_Angeles', 'Pacific/Auckland'].map((TZ) => {
    const blog = makeBlog({ 'published/md/cups.md': markdown('Cups', { date: '2024-03-01' }) });
    blog.np('r', { env: { TZ } });
    return blog.docroot();
  });
  expect(west).toEqual(east);
  expect(west['cups.html']).toMatch(/\b1 March 2024|March 1, 2024/);
});
