import fs from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/blog.js';
import { markdown, quickBlog, sourcesOf, treeOf } from '../support/in-process.js';

const MILK = markdown('Milk', { date: 'draft' });

test('a mode survives every change, and no copy of a private post is readable by others', async () => {
  const blog = quickBlog({ 'drafts/md/milk.md': MILK });
  fs.chmodSync(blog.path('drafts/md/milk.md'), 0o400);
  await blog.np('t', 'Tea', '--to', 'Chai');
  await blog.np('p', 'Milk');
  await blog.np('u', 'Milk', '--yes');
  await blog.np('undo', '--yes');
  expect(sourcesOf(blog)['published/md/milk.md']).toMatch(/^100400 /);
  const copies = Object.values(treeOf(blog.path('.np'), { modes: true })).filter((text) =>
    text.includes('title: Milk'),
  );
  expect(copies.length).toBeGreaterThan(1);
  expect(new Set(copies.map((text) => text.slice(0, 6)))).toEqual(new Set(['100400']));
});

test.each([
  ['a file elsewhere', '../../vault/milk.md', 'vault/milk.md', 'vault/milk.md'],
  ['a neighbour', 'texts/milk.md', 'drafts/md/texts/milk.md', 'drafts/md/texts/milk.md'],
  ['a file in its own folder', 'milk/text.md', 'drafts/md/milk/text.md', 'published/md/milk/text.md'],
])(
  'a post that is a link to %s stays one when it is published, deleted and brought back',
  async (_, target, was, is) => {
    const blog = quickBlog({ [was]: MILK, 'drafts/md/.keep': '' });
    fs.symlinkSync(target, blog.path('drafts/md/milk.md'));
    const before = sourcesOf(blog);
    await blog.np('p', 'Milk');
    expect(fs.realpathSync(blog.path('published/md/milk.md'))).toBe(blog.path(is));
    expect(blog.read(is)).toMatch(/^published: 2\d{3}-/m);
    expect(blog.page('milk.html')).toContain('About Milk.');
    await blog.np('D', 'Milk', '--yes');
    await blog.np('undo', '--yes');
    await blog.np('undo', '--yes');
    expect(sourcesOf(blog)).toEqual(before);
  },
);

test('a relative link still leads to its text when drafts/ is itself a link', async () => {
  const elsewhere = scratchFolder();
  fs.mkdirSync(`${elsewhere}/drafts/md`, { recursive: true });
  fs.writeFileSync(`${elsewhere}/milk.md`, MILK);
  fs.symlinkSync('../../milk.md', `${elsewhere}/drafts/md/milk.md`);
  const blog = quickBlog();
  fs.symlinkSync(`${elsewhere}/drafts`, blog.path('drafts'));
  await blog.np('p', 'Milk');
  expect(fs.realpathSync(blog.path('published/md/milk.md'))).toBe(`${elsewhere}/milk.md`);
});

test('a link that leads nowhere is reported, and its page stays', async () => {
  const blog = quickBlog({ 'vault/milk.md': markdown('Milk'), 'published/md/.keep': '' });
  fs.symlinkSync('../../vault/milk.md', blog.path('published/md/milk.md'));
  await blog.np('r');
  const site = blog.docroot();
  blog.remove('vault');
  const { status, stderr } = await blog.run('r');
  expect([status, stderr]).toEqual([1, expect.stringContaining('published/md/milk.md: the file cannot be read')]);
  expect(blog.docroot()).toEqual(site);
});
