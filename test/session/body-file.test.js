import { expect, test } from 'vitest';
import { builtBlog, markdown, quickBlog } from '../support/in-process.js';

const entriesOf = async (blog, list) => JSON.parse((await blog.np('l', list, '--json')).stdout);

test.each([
  ['md', '---\ntitle: Green tea\ntags: [Leaves]\n---\n\nSteep it.\n'],
  ['adoc', '---\ntitle: Green tea\ntags: [Leaves]\n---\n\nSteep it.\n'],
  ['md', '+++\ntitle = "Green tea"\ntags = ["Leaves"]\n+++\nSteep it.\n'],
  ['adoc', '//title: Green tea\n//tags: Leaves\n\nSteep it.\n'],
  ['org', '#+title: Green tea\n#+filetags: :Leaves:\n\nSteep it.\n'],
  ['html', '<meta name="title" content="Green tea">\n<meta name="tags" content="Leaves">\n<p>Steep it.</p>\n'],
])('a header in the text for a new %s post is taken as its header (%#)', async (format, text) => {
  const blog = quickBlog();
  const { stderr } = await blog.np('n', 'Tea', '--format', format, '--tags', 'Hot', '--publish', ...blog.body(text));
  expect(stderr).toContain('Renamed tea to green-tea');
  expect(await entriesOf(blog, 'p')).toMatchObject([{ title: 'Green tea', tags: ['Leaves', 'Hot'] }]);
  expect(blog.page('green-tea.html')).toContain('content="Steep it."');
  expect(blog.page('green-tea.html')).not.toMatch(/<hr|title:|title =/);
});

test('a published post keeps the values that such a header lacks, and its old addresses', async () => {
  const more = 'id: https://example.org/first\naliases: [first]\n';
  const blog = await builtBlog({ 'published/md/tea.md': markdown('Tea', { more }) });
  await blog.np('E', 'Tea', ...blog.body('---\nlayout: wide\naliases: [second]\n---\nNew.\n'));
  expect(await entriesOf(blog, 'p')).toMatchObject([
    { title: 'Tea', tags: ['Tea'], published: '2024-03-01T00:00:00+00:00' },
  ]);
  expect(blog.read('published/md/tea.md')).toContain('layout: wide');
  expect(blog.page('feed.xml')).toContain('<id>https://example.org/first</id>');
  expect(['first.html', 'second.html'].map(blog.hasPage)).toEqual([true, true]);
});

test.each(['---\ntitle: a: b\n---\nText.\n', '---\ntitle: Tea\n\nText.\n'])(
  '%j is refused by its own name',
  async (text) => {
    const blog = quickBlog();
    const { status, stderr } = await blog.run('n', 'Tea', '--format', 'md', ...blog.body(text));
    expect([status, blog.has('drafts')]).toEqual([1, false]);
    expect(stderr).toMatch(/body\.txt:\d: the front matter/);
  },
);

test.each(['---\n\nAfter a rule.\n', '---\nNote: After a rule.\n\n---\n'])('%j is text', async (text) => {
  const blog = quickBlog();
  await blog.np('n', 'Tea', '--format', 'md', '--publish', ...blog.body(text));
  expect(blog.page('tea.html')).toMatch(/<hr>\s*<p>(?:Note: )?After a rule\./);
});
