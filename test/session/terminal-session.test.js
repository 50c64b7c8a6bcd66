import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { draft, makeBlog, NP, post } from '../support/blog.js';
import { cleanBuild, siteOf } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';
import { atTerminal, CTRL_C, script, until } from '../support/terminal.js';

const PREVIEW = /Preview: (\S+)/;
const FINISH = /Press Ctrl\+C here to finish/;
const DRAFT = /Save as draft\?/;
const MODIFIED = /Update the modified date\?/;
const PORT = ['--port', '0'];

/** Opens "a window" and returns at once. */
const launcher = () => script('launcher', 'exit 0');
/** Holds the terminal: applies each typed line as a sed script, until an empty one. */
const lineEditor = () =>
  script('lined', 'echo EDITING; while read -r line && [ -n "$line" ]; do sed -i -e "$line" "$1"; echo SAVED; done');

/** Does not pass on the signal of a closed terminal, as if that were slow to come. */
const SILENT_SHELL = ['/bin/sh', '-c', 'trap "" HUP; "$@"; touch ended', 'sh', process.execPath, NP];

const isAlive = (pid) => {
  try {
    return !readFileSync(`/proc/${pid}/stat`, 'utf8').includes(') Z');
  } catch {
    return false;
  }
};

describe('with a windowed editor', () => {
  test('Ctrl+C finishes and one key publishes; until then the docroot is untouched', async () => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Hello', 'world', ...PORT], { EDITOR: launcher() });
    const [, url] = await np.shows(PREVIEW);
    await np.shows(FINISH);
    const file = 'drafts/adoc/hello-world.adoc';
    expect(blog.read(file)).toMatch(
      /^\/\/title: Hello world\n\/\/tags: untagged\n\/\/published: draft\n\/\/modified: \S+\n\n$/,
    );
    const header = blog.read(file);
    blog.write(file, `${header}First save.\n`);
    await until(async () => (await (await fetch(url)).text()).includes('First save.'));
    expect(blog.docroot()).toEqual({});

    blog.write(file, `${header}Second save.\n`).write(file, `${header}Third save.\n`);
    np.type(CTRL_C);
    await np.answer(DRAFT, 'n');
    expect(await np.exited).toBe(0);
    expect(np.text()).toContain('https://example.org/hello-world.html');
    expect(np.text()).not.toMatch(MODIFIED);
    expect(blog.page('hello-world.html')).toContain('Third save.');
    expect(blog.page('hello-world.html')).not.toMatch(/<script|np-revision/);
    expect(blog.has(file)).toBe(false);
    await expect(fetch(url)).rejects.toThrow();
  });

  test.each(['geany', 'unheard-of'])('%s outlives the session, and a late save is pointed out', async (name) => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const editor = script(name, 'echo $$ > pid; exec sleep 60');
    const np = atTerminal(blog, ['e', 'tea', ...PORT], { EDITOR: editor });
    const pid = Number(await until(() => blog.has('pid') && blog.read('pid')));
    await np.answer(/Ctrl\+C here to finish/, CTRL_C);
    await np.shows(DRAFT);
    expect(isAlive(pid)).toBe(true);
    np.type('n');
    await np.shows(/tea\.html/);
    expect(await np.exited).toBe(0);
    if (name === 'geany') process.kill(pid);

    blog.write('drafts/adoc/tea.adoc', draft('Tea', { body: 'Late.' }));
    expect(blog.np('l', 'p').stderr).toContain('drafts/adoc/tea.adoc was saved after np had moved it');
  });

  test('Ctrl+C at a question leaves the post as saved, and the next session still renames it', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const np = atTerminal(blog, ['e', 'tea', ...PORT], { EDITOR: launcher() });
    await np.shows(FINISH);
    blog.write('drafts/adoc/tea.adoc', draft('Coffee'));
    np.type(CTRL_C);
    await np.answer(DRAFT, CTRL_C);
    expect(await np.exited).toBe(130);
    expect(blog.read('drafts/adoc/tea.adoc')).toBe(draft('Coffee'));
    blog.np('p', 'Coffee');
    expect(blog.hasPage('coffee.html')).toBe(true);
  });

  test.each([
    ['while writing', ''],
    ['at a question', CTRL_C],
  ])('a terminal that is closed %s ends the session in good order', async (_moment, keys) => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const np = atTerminal(blog, ['e', 'tea', ...PORT], { EDITOR: launcher() }, SILENT_SHELL);
    await np.answer(FINISH, keys);
    if (keys) await np.shows(DRAFT);
    blog.write('drafts/adoc/tea.adoc', draft('Tea', { body: 'Kept.' }));
    np.close();
    await until(() => blog.has('ended'));
    expect(blog.np('undo', '--list')).toMatchObject({ stdout: expect.stringContaining('edit "Tea"'), stderr: '' });
    expect(blog.read('drafts/adoc/tea.adoc')).toBe(draft('Tea', { body: 'Kept.' }));
  });

  test('words that were typed at the terminal meanwhile answer no question', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const editor = script('window', 'while [ ! -e closed ]; do sleep 0.05; done');
    const np = atTerminal(blog, ['e', 'tea', ...PORT], { EDITOR: `${editor} --wait` });
    await np.answer(/Ctrl\+C here to finish/, 'not here\r');
    await np.shows(/not here/);
    blog.write('closed', '');
    await np.shows(DRAFT);
    await sleep(300);
    np.type('y');
    expect(await np.exited).toBe(0);
    expect(blog.has('drafts/adoc/tea.adoc')).toBe(true);
  });

  test('a save that is under way at Ctrl+C is waited for', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const np = atTerminal(blog, ['e', 'tea', '--publish', ...PORT], { EDITOR: launcher() });
    await np.shows(FINISH);
    blog.write('drafts/adoc/tea.adoc', '');
    np.type(CTRL_C);
    await sleep(100);
    expect(blog.read('drafts/adoc/tea.adoc')).toBe('');
    blog.write('drafts/adoc/tea.adoc', draft('Tea', { body: 'Whole.' }));
    expect(await np.exited).toBe(0);
    expect(blog.page('tea.html')).toContain('Whole.');
  });

  test('after the list, Ctrl+C still finishes, once', async () => {
    const blog = makeBlog({
      'published/adoc/green-tea.adoc': post('Green tea'),
      'published/adoc/black-tea.adoc': post('Black tea'),
    });
    const np = atTerminal(blog, ['E', 'tea', ...PORT], { EDITOR: launcher() });
    await np.answer(/Black tea[\s\S]*Green tea/, 'green');
    await np.answer(/green[\s\S]*❯ Green tea/, '\r');
    await np.shows(FINISH);
    blog.write('published/adoc/green-tea.adoc', post('Green tea', { body: 'Cooler water.' }));
    np.type(CTRL_C);
    await np.answer(MODIFIED, 'n');
    expect(await np.exited).toBe(0);
    expect(np.text().match(/Rebuilt/g)).toHaveLength(1);
    expect(blog.read('published/adoc/green-tea.adoc')).toBe(post('Green tea', { body: 'Cooler water.' }));
    expect(blog.page('green-tea.html')).toContain('Cooler water.');
  });

  test('Ctrl+C in the list is a quiet exit that shows the cursor again', async () => {
    const blog = makeBlog({ 'drafts/adoc/a.adoc': draft('A'), 'drafts/adoc/b.adoc': draft('B') });
    const before = blog.sources();
    const np = atTerminal(blog, ['d']);
    await np.answer(/Delete which draft\?[\s\S]*B/, CTRL_C);
    expect(await np.exited).toBe(130);
    expect(np.text()).not.toMatch(/Error|np:/);
    expect(np.raw.lastIndexOf('\x1b[?25h')).toBeGreaterThan(np.raw.lastIndexOf('\x1b[?25l'));
    expect(blog.sources()).toEqual(before);
  });
});

describe('with an editor that holds the terminal', () => {
  test('np prints nothing over it, and quitting it leads to the questions', async () => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Tea', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/EDITING/, '$a One.\r');
    await np.answer(/SAVED/, '\r');
    await np.answer(DRAFT, 'e');
    expect(/EDITING([\s\S]*?)Save as draft/.exec(np.text())[1].replace(/\s+/g, ' ')).toBe(' $a One. SAVED ');
    await np.answer(/EDITING/, '$a Two.\r\r');
    await np.answer(DRAFT, '\r');
    await np.answer(MODIFIED, '\r');
    expect(await np.exited).toBe(0);
    expect(blog.read('drafts/adoc/tea.adoc')).toMatch(/published: draft\n.*\n\nOne.\nTwo.\n$/);
    expect(blog.docroot()).toEqual({});
  });

  test('it keeps the terminal after a Ctrl+C before its first key', async () => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Tea', ...PORT], { EDITOR: lineEditor() });
    await np.shows(/EDITING/);
    await sleep(300);
    np.type(CTRL_C);
    await sleep(1000);
    np.type('$a One.\r');
    await np.answer(/SAVED/, '\r');
    await np.answer(DRAFT, 'n');
    expect(await np.exited).toBe(0);
    expect(blog.page('tea.html')).toContain('One.');
  });

  test('a broken header or a taken name offers another round', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea'), 'published/adoc/milk.adoc': post('Milk') });
    const np = atTerminal(blog, ['E', 'tea', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/EDITING/, '3s/2024-03-01/2024-13-01/\r\r');
    await np.answer(/tea\.adoc:3: .*does not exist[\s\S]*Edit again\?/, 'y');
    await np.answer(/EDITING/, '3s/-13-/-03-/;1s/Tea/Milk/\r\r');
    await np.answer(/taken by published\/adoc\/milk\.adoc[\s\S]*Edit again\?/, '\r');
    await np.answer(/EDITING/, '1s/Milk/Chai/\r\r');
    await np.answer(MODIFIED, 'y');
    expect(await np.exited).toBe(0);
    expect(np.text()).toContain('Renamed tea to chai');
    expect(blog.read('published/adoc/milk.adoc')).toBe(post('Milk'));
    expect(blog.read('published/adoc/chai.adoc')).not.toContain('modified: 2024');
    expect(blog.page('tea.html')).toContain('url=chai.html');

    blog.np('undo', '--yes');
    expect(blog.read('published/adoc/tea.adoc')).toBe(post('Tea'));
    expect(blog.hasPage('chai.html')).toBe(false);
  });

  test('dead links and bad formulas are told before the question', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea', { body: 'link:gone.html[x]\n\ntex#a^2^3#' }) });
    const np = atTerminal(blog, ['e', 'tea', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/EDITING/, '\r');
    await np.answer(/tea\.adoc:8: [\s\S]*tea\.adoc:6: the link to gone\.html is dead[\s\S]*Save as draft/, 'y');
    expect(await np.exited).toBe(0);
    expect(np.text()).not.toMatch(MODIFIED);
    expect(blog.read('drafts/adoc/tea.adoc')).toContain('modified: 2024');
  });

  test.each(['SIGHUP', 'SIGTERM'])(
    '%s leaves the post saved and unpublished, and no process behind',
    async (signal) => {
      const blog = makeBlog();
      const editor = script('holder', 'echo Kept. >> "$1"; echo "PID $$."; read -r line');
      const np = atTerminal(blog, ['n', 'Tea', '--publish', ...PORT], { EDITOR: editor });
      const [, pid] = await np.shows(/PID (\d+)\./);
      np.kill(signal);
      expect(await np.exited).toBe(signal === 'SIGHUP' ? 129 : 143);
      await until(() => !isAlive(pid));
      expect(blog.read('drafts/adoc/tea.adoc')).toContain('Kept.');
      expect(blog.docroot()).toEqual({});
      expect(blog.np('p', 'Tea').stderr).not.toContain('interrupted');
    },
  );

  test('an editor that quits because the terminal was closed publishes nothing', async () => {
    const blog = makeBlog();
    const editor = script('holder', 'echo Half. >> "$2"; echo EDITING; read -r line; exit 0');
    const np = atTerminal(blog, ['n', 'Tea', '--publish', ...PORT], { EDITOR: `${editor} --wait` }, SILENT_SHELL);
    await np.shows(/EDITING/);
    np.close();
    await until(() => blog.has('ended'));
    expect(blog.read('drafts/adoc/tea.adoc')).toContain('Half.');
  });

  test('np n offers the post that has the title already', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
    const np = atTerminal(blog, ['n', 'tea', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/already exists[\s\S]*Edit it\?/, '\r');
    await np.answer(/EDITING/, '\r');
    expect(await np.exited).toBe(0);
    expect(blog.sources()).toEqual(makeBlog({ 'published/adoc/tea.adoc': post('Tea') }).sources());
  });
});

describeWith('vim')('with vim', () => {
  test('Ctrl+C inside it is its own, and :wq then n publishes', async () => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Tea', ...PORT], { EDITOR: 'vim -u NONE -i NONE -N' });
    await np.answer(/published: draft/, 'GoWritten in vim.');
    await np.answer(/vim\./, CTRL_C);
    await sleep(300);
    np.type(':wq\r');
    await np.answer(DRAFT, 'n');
    expect(await np.exited).toBe(0);
    expect(blog.page('tea.html')).toContain('Written in vim.');
  });
});

describe('a session that has read the blog ahead', () => {
  const FILES = { 'published/adoc/old-name.adoc': post('Tea'), 'published/adoc/milk.adoc': post('Milk') };

  test.each(['built', 'never built'])('offers the post that has the title under another name: %s', async (state) => {
    const blog = makeBlog(FILES);
    if (state === 'built') blog.np('r');
    const np = atTerminal(blog, ['n', 'Tea', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/already exists \(published\/adoc\/old-name.adoc\)[\s\S]*Edit it\?/, 'n');
    expect(await np.exited).toBe(1);
  });

  test('warns before the question of a title that another post has just been given by hand', async () => {
    const blog = makeBlog(FILES);
    blog.np('r');
    blog.write('published/adoc/milk.adoc', post('Cream'));
    expect(blog.run('n', 'Cream', '--body', '-').stderr).toContain('already exists');
    const np = atTerminal(blog, ['n', 'Cream', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/EDITING/, '\r');
    await np.answer(/milk.adoc: this post is also called "Cream"[\s\S]*Save as draft\?/, 'y');
    expect(await np.exited).toBe(0);
  });

  test('publishes the blog as it is at the key, whatever has changed while the question was open', async () => {
    const blog = makeBlog({ ...FILES, 'published/adoc/sugar.adoc': post('Sugar'), 'published/pages/a.txt': 'A' });
    blog.np('r');
    const np = atTerminal(blog, ['n', 'Lemon', ...PORT], { EDITOR: lineEditor() });
    await np.answer(/EDITING/, '$a Sour.\r');
    await np.answer(/SAVED/, '\r');
    await np.shows(DRAFT);
    blog.np('u', 'Milk', '--yes');
    blog.write('published/adoc/old-name.adoc', post('Tea', { body: 'Rewritten.' })).remove('published/adoc/sugar.adoc');
    blog.remove('published/docroot/a.txt');
    np.type('n');
    expect(await np.exited).toBe(0);
    expect(np.text()).toContain('2 posts converted');
    expect(JSON.stringify(blog.docroot())).not.toMatch(/Milk|Sugar/);
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });
});
