import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { filesIn, fixtureBlog, scratchFolder } from '../support/blog.js';
import { markdown, svg } from '../support/in-process.js';
import { photo } from '../support/pictures.js';
import { adoc, built, NOPRESS } from './building.js';
import { first, hrefs } from './reading.js';

const NOINDEX = '<meta name="robots" content="noindex">';
const PHOTO = await (await photo({ width: 900, height: 20 })).jpeg().toBuffer();

const hush = (more = 'unlisted: true\n') => ({
  'published/md/hush.md': markdown('Hush plan', {
    tags: 'Tea, Hushed',
    date: '2022-06-01',
    more: `series: Brewing\npinned: true\n${more}`,
    body: 'Hush words. ![](hush-pot.jpg) ![](map.svg)',
  }),
  'published/md/hush/hush-pot.jpg': PHOTO,
  'published/md/hush/map.svg': svg(20),
});
const PUBLIC = { ...adoc('before', { series: 'Brewing' }), ...adoc('after', { published: '2024-01-01' }) };

const namingIt = (files) => Object.keys(files).filter((address) => /hush/i.test(files[address]));
const leftOf = (site) => Object.keys(site.docroot()).filter((address) => /hush|card-/.test(address));

test('has its page, marked noindex, and no other file of the site names it or shows that it is there', () => {
  const settings = 'search = "site"\n[[menu]]\nurl = "hush"';
  const [site, without] = [built({ ...PUBLIC, ...hush() }, settings), built(PUBLIC, settings)];
  expect(site.page('hush.html')).toContain(NOINDEX);
  expect(site.page('before.html')).not.toContain(NOINDEX);
  expect(hrefs(first(site.page('hush.html'), 'main'))).toEqual(
    expect.arrayContaining(['tags/tag-tea.html', 'before.html']),
  );
  expect(namingIt(site.docroot())).toEqual(['hush.html']);
  const { '.np-files': list, ...others } = without.docroot();
  expect(site.docroot()).toMatchObject(others);
  // Not even its pictures are among the addresses.
  expect(site.page('.np-files').replace(/^\.np-unlisted.*\n/gm, '')).toBe(list);
  expect(site.run('check').status).toBe(0);
});

test.each([
  ['adoc/hush.adoc', '//title: Hush\n//published: 2022-01-01\n\n//unlisted: yes\nText.'],
  ['adoc/hush.adoc', '= Hush\n//published: 2022-01-01\n//unlisted: true\n\nText.'],
  ['adoc/hush.adoc', '//published: 2022-01-01\n= Hush\n:unlisted:\n\nText.'],
  ['md/hush.md', '+++\ntitle = "Hush"\ndate = 2022-01-01\n[extra]\nunlisted = true\n+++\nText.'],
  ['md/hush.md', '---\ntitle: Hush\ndate: 2022-01-01\nUnlisted: ture\n---\nText.'],
  ['org/hush.org', '#+title: Hush\n#+date: 2022-01-01\n#+UNLISTED: t\n\nText.'],
  ['html/hush.html', '<meta name="date" content="2022-01-01"><meta name="unlisted" content="true"><h1>Hush</h1>'],
  ['pages/hush.md', '---\nunlisted: true\n---\n# Hush\n\nText.'],
])('is so marked in %s by %j, and stays so when its text is replaced', (file, text) => {
  const site = built({ ...PUBLIC, [`published/${file}`]: text });
  expect(namingIt(site.docroot())).toEqual(['hush.html']);
  for (const body of ['Other words.', '---\ntitle: Hush\n---\nThird words.']) {
    site.write('../body', body).np('E', 'Hush', '--body', site.path('../body'));
    expect(site.page('hush.html')).toContain(body.slice(-12));
    expect(site.page('hush.html')).toContain(NOINDEX);
    expect(namingIt(site.docroot())).toEqual(['hush.html']);
  }
});

test.each(['false', 'no', '', '[]'])('is an ordinary post with "unlisted: %s"', (value) => {
  expect(built(hush(`unlisted: ${value}\n`)).page('feed.xml')).toContain('Hush plan');
});

test('a complete document with the mark stays out of the sitemap and the list of files', () => {
  const document = '<!doctype html><meta name="unlisted" content="true"><title>Plan</title>';
  const site = built({ 'published/pages/hush.html': document });
  expect(site.page('hush.html')).toBe(document);
  expect(namingIt(site.docroot())).toEqual([]);
});

test('is marked noindex in a theme that was copied out earlier, and in a NoPress blog', () => {
  for (const blog of [fixtureBlog('format-1-blog'), built(NOPRESS)]) {
    for (const [file, content] of Object.entries(hush())) blog.write(file, content);
    blog.np('r');
    expect(blog.page('hush.html')).toContain(NOINDEX);
    expect(namingIt(blog.docroot())).toEqual(['hush.html']);
  }
});

test('leaves the lists when it gains the mark, comes back without it, and is not listed by a restore', () => {
  const site = built({ ...PUBLIC, ...hush('') });
  const listed = site.docroot();
  site.change(hush());
  expect(namingIt(site.docroot())).toEqual(['hush.html']);
  site.np('restore', 'Hush plan', '--to', '1');
  expect(namingIt(site.docroot())).toEqual(['hush.html']);
  site.change(hush(''));
  expect(site.docroot()).toEqual(listed);
});

test('goes whole when it is removed, though the cache is lost, and its card is in no list', () => {
  const site = built({ ...hush(), ...adoc('hush-two', { unlisted: true }) }, 'cards = true');
  expect(leftOf(site).join()).toMatch(/hush\/map.svg.*card-.*hush-pot-/);
  expect(site.page('.np-files')).not.toMatch(/card-|hush/);
  for (const path of ['.np', 'published/md', 'published/adoc']) site.remove(path);
  site.np('r');
  expect(leftOf(site)).toEqual([]);
  expect(site.page('.np-files')).not.toContain('unlisted');
});

test('is named by nothing in another folder or on a branch, and its old address leads to it', () => {
  const [out, remote] = [scratchFolder(), scratchFolder()];
  execFileSync('git', ['init', '-q', '--bare', remote]);
  const site = built({ ...PUBLIC, ...adoc('quiet', { unlisted: true }) }, `deploy = "git+${remote}#pages"`);
  site.retitle('quiet', 'Hush');
  site.np('r', '--out', out);
  expect(namingIt(filesIn(out))).toEqual(['hush.html', 'quiet.html']);
  expect(site.page('.np-files')).not.toContain('quiet');
  site.np('deploy', '--yes');
  const found = execFileSync('git', ['-C', remote, 'grep', '-il', 'hush', 'pages'], { encoding: 'utf8' });
  expect(found).toBe('pages:hush.html\npages:quiet.html\n');
});

test('a link to it by title is plain words, with a warning, until it is listed', () => {
  const site = built({});
  const linking = { 'published/md/tea.md': markdown('Tea', { body: 'See [[Hush plan|that]].' }) };
  expect(site.change({ ...hush(), ...linking }).stderr).toMatch(/tea\.md:7: .* is unlisted\. To give its address away/);
  expect(namingIt(site.docroot())).toEqual(['hush.html']);
  site.change(hush(''));
  expect(site.page('tea.html')).toContain('<a href="hush.html">that</a>');
});

test('is marked for its author, who is told of a link that gives its address away', () => {
  const site = built({ 'published/md/tea.md': markdown('Tea', { body: 'See [that](hush-plan.html).' }) });
  site.write('../body', '---\nunlisted: true\n---\nSee [this](hush-plan.html).');
  const { stdout, stderr } = site.np('n', 'Hush plan', '--format', 'md', '--publish', '--body', site.path('../body'));
  expect([stdout, stderr]).toEqual(['https://example.org/hush-plan.html\n', expect.stringContaining('", unlisted')]);
  expect(JSON.parse(site.np('l', 'p', '--json').stdout).map(({ unlisted }) => unlisted)).toEqual([true, undefined]);
  expect(site.np('check').stdout.match(/^Hint: .*gives away/gm)).toEqual([
    'Hint: published/md/tea.md:7: the link to hush-plan.html gives away',
  ]);
});
