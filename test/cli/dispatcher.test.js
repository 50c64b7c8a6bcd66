import { mkdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json';
import { Blog, draft, makeBlog, post, scratchFolder } from '../support/blog.js';

const titles = (blog, list) => blog.np('l', list).stdout.split('\n').filter(Boolean);

test('help names every command, and each command lists its options', () => {
  const nowhere = new Blog(scratchFolder());
  const { stdout } = nowhere.np();
  const commands = 'init i n e E p d D u t a l f status r s log diff restore undo check import deploy completion'.split(
    ' ',
  );
  expect([...stdout.matchAll(/^ {2}np (\w+)/gm)].map(([, name]) => name)).toEqual(commands);
  expect(nowhere.np('--help').stdout).toBe(stdout);
  expect(nowhere.np('n', '--help').stdout).toMatch(/--tags[\s\S]*--publish[\s\S]*--body/);
  expect(nowhere.np('help', 'rebuild').stdout).toContain('--base-url');
  expect(nowhere.np('--version').stdout).toBe(`${manifest.version}\n`);
});

test.each([
  [['007', '1e3', '0x10', '1.50'], '007 1e3 0x10 1.50'],
  [['--draft', 'true', 'crime', 'help'], 'true crime help'],
  [['-5', 'degrees', '-', 'a', '->', '"b"'], '-5 degrees - a -> "b"'],
  [['Why', '--', '--force', '-h'], 'Why --force -h'],
  [['$(touch', 'x)', '{author}', '\x1b[31mred\nline'], '$(touch x) {author} [31mred line'],
])('the words %j are the title as typed', (words, title) => {
  const blog = makeBlog();
  blog.np('new', '--body', '-', ...words, { input: '' });
  expect(titles(blog, 'd')).toEqual([title]);
});

test.each([
  [['n'], 2, 'needs a title'],
  [['n', ' '], 2, 'needs a title'],
  [['n', 'Use', '--force'], 2, 'put -- before it'],
  [['n', 'X', '--tag=a, b'], 2, 'Did you mean --tags?'],
  [['n', 'The', '-minor', 'key'], 2, 'put -- before it'],
  [['n', 'X', '---dir', 'y'], 2, 'put -- before it'],
  [['n', 'X', '--publish=no'], 2, '--publish takes no value'],
  [['n', 'X', '--format', 'doc'], 2, 'one of adoc, md, org, html'],
  [['n', 'X', '--tags'], 2, '--tags needs a value'],
  [['n', 'X', '--tags', 'a', '--tags', 'b'], 2, 'given twice'],
  [['n', 'X', '--publish', '--draft'], 2, 'contradict'],
  [['n', 'X', '--port', 'x'], 2, '--port cannot be'],
  [['n', 'X', '--body', 'absent.txt'], 1, 'Cannot read absent.txt'],
  [['n', 'Green', 'Tea!', '--body', '-'], 1, 'published/adoc/green-tea.adoc'],
  [['E', 'green', 'tea', '--draft'], 2, 'use np u'],
  [['e', 'zzzz'], 1, 'No draft matches "zzzz". np l d'],
  [['e', 'Green', 'tea'], 1, '"Green tea" is a published post (np E green-tea)'],
  [['E', 'tea'], 1, '"Black tea", "Green tea"'],
  [['D', 'green', '--yes'], 1, 'Give the exact title'],
  [['u', 'green', '--yes'], 1, 'Give the exact title'],
  [['p', 'pla', '--yes'], 1, 'Give the exact title'],
  [['d', '--yes'], 1, 'Give the exact title'],
  [['D', 'Green', 'tea'], 1, 'add --yes'],
  [['p', 'Plan', '--at', '03/04/2024'], 2, 'ambiguous'],
  [['t', 'Tea'], 1, 'add --to'],
  [['t', 'Teaa', '--to', 'X'], 1, 'Did you mean "Tea"?'],
  [['t', 'Tea', '--to', 'a, b'], 2, 'comma'],
  [['t', 'Ideas', '--to', 'tea'], 1, 'add --yes'],
  [['l'], 2, 'np l d'],
  [['r', 'now'], 2, 'takes no words'],
  [['r', '--base-url', 'example.org'], 2, '--base-url cannot be'],
  [['r', '--out', 'published'], 1, 'overlaps'],
  [['undo', '--yes'], 1, 'nothing to undo'],
  [['f', 'absent'], 1, 'No post has'],
  [['pubish'], 2, 'Did you mean "publish"?'],
])('np %j is refused in one line, and changes nothing', (args, code, reason) => {
  const blog = makeBlog({
    'published/adoc/green-tea.adoc': post('Green tea'),
    'published/adoc/black-tea.adoc': post('Black tea'),
    'drafts/adoc/plan.adoc': draft('Plan', { tags: 'Ideas' }),
  });
  const before = blog.sources();
  const { status, stdout, stderr } = blog.run(...args, { env: { EDITOR: 'true' } });
  expect([status, stdout]).toEqual([code, '']);
  expect(stderr).toMatch(/^np: .*\n$/);
  expect(stderr).toContain(reason);
  expect(blog.sources()).toEqual(before);
});

describe('the blog', () => {
  test('is --dir, else NP_DIR, else the nearest one above', () => {
    const [a, b, c] = ['A', 'B', 'C'].map((title) => makeBlog({ 'drafts/adoc/x.adoc': draft(title) }));
    const cwd = a.path('drafts/adoc');
    expect(a.np('l', 'd', { cwd }).stdout).toBe('A\n');
    expect(a.np('l', 'd', { cwd, env: { NP_DIR: b.root } }).stdout).toBe('B\n');
    expect(a.np('--dir', c.root, 'l', 'd', { cwd, env: { NP_DIR: b.root } }).stdout).toBe('C\n');
  });

  test('is not made up in a folder that has none', () => {
    const nowhere = new Blog(scratchFolder());
    expect(nowhere.run('n', 'Tea')).toMatchObject({ status: 1, stderr: expect.stringMatching(/^np: .*np init.*\n$/) });
    expect(nowhere.run('r', '--debug').stderr).toContain('    at ');
    expect(nowhere.sources()).toEqual({});
  });

  test('is made by np init, which overwrites nothing', () => {
    const parent = new Blog(scratchFolder());
    mkdirSync(parent.path('notes'));
    parent.np('init', 'notes', '--title', 'Tea "notes" \\', '--url', 'https://example.org/notes');
    const blog = new Blog(parent.path('notes'));
    blog.np('n', 'Tea', '--body', '-', '--publish', { input: 'Hot.' });
    expect(blog.page('feed.xml')).toContain('<title>Tea &quot;notes&quot; \\</title>');
    const before = blog.sources();
    expect(blog.np('init', '--title', 'Other').stderr).toContain('left as it is');
    expect(blog.sources()).toEqual(before);
  });
});
