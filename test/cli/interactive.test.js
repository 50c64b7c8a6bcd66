import xterm from '@xterm/headless';
import { expect, test } from 'vitest';
import { postFilter } from '../../src/blog/catalog/post-filter.ts';
import { draft, makeBlog, NP, post } from '../support/blog.js';
import { atTerminal, CTRL_C, script, until } from '../support/terminal.js';

const [ESCAPE, UP, DOWN, PAGE_DOWN] = ['\x1b', '\x1b[A', '\x1b[B', '\x1b[6~'];
const LIST = /Esc quit/;

const FILES = {
  'published/adoc/water-first.adoc': post('Water first!', { tags: 'Kitchen Physics', body: 'Boil it,\nthen wait.' }),
  'published/adoc/gyokuro.adoc': post('玉露の淹れ方、そして長い長い題名がここに続きます', {
    date: '2025-05-11',
    tags: '日本',
  }),
  'published/adoc/later.adoc': post('Later', { date: '2999-01-01' }),
  'published/pages/about.md': '# About\n\nUs.',
  'drafts/adoc/milk.adoc': draft('Milk', { body: 'Or \x1b[2J not.' }),
};

/** np i in a terminal emulator of 80 by 24. */
function screenOf(blog, env = {}, shell = undefined) {
  const np = atTerminal(blog, ['i', '--port', '0'], env, shell, { cols: 80, rows: 24 });
  const emulator = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  np.onData((data) => emulator.write(data));
  const line = (at) => emulator.buffer.active.getLine(emulator.buffer.active.baseY + at);
  const lines = () => Array.from({ length: emulator.rows }, (_, at) => line(at).translateToString().trimEnd());
  const screen = {
    np,
    lines,
    isAlternate: () => emulator.buffer.active.type === 'alternate',
    /** The cell in which a line's text ends. */
    endOf: (at) =>
      Array.from({ length: emulator.cols }, (_, x) => line(at).getCell(x).getChars().trim()).findLastIndex(Boolean),
    shows: (pattern) =>
      until(() => pattern.test(lines().join('\n'))).catch(() => {
        throw new Error(`The screen never showed ${pattern}:\n${lines().join('\n')}`);
      }),
    /** Takes patterns to wait for and keys to type, by turns. */
    async play(...steps) {
      for (const step of steps) await (step instanceof RegExp ? screen.shows(step) : np.type(step));
    },
    resize(cols, rows) {
      emulator.resize(cols, rows);
      np.resize(cols, rows);
    },
  };
  return screen;
}

test('lists drafts, waiting and published posts and pages in columns, with the opening of the chosen one', async () => {
  const screen = screenOf(makeBlog(FILES));
  await screen.shows(LIST);
  expect(screen.lines().slice(0, 9)).toEqual([
    'Test blog ›',
    '  + New post',
    expect.stringMatching(/^❯ draft +2024-03-01 {2}Milk +Tea +3 words$/),
    expect.stringMatching(/^ {2}waiting +2999-01-01 {2}Later /),
    expect.stringMatching(/^ {2}published +2025-05-11 {2}玉露の淹れ方.*… +日本 +\d+ words$/),
    expect.stringMatching(/^ {2}published +2024-03-01 {2}Water first! +Kitchen P.*4 words$/),
    expect.stringMatching(/^ {2}page +About +1 word$/),
    '─'.repeat(79),
    'Or  [2J not.',
  ]);
  expect([2, 3, 4, 5, 6].map(screen.endOf)).toEqual([78, 78, 78, 78, 78]);
  await screen.play(DOWN + DOWN + DOWN, /❯ .*Water first[\s\S]*─\nBoil it,\nthen wait\./);
  await screen.play('fysics', /› fysics\n❯ .*Water first.*\n {2}\+ New post/, ESCAPE, /Milk/);
});

test('narrows by every word of titles and tags, and by near words only where none fits', () => {
  const posts = ['Green tea', 'Tea', 'Café crème', 'Team notes', 'Water first'].map((title, at) => ({
    title,
    tags: at === 4 ? ['Kitchen Physics'] : [],
  }));
  const titles = (typed) => postFilter(posts)(typed).map(({ title }) => title);
  expect(['tea', 'tea gr', 'CAFE', 'watr phys', 'xyz', '(['].map(titles)).toEqual([
    ['Tea', 'Green tea', 'Team notes'],
    ['Green tea'],
    ['Café crème'],
    ['Water first'],
    [],
    [],
  ]);
});

test('publishes, unpublishes, deletes and undoes by the commands that it names', async () => {
  const blog = makeBlog(FILES);
  const screen = screenOf(blog);
  await screen.play(LIST, 'milk\r', /np p/, 'p\r', /\$ np p milk\nPublished "Milk"[\s\S]*❯ published .*Milk/);
  expect(blog.hasPage('milk.html')).toBe(true);
  await screen.play('\r', /np u\n/, 'unp\r', /Unpublish "Milk"\?/, CTRL_C, /\$ np u milk\nCancelled\.[\s\S]*Esc quit/);
  await screen.play('\r', /np u\n/, 'unp\r', /\[y\/N\]\n\n/, 'y', /❯ draft .*Milk/);
  await screen.play('\r', /np d\n/, 'd\r', /Delete the draft/, 'y', /Undo delete "Milk"/);
  expect(blog.has('drafts/adoc/milk.adoc')).toBe(false);
  await screen.play(`${UP}\r`, /Undo delete "Milk"\?/, 'y', /\$ np undo[\s\S]*draft .*Milk[\s\S]*Esc quit/, ESCAPE);
  expect([await screen.np.exited, blog.has('drafts/adoc/milk.adoc')]).toEqual([0, true]);
});

test('writes a new post, edits it, completes its tags and restores a version', async () => {
  const blog = makeBlog(FILES);
  const screen = screenOf(blog, { EDITOR: script('ed', 'echo "Round $(wc -l < "$1")." >> "$1"') });
  await screen.play(LIST, "-It's $HOME\r", /Title of the new post › -It's/, '\r', /Save as draft\?/, 'n');
  await screen.play(/\$ np n -- '-It'\\''s \$HOME'[\s\S]*Esc quit/, 'home\r', /np E/, '\r', /modified date\?/, 'y');
  await screen.play(
    /\$ np E it-s-home[\s\S]*Esc quit/,
    '\r',
    /np E\n/,
    't\r',
    /Tab complete/,
    'kit',
    /› kit\n.*\n❯ Kitchen/,
  );
  await screen.play('\tPots\r', /\$ np t --post it-s-home --to 'Kitchen Physics, Pots'[\s\S]*Esc quit/);
  expect(blog.page('tags/tag-pots.html')).toContain('it-s-home.html');
  await screen.play('\r', /np log/, 'v\r', /Enter restore/, '2', /\{\+Round 6\.\+\}/, '\r', /in the site\?/, 'y\r');
  await screen.shows(/\$ np restore it-s-home --to 2[\s\S]*Esc quit/);
  expect(blog.page('it-s-home.html')).toMatch(/Round 5\.<\/p>/);
});

test('scrolls, and fits the window again when that is resized', async () => {
  const files = Array.from({ length: 60 }, (_, n) => [`drafts/adoc/p${100 + n}.adoc`, draft(`Post ${100 + n}`)]);
  const screen = screenOf(makeBlog(Object.fromEntries(files)));
  await screen.play(LIST, PAGE_DOWN + PAGE_DOWN, /❯ .*Post 128/);
  for (const [columns, rows] of [
    [30, 6],
    [120, 40],
  ]) {
    screen.resize(columns, rows);
    await screen.shows(new RegExp(`^Test blog ›\n(?=[^]*❯ .*Post 128)(?:.*\n){${rows - 2}}Type to narrow.*$`));
    expect(screen.lines().filter((line) => /❯|Test blog/.test(line)).length).toBe(2);
  }
});

test.each([
  ['Escape', (np) => np.type(ESCAPE), 0],
  ['Ctrl+C', (np) => np.type(CTRL_C), 130],
  ['SIGTERM', (_, pid) => process.kill(pid, 'SIGTERM'), 143],
])('leaves the terminal as it was after %s', async (_, end, status) => {
  const blog = makeBlog(FILES);
  const report = `echo Before; was=$(stty -g); sh -c 'echo $$ > pid; exec "$@"' sh "$@"; echo "Status $? $([ $was = $(stty -g) ] && echo same)"; read x`;
  const screen = screenOf(blog, {}, ['/bin/sh', '-c', report, 'sh', process.execPath, NP]);
  await screen.shows(LIST);
  expect(screen.isAlternate()).toBe(true);
  end(screen.np, Number(blog.read('pid')));
  await screen.shows(new RegExp(`^Before\nStatus ${status} same\n`));
  expect(screen.isAlternate()).toBe(false);
});

test('says that it needs a terminal', () => {
  expect(makeBlog().run('i')).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('needs a terminal'),
  });
});
