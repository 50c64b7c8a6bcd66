import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { draft, ENV, filesIn, makeBlog, NP, post, SETTINGS } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { script } from '../support/terminal.js';
import { linesAt } from './narrow-terminal.js';

const DAY = 86_400_000;
const inDays = (days) => `${new Date(Date.now() + days * DAY).toISOString().slice(0, 19)}+00:00`;
const status = (blog, ...args) => JSON.parse(blog.np('status', '--json', ...args).stdout);
const many = (count, fileOf) => Object.fromEntries(Array.from({ length: count }, (_, n) => fileOf(n)));

function paste(shell, line, cwd, env = {}) {
  const PATH = `${dirname(script('np', `exec node '${NP}' "$@"`))}:${ENV.PATH}`;
  return spawnSync(shell, ['-c', line], { cwd, env: { ...ENV, PATH, ...env }, encoding: 'utf8' });
}

function abandonEdit(blog, name, sed) {
  const env = { EDITOR: script('apply', `sed -i -e '${sed}' "$1"; exit 1`) };
  expect(blog.run('E', name, '--port', '0', '--no-open', { env }).stderr).toContain('an edit is unfinished');
}

test('a blog with nothing to do gets one line, and none about deploying', () => {
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
  blog.np('r');
  expect(blog.np('status')).toMatchObject({ stdout: expect.stringMatching(/^No drafts.*\n$/), stderr: '' });
  expect(status(blog)).toEqual({ drafts: [], waiting: [], unfinished: [], problems: [], unchecked: 0, deploy: null });
});

test('drafts, pages among them, come last edited first, with their age and words', () => {
  const edited = inDays(-3);
  const blog = makeBlog({
    'drafts/adoc/tea.adoc': draft('Tea', { body: 'One two three' }),
    'drafts/md/milk.md': `---\ntitle: Milk\nmodified: ${edited}\n---\n牛乳\n`,
    'published/pages/about.md': '---\ntitle: About\ndraft: true\n---\nMe\n',
    'published/pages/cv.html': '<!doctype html><meta name="draft" content="true">',
    'published/pages/done.md': '# Done\n',
  });
  for (const [name, days] of Object.entries({ 'about.md': -1, 'cv.html': -2 })) {
    fs.utimesSync(blog.path(`published/pages/${name}`), new Date(), new Date(inDays(days)));
  }
  const { drafts } = status(blog);
  expect(drafts.map(({ title, command }) => [title, command])).toEqual([
    ['About', 'np E about'],
    ['cv', null],
    ['Milk', 'np e milk'],
    ['Tea', 'np e tea'],
  ]);
  const [listed] = JSON.parse(blog.np('l', 'd', '--json').stdout);
  expect(drafts[2]).toEqual({ ...listed, words: 2, edited, command: 'np e milk' });
  expect(blog.np('status').stdout).toMatch(/About +1 day ago +1 word {2}np E about\n.*\n +Milk +3 days ago +2 words/);
});

test('a post waits until a rebuild after its time', () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea'),
    'published/adoc/later.adoc': post('Later', { date: inDays(9) }),
    'published/adoc/soon.adoc': post('Soon', { date: inDays(2) }),
  });
  blog.np('r');
  expect(blog.np('status').stdout).toBe('Waiting\n  Soon   in 2 days  np E soon\n  Later  in 9 days  np E later\n');
  blog.write('published/adoc/soon.adoc', post('Soon', { date: inDays(-1) }));
  expect(status(blog).waiting).toMatchObject([
    { title: 'Soon', due: true, command: 'np r' },
    { title: 'Later', due: false },
  ]);
  blog.np('r');
  expect(status(blog).waiting).toMatchObject([{ title: 'Later' }]);
});

test('an unfinished edit is listed as saved, and its command finishes it', () => {
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
  blog.np('r');
  abandonEdit(blog, 'tea', 's/About Tea/Half a thought/');
  const { unfinished, problems } = status(blog);
  expect([unfinished, problems]).toMatchObject([[{ title: 'Tea', words: 3, command: 'np E tea' }], []]);
  expect(blog.np('status').stdout).toBe('Unfinished edits\n  Tea  3 words  np E tea\n');
  paste('sh', `${unfinished[0].command} --port 0 --no-open`, blog.root, { EDITOR: 'true' });
  expect([status(blog).unfinished, blog.page('tea.html')]).toEqual([[], expect.stringContaining('Half a thought')]);
});

test('unreadable sources, conflicting copies and a bad deploy setting are problems, and no failure', () => {
  const blog = makeBlog({
    'misc/site.toml': `${SETTINGS}deploy = "git+nowhere"\n`,
    'published/adoc/bad.adoc': post('Bad', { date: 'never' }),
    'published/adoc/tea (conflicted copy 1).adoc': post('Tea'),
    'drafts/md/.keep': '',
  });
  fs.symlinkSync('nowhere', blog.path('drafts/md/lost.md'));
  expect(status(blog)).toMatchObject({
    drafts: [{ slug: 'lost', words: null }],
    waiting: [],
    problems: [
      { file: 'misc/site.toml', kind: 'settings', command: null },
      { file: 'published/adoc/bad.adoc', line: 3, kind: 'header', severity: 'error', command: 'np E bad' },
      { file: 'drafts/md/lost.md', line: null, kind: 'header' },
      { cause: expect.stringContaining('conflicting copy'), severity: 'hint', command: null },
    ],
    deploy: null,
  });
  expect(blog.np('status').stdout).toMatch(/bad.adoc:3: "never" is not a date.*\n +np E bad\n/);
});

test('it changes only the cache and the versions, and leaves the next rebuild its warnings', () => {
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea'), 'drafts/adoc/milk.adoc': draft('Milk') });
  blog.np('r');
  blog.write('published/adoc/tea.adoc', post('Tea', { body: 'stem:[x] latexmath:[\\nosuch]' }));
  const before = filesIn(blog.root, /^\.np\/(?:cache|versions)/);
  blog.np('status');
  expect(filesIn(blog.root, /^\.np\/(?:cache|versions)/)).toEqual(before);
  expect(blog.np('r').stderr).toContain('nosuch');
});

for (const shell of ['sh', 'bash', 'zsh']) {
  describeWith(shell)(`pasted into ${shell}`, () => {
    test('each command opens its own source, also from outside the blog', () => {
      const titles = {
        'drafts/adoc/two  words.adoc': 'Spaces',
        'drafts/adoc/it\'s "$(touch ran)" `x` *!#~.adoc': 'Quotes',
        'drafts/adoc/--force.adoc': 'Dash',
        'drafts/adoc/=end .adoc': 'Blank',
        'drafts/adoc/line\nbreak.adoc': 'Break',
        'drafts/adoc/cafe\u0301.adoc': 'Twin one',
        'drafts/html/cafe\u0301.html': 'Twin two',
        'drafts/adoc/milk.adoc': 'Tea',
        'drafts/adoc/tea.adoc': 'Milk',
        'published/pages/me/about.adoc': 'About',
      };
      const textOf = (file, title) =>
        file.endsWith('.html') ? `<h1>${title}</h1>\n` : `//title: ${title}\n//published: draft\n\nText\n`;
      const blog = makeBlog(Object.fromEntries(Object.entries(titles).map(([file, t]) => [file, textOf(file, t)])));
      const lines = blog.np('status', '--dir', blog.root).stdout.split('\n');
      const EDITOR = script('note', 'printf %s "$1" >"$OPENED"; exit 1');
      const OPENED = blog.path('../opened');
      for (const [file, title] of Object.entries(titles)) {
        const [command] = /np [eE] .*/.exec(lines.find((line) => line.startsWith(`  ${title}  `)));
        paste(shell, `${command} --port 0 --no-open`, dirname(blog.root), { EDITOR, OPENED });
        expect(fs.readFileSync(OPENED, 'utf8')).toBe(blog.path(file));
      }
      expect(blog.has('../ran')).toBe(false);
    });
  });
}

describe('at a terminal', () => {
  test('titles are cut to the width, and commands are not', async () => {
    const slug = 'a-slug-that-is-far-too-long-to-have-room-beside-its-title';
    const text = (title) => `---\ntitle: ${title}\nmodified: ${inDays(-2)}\n---\nWord\n`;
    const blog = makeBlog({ [`drafts/md/${slug}.md`]: text('🍵 Tea'), 'drafts/md/b.md': text('長'.repeat(60)) });
    const lines = await linesAt(80, blog, 'status');
    expect(lines).toContain(`  ${'長'.repeat(24)}…   2 days ago  1 word  np e b`);
    expect(lines.join('\n')).toContain(`  🍵 Tea${' '.repeat(46)}2 days ago  1 word\n    np e ${slug}`);
  });

  test('a long section is cut, and the command after it lists all', async () => {
    const blog = makeBlog({
      ...many(9, (n) => [`drafts/adoc/d${n}.adoc`, draft(`Draft ${n}`)]),
      ...many(8, (n) => [`published/adoc/w${n}.adoc`, post(`Later ${n}`, { date: inDays(n + 1) })]),
      ...many(7, (n) => [`published/adoc/p${n}.adoc`, post(`Unbuilt ${n}`)]),
    });
    const text = (await linesAt(80, blog, 'status')).join('\n');
    expect(text).toMatch(/7 posts +not in the site yet +np r\n +Later 0/);
    expect(text).not.toMatch(/Draft 8|Later 7/);
    const [forDrafts, forWaiting] = [...text.matchAll(/and 4 more: (.*)/g)].map(([, command]) => command);
    expect(paste('sh', forDrafts, blog.root).stdout).toContain('Draft 8');
    expect(paste('sh', forWaiting, blog.root).stdout).toMatch(/Unbuilt 6.*Later 7/s);
    expect(status(blog).waiting).toHaveLength(15);
  });
});
