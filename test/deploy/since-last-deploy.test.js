import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { draft, makeBlog, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { bareRepository, blogFor, deployable, freshClone, put, settingsFor } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { script, until } from '../support/terminal.js';

const TEA = 'published/adoc/tea.adoc';
const NO_RECORD = { deployed: null, upToDate: null, changes: null, command: 'np deploy' };

const deployOf = (blog) => JSON.parse(blog.np('status', '--json').stdout).deploy;

/** The lists that are not empty, with posts by their titles. */
function changesIn(blog) {
  const lists = Object.entries(deployOf(blog).changes).filter(([, list]) => list.length > 0);
  return Object.fromEntries(lists.map(([name, list]) => [name, list.map((entry) => entry.title ?? entry)]));
}

const settingsWith = (command, more = '') => `${SETTINGS}deploy_command = '${command}'\n${more}`;

function deployed(files = {}, more = '') {
  const blog = makeBlog({ 'misc/site.toml': settingsWith('test ! -e fail', more), [TEA]: post('Tea'), ...files });
  blog.np('deploy');
  return blog;
}

test('a change to the redirects is a change since the last deploy', () => {
  const blog = deployed().write('misc/redirects.toml', '"/posts/" = "archive/"\n');
  expect(changesIn(blog)).toEqual({ files: ['misc/redirects.toml'] });
  blog.np('deploy');
  expect(changesIn(blog)).toEqual({});
  blog.remove('misc/redirects.toml');
  expect(changesIn(blog)).toEqual({ files: ['misc/redirects.toml'] });
});

function expectRecordsDeploys(blog) {
  blog.np('deploy', '--dry-run');
  expect(deployOf(blog)).toMatchObject(NO_RECORD);
  expect(blog.np('status').stdout).toMatch(/no record of a deploy.*np deploy/s);
  blog.np('deploy');
  expect(deployOf(blog)).toMatchObject({ deployed: expect.stringMatching(/^\d{4}-/), upToDate: true, command: null });
  expect(blog.np('status').stdout).toContain('Nothing has changed since the last deploy');

  const clone = freshClone(blog);
  expect(deployOf(clone)).toMatchObject(NO_RECORD);
  clone.np('deploy');
  expect(deployOf(clone).upToDate).toBe(true);

  blog.write(TEA, post('Tea', { body: 'More.' })).np('deploy', '--dry-run');
  expect(changesIn(blog)).toEqual({ changed: ['Tea'] });
}

describeWith('rsync')('with rsync', () => {
  test('a deploy is recorded, also to a host that is up to date, and a dry run is not', () => {
    expectRecordsDeploys(deployable().blog);
  });

  test('a refused deploy is not', () => {
    const { blog, target } = deployable({ 'published/adoc/milk.adoc': post('Milk') });
    put(target, { 'index.html': 'Not ours' });
    expect([blog.run('deploy').status, deployOf(blog)]).toMatchObject([1, NO_RECORD]);
    blog.np('deploy', '--take-over', '--yes');
    blog.remove(TEA);
    expect([blog.run('deploy').stderr, changesIn(blog)]).toEqual([expect.stringContaining('--yes'), { gone: ['Tea'] }]);
  });

  test('each target has its own record', () => {
    const { blog, target } = deployable();
    blog.np('deploy');
    blog.write('misc/site.toml', settingsFor(scratchFolder())).write(TEA, post('Tea', { body: 'More.' }));
    expect(deployOf(blog)).toMatchObject(NO_RECORD);
    blog.np('deploy');
    blog.write('misc/site.toml', settingsFor(target));
    expect([deployOf(blog).target, changesIn(blog)]).toEqual([`${target}/`, { changed: ['Tea'] }]);
  });
});

describeWith('git')('with git', () => {
  test('a deploy is recorded', () => expectRecordsDeploys(blogFor(`git+${bareRepository().path}#pages`)));
});

describe('with deploy_command', () => {
  test('a deploy is recorded', () => {
    expectRecordsDeploys(makeBlog({ 'misc/site.toml': settingsWith('true'), [TEA]: post('Tea') }));
  });

  test('a failed one is not, and another command has no record', () => {
    const blog = deployed().write('fail', '').write('published/adoc/milk.adoc', post('Milk'));
    expect([blog.run('deploy').status, changesIn(blog)]).toEqual([1, { new: ['Milk'] }]);
    expect(deployOf(blog.write('misc/site.toml', settingsWith('true')))).toMatchObject(NO_RECORD);
  });

  test('what is written during a deploy is still to be deployed', () => {
    const blog = makeBlog({ 'misc/site.toml': settingsWith(`echo More >>${TEA}`), [TEA]: post('Tea') });
    blog.np('deploy');
    expect(changesIn(blog)).toEqual({ changed: ['Tea'] });
  });
});

test('a damaged record counts as none, and a lost cache or docroot changes nothing', () => {
  const blog = deployed({ 'published/adoc/tea/notes.txt': 'Notes' });
  blog.remove('.np/cache');
  blog.remove('published/docroot');
  expect(changesIn(blog)).toEqual({});
  const record = `.np/deploy/${fs.readdirSync(blog.path('.np/deploy')).find((name) => name.startsWith('last-'))}`;
  const text = blog.read(record);
  for (const damaged of ['', text.slice(0, 80), text.replace('"Tea"', '"Tee"')]) {
    expect(deployOf(blog.write(record, damaged))).toMatchObject(NO_RECORD);
  }
});

test('posts and pages are named by title, with or without a rebuild', () => {
  const blog = deployed({ 'published/adoc/old.adoc': post('Old news'), 'published/pages/me.md': '# About\n' });
  blog.remove('published/adoc/old.adoc');
  blog.write('published/pages/me.md', '# About me\n').write('published/adoc/milk.adoc', post('Milk'));
  const expected = { new: ['Milk'], changed: ['About me'], gone: ['Old news'] };
  expect(changesIn(blog)).toEqual(expected);
  blog.np('r');
  expect(changesIn(blog)).toEqual(expected);
  expect(blog.np('status').stdout).toMatch(/new +Milk\n +changed +About me\n +gone +Old news\n +np deploy\n$/);
});

test('so are an include, the theme, the settings and each file that goes out', () => {
  const tea = post('Tea', { body: 'include::part.adoc[]', more: '//files: *.csv\n' });
  const files = { [TEA]: tea, 'published/adoc/tea/part.adoc': 'One', 'published/pages/gone.txt': 'Gone' };
  const blog = deployed({ ...files, 'published/adoc/tea/old.csv': '1' }, 'attachments = "used"\n');
  const changed = ['published/adoc/tea/new.csv', 'published/adoc/tea/old.csv', 'published/docroot/mine.txt'];
  for (const file of [...changed, 'published/adoc/tea/part.adoc', 'misc/more.css']) blog.write(file, 'Two');
  blog.write('misc/site.toml', `${blog.read('misc/site.toml')}author = "Me"\n`).remove('published/pages/gone.txt');
  expect(changesIn(blog)).toEqual({
    changed: ['Tea'],
    files: [...changed, 'published/pages/gone.txt'],
    other: ['settings', 'theme'],
  });
});

test('what would not go out is no change', () => {
  const blog = deployed({ [TEA]: post('Tea', { body: 'About Tea. link:milk.html[Milk]' }) }, 'attachments = "used"\n');
  blog
    .write('drafts/adoc/milk.adoc', draft('Milk'))
    .write('drafts/adoc/milk/cow.txt', 'Moo')
    .write('published/pages/me.md', '---\ndraft: true\n---\n')
    .write('published/adoc/later.adoc', post('Later', { date: '2999-01-01' }))
    .write('published/adoc/tea/unused.txt', 'Notes')
    .write('misc/notes.txt', 'Notes')
    .write('misc/site.toml', `${blog.read('misc/site.toml')}port = 5000\n`);
  const env = { EDITOR: script('apply', 'echo Half >>"$1"; exit 1') };
  expect(blog.run('E', 'tea', '--port', '0', '--no-open', { env }).stderr).toContain('an edit is unfinished');
  expect(changesIn(blog)).toEqual({});
});

test('a post that has come due is new, though no file has changed', async () => {
  const blog = deployed();
  let due;
  // On a slow machine the time may come before the deploy has begun.
  for (let wait = 2000; !due || blog.hasPage('soon.html'); wait *= 2) {
    due = new Date(Date.now() + wait);
    blog.write('published/adoc/soon.adoc', post('Soon', { date: due.toISOString() })).np('deploy');
  }
  await until(() => Date.now() > due);
  expect(changesIn(blog)).toEqual({ new: ['Soon'] });
  expect(blog.np('status').stdout).toMatch(/Soon +due .* np r\n/);
});
