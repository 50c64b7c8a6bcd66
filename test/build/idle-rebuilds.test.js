import { expect, test } from 'vitest';
import { makeBlog, post } from '../support/blog.js';
import { svg } from '../support/in-process.js';

const FILES = {
  'published/adoc/tea.adoc': post('Tea', { body: 'include::../../notes.txt[]\n\ninclude::later.txt[opts=optional]' }),
  'notes.txt': 'Noted.',
  'published/pages/plain.txt': 'Plain.',
  'published/docroot/robots.txt': 'Mine.',
};
const planned = (blog) => /^plan /m.test(blog.np('r', '--timings').stdout);

test.each([
  ['an include changes', (blog) => blog.write('notes.txt', 'Other.'), 'tea.html', 'Other.'],
  ['a missing include appears', (blog) => blog.write('published/adoc/later.txt', 'Later.'), 'tea.html', 'Later.'],
  ['a copied file changes', (blog) => blog.write('published/pages/plain.txt', 'Other.'), 'plain.txt', 'Other.'],
  ['a template is added', (blog) => blog.write('misc/post.html', 'Bare.'), 'tea.html', 'Bare.'],
  ['a stylesheet is replaced', (blog) => blog.write('misc/code.css', 'pre {}'), 'includes/np/code.css', 'pre {}'],
  ['a page is overwritten', (blog) => blog.write('published/docroot/tea.html', ''), 'tea.html', 'Noted.'],
  ['a page is removed', (blog) => blog.remove('published/docroot/tea.html'), 'tea.html', 'Noted.'],
  ["the list of np's files is removed", (blog) => blog.remove('published/docroot/.np-files'), '.np-files', 'tea.html'],
  [
    "the author's robots.txt is removed",
    (blog) => blog.remove('published/docroot/robots.txt'),
    'robots.txt',
    'Sitemap',
  ],
])('a rebuild with nothing to do plans nothing, and yet notices when %s', (_what, disturb, address, text) => {
  const blog = makeBlog(FILES);
  expect([planned(blog), planned(blog)]).toEqual([true, false]);
  disturb(blog);
  blog.np('r');
  expect(blog.page(address)).toContain(text);
});

test('a publish mends a page that was removed or written over', () => {
  const blog = makeBlog(FILES);
  blog.np('r');
  blog.remove('published/docroot/plain.txt');
  blog.np('n', 'Milk', '--body', '-', '--publish');
  expect(blog.page('plain.txt')).toBe('Plain.');
  blog.write('published/docroot/plain.txt', 'Other.').np('n', 'Sugar', '--body', '-', '--publish');
  expect(blog.page('plain.txt')).toBe('Plain.');
});

test('a post that links to the feeds is not converted again when they change', () => {
  const body = 'link:feed.xml[All], or link:/tags/tag-tea.xml[only tea].';
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea', { body }) });
  blog.np('r');
  const { stderr } = blog.np('n', 'Milk', '--tags', 'Tea', '--body', '-', '--publish');
  expect(stderr).toContain('1 post converted');
  expect(planned(blog)).toBe(false);
});

test('a post whose image is removed is converted once, and not again when the copy in the site has gone', () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea', { body: 'image:/pot.svg[]' }),
    'published/pages/pot.svg': svg(20),
  });
  blog.np('r');
  blog.remove('published/pages/pot.svg');
  expect(blog.np('r').stdout).toMatch(/1 post converted.* 1 removed/);
  expect(planned(blog)).toBe(false);
});

test('a change that np check or np r --out has converted first still reaches the docroot', () => {
  const blog = makeBlog(FILES);
  blog.np('r');
  for (const args of [['check'], ['r', '--out', '../out']]) {
    blog.write('notes.txt', `After ${args[0]}.`).np(...args);
    expect(blog.np('r').stdout).toMatch(/^Rebuilt: 0 posts converted/);
    expect(blog.page('tea.html')).toContain(`After ${args[0]}.`);
  }
});
