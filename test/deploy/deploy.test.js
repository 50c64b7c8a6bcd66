import { chmodSync, existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, NP, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { before, blogFor, deployable, modeOf, put, settingsFor, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { findProgram } from '../support/programs.js';
import { atTerminal, CTRL_C, script } from '../support/terminal.js';

const MILK = { 'published/adoc/milk.adoc': post('Milk', { tags: 'Milk', body: 'image::jug.svg[]' }) };
const JUG = { 'published/adoc/milk/jug.svg': '<svg/>' };

describeWith('rsync')('np deploy', () => {
  test('shows what would change, then makes the target equal to the site', () => {
    const { blog, target } = deployable({ 'published/docroot/CNAME': 'example.org' });
    blog.write('published/pages/film.bin', Buffer.alloc(1_200_000, 'film'));
    expect(blog.np('deploy', '--dry-run').stdout).toMatch(/^send {4}tea\.html$/m);
    expect(filesIn(target)).toEqual({});
    blog.np('deploy');
    expect(siteIn(target)).toEqual(siteOf(blog));
    expect(blog.np('deploy')).toMatchObject({ stdout: '', stderr: expect.stringContaining('is up to date') });
  });

  test('deletes there only once that is agreed', async () => {
    const { blog, target } = deployable({ ...MILK, ...JUG });
    blog.np('deploy');
    blog.np('u', 'Milk', '--yes');
    const was = filesIn(target);
    expect(blog.run('deploy')).toMatchObject({ status: 1, stdout: expect.stringMatching(/^delete {2}milk\.html$/m) });
    const declined = atTerminal(blog, ['deploy']);
    await declined.answer(/Delete 5 files at/, 'n');
    expect([await declined.exited, filesIn(target)]).toEqual([1, was]);
    blog.np('deploy', '--yes');
    expect([siteIn(target), existsSync(`${target}/milk`)]).toEqual([siteOf(blog), false]);
  });

  test('sends and deletes files with any name, and no others that the name matches as a pattern', () => {
    const names = [
      'a b.txt',
      '*.txt',
      '[x]?/y*.txt',
      'čaj/茶.txt',
      '#1.txt',
      ';a.txt',
      '- x.txt',
      "$(x)'.txt",
      'a -> b',
    ];
    const files = Object.fromEntries(names.map((name) => [`published/pages/${name}`, name]));
    const { blog, target } = deployable({ ...files, 'published/docroot/back\\slash[1].txt': 'Mine' });
    blog.np('deploy');
    expect(siteIn(target)).toEqual(siteOf(blog));
    expect(blog.np('deploy', { env: { LANG: 'C' } }).stdout).toBe('');
    const foreign = { 'other.txt': 'Theirs', 'xz/yz.txt': 'Theirs', '[x]?/yz.txt': 'Theirs' };
    put(target, foreign);
    for (const path of ['published/pages', 'published/docroot/back\\slash[1].txt']) blog.remove(path);
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual({ ...siteOf(blog), ...foreign });
  });

  test('reaches user@host:path through a remote shell that is not ssh', () => {
    const target = scratchFolder();
    const env = { RSYNC_RSH: script('local-shell', '[ "$2@$3" = me@host ] && shift 3 && exec "$@"') };
    blogFor(`me@host:${target}`).np('deploy', { env });
    expect(filesIn(target)['tea.html']).toContain('About Tea.');
  });

  test('makes a missing folder, and refuses a missing parent with or without --dry-run', () => {
    const home = scratchFolder();
    const blog = blogFor('~/www/blog');
    const answers = [['--dry-run'], []].map((flags) => blog.run('deploy', ...flags, { env: { HOME: home } }));
    for (const { status, stderr } of answers)
      expect([status, stderr]).toEqual([1, expect.stringContaining(`no folder ${home}/www/`)]);
    mkdirSync(`${home}/www`);
    blog.np('deploy', '--dry-run', { env: { HOME: home } });
    expect(existsSync(`${home}/www/blog`)).toBe(false);
    blog.np('deploy', { env: { HOME: home } });
    expect(siteIn(`${home}/www/blog`)).toEqual(siteOf(blog));
  });

  test('follows a target that is itself a link', () => {
    const [real, link] = [scratchFolder(), `${scratchFolder()}/www`];
    symlinkSync(real, link);
    const blog = blogFor(link);
    blog.np('deploy');
    expect(siteIn(real)).toEqual(siteOf(blog));
  });

  test("makes np's files readable, and leaves the modes of all else", () => {
    const { blog, target } = deployable({ ...MILK, ...JUG, 'published/pages/.well-known/mine': 'Mine' });
    blog.write('published/docroot/own.txt', 'Own');
    chmodSync(blog.path('published/docroot/own.txt'), 0o600);
    put(target, { '.well-known/theirs': 'Theirs' });
    const foreign = { '': '750', '.well-known': '710', '.well-known/theirs': '600' };
    for (const [name, mode] of Object.entries(foreign)) chmodSync(`${target}/${name}`, mode);
    const expected = { ...foreign, milk: '755', 'milk/jug.svg': '644', 'own.txt': '644', '.well-known/mine': '644' };
    const modes = () => Object.fromEntries(Object.keys(expected).map((name) => [name, modeOf(`${target}/${name}`)]));
    blog.np('deploy', { env: before('rsync', 'umask 077') });
    expect(modes()).toEqual(expected);
    chmodSync(`${target}/milk`, 0o700);
    chmodSync(`${target}/milk/jug.svg`, 0o600);
    expect(blog.np('deploy').stdout).toBe('chmod   milk\nchmod   milk/jug.svg\n');
    expect(modes()).toEqual(expected);
  });

  test('sends what is linked to before what links to it, and deletes last', () => {
    const { blog, target } = deployable({ 'published/adoc/old.adoc': post('Old') });
    blog.np('deploy');
    blog.remove('published/adoc/old.adoc');
    put(blog.root, { ...MILK, ...JUG });
    const log = `${scratchFolder()}/log`;
    const look = `cd ${target}; (ls milk/jug.svg milk.html tags/tag-milk.html old.html; grep -l Milk index.html) 2>/dev/null`;
    blog.np('deploy', '--yes', { env: before('rsync', `echo $(${look}) >>${log}`) });
    expect([...new Set(readFileSync(log, 'utf8').trim().split('\n'))]).toEqual([
      'old.html',
      'milk/jug.svg old.html',
      'milk.html milk/jug.svg old.html',
      'milk.html milk/jug.svg old.html tags/tag-milk.html',
      'milk.html milk/jug.svg old.html tags/tag-milk.html index.html',
      'milk.html milk/jug.svg tags/tag-milk.html index.html',
    ]);
  });

  test('sends the site as it was built, whatever another np does meanwhile', () => {
    const { blog, target } = deployable({ ...MILK, ...JUG });
    blog.np('r');
    const site = siteOf(blog);
    const unpublish = `[ -e published/adoc/milk.adoc ] && node ${NP} u Milk --yes >/dev/null 2>&1`;
    blog.np('deploy', { env: before('rsync', unpublish) });
    expect([siteIn(target), blog.hasPage('milk.html')]).toEqual([site, false]);
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual(siteOf(blog));
  });

  test('shows progress in a long transfer, stops at Ctrl+C, and leaves nothing behind', async () => {
    const { blog, target } = deployable({ 'published/pages/film.bin': Buffer.alloc(3_000_000) });
    const temporary = scratchFolder();
    const slow = `exec ${findProgram('rsync')} --bwlimit=100 "$@"`;
    const terminal = atTerminal(blog, ['deploy'], { ...before('rsync', slow), TMPDIR: temporary });
    await terminal.answer(/Sending: \d+%, file 1 of \d+/, CTRL_C);
    expect([await terminal.exited, filesIn(temporary)]).toEqual([130, {}]);
    blog.np('deploy');
    expect(Object.keys(siteIn(target))).toEqual(Object.keys(siteOf(blog)));
  });
});

test.each([
  ['the build failed', { 'published/adoc/bad.adoc': post('Bad', { date: 'never' }) }, 'The build failed'],
  ['url is unset', { 'misc/site.toml': settingsFor('/nowhere/blog', '') }, '"url" is not set'],
  ['deploy is unset', { 'misc/site.toml': SETTINGS }, '"deploy" is not set'],
  ['the target holds the blog', { 'misc/site.toml': settingsFor('..') }, 'overlaps'],
  ['the target is a repository', { 'misc/site.toml': settingsFor('../site.git#pages') }, 'needs git+'],
  ['the site is empty', { 'published/adoc/tea.adoc': post('Tea', { date: '2999-01-01' }) }, 'The site is empty'],
  ['rsync is missing', {}, 'needs rsync'],
])('np deploy refuses when %s', (_when, files, reason) => {
  const { blog, target } = deployable(files);
  const { status, stderr } = blog.run('deploy', '--yes', { env: { PATH: scratchFolder() } });
  expect([status, filesIn(target)]).toEqual([1, {}]);
  expect(stderr).toContain(reason);
});

test('an rsync that is stopped with Ctrl+C counts as cancelled', () => {
  const env = { PATH: dirname(script('rsync', 'exit 20')) };
  expect(deployable().blog.run('deploy', { env }).status).toBe(130);
});
