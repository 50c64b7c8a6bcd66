import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hashOf } from '../../src/base/hash.ts';
import { keepVersion } from '../../src/blog/versions/keep.ts';
import { packed } from '../../src/blog/versions/log-file.ts';
import { thinned } from '../../src/blog/versions/thinning.ts';
import { post } from '../support/blog.js';
import { builtBlog, killEdit, markdown, quickBlog, siteOf, sourcesOf, svg, treeOf } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';

const TEA = 'published/md/tea.md';

const logOf = async (blog, ...words) => JSON.parse((await blog.np('log', ...words, '--json')).stdout);

/** The last line of each version, oldest first. */
async function endings(blog, ...words) {
  const lines = [];
  for (const { version } of await logOf(blog, ...words)) {
    lines.unshift((await blog.np('log', ...words, '--show', `${version}`)).stdout.trim().split('\n').at(-1));
  }
  return lines;
}

/** A published post that has had each of these texts. */
async function teaWith(first, ...later) {
  const blog = await builtBlog({ [TEA]: markdown('Tea', { body: first }) });
  for (const text of later) await blog.np('E', 'Tea', ...blog.body(text));
  return blog;
}

describe('np log', () => {
  test('counts the words that each version added and removed', async () => {
    const blog = await teaWith(
      'One two three.',
      'One two three.\n\n* Four five',
      'One six three.\n\n* Four five\n\n绿茶',
    );
    const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]{8}\+00:00$/);
    expect(await logOf(blog, 'Tea')).toEqual([
      { version: 3, time, added: 3, removed: 1, words: 7, title: 'Tea' },
      { version: 2, time, added: 2, removed: 0, words: 5, title: 'Tea' },
      { version: 1, time, added: 3, removed: 0, words: 3, title: 'Tea' },
    ]);
    expect((await blog.np('log', 'te')).stdout).toMatch(/^3 {2}[\d :-]{19} {2}\+3 {2}-1 {2}7 words {2}Tea\n2 /);
  });

  test('follows a post through publishing, retitling, unpublishing, deletion and undo', async () => {
    const blog = quickBlog();
    await blog.np('n', 'Tea', '--format', 'md', ...blog.body('First.'));
    await blog.np('p', 'Tea');
    await blog.np('E', 'Tea', ...blog.body('---\ntitle: Chai\n---\nSecond.'));
    await blog.np('u', 'Chai', '--yes');
    expect(await endings(blog, 'Chai')).toEqual(['First.', 'Second.']);
    await blog.np('d', 'Chai', '--yes');
    expect((await blog.np('log', 'Chai')).stderr).toContain('has been deleted');
    expect(await endings(blog, 'Chai')).toEqual(['First.', 'Second.']);
    for (const _ of ['deletion', 'unpublishing', 'retitling']) await blog.np('undo', '--yes');
    expect(await endings(blog, 'Tea')).toEqual(['First.', 'Second.', 'First.']);
    expect(Object.keys(treeOf(blog.path('.np/versions'))).filter((name) => !name.endsWith('/'))).toEqual([TEA]);
  });

  test('starts anew for another post of the same name, and --deleted reaches the old one', async () => {
    const blog = await teaWith('Old.');
    await blog.np('D', 'Tea', '--yes');
    await blog.np('n', 'Tea', '--format', 'md', '--publish', ...blog.body('New.'));
    expect([await endings(blog, 'Tea'), await endings(blog, 'Tea', '--deleted')]).toEqual([['New.'], ['Old.']]);
    expect((await blog.run('restore', 'Tea', '--deleted', '--to', '1')).stderr).toContain('is taken');
  });

  test('has what other tools saved, moved and removed, once np has seen it', async () => {
    const blog = await teaWith('First.');
    await blog.write(TEA, markdown('Tea', { body: 'Second.' })).np('l', 'p');
    fs.renameSync(blog.path(TEA), blog.path('published/md/moved.md'));
    await blog.np('r');
    blog.remove('published/md/moved.md');
    await blog.write('drafts/md/moved.md', markdown('Tea', { body: 'Third.' })).np('r');
    blog.remove('drafts/md/moved.md');
    await blog.np('restore', 'Tea', '--to', '2');
    expect(await endings(blog, 'Tea')).toEqual(['First.', 'Second.', 'Third.', 'Second.']);
  });

  test('stores a text once, however often it comes back', async () => {
    const blog = await teaWith('First.');
    const texts = [0, 1].map(() => markdown('Tea', { body: randomBytes(20_000).toString('hex') }));
    const sizeAfter = async (saves) => {
      for (const index of saves) await blog.write(TEA, texts[index]).np('l', 'p');
      return fs.statSync(blog.path(`.np/versions/${TEA}`)).size;
    };
    const once = await sizeAfter([0, 1]);
    expect((await sizeAfter([1, 0, 0, 1])) - once).toBeLessThan(400);
    expect((await logOf(blog, 'Tea')).length).toBe(5);
  });

  test('leaves alone the posts of a large blog that is seen for the first time, until they change', async () => {
    const files = Array.from({ length: 201 }, (_, n) => [`published/md/p${n}.md`, markdown(`P${n}`)]);
    const blog = quickBlog(Object.fromEntries(files));
    await blog.np('l', 'p');
    expect(blog.has('.np/versions')).toBe(false);
    await blog.np('E', 'P7', ...blog.body('Changed.'));
    expect(await endings(blog, 'P7')).toEqual(['About P7.', 'Changed.']);
  });

  test.each([
    [['log', 'Nothing'], 1, 'No post matches "Nothing"'],
    [['log', '--deleted'], 1, 'no versions of a deleted post'],
    [['diff', 'Tea', '--to', '9'], 1, '"Tea" has no version 9'],
    [['diff', 'Tea', '--to', 'last'], 2, '--to cannot be "last"'],
    [['restore', 'Tea'], 2, 'Say which version'],
    [['restore', 'te', '--to', '1'], 1, 'Give the exact title'],
  ])('refuses %j', async (args, status, message) => {
    const result = await (await teaWith('One.', 'Two.')).run(...args);
    expect([result.status, result.stderr]).toEqual([status, expect.stringContaining(message)]);
  });
});

test('np diff marks the words, with a line around them and no dates', async () => {
  const text = (middle) => ['One.', 'Two.', middle, 'Four.', 'Five.'].join('\n\n');
  const blog = await teaWith(text('Boil the water.'), text('Warm the water.'), text('Warm the\nwater. \x1b[2J Pour.'));
  expect((await blog.np('diff', 'Tea')).stdout).toBe('…\nWarm the\nwater. {+ [2J Pour.+}\n\nFour.\n');
  expect((await blog.np('diff', 'Tea', '--to', '1')).stdout).toContain('…\nTwo.\n\n[-Boil-]{+Warm+} the\n');
  expect(await blog.np('diff', 'Tea', '--to', '3')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('No word'),
  });
});

describe('np restore', () => {
  test.each(['adoc', 'md', 'org', 'html'])('leaves the place, the address and the date of %s', async (format) => {
    const blog = quickBlog();
    await blog.np('n', 'Tea', '--format', format, ...blog.body('Lost paragraph.'));
    await blog.np('p', 'Tea', '--at', '2020-05-06');
    const [old, file] = ['tea', 'chai'].map((slug) => `published/${format}/${slug}.${format}`);
    killEdit(blog, old, 'Tea', blog.read(old).replace('Tea', 'Chai'));
    await blog.np('E', 'Chai', ...blog.body('Later words.'));
    const [before, feedId] = [sourcesOf(blog), blog.page('feed.xml').match(/<id>.*<\/id>/g)];

    await blog.np('restore', 'Chai', '--to', '1');
    const [entry] = JSON.parse((await blog.np('l', 'p', '--json')).stdout);
    expect(entry).toMatchObject({ title: 'Tea', path: file, published: '2020-05-06T00:00:00+00:00' });
    expect(blog.page('chai.html')).toContain('Lost paragraph.');
    expect(blog.page('tea.html')).toContain('url=chai.html');
    expect(blog.page('feed.xml').match(/<id>.*<\/id>/g)).toEqual(feedId);
    expect((await blog.np('diff', file, '--to', '1')).stdout).toBe('');
    await blog.np('undo', '--yes');
    expect(sourcesOf(blog)).toEqual(before);
  });

  test('gives back the very bytes with --minor, in any encoding', async () => {
    const first = Buffer.from(`\ufeff${post('Thé', { body: 'Café.' }).replaceAll('\n', '\r\n')}`, 'utf16le');
    const blog = await builtBlog({ 'published/adoc/the.adoc': first });
    await blog.np('E', 'the', '--minor', ...blog.body('Other.'));
    await blog.np('restore', 'the', '--to', '1', '--minor');
    expect(fs.readFileSync(blog.path('published/adoc/the.adoc'))).toEqual(first);
    expect((await blog.np('restore', 'the', '--to', '1')).stderr).toContain('The post is the same as version 1');
  });

  test('keeps a draft a draft, a page out of the site, and a lone modified date as the publication', async () => {
    const blog = await teaWith('Public.', 'Second.');
    blog.write('published/pages/us.md', '---\ntitle: Us\n---\nSecret one.\n');
    await blog.write('published/md/old.md', '---\ntitle: Old\nmodified: 2019-01-02\n---\nOne.\n').np('l', 'p');
    blog.write('published/pages/us.md', '---\ntitle: Us\nstatus: draft\n---\nSecret two.\n');
    await blog.np('E', 'Old', '--minor', ...blog.body('Two.'));
    await blog.np('u', 'Tea', '--yes');
    for (const title of ['Tea', 'Us', 'Old']) await blog.np('restore', title, '--to', '1');
    expect(blog.read('drafts/md/tea.md')).toMatch(/published: draft[\s\S]*Public\./);
    expect(blog.read('published/pages/us.md')).toMatch(/status: draft[\s\S]*Secret one/);
    expect(JSON.stringify(siteOf(blog))).not.toMatch(/Secret|Public\./);
    expect(JSON.parse((await blog.np('l', 'p', '--json')).stdout)[0].published).toMatch(/^2019-01-02/);
  });

  test('mends a post whose header is broken, and refuses a version whose header is', async () => {
    const blog = await teaWith('Good.');
    await blog.write(TEA, '---\ntitle: "Tea\n---\nBad.\n').np('restore', 'tea', '--to', '1', '--minor');
    expect(blog.read(TEA)).toBe(markdown('Tea', { body: 'Good.' }));
    expect((await blog.run('restore', 'Tea', '--to', '2')).stderr).toContain('--show 2 prints it');
    expect(await endings(blog, 'Tea')).toEqual(['Good.', 'Bad.', 'Good.']);
  });

  test.each(['adoc', 'md', 'org', 'html'])(
    'takes only the text of a version in %s that had lost its title',
    async (format) => {
      const [blog, file] = [quickBlog(), `published/${format}/tea.${format}`];
      await blog.np('n', 'Tea', '--format', format, '--publish', ...blog.body('First.'));
      const good = blog.read(file);
      await blog.write(file, good.replace('title', 'titel').replace('First', 'Second')).np('l', 'p');
      await blog.write(file, good).np('restore', 'tea', '--to', '2', '--minor');
      expect(blog.read(file)).toBe(good.replace('First', 'Second'));
    },
  );

  test('ends an unfinished edit', async () => {
    const blog = await teaWith('First.', 'Second.');
    killEdit(blog, TEA, 'Tea', markdown('Tea', { body: 'Half.' }));
    await blog.np('restore', 'Tea', '--to', '1');
    expect(blog.page('tea.html')).toContain('First.');
    expect(await endings(blog, 'Tea')).toEqual(['First.', 'Second.', 'Half.', 'First.']);
  });

  test('brings a deleted post back as a draft, with its folder and its date', async () => {
    const blog = await builtBlog({
      [TEA]: '---\ntitle: Tea\ndate: 2019-01-02\n---\nFirst.\n',
      'published/md/tea/a.svg': svg(1),
    });
    await blog.np('E', 'Tea', ...blog.body('Second.'));
    const before = sourcesOf(blog);
    await blog.np('D', 'Tea', '--yes');
    await blog.np('restore', 'Tea', '--to', '1');
    expect([blog.has('drafts/md/tea/a.svg'), blog.hasPage('tea.html')]).toEqual([true, false]);
    await blog.np('p', 'Tea');
    expect(blog.page('tea.html')).toMatch(/2019-01-02[\s\S]*First\./);
    for (const _ of ['publishing', 'restoring', 'deletion']) await blog.np('undo', '--yes');
    expect(sourcesOf(blog)).toEqual(before);
    expect(await endings(blog, 'Tea')).toEqual(['First.', 'Second.', 'First.', 'Second.']);
  });
});

describe('the versions on disk', () => {
  test('survive a write that is cut short at any byte, and go on after it', async () => {
    const blog = await teaWith('First.');
    const path = blog.path(`.np/versions/${TEA}`);
    const whole = fs.statSync(path).size;
    await blog.np('E', 'Tea', ...blog.body('Second.'));
    const bytes = fs.readFileSync(path);
    blog.write(TEA, markdown('Tea', { body: 'Third.' }));
    for (let length = whole; length < bytes.length; length += 7) {
      fs.writeFileSync(path, bytes.subarray(0, length));
      expect(await endings(blog, 'Tea'), `${length} bytes`).toEqual(['First.', 'Third.']);
    }
  });

  test('name a text that is damaged, and keep the others', async () => {
    const blog = await teaWith('First.', 'Second.');
    blog.write(`.np/versions/${TEA}`, blog.read(`.np/versions/${TEA}`).replace(/("text":".{20})./, '$1!'));
    expect((await blog.np('log', 'Tea')).stderr).toContain('1 version cannot be read');
    expect((await blog.run('restore', 'Tea', '--to', '1')).stderr).toContain('is damaged');
    expect(await endings(blog, 'Tea')).toEqual(['Second.']);
  });

  test('are as private as their post, and never written through a link', async () => {
    const blog = quickBlog({ [TEA]: markdown('Tea'), 'published/md/milk.md': markdown('Milk'), '../outside': 'Mine.' });
    fs.chmodSync(blog.path(TEA), 0o600);
    fs.mkdirSync(blog.path('.np/versions/published/md'), { recursive: true });
    fs.symlinkSync(blog.path('../outside'), blog.path('.np/versions/published/md/milk.md'));
    await blog.np('r');
    expect([fs.statSync(blog.path(`.np/versions/${TEA}`)).mode & 0o777, blog.read('../outside')]).toEqual([
      0o600,
      'Mine.',
    ]);
  });

  test('stay within 4 MB and 500 versions, and keep their numbers', async () => {
    const blog = quickBlog({ 'drafts/md/notes.md': '' });
    for (let n = 1; n <= 12; n++) {
      blog.write(TEA, markdown('Tea', { body: `${randomBytes(400_000).toString('hex')}\n\nSave ${n}` }));
      keepVersion(blog.root, TEA);
      expect(fs.statSync(blog.path(`.np/versions/${TEA}`)).size).toBeLessThanOrEqual(4 * 1024 * 1024);
    }
    expect((await logOf(blog, 'Tea')).map(({ version }) => version).slice(0, 3)).toEqual([12, 11, 10]);

    let text = '';
    for (let n = 1; n <= 501; n++) {
      text += n === 2 ? ' regretted' : ' word';
      if (n === 3) text = text.replace(' regretted', '');
      keepVersion(blog.write('drafts/md/notes.md', markdown('Notes', { body: text })).root, 'drafts/md/notes.md');
    }
    const numbers = (await logOf(blog, 'Notes')).map(({ version }) => version);
    expect([numbers.length, numbers[0], numbers.at(-1)]).toEqual([375, 501, 2]);
  });

  test('thin out by hours, then by days, then from the oldest', () => {
    const times = ['01T10:00', '01T10:30', '01T11:00', '02T09:00', '02T09:10', ...Array(20).fill('03T08:00')];
    const versions = times.map((time, at) => {
      const bytes = Buffer.from(`word${at}`);
      return { version: at + 1, time: `2024-03-${time}:00+00:00`, hash: hashOf(bytes), text: packed(bytes) };
    });
    const oldOnes = (count) =>
      thinned(versions, TEA, { versions: count / 0.75, bytes: 1e6 }).flatMap(({ version }) =>
        version <= 5 ? version : [],
      );
    expect([24, 23, 22, 21].map(oldOnes)).toEqual([[2, 3, 4, 5], [2, 3, 5], [3, 5], [5]]);
    expect(thinned(versions, TEA, { versions: 500, bytes: 1 }).map(({ version }) => version)).toEqual([24, 25]);
  });
});

describeWith('git')('in a repository', () => {
  test('no version is in the site or among the files that git sees', async () => {
    const blog = await teaWith('Regretted.', 'Final.');
    const git = (...args) => execFileSync('git', args, { cwd: blog.root, encoding: 'utf8', stdio: 'pipe' });
    git('init');
    expect(git('status', '--porcelain', '-uall')).not.toContain('.np/');
    expect(blog.has(`.np/versions/${TEA}`)).toBe(true);
    expect(JSON.stringify(siteOf(blog))).not.toContain('Regretted');
  });
});
