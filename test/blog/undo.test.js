import fs from 'node:fs';
import { expect, test } from 'vitest';
import { builtBlog, markdown, quickBlog, siteOf, sourcesOf, svg, treeOf } from '../support/in-process.js';

const FILES = {
  'published/md/kettle.md': Buffer.from(`\ufeff${markdown('Kettle')}`.replaceAll('\n', '\r\n'), 'utf16le'),
  'published/md/kettle/deep/pot.svg': svg(20),
  'drafts/md/milk.md': Buffer.from(markdown('Milk', { date: 'draft', body: 'Crème.' }), 'latin1'),
};

const keptBy = (blog, { stderr }) => Object.values(treeOf(blog.path(/is kept in (\S+)\/\./.exec(stderr)[1])));

test('each change is listed and taken back in turn, byte for byte, with the site', async () => {
  const blog = await builtBlog(FILES);
  const changes = [
    ['write "Sugar"', () => ['n', 'Sugar', ...blog.body('Two lumps.')]],
    ['publish "Milk"', () => ['p', 'Milk']],
    ['edit "Kettle"', () => ['E', 'Kettle', ...blog.body('Boil it.')]],
    ['rename the tag "Tea" to "Thé"', () => ['t', 'Tea', '--to', 'Thé']],
    ['unpublish "Kettle"', () => ['u', 'Kettle', '--yes']],
    ['delete "Kettle"', () => ['d', 'Kettle', '--yes']],
  ];
  const states = [];
  for (const [, args] of changes) {
    states.push([sourcesOf(blog), siteOf(blog)]);
    await blog.np(...args());
  }
  const labels = changes.map(([label]) => label).reverse();
  expect((await blog.np('undo', '--list')).stdout.replace(/^\S+ +/gm, '')).toBe(`${labels.join('\n')}\n`);
  for (const label of labels) {
    expect((await blog.np('undo', '--yes')).stderr).toContain(`Undone: ${label}.`);
    expect([sourcesOf(blog), siteOf(blog)]).toEqual(states.pop());
  }
  expect(await blog.run('undo', '--yes')).toMatchObject({ status: 1, stderr: 'np: There is nothing to undo\n' });
});

test('a deletion says that it can be undone', async () => {
  expect((await quickBlog(FILES).np('d', 'Milk', '--yes')).stderr).toContain('np undo');
});

test.each([
  ['an edit since', ['p', 'Milk'], 'published/md/milk.md', /published\/md\/milk.md has been changed since/],
  ['an edit to one of many', ['t', 'Tea', '--to', 'Chai'], 'published/md/kettle.md', /kettle.md has been changed/],
  ['a new file at the old place', ['p', 'Milk'], 'drafts/md/milk.md', /drafts\/md\/milk.md is in the way/],
  ['a new post under a deleted name', ['D', 'Kettle', '--yes'], 'published/md/kettle.md', /kettle.md is in the way/],
  ['a new folder under a deleted name', ['D', 'Kettle', '--yes'], 'published/md/kettle/a.svg', /kettle is in the way/],
])('undo refuses to overwrite %s', async (_, args, file, reason) => {
  const blog = quickBlog(FILES);
  await blog.np(...args);
  blog.write(file, markdown('Later work'));
  const [sources, history] = [sourcesOf(blog), await blog.np('undo', '--list')];
  const { status, stderr } = await blog.run('undo', '--yes');
  expect([status, stderr]).toEqual([1, expect.stringMatching(reason)]);
  expect([sourcesOf(blog), await blog.np('undo', '--list')]).toEqual([sources, history]);
});

test('later work on other posts is no obstacle, and stays', async () => {
  const blog = quickBlog(FILES);
  await blog.np('p', 'Milk');
  blog.write('published/md/kettle.md', markdown('Later work'));
  await blog.np('undo', '--yes');
  expect(blog.read('published/md/kettle.md')).toBe(markdown('Later work'));
});

test('a folder that a post got after it was published goes back with it', async () => {
  const blog = quickBlog(FILES);
  await blog.np('p', 'Milk');
  blog.write('published/md/milk/jug.svg', svg(30));
  await blog.np('undo', '--yes');
  expect([blog.has('drafts/md/milk/jug.svg'), blog.has('published/md/milk')]).toEqual([true, false]);
});

test('the text that an undo displaces is kept where it says', async () => {
  const blog = quickBlog();
  await blog.np('n', 'Sugar', ...blog.body('One lump.'));
  const first = blog.read('drafts/adoc/sugar.adoc');
  await blog.np('e', 'Sugar', ...blog.body('Two lumps.'));
  const second = blog.read('drafts/adoc/sugar.adoc');
  expect(keptBy(blog, await blog.np('undo', '--yes'))).toContain(second);
  expect(keptBy(blog, await blog.np('undo', '--yes'))).toContain(first);
  expect(blog.has('drafts/adoc/sugar.adoc')).toBe(false);
});

test('a damaged earlier text is not put back', async () => {
  const blog = quickBlog(FILES);
  await blog.np('p', 'Milk');
  for (const [name, text] of Object.entries(treeOf(blog.path('.np')))) {
    if (text.includes('published: draft')) fs.truncateSync(blog.path(`.np/${name}`), 10);
  }
  const sources = sourcesOf(blog);
  expect(await blog.run('undo', '--yes')).toMatchObject({ status: 1, stderr: expect.stringContaining('is damaged') });
  expect(sourcesOf(blog)).toEqual(sources);
});

test('the last 100 changes are held, and older ones take no room', async () => {
  const blog = quickBlog({ 'drafts/md/milk.md': markdown('Milk', { date: 'draft', tags: 'v0' }) });
  for (let version = 1; version <= 102; version++) await blog.np('t', `v${version - 1}`, '--to', `v${version}`);
  const lines = (await blog.np('undo', '--list')).stdout.trimEnd().split('\n');
  expect([lines.length, lines.at(-1)]).toEqual([100, expect.stringContaining('"v2" to "v3"')]);
  expect(Object.values(treeOf(blog.path('.np'))).join()).not.toContain('[v1]');
});
