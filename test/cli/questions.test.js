import { expect, test } from 'vitest';
import { draft, makeBlog, post } from '../support/blog.js';
import { atTerminal } from '../support/terminal.js';

test('an inexact title is deleted only once picked and confirmed, --yes or not', async () => {
  const blog = makeBlog({ 'drafts/adoc/green-tea.adoc': draft('Green tea') });
  const declined = atTerminal(blog, ['d', 'green']);
  await declined.answer(/Green tea/, '\r');
  await declined.answer(/Delete the draft "Green tea"\?/, '\r');
  expect(await declined.exited).toBe(1);
  const np = atTerminal(blog, ['d', 'green', '--yes']);
  await np.shows(/Green tea/);
  expect(blog.has('drafts/adoc/green-tea.adoc')).toBe(true);
  np.type('\r');
  expect(await np.exited).toBe(0);
  expect(blog.has('drafts/adoc/green-tea.adoc')).toBe(false);
});

test('np t asks for the new name, and before a merge', async () => {
  const blog = makeBlog({ 'drafts/adoc/a.adoc': draft('A', { tags: 'Chai' }), 'published/adoc/b.adoc': post('B') });
  const np = atTerminal(blog, ['t', 'chai']);
  await np.answer(/New name for "Chai"/, 'Tea\r');
  await np.answer(/Merge "Chai" into the existing tag "Tea"\?/, 'y');
  expect(await np.exited).toBe(0);
  expect(blog.read('drafts/adoc/a.adoc')).toBe(draft('A'));
});

test('--body at a terminal skips the editor and still asks', async () => {
  const blog = makeBlog({ 'text.txt': 'From a file.' });
  const np = atTerminal(blog, ['n', 'Tea', '--body', 'text.txt'], { EDITOR: 'false' });
  await np.answer(/Save as draft\?/, 'n');
  expect(await np.exited).toBe(0);
  expect(np.text()).not.toMatch(/Preview/);
  expect(blog.page('tea.html')).toContain('From a file.');
});

test('a list has dates and marks a waiting post, in colour unless NO_COLOR is set', async () => {
  const blog = makeBlog({ 'published/adoc/soon.adoc': post('Soon', { date: '2999-01-01T00:00:00+00:00' }) });
  const [coloured, plain] = [atTerminal(blog, ['l', 'p'], { NO_COLOR: '' }), atTerminal(blog, ['l', 'p'])];
  for (const np of [coloured, plain]) await np.shows(/2999-01-01 +Soon +Tea +waiting until/);
  expect([coloured.raw.includes('\x1b['), plain.raw.includes('\x1b[')]).toEqual([true, false]);
});
