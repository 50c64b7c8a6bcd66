import { expect, test } from 'vitest';
import { makeBlog, post, SETTINGS } from '../support/blog.js';
import { siteIn, siteOf } from '../support/deploying.js';
import { atTerminal, CTRL_C } from '../support/terminal.js';

const blogWith = (command, more = '') =>
  makeBlog({
    'misc/site.toml': `${SETTINGS}deploy_command = '${command}'\n${more}`,
    'published/adoc/tea.adoc': post('Tea'),
  });

test("deploy_command runs in the blog's folder after a rebuild, with the docroot in NP_DOCROOT", () => {
  const blog = blogWith('cp -R "$NP_DOCROOT" copy && echo "$NP_DOCROOT"');
  expect(blog.np('deploy', '--dir', blog.root, { cwd: '/' }).stdout).toBe(`${blog.path('published/docroot')}\n`);
  expect(siteIn(blog.path('copy'))).toEqual({ ...siteOf(blog), 'tea.html': expect.stringContaining('About Tea.') });
});

test('it has the terminal, and Ctrl+C cancels it', async () => {
  const blog = blogWith('printf "Name? "; read name </dev/tty; echo "Hello $name"; read more');
  const terminal = atTerminal(blog, ['deploy']);
  await terminal.answer(/Name\? /, 'me\r');
  await terminal.answer(/Hello me/, CTRL_C);
  expect(await terminal.exited).toBe(130);
});

test('its failure is exit code 1', () => {
  expect(blogWith('exit 7').run('deploy')).toMatchObject({ status: 1, stderr: expect.stringContaining('exit code 7') });
});

test.each([
  ['under --dry-run', () => blogWith('touch ran'), ['--dry-run'], 0, 'Would run deploy_command'],
  ['with --take-over', () => blogWith('touch ran'), ['--take-over'], 2, 'no meaning'],
  ['beside deploy', () => blogWith('touch ran', 'deploy = "../www"'), [], 1, 'both "deploy" and "deploy_command"'],
  [
    'after a failed build',
    () => blogWith('touch ran').write('published/adoc/a.adoc', post('A', { date: 'never' })),
    [],
    1,
    'The build failed',
  ],
])('it is not run %s', (_when, make, flags, expected, said) => {
  const blog = make();
  const { status, stderr } = blog.run('deploy', ...flags);
  expect([status, stderr, blog.has('ran')]).toEqual([expected, expect.stringContaining(said), false]);
});
