import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeBlog, post } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { atTerminal, CTRL_C, script, until } from '../support/terminal.js';

const FILE = 'published/adoc/tea.adoc';
const EDIT = ['E', 'tea', '--port', '0', '--no-open'];
const NOTICE = `${FILE}: an edit is unfinished, so the site keeps the earlier text. Finish it with np E tea, or take`;
const HALF = 's/About Tea/Half a thought/;s/title: Tea/title: Halfway/;s/tags: Tea/tags: Tea, Halves/';

const editor = (sed, then) => ({ EDITOR: script('apply', `sed -i -e '${sed}' "$1"; ${then}`) });

function abandon(blog, sed = HALF, args = EDIT) {
  const result = blog.run(...args, { env: editor(sed, 'exit 1') });
  expect([result.status, result.stderr]).toEqual([1, expect.stringContaining('The editor ended with exit code 1')]);
  return result;
}

function builtBlog() {
  const blog = makeBlog({ [FILE]: post('Tea'), 'published/adoc/milk.adoc': post('Milk') });
  blog.np('r');
  return { blog, site: blog.docroot() };
}

function expectHeldBack({ blog, site }) {
  expect(blog.read(FILE)).toContain('Half a thought');
  expect(blog.np('r').stderr).toContain(NOTICE);
  expect(blog.docroot()).toEqual(site);
}

describe('an edit stays in the source and out of the site', () => {
  test('after an editor that fails, whatever is rebuilt or checked, and np says so each time', () => {
    const { blog, site } = builtBlog();
    expect(abandon(blog).stderr).toContain(NOTICE);
    for (const args of [['l', 'p'], ['l', 'p', '--json'], ['r'], ['r'], ['r', '--full']]) {
      expect(blog.np(...args).stderr).toContain(NOTICE);
    }
    expect(blog.np('check').stdout).toContain(NOTICE);
    blog.remove('.np/cache');
    blog.remove('published/docroot');
    expectHeldBack({ blog, site });
    expect(blog.np('E', 'Milk', '--body', '-', { input: 'Whole.' }).stderr).toContain(NOTICE);
    blog.np('r', '--out', '../out');
    expect(JSON.stringify(blog.docroot()) + blog.read('../out/tea.html')).not.toMatch(/Half|Halves/);
  });

  test('after Ctrl+C at a question', async () => {
    const built = builtBlog();
    const np = atTerminal(built.blog, EDIT, editor(HALF, 'exit 0'));
    await np.answer(/Press Ctrl\+C here to finish/, CTRL_C);
    await np.answer(/Update the modified date\?/, CTRL_C);
    expect(await np.exited).toBe(130);
    expect(np.text()).toContain(NOTICE);
    expectHeldBack(built);
    await atTerminal(built.blog, ['l', 'p']).shows(/Halfway +Tea, Halves +unfinished edit/);
  });

  test.each(['close', 'kill'])('after a terminal’s %s', async (end) => {
    const built = builtBlog();
    const np = atTerminal(built.blog, EDIT, editor(HALF, 'echo SAVED; read -r line'));
    await np.shows(/SAVED/);
    np[end]('SIGKILL');
    await np.exited;
    expectHeldBack(built);
  });

  test('after a second such edit, and after changes by hand', () => {
    const built = builtBlog();
    abandon(built.blog);
    abandon(built.blog, '$a More.');
    expectHeldBack(built);
    built.blog.write(FILE, `${built.blog.read(FILE)}By hand.\n`);
    expectHeldBack(built);
  });

  test('if it is a page’s, or mends a broken post by half', () => {
    const { blog } = builtBlog();
    blog.write('published/pages/about.md', 'About Tea').write(FILE, post('Tea', { date: 'soon' }));
    blog.run('r');
    abandon(blog, HALF, ['E', 'about', '--port', '0', '--no-open']);
    abandon(blog, `${HALF};s/soon/2024-03-01/`);
    for (const args of [['l', 'p'], ['check'], ['r']]) blog.run(...args);
    expect(blog.page('about.html') + blog.page('tea.html')).toMatch(/About Tea[\s\S]*About Tea/);
    expect(JSON.stringify(blog.docroot())).not.toMatch(/Half|Halves/);
  });

  test('and the earlier text is kept as private as the source', () => {
    const { blog } = builtBlog();
    fs.chmodSync(blog.path(FILE), 0o600);
    abandon(blog);
    expect(fs.statSync(blog.path(`.np/unfinished/${FILE}`)).mode & 0o777).toBe(0o600);
  });
});

describe('an unfinished edit', () => {
  test('is finished by np E with no further change, and undo holds it back again', () => {
    const { blog, site } = builtBlog();
    abandon(blog);
    expect(blog.np(...EDIT, { env: { EDITOR: 'true' } }).stderr).not.toContain(NOTICE);
    expect(blog.page('halfway.html')).toContain('Half a thought');
    expect(blog.read('published/adoc/halfway.adoc')).not.toContain('modified: 2024');
    expect(blog.np('r').stderr).toBe('');
    blog.np('undo', '--yes');
    expectHeldBack({ blog, site });
  });

  test('is taken back by np undo, with its words kept', () => {
    const { blog, site } = builtBlog();
    abandon(blog);
    expect(blog.np('undo', '--yes').stderr).not.toContain(NOTICE);
    expect([blog.read(FILE), blog.docroot()]).toEqual([post('Tea'), site]);
    expect(blog.read('.np/kept/000001/1/tea.adoc')).toContain('Half a thought');
  });

  test.each(['u', 'D'])('goes with np %s, and is held back again by its undo', (command) => {
    const { blog, site } = builtBlog();
    abandon(blog);
    expect(blog.np(command, 'tea', '--yes').stderr).not.toContain(NOTICE);
    expect(blog.hasPage('tea.html')).toBe(false);
    blog.np('undo', '--yes');
    expectHeldBack({ blog, site });
  });

  test('does not keep a renamed tag in the site', () => {
    const { blog } = builtBlog();
    abandon(blog);
    expect(blog.np('t', 'Tea', '--to', 'Chai').stderr).toContain('in 2 posts');
    expect(blog.page('tea.html')).toMatch(/tag-chai[\s\S]*About Tea/);
    expect(blog.hasPage('tags/tag-tea.html')).toBe(false);
  });

  test.each([
    ['put back', (blog) => blog.write(FILE, post('Tea'))],
    ['removed', (blog) => blog.remove(FILE)],
  ])('is over once its source is %s by hand', (_, change) => {
    const { blog } = builtBlog();
    abandon(blog);
    change(blog);
    expect(blog.np('r').stderr).toBe('');
    blog.write(FILE, post('Tea', { body: 'By hand.' })).np('r');
    expect(blog.page('tea.html')).toContain('By hand.');
  });

  test('is none if nothing was saved', () => {
    const { blog } = builtBlog();
    expect(abandon(blog, '').stderr + blog.np('r').stderr).not.toContain('unfinished');
  });
});

describeWith('vim')('with vim', () => {
  test(':w and :cq hold the edit back, and :q in the next session finishes it', async () => {
    const built = builtBlog();
    const vim = () => atTerminal(built.blog, EDIT, { EDITOR: 'vim -u NONE -i NONE -N' });
    const first = vim();
    await first.answer(/About Tea/, ':%s/About Tea/Half a thought/\r:w\r');
    await until(() => built.blog.has(FILE) && built.blog.read(FILE).includes('Half'));
    first.type(':cq\r');
    expect(await first.exited).toBe(1);
    expectHeldBack(built);

    const second = vim();
    await second.answer(/Half a thought/, ':q\r');
    await second.answer(/Update the modified date\?/, 'n');
    expect(await second.exited).toBe(0);
    expect(built.blog.page('tea.html')).toContain('Half a thought');
  });
});
