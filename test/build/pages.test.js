import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesIn, makeBlog, post, SETTINGS, scratchFolder } from '../support/blog.js';

const DOCUMENT = '<!DOCTYPE html>\n<html><body><a href="/x">As is</a></body></html>';

test('a source in any format and at any depth is a page in the layout, with no date and no feed entry', () => {
  const blog = makeBlog({
    'published/pages/about.md': '# About me\n\n[Deep](a/b/deep.org)',
    'published/pages/a/b/deep.org': 'Down *here*.',
    'published/pages/a/old.wshtml': '<p>Old style.</p>',
    'published/pages/now.adoc': '= Now\n\nResting.',
  });
  blog.np('r');
  expect(blog.page('about.html')).toContain('href="a/b/deep.html"');
  expect(blog.page('a/b/deep.html')).toMatch(/<h1>Deep<\/h1>[\s\S]*<strong>here<\/strong>/);
  expect(blog.page('a/old.html')).not.toContain('<time');
  const [navigation] = /<nav aria-label="Site">[\s\S]*?<\/nav>/.exec(blog.page('a/b/deep.html'));
  expect(navigation).toMatch(/"..\/..\/about.html">About me<[\s\S]*>Now</);
  expect(navigation).not.toMatch(/Deep|Old/);
  expect(blog.page('sitemap.xml')).toContain('https://example.org/a/b/deep.html');
  expect(blog.page('feed.xml')).not.toContain('<entry>');

  blog.np('E', 'about', '--body', '-', { input: 'Changed.' });
  expect(blog.page('about.html')).toMatch(/<h1>About me<\/h1>[\s\S]*Changed\./);
});

test('whole documents and other files are copied as they are, only when changed, and go with their source', () => {
  const blog = makeBlog({
    'published/pages/demo/index.html': DOCUMENT,
    'published/pages/.well-known/id': Buffer.from([0, 255]),
  });
  const inode = () => statSync(blog.path('published/docroot/demo/index.html')).ino;
  blog.np('r');
  expect(blog.docroot()).toMatchObject({ 'demo/index.html': DOCUMENT, '.well-known/id': '\0\xff' });
  const first = inode();
  expect(blog.write('published/pages/.well-known/id', 'ab').np('r').stdout).toContain(' 1 file written');
  expect([blog.page('.well-known/id'), inode()]).toEqual(['ab', first]);
  blog.remove('published/pages/demo');
  blog.np('r');
  expect(blog.hasPage('demo')).toBe(false);
});

test.each([
  ['published/pages/tea.md', 'published/pages/tea.org'],
  ['published/adoc/tea.adoc', 'published/pages/tea.md'],
  ['published/adoc/tea.adoc', 'published/md/tea.md'],
])('%s and %s for one address is an error that names both', (first, second) => {
  const { status, stderr } = makeBlog({ [first]: post('Tea'), [second]: post('Tea') }).run('r');
  expect(status).toBe(1);
  for (const file of [first, second]) expect(stderr).toContain(file);
});

test('--out builds for another address from anywhere, and leaves the docroot and foreign files alone', () => {
  const blog = makeBlog({
    'misc/site.toml': SETTINGS,
    'published/adoc/tea.adoc': post('Tea'),
    'published/adoc/milk.adoc': post('Milk'),
  });
  blog.np('r');
  const docroot = blog.docroot();
  const cwd = scratchFolder();
  blog.np('init', `${cwd}/out`);
  const foreign = filesIn(`${cwd}/out`);
  const build = () => blog.np('r', '--dir', blog.root, '--base-url', 'https://example.com/x', '--out', 'out', { cwd });
  build();
  expect(filesIn(`${cwd}/out`)['feed.xml']).toContain('https://example.com/x/milk.html');
  blog.remove('published/adoc/milk.adoc');
  build();
  expect(filesIn(`${cwd}/out`)).toMatchObject(foreign);
  expect(filesIn(`${cwd}/out`)).not.toHaveProperty(['milk.html']);
  expect(blog.docroot()).toEqual(docroot);
});
