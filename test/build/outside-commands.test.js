import { expect, test } from 'vitest';
import { makeBlog, post, SETTINGS } from '../support/blog.js';

const FILE = 'published/txt/$(touch x).txt';
const converting = (command) => `${SETTINGS}command_timeout = 2\n[converters]\ntxt = '${command}'\n`;
const filtering = (command) => `${SETTINGS}command_timeout = 2\nhtml_filter = '${command}'\n`;

test('a converter gets the text below the header, and runs again only for a change', () => {
  const blog = makeBlog({ 'misc/site.toml': converting('echo "$NP_FILE" >> runs; tr a-z A-Z'), [FILE]: post('Tea') });
  blog.np('r');
  blog.np('r');
  expect(blog.page('$(touch x).html')).toMatch(/<div class="prose">\s*ABOUT TEA\./);
  expect(blog.read('runs')).toBe(`${FILE}\n`);
  blog.write(FILE, post('Tea', { body: 'new' })).np('r');
  expect([blog.read('runs'), blog.has('x')]).toEqual([`${FILE}\n${FILE}\n`, false]);
});

test('the filter sees each page once, and no feed', () => {
  const blog = makeBlog({
    'misc/site.toml': filtering('echo >> runs; sed s/About/Around/'),
    'published/adoc/tea.adoc': post('Tea'),
  });
  blog.np('r');
  blog.np('r');
  expect(blog.page('tea.html')).toContain('Around Tea.');
  expect(blog.page('feed.xml')).toContain('About Tea.');
  expect(blog.read('runs')).toHaveLength(Object.keys(blog.docroot()).filter((file) => file.endsWith('.html')).length);
});

const FAULTS = [
  ['no-such-command', 'was not found'],
  ['echo Bad input >&2; exit 3', 'failed with exit code 3: Bad input'],
  ['sleep 60 | cat', 'timed out after 2 s'],
  ['true', 'printed nothing'],
];

test.each(
  FAULTS.flatMap((fault) => [
    [...fault, converting],
    [...fault, filtering],
  ]),
)('"%s" is reported with the file (%s), and the last good page stays', (command, reason, settingsWith) => {
  const file = settingsWith === converting ? 'published/txt/tea.txt' : 'published/adoc/tea.adoc';
  const blog = makeBlog({ 'misc/site.toml': settingsWith('cat'), [file]: post('Tea') });
  blog.np('r');
  const good = blog.page('tea.html');
  const { status, stderr } = blog.write('misc/site.toml', settingsWith(command)).run('r');
  expect([status, blog.page('tea.html')]).toEqual([1, good]);
  expect(stderr).toContain(reason);
  expect(stderr).toContain(`${file}: the command`);
  blog.write('misc/site.toml', settingsWith('cat')).np('r');
});
