import { writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, makeBlog, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { atTerminal, script } from '../support/terminal.js';

function deployable(files = {}, settings = SETTINGS) {
  const target = scratchFolder();
  const blog = makeBlog({
    'misc/site.toml': `${settings}deploy = "${target}"\n`,
    'published/adoc/tea.adoc': post('Tea'),
    ...files,
  });
  return { blog, target };
}

describeWith('rsync')('np deploy', () => {
  test('shows what would change, then makes the target equal to the site', () => {
    const { blog, target } = deployable({ 'published/docroot/CNAME': 'example.org' });
    expect(blog.np('deploy', '--dry-run').stdout).toMatch(/^send +tea\.html$/m);
    expect(filesIn(target)).toEqual({});
    blog.np('deploy');
    expect(filesIn(target)).toEqual(filesIn(blog.path('published/docroot'), /^\.np-/));
    expect(blog.np('deploy').stderr).toContain('is up to date');
  });

  test('deletes there only once that is agreed', async () => {
    const { blog, target } = deployable();
    writeFileSync(`${target}/old.html`, 'Old');
    expect(blog.run('deploy')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^delete +old\.html$/m) });
    const declined = atTerminal(blog, ['deploy']);
    await declined.answer(/Delete 1 file at/, 'n');
    expect([await declined.exited, filesIn(target)]).toEqual([1, { 'old.html': 'Old' }]);
    blog.np('deploy', '--yes');
    expect(filesIn(target)).not.toHaveProperty(['old.html']);
  });

  test('reaches user@host:path through the remote shell', () => {
    const target = scratchFolder();
    const blog = makeBlog({
      'misc/site.toml': `${SETTINGS}deploy = "me@host:${target}"`,
      'published/adoc/tea.adoc': post('Tea'),
    });
    blog.np('deploy', {
      env: { RSYNC_RSH: script('local-shell', '[ "$2@$3" = me@host ] && shift 3 && exec "$@"') },
    });
    expect(filesIn(target)['tea.html']).toContain('About Tea.');
  });
});

test.each([
  [
    'the build failed',
    () => deployable({ 'published/adoc/bad.adoc': post('Bad', { date: 'never' }) }),
    'The build failed',
  ],
  ['url is unset', () => deployable({}, ''), '"url" is not set'],
  ['deploy is unset', () => deployable({ 'misc/site.toml': SETTINGS }), '"deploy" is not set'],
  ['the target holds the blog', () => deployable({ 'misc/site.toml': `${SETTINGS}deploy = ".."` }), 'overlaps'],
  [
    'the site is empty',
    () => deployable({ 'published/adoc/tea.adoc': post('Tea', { date: '2999-01-01' }) }),
    'The site is empty',
  ],
  ['rsync is missing', () => ({ ...deployable(), env: { PATH: scratchFolder() } }), 'needs rsync'],
])('np deploy refuses when %s', (_when, make, reason) => {
  const { blog, target, env } = make();
  const { status, stderr } = blog.run('deploy', '--yes', { env });
  expect([status, filesIn(target)]).toEqual([1, {}]);
  expect(stderr).toContain(reason);
});

test('an rsync that is stopped with Ctrl+C counts as cancelled', () => {
  const env = { PATH: dirname(script('rsync', 'exit 20')) };
  expect(deployable().blog.run('deploy', { env }).status).toBe(130);
});
