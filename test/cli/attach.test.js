import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Blog, draft, makeBlog, NP, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { plain } from '../support/pictures.js';
import { editing } from '../support/serving.js';
import { atTerminal } from '../support/terminal.js';

const USED = `${SETTINGS}attachments = "used"\n`;
const TEA = 'drafts/adoc/tea.adoc';
const PNG = await plain(8, 8).png().toBuffer();

/** The paths of these files, in a folder outside the blog. */
function outside(files) {
  const folder = new Blog(scratchFolder());
  return Object.entries(files).map(([name, content]) => folder.write(name, content).path(name));
}

const teaBlog = (files) => makeBlog({ 'misc/site.toml': USED, [TEA]: draft('Tea'), ...files });
const namesIn = (blog, folder = 'drafts/adoc/tea') => readdirSync(blog.path(folder)).sort();
const faultsIn = (blog) => blog.np('check').stdout.replace(/.*has no alt text.*\n/g, '');

describe.each(['adoc', 'md', 'org', 'html', 'frag'])('the lines for %s', (format) => {
  const settings = `${USED}[converters]\nfrag = "cat"\n`;
  const files = () =>
    outside({
      'Ma "Théière" [1].PNG': PNG,
      'film.mp4': 'film',
      '春の歌.mp3': 'song',
      'Q3 (final).pdf': 'report',
      [`notes.${format === 'html' ? 'md' : format}`]: 'notes',
      Makefile: 'all:',
    });

  function expectAllWork(blog, address) {
    const links = [...blog.page(address).matchAll(/<(img|video|audio|a) [^>]*?(?:src|href)="([^"]*)"/g)];
    const reached = links.flatMap(([, tag, url]) => {
      const path = decodeURIComponent(new URL(url, `file:///${address}`).pathname.slice(1));
      return /\.(?:html|xml)$/.test(path) || !path || !blog.hasPage(path)
        ? []
        : `${tag} ${blog.page(path).slice(0, 6)}`;
    });
    const wanted = [`img ${PNG.toString().slice(0, 6)}`, 'video film', 'audio song', 'a report', 'a notes', 'a all:'];
    expect(reached).toEqual(expect.arrayContaining(wanted));
    expect(faultsIn(blog)).toBe('');
  }

  test('work right below a paragraph, in a draft, once published and once retitled', () => {
    const blog = makeBlog({ 'misc/site.toml': settings });
    blog.np('n', 'Tea', '--format', format, '--draft', '--body', '-', { input: 'Some text.' });
    const file = `drafts/${format}/tea.${format}`;
    const text = blog.read(file);
    const { stdout, stderr } = blog.np('a', ...files(), '--to', 'Tea');
    expect([stdout.split('\n').length, stderr, blog.read(file)]).toEqual([7, '', text]);
    blog.write(file, `${text.trimEnd()}\n${stdout}`);
    expect(faultsIn(blog)).toBe('');
    blog.np('p', 'Tea');
    expectAllWork(blog, 'tea.html');
    blog.np('E', 'Tea', { env: { EDITOR: 'perl -pi -e s/Tea/Milk/' } });
    expectAllWork(blog, 'milk.html');
  });

  test.each(['deep/My Page', 'about/index'])('work in the page %s, where the warning is a comment', (slug) => {
    const file = `published/pages/${slug}.${format}`;
    const blog = makeBlog({ 'misc/site.toml': settings, [file]: 'Some\ntext.\n' });
    const { stdout, stderr } = blog.np('a', ...files(), '--to', file);
    expect(stderr).toContain('will go into the site even if no finished text uses them');
    blog.write(file, `Some text.\n${stdout}${stderr}`).np('r');
    expectAllWork(blog, `${slug}.html`);
    expect(blog.page(`${slug}.html`)).not.toMatch(/(?<!<!-- )Warning/);
  });
});

test('a post in reStructuredText gets that syntax', () => {
  const blog = makeBlog({ 'misc/site.toml': `${USED}[converters]\nrst = "cat"\n`, 'drafts/rst/tea.rst': draft('Tea') });
  const { stdout } = blog.np('a', ...outside({ 'a.png': PNG, 'b.pdf': '' }), '--to', 'Tea');
  expect(stdout).toBe('.. image:: a.png\n`b.pdf <b.pdf>`__\n');
});

test('every name becomes one that goes into the site', () => {
  const names = {
    'IMG_0412.TXT': 'img-0412.txt',
    '.env': 'env',
    '--force.txt': 'force.txt',
    'cafe\u0301 \u1112\u1161\u11ab.txt': 'cafe-한.txt',
    'a\nb#c%20?.txt': 'a-b-c-20.txt',
    '🍵.txt': 'file.txt',
    'CON.txt': 'con-file.txt',
    'nul.tar.gz': 'nul-file.tar.gz',
    'x.bak': 'x-bak',
    'x.txt~': 'x-txt',
    'Thumbs.db': 'thumbs.db',
    4913: '4913-file',
    'a (conflicted copy).txt': 'a-conflicted-copy.txt',
    'a.sync-conflict-1.txt': 'a-sync-conflict-1.txt',
    [`${'茶'.repeat(80)}.txt`]: `${'茶'.repeat(60)}.txt`,
  };
  const blog = teaBlog();
  const paths = outside(Object.fromEntries(Object.keys(names).map((name) => [name, name])));
  const { stdout } = blog.np('a', ...paths, '--to', 'Tea');
  blog.write(TEA, draft('Tea', { body: stdout })).np('p', 'Tea');
  for (const [given, safe] of Object.entries(names)) expect(blog.page(`tea/${safe}`)).toBe(given);
});

test('nothing is overwritten or hidden, and the same bytes keep their name', () => {
  const blog = teaBlog({ 'drafts/adoc/tea/Data.CSV': 'old', 'published/pages/logo.csv': 'of the site' });
  const paths = outside({ 'a/data.csv': 'one', 'b/DATA.csv': 'two', 'c/data.csv': 'old', 'logo.csv': 'own' });
  const linked = () => blog.np('a', ...paths, paths[0], '--to', 'Tea').stdout.match(/(?<=link:)[^[]*/g);
  const names = ['data-2.csv', 'data-3.csv', 'Data.CSV', 'logo-2.csv', 'data-2.csv'];
  expect([linked(), linked()]).toEqual([names, names]);
  expect(names.map((name) => blog.read(`drafts/adoc/tea/${name}`))).toEqual(['one', 'two', 'old', 'own', 'one']);
  expect(blog.np('undo', '--list').stdout).toMatch(/^\S+ +attach 3 files to "Tea"\n$/);
});

test('a folder whose accents are spelled apart is the one that is used', () => {
  const blog = makeBlog({ 'drafts/adoc/café.adoc': draft('Café'), 'drafts/adoc/cafe\u0301/old.txt': '' });
  blog.np('a', ...outside({ 'new.txt': '' }), '--to', 'Café');
  expect(namesIn(blog, 'drafts/adoc/cafe\u0301')).toEqual(['new.txt', 'old.txt']);
});

describe('a refusal changes nothing', () => {
  function expectRefusal(blog, paths, reason) {
    const before = blog.sources();
    const { status, stdout, stderr } = blog.run('a', ...outside({ 'good.png': PNG }), ...paths, '--to', 'Tea');
    expect([status, stdout, stderr]).toEqual([1, '', expect.stringContaining(reason)]);
    expect(blog.sources()).toEqual(before);
  }

  test('of a missing file, a folder, a device and a huge file', () => {
    const [huge] = outside({ 'huge.mp4': '' });
    truncateSync(huge, 3 * 1024 ** 3);
    expectRefusal(teaBlog(), ['gone.png'], 'gone.png: there is no such file');
    expectRefusal(teaBlog(), ['misc'], 'misc: it is a folder');
    expectRefusal(teaBlog(), ['/dev/null'], 'it is no file');
    expectRefusal(teaBlog(), [huge], 'up to 1 GB');
  });

  test('of a file that cannot be read', () => {
    const circle = `${scratchFolder()}/circle.png`;
    symlinkSync(circle, circle);
    expectRefusal(teaBlog(), [circle], 'cannot be read (ELOOP)');
  });

  test("of a file or a link in the place of the post's folder", () => {
    expectRefusal(teaBlog({ 'drafts/adoc/tea': '' }), [], 'drafts/adoc/tea is in the way');
    const [blog, elsewhere] = [teaBlog(), scratchFolder()];
    symlinkSync(elsewhere, blog.path('drafts/adoc/tea'));
    expectRefusal(blog, [], 'drafts/adoc/tea is a link');
    expect(readdirSync(elsewhere)).toEqual([]);
  });
});

describe('a file that no text uses', () => {
  const published = (settings) => makeBlog({ 'misc/site.toml': settings, 'published/adoc/tea.adoc': post('Tea') });

  test.each([
    [USED, false],
    [SETTINGS, true],
  ])('goes out only with a warning (%#)', (settings, goesOut) => {
    const blog = published(settings);
    const { stderr } = blog.np('a', ...outside({ 'a.png': PNG }), '--to', 'Tea');
    blog.np('r');
    expect([blog.hasPage('tea/a.png'), stderr.includes('a.png will go into the site')]).toEqual([goesOut, goesOut]);
  });

  test('is named by the edit session, if there is one', async () => {
    const blog = published(SETTINGS);
    const session = await editing(blog, 'E', 'Tea');
    expect(blog.np('a', ...outside({ 'a.png': PNG })).stderr).toBe('');
    await session.finish();
    expect(session.output).toContain('tea/a.png: this file goes into the site');
  });

  test('would go out with a linked HTML file, which is said', () => {
    expect(teaBlog().np('a', ...outside({ 'demo.html': '' }), '--to', 'Tea').stderr).toContain('whole folder');
  });
});

describe('the post', () => {
  const MILK = 'drafts/adoc/warm-milk.adoc';
  const twoDrafts = () => teaBlog({ [MILK]: draft('Warm milk') });

  test('is named by words with no quotes, before or after the files, and is never guessed', () => {
    const blog = twoDrafts();
    const [a, b, c] = outside({ 'a.txt': '', 'b.txt': '', 'c.txt': '' });
    blog.np('a', a, '--to', 'Warm', 'milk');
    blog.np('attach', '--to=warm', 'milk', b, c);
    expect(namesIn(blog, 'drafts/adoc/warm-milk')).toEqual(['a.txt', 'b.txt', 'c.txt']);
    expect(blog.run('a', a, '--to', 'milk')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('"Warm milk"'),
    });
    expect(blog.run('a', '--to', 'Tea').status).toBe(2);
  });

  test('is the one being edited', async () => {
    const blog = twoDrafts();
    const [a, b, c] = outside({ 'a.txt': '', 'b.txt': '', 'c.txt': '' });
    const fromMilk = { env: { NP_POST: MILK } };
    expect(blog.run('a', a, fromMilk).stderr).toContain('No post is being edited. Name one with --to');
    await editing(blog, 'e', 'Tea');
    blog.np('a', a, fromMilk);
    await editing(blog, 'e', 'Warm milk');
    blog.np('a', b, fromMilk);
    expect(blog.run('a', c).stderr).toMatch(/Several posts(?=.*"Tea")(?=.*"Warm milk")/);
    const np = atTerminal(blog, ['a', c]);
    await np.answer(/Attach to which post\?[\s\S]*Warm milk/, 'milk');
    await np.answer(/post\? milk\s+❯ "Warm milk"/, '\r');
    await np.shows(/Copied to drafts\/adoc\/warm-milk\/c\.txt\.\s+link:c\.txt/);
    expect([namesIn(blog), namesIn(blog, 'drafts/adoc/warm-milk')]).toEqual([['a.txt'], ['b.txt', 'c.txt']]);
  });
});

describeWith('vim')('from vim', () => {
  test(':r !np a reads in the line alone, and undo takes back the session and then the file', async () => {
    const blog = makeBlog({ 'misc/site.toml': USED });
    const before = blog.sources();
    const [shot] = outside({ 'shot.png': PNG });
    const np = atTerminal(blog, ['n', 'Tea', '--no-open', '--port', '0'], { EDITOR: 'vim -u NONE -i NONE -N' });
    await np.answer(/published: draft/, `G:r !${NP} a ${shot}\r`);
    await np.answer(/image:shot/, ':wq\r');
    await np.answer(/Save as draft\?/, 'n');
    expect(await np.exited).toBe(0);
    expect(blog.read('published/adoc/tea.adoc')).toMatch(/\n\nimage:shot\.png\[\]\n$/);
    expect(blog.hasPage('tea/shot.png')).toBe(true);
    expect(blog.np('undo', '--yes').stderr).toContain('publish "Tea"');
    expect(blog.np('undo', '--yes').stderr).toContain('attach shot.png to "Tea"');
    expect([blog.sources(), blog.has('drafts/adoc/tea')]).toEqual([before, false]);
  });
});
