import { describe, expect, test } from 'vitest';
import { draft, makeBlog, post, SETTINGS } from '../support/blog.js';
import { script, until } from '../support/terminal.js';

const PORT = ['--port', '0'];
const appending = (text) => ({ env: { EDITOR: script('append', `echo '${text}' >> "$1"`) } });
const applying = (sed) => ({ env: { EDITOR: script('apply', `sed -i -e '${sed}' "$1"`) } });

/** A session whose editor stays open until the file `done` appears. */
async function openSession(blog, ...args) {
  const editor = script('open-editor', 'touch opened; while [ -e opened ] && [ ! -e done ]; do sleep 0.05; done');
  const session = blog.start([...args, ...PORT], { EDITOR: editor });
  await until(() => blog.has('opened'));
  return session;
}

describe('with no terminal', () => {
  test("the editor's exit ends the session, and the post stays a draft", () => {
    const blog = makeBlog();
    const { stdout } = blog.np('n', 'Tea', '--tags', 'Hot, hot,Drinks', ...PORT, appending('Text.'));
    expect(stdout).toBe(`${blog.path('drafts/adoc/tea.adoc')}\n`);
    expect(blog.read('drafts/adoc/tea.adoc')).toMatch(/tags: Hot, Drinks\n\/\/published: draft\n[\s\S]*Text\./);
  });

  test('SIGINT ends the session and finishes it', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const session = await openSession(blog, 'e', 'tea', '--publish');
    session.child.kill('SIGINT');
    expect(await session.exited).toBe(0);
    expect(blog.hasPage('tea.html')).toBe(true);
  });

  test('the editor gets its arguments and one path; the setting comes before VISUAL, and that before EDITOR', () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const editor = script('myedit', 'printf "%s\\n" "$@" > args');
    blog.np('e', 'tea', ...PORT, { env: { VISUAL: `${editor} --wait`, EDITOR: 'false' } });
    expect(blog.read('args')).toBe(`--wait\n${blog.path('drafts/adoc/tea.adoc')}\n`);
    blog.write('misc/site.toml', `editor = "${editor} 'a b'"`).np('e', 'tea', ...PORT, { env: { VISUAL: 'false' } });
    expect(blog.read('args')).toBe(`a b\n${blog.path('drafts/adoc/tea.adoc')}\n`);
  });

  test('the browser that is named opens on the post, unless --no-open', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const env = { EDITOR: 'true', BROWSER: script('browser', 'echo "$1" >> visited') };
    blog.np('e', 'tea', '--no-open', ...PORT, { env });
    const { stderr } = blog.np('e', 'tea', ...PORT, { env });
    const visited = await until(() => blog.has('visited') && blog.read('visited'));
    expect(visited).toBe(`${/Preview: (http:\/\/127\.0\.0\.1:\d+\/tea\.html)/.exec(stderr)[1]}\n`);
    blog.np('e', 'tea', ...PORT, { env: { ...env, BROWSER: 'no-such-browser' } });
  });

  test.each([
    ['no-such-editor', 'was not found'],
    ['vi', /--body|not found/],
  ])('EDITOR=%s is refused before a draft is made', (editor, reason) => {
    const blog = makeBlog();
    const { status, stderr } = blog.run('n', 'Tea', { env: { EDITOR: editor } });
    expect([status, blog.has('drafts')]).toEqual([1, false]);
    expect(stderr).toMatch(reason);
  });

  test('an editor that fails publishes nothing and loses nothing', () => {
    const blog = makeBlog();
    const env = { EDITOR: script('failing', 'echo Kept. >> "$1"; exit 3') };
    expect(blog.run('n', 'Tea', '--publish', ...PORT, { env })).toMatchObject({ status: 1, stdout: '' });
    expect(blog.read('drafts/adoc/tea.adoc')).toContain('Kept.');
  });

  test('a broken header is named, kept as typed, and can be opened for repair', () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
    blog.np('r');
    const { status, stderr } = blog.run('E', 'tea', ...PORT, applying('3s|2024-03-01T.*|03/04/2024|'));
    expect(status).toBe(1);
    expect(stderr).toMatch(/tea\.adoc:3: "03\/04\/2024" is ambiguous/);
    blog.np('E', 'tea', ...PORT, applying('3s|03/04/2024|2024-04-03|'));
    expect(blog.page('tea.html')).toContain('3 April 2024');
  });

  test('a post that is too large to build can still be opened and cut down', () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') + 'x'.repeat(9 << 20) });
    blog.np('E', 'tea', ...PORT, applying('$d'));
    expect(blog.page('tea.html')).toContain('About Tea.');
  });

  test('the modified date moves only for a change that is not minor', () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
    blog.np('E', 'tea', ...PORT, { env: { EDITOR: 'true' } });
    blog.np('E', 'tea', '--minor', ...PORT, appending('Typo.'));
    expect(blog.read('published/adoc/tea.adoc')).toBe(`${post('Tea')}Typo.\n`);
    blog.np('E', 'tea', ...PORT, appending('News.'));
    expect(blog.read('published/adoc/tea.adoc')).toMatch(/published: 2024.*\n\/\/modified: (?!2024)/);
    expect(blog.np('undo', '--list').stdout.trim().split('\n')).toHaveLength(2);
  });

  test('a title changed there and back moves the folder, keeps the feed id and leaves no loop', () => {
    const blog = makeBlog({
      'published/adoc/tea.adoc': post('Tea', { body: 'image::cup.svg[Cup]' }),
      'published/adoc/tea/cup.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>',
    });
    blog.np('E', 'tea', ...PORT, applying('1s/Tea/Chai/'));
    expect(blog.page('chai.html')).toContain('src="chai/cup.svg"');
    expect([blog.hasPage('chai/cup.svg'), blog.hasPage('tea/cup.svg')]).toEqual([true, false]);
    expect(blog.page('feed.xml')).toContain('<id>https://example.org/tea.html</id>');
    blog.np('E', 'chai', ...PORT, applying('1s/Chai/Tea/'));
    expect(blog.page('tea.html')).not.toContain('http-equiv="refresh"');
    expect(blog.page('chai.html')).toContain('url=tea.html');
    expect(blog.page('feed.xml')).toContain('<id>https://example.org/tea.html</id>');
  });

  test('a file named unlike its title keeps its name until the title changes', () => {
    const blog = makeBlog({ 'published/adoc/old-name.adoc': post('Tea') });
    blog.np('E', 'tea', ...PORT, applying('1s/Tea/TEA!/'));
    expect(blog.page('old-name.html')).toContain('<h1>TEA!</h1>');
  });
});

describe.each([
  ['md', '**bold**\n\n<!-- more -->\n\nThe rest.'],
  ['org', '*bold*\n\n# readmore\n\nThe rest.'],
  ['html', '<p><strong>bold</strong></p><!--more--><p>The rest.</p>'],
  ['txt', '<p><strong>bold</strong></p><!--more--><p>The rest.</p>'],
])('a post in %s', (format, body) => {
  test('is written, retitled, retagged and undone like any other', () => {
    const blog = makeBlog({ 'misc/site.toml': `${SETTINGS}[converters]\ntxt = "cat"\n` });
    blog.np('n', 'Q&A: "why"', '--format', format, '--tags', 'C#', '--body', '-', '--publish', { input: body });
    const first = blog.read(`published/${format}/q-a-why.${format}`);
    expect(blog.page('index.html')).toContain('<strong>bold</strong>');
    expect(blog.page('index.html')).not.toContain('The rest.');
    blog.np('E', 'why', ...PORT, applying('s/why/how/'));
    blog.np('t', 'c#', '--to', 'F#');
    expect(JSON.parse(blog.np('l', 'p', '--json').stdout)).toMatchObject([{ title: 'Q&A: "how"', tags: ['F#'] }]);
    expect(blog.page('q-a-how.html')).toContain('The rest.');
    blog.np('undo', '--yes');
    blog.np('undo', '--yes');
    expect(blog.read(`published/${format}/q-a-why.${format}`)).toBe(first);
  });
});

describe('beside an open session', () => {
  test('other commands work, but none touches the post or publishes its half-done text', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea'), 'drafts/adoc/milk.adoc': draft('Milk') });
    const session = await openSession(blog, 'E', 'tea');
    blog.write('published/adoc/tea.adoc', post('Tea', { body: 'Half done.' }));
    blog.np('p', 'Milk');
    expect(blog.page('tea.html')).toContain('About Tea.');
    const before = blog.sources();
    for (const args of [
      ['E', 'tea', ...PORT],
      ['D', 'tea', '--yes'],
      ['u', 'tea', '--yes'],
      ['t', 'tea', '--to', 'X'],
    ]) {
      const { status, stderr } = blog.run(...args, { env: { EDITOR: 'true' } });
      expect([status, /open in another edit session/.test(stderr)]).toEqual([1, true]);
    }
    expect(blog.sources()).toEqual(before);
    blog.write('done', '');
    expect(await session.exited).toBe(0);
    expect(blog.page('tea.html')).toContain('Half done.');
    expect(blog.page('index.html')).toContain('Milk');
  });

  test('settings that change meanwhile count for its closing rebuild', async () => {
    const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
    const session = await openSession(blog, 'E', 'tea');
    blog.write('misc/site.toml', 'title = "Renamed"\ntimezone = "Pacific/Kiritimati"').write('done', '');
    expect(await session.exited).toBe(0);
    expect(blog.page('tea.html')).toMatch(/Renamed[\s\S]*2 March 2024/);
  });

  test('after a kill the next command says so, and undo has the earlier text', async () => {
    const blog = makeBlog({ 'drafts/adoc/tea.adoc': draft('Tea') });
    const session = await openSession(blog, 'e', 'tea');
    blog.write('drafts/adoc/tea.adoc', draft('Tea', { body: 'Saved.' }));
    session.child.kill('SIGKILL');
    await session.exited;
    expect(blog.np('l', 'd').stderr).toContain('An edit of drafts/adoc/tea.adoc was interrupted');
    blog.np('undo', '--yes');
    expect(blog.read('drafts/adoc/tea.adoc')).toBe(draft('Tea'));
  });
});
