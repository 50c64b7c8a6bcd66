import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { ENV, SETTINGS } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, QuickBlog, siteOf, svg } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';

const DOCROOT = 'published/docroot';
const [LIST, NOT_FOUND, STYLE] = ['.np-files', '404.html', 'includes/np/extra.css'].map((name) => `${DOCROOT}/${name}`);
const rules = (...values) => values.map((value, at) => `.r${at} { order: ${value} }\n\n\n\n\n\n`).join('');
const FILES = {
  'published/md/kettle.md': markdown('Kettle', { date: '2022-03-01' }),
  'published/md/cups.md': markdown('Cups', { date: '2023-03-01' }),
  'published/md/secret.md': markdown('Secret', { date: '2024-03-01' }),
  'misc/extra.css': rules(0, 0, 0),
};

const edit = (blog, file, change) => blog.write(file, change(blog.read(file)));
const toCrlf = (text) => text.replaceAll('\n', '\r\n');
const unlist = (blog) => edit(blog, LIST, (text) => text.replace(/^.*\t.*\r?\n/gm, ''));

/** Changes all that the files which give way are made from, and expects them to follow. Returns what np said. */
async function expectToFollow(blog, gone = 'secret') {
  blog.write('misc/site.toml', SETTINGS.replace('example.org', 'example.net')).write('misc/extra.css', 'p {}\n');
  blog.remove(`published/md/${gone}.md`);
  const { stderr } = await blog.np('r', '--new-ids');
  expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  return stderr;
}

describe('with no repository at hand', () => {
  test('files whose line ends were changed are updated and removed', async () => {
    const blog = await builtBlog({ ...FILES, 'misc/old.css': 'a {}\n' });
    for (const address of Object.keys(siteOf(blog))) edit(blog, `${DOCROOT}/${address}`, toCrlf);
    blog.remove('.np');
    blog.remove('misc/old.css');
    expect(await expectToFollow(blog)).toBe('');
  });

  test('files that np 0.1 took off its list for their line ends are taken back', async () => {
    const blog = await builtBlog(FILES);
    for (const file of [NOT_FOUND, STYLE, `${DOCROOT}/robots.txt`]) edit(blog, file, toCrlf);
    unlist(blog).remove('.np');
    expect((await blog.np('r')).stderr).toBe('');
    await expectToFollow(blog);
  });

  test.each([
    ['with other posts', () => undefined],
    ['in an earlier layout', (blog) => blog.write('misc/head.html', '<meta name="generator" content="np">\n<base>\n')],
  ])('an unlisted 404 page %s is updated, and a copy is kept', async (_, change) => {
    const blog = await builtBlog(FILES);
    const old = blog.read(NOT_FOUND);
    unlist(blog).remove('.np');
    blog.remove('published/md/secret.md');
    change(blog);
    const [, copy] = /404\.html: .* your text is in (\S+)/.exec((await blog.np('r')).stderr);
    expect([blog.read(copy), siteOf(blog)]).toEqual([old, await cleanBuild(blog)]);
  });

  test.each([
    ['404.html', 'a changed heading', (text) => text.replace('<h1>Page not found', '<h1>Lost')],
    ['404.html', 'a line less', (text) => text.replace(/<p>There is nothing.*\n/, '')],
    ['404.html', 'no footer', (text) => text.replace(/<footer.*<\/footer>\n/s, '')],
    ['404.html', 'a script', (text) => text.replace('</head>', '<script src="/a.js"></script>\n</head>')],
    ['404.html', 'a link to a post', (text) => text.replace('</main>', '<a href="/cups.html">Cups</a>\n</main>')],
    ['robots.txt', 'no sitemap', (text) => text.replace(/\nSitemap.*\n/, '')],
    ['includes/np/extra.css', 'a rule less', (text) => text.replace(/.*\n/, '')],
  ])("%s with %s is the author's, and np says so once", async (address, _, change) => {
    const blog = await builtBlog(FILES);
    const file = `${DOCROOT}/${address}`;
    const own = edit(blog, file, change).read(file);
    expect((await blog.np('r')).stderr).toMatch(new RegExp(`^Warning: ${file}: .*leaves it to you.*\n$`));
    expect((await blog.np('u', 'Secret', '--yes')).stderr).not.toContain('Warning');
    blog.remove('.np');
    await blog.np('r');
    expect(blog.read(file)).toBe(own);
  });

  test('an edited style that the site no longer has stays, and np says so', async () => {
    const blog = await builtBlog(FILES);
    blog.write(STYLE, 'Mine.').remove('misc/extra.css');
    expect((await blog.np('r')).stderr).toMatch(/extra\.css: the site no longer has this file/);
    expect([blog.read(STYLE), (await blog.np('r')).stderr]).toEqual(['Mine.', '']);
  });
});

function git(blog, ...args) {
  const env = { ...ENV, GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };
  const settings = ['-c', 'user.name=A', '-c', 'user.email=a@example.org'];
  return spawnSync('git', [...settings, ...args], { cwd: blog.root, env }).status;
}

const commit = (blog) => expect([git(blog, 'add', '-A'), git(blog, 'commit', '-m', 'Work')]).toEqual([0, 0]);

async function committedBlog() {
  const blog = await builtBlog(FILES);
  git(blog, 'init', '-b', 'main');
  commit(blog);
  return blog;
}

/** Each side adds a post, and changes the styles and the blog's address. `main` is checked out. */
async function divergedBlog(onLaptop = () => undefined) {
  const blog = await committedBlog();
  git(blog, 'checkout', '-b', 'laptop');
  blog.write('published/md/theirs.md', markdown('Theirs', { date: '2021-01-01', tags: 'Far', body: '![](a.svg)' }));
  blog.write('published/md/theirs/a.svg', svg(10)).write('misc/extra.css', rules(1, 1, 0));
  await blog.write('misc/site.toml', SETTINGS.replace('example', 'laptop.example')).np('r');
  onLaptop(blog);
  commit(blog);
  git(blog, 'checkout', 'main');
  blog.write('published/md/ours.md', markdown('Ours', { date: '2025-01-01', tags: 'Near' }));
  blog.write('misc/extra.css', rules(0, 2, 2));
  await blog.write('misc/site.toml', SETTINGS.replace('example', 'desk.example')).np('r');
  commit(blog);
  return blog;
}

const MERGES = {
  'with its conflicts': (blog) => expect(git(blog, 'merge', 'laptop')).toBe(1),
  'with its conflicts and their base, committed'(blog) {
    git(blog, '-c', 'merge.conflictStyle=diff3', 'merge', 'laptop');
    commit(blog);
  },
  'with our list and their files'(blog) {
    git(blog, 'merge', 'laptop');
    git(blog, 'checkout', 'laptop', '--', DOCROOT);
    git(blog, 'checkout', 'main', '--', LIST);
  },
  'with their list and our files'(blog) {
    git(blog, 'merge', 'laptop');
    git(blog, 'checkout', 'main', '--', DOCROOT);
    git(blog, 'checkout', 'laptop', '--', LIST);
  },
  'line by line, our side winning': (blog) => expect(git(blog, 'merge', '-X', 'ours', 'laptop')).toBe(0),
  'by a rebase': (blog) => expect(git(blog, 'rebase', 'laptop')).toBe(1),
  'and then frozen by np 0.1'(blog) {
    git(blog, 'merge', 'laptop');
    commit(unlist(blog));
  },
};

describeWith('git')('a committed docroot', () => {
  test('that is cloned with core.autocrlf is updated', async () => {
    const blog = await committedBlog();
    git(blog, 'clone', '-c', 'core.autocrlf=true', '.', '../clone');
    const clone = new QuickBlog(blog.path('../clone'));
    expect(clone.read(NOT_FOUND)).toContain('\r\n');
    expect(await expectToFollow(clone)).toBe('');
  });

  test.each([
    ...Object.keys(MERGES).map((way) => [way, 'lost']),
    ['with its conflicts', 'kept'],
    ['with their list and our files', 'kept'],
  ])('is updated when merged %s, its cache %s', async (way, cache) => {
    const blog = await divergedBlog();
    MERGES[way](blog);
    if (cache === 'lost') blog.remove('.np');
    expect(await expectToFollow(blog, 'theirs')).toBe('');
  });

  test("keeps the author's edits through a merge, with or without a conflict", async () => {
    const blog = await divergedBlog((laptop) => {
      edit(laptop, NOT_FOUND, (text) => text.replace('<h1>Page not found', '<h1>Lost'));
      edit(laptop, STYLE, (text) => text.replace('.r1 { order: 1', '.r1 { order: 99'));
    });
    git(blog, 'merge', 'laptop');
    blog.write('misc/site.toml', SETTINGS);
    const { stderr } = await blog.np('r');
    expect([blog.read(NOT_FOUND), blog.read(STYLE)]).toEqual([
      expect.stringContaining('<h1>Lost'),
      expect.stringContaining('order: 99'),
    ]);
    expect(stderr).toMatch(/extra\.css: this file has a merge conflict/);
  });

  test("keeps a file of the author's that np once copied to the same place", async () => {
    const blog = await committedBlog();
    await blog.write('published/pages/CNAME', 'example.org').np('r');
    commit(blog);
    blog.remove('published/pages');
    await blog.np('r');
    blog.write(`${DOCROOT}/CNAME`, 'example.org').remove('.np');
    await blog.np('r');
    expect(blog.page('CNAME')).toBe('example.org');
  });
});
