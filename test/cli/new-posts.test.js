import { describe, expect, test } from 'vitest';
import { hasNoText } from '../../src/post/text/shown-text.ts';
import { Blog, draft, makeBlog, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { builtBlog, killEdit, quickBlog, siteOf, svg } from '../support/in-process.js';
import { atTerminal, script } from '../support/terminal.js';

const PORT = ['--port', '0'];

describe('the format setting', () => {
  test('is written by np init, and gives way to --format', () => {
    const blog = new Blog(scratchFolder());
    expect(blog.run('init', '--format', 'docx')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('adoc, md'),
    });
    blog.np('init', '--format', 'Markdown');
    expect(blog.read('misc/site.toml')).toMatch(/^format = "md"$/m);
    blog.np('n', 'One', '--body', '-', { input: 'Text.' });
    blog.np('n', 'Two', '--format', 'org', '--body', '-', { input: 'Text.' });
    expect(Object.keys(blog.sources())).toEqual(['drafts/md/one.md', 'drafts/org/two.org', 'misc/site.toml']);
    expect(blog.np('init', '--format', 'org').stderr).toContain('set format = "org" there');
  });

  test("may name a converter's extension, and nothing unknown", async () => {
    const blog = quickBlog({ 'misc/site.toml': 'format = "txt"\n[converters]\ntxt = "cat"' });
    await blog.np('n', 'One', ...blog.body('Text.'));
    expect(blog.has('drafts/txt/one.txt')).toBe(true);
    const { stderr } = await blog.write('misc/site.toml', `${SETTINGS}format = "mdx"`).run('l', 'd');
    expect(stderr).toContain('misc/site.toml:3: "format" cannot be "mdx". Did you mean "md"?');
  });
});

describe('np n --page', () => {
  test.each(['adoc', 'md', 'org', 'html'])('holds a page in %s back until it is published', async (format) => {
    const blog = await builtBlog({ 'published/adoc/tea.adoc': post('Tea') });
    await blog.np('n', '--page', 'About', '--format', format, ...blog.body('Who we are.'));
    expect(JSON.stringify(siteOf(blog))).not.toContain('about.html');
    expect((await blog.np('p', 'About')).stdout).toBe('https://example.org/about.html\n');
    expect(blog.read(`published/pages/about.${format}`)).not.toMatch(/draft|published|modified/);
    expect(blog.page('about.html')).toContain('Who we are.');
    expect([blog.page('index.html'), blog.page('feed.xml')].map((page) => page.includes('about.html'))).toEqual([
      true,
      false,
    ]);
  });

  test('takes one key at a terminal, and an editor that fails publishes nothing', async () => {
    const blog = makeBlog();
    const write = (end) => ({ EDITOR: script('ed', `echo Words. >> "$1"; exit ${end}`) });
    expect(await atTerminal(blog, ['n', '--page', 'Now', ...PORT], write(1)).exited).toBe(1);
    blog.np('r');
    expect(blog.hasPage('now.html')).toBe(false);
    const np = atTerminal(blog, ['E', 'Now', ...PORT], write(0));
    await np.answer(/Save as draft\?/, 'n');
    expect([await np.exited, blog.page('now.html')]).toEqual([0, expect.stringContaining('Words.')]);
  });

  test('holds back what is attached to it as well, but not the files of a section', async () => {
    const blog = await builtBlog({
      'misc/site.toml': `${SETTINGS}attachments = "used"`,
      'published/pages/notes.md': '---\ndraft: true\n---\nSoon.',
      'published/pages/notes/one.md': 'One.',
      'published/pages/notes/one.svg': svg(1),
      '../me.svg': svg(2),
    });
    await blog.np('n', '--page', 'About', '--format', 'md', ...blog.body('![Me](about/me.svg)'));
    await blog.np('a', blog.path('../me.svg'), '--to', 'About');
    const shown = () => blog.np('r').then(() => ['about/me.svg', 'notes/one.svg'].map(blog.hasPage));
    expect([await shown(), (await blog.np('check')).stdout]).toEqual([[false, true], '']);
    await blog.np('p', 'About');
    expect(await shown()).toEqual([true, true]);
  });

  test('makes the 404 page, and refuses tags and a name that is taken', async () => {
    const blog = quickBlog({ 'published/adoc/tea.adoc': post('Tea') });
    await blog.np('n', '--page', '404', '--publish', ...blog.body('Lost your way?'));
    expect(blog.page('404.html')).toContain('Lost your way?');
    expect((await blog.run('n', '--page', 'Us', '--tags', 'a', ...blog.body('Us.'))).status).toBe(2);
    expect((await blog.run('n', '--page', 'Tea', ...blog.body('Us.'))).stderr).toContain('already exists');
  });
});

describe('a post with no text', () => {
  const ANYWAY = /no text below the header. Publish it anyway\?/;

  test.each([
    ['a.adoc', '//title: A\n\n//readmore\n////\nNote\n////\n:toc:\n', true],
    ['a.adoc', '= A\n\n', true],
    ['a.adoc', '= A\n\nimage::a.png[]', false],
    ['a.md', '# A\n\n<!-- later -->\n%% and this %%\n', true],
    ['a.md', '---\ntitle: A\n---\n# Heading', false],
    ['a.org', '#+title: A\n# later\n', true],
    ['a.org', '#+title: A\n#+include: "b.org"\n', false],
    ['a.html', '<meta name="title" content="A">\n<!-- later -->', true],
  ])('%s %j: %s', (file, text, isEmpty) => {
    expect(hasNoText(Buffer.from(text), file)).toBe(isEmpty);
  });

  test.each([
    ['\r', 'drafts'],
    ['y', 'published'],
  ])('is asked about after the editor, and %j leaves it in %s', async (key, tree) => {
    const blog = makeBlog();
    const np = atTerminal(blog, ['n', 'Tea', ...PORT], { EDITOR: script('ed', 'exit 0') });
    await np.answer(/Save as draft\?/, 'n');
    await np.answer(ANYWAY, key);
    expect([await np.exited, blog.has(`${tree}/adoc/tea.adoc`)]).toEqual([0, true]);
  });

  test('is asked about by np p, but not with --yes or in a script', async () => {
    const blog = makeBlog(
      Object.fromEntries(['a', 'b'].map((name) => [`drafts/adoc/${name}.adoc`, draft(name, { body: '' })])),
    );
    const np = atTerminal(blog, ['p', 'a']);
    await np.answer(ANYWAY, 'n');
    expect([await np.exited, blog.hasPage('a.html')]).toEqual([1, false]);
    expect(await atTerminal(blog, ['p', 'a', '--yes']).exited).toBe(0);
    blog.np('p', 'b');
    expect([blog.hasPage('a.html'), blog.hasPage('b.html')]).toEqual([true, true]);
  });
});

test("np t --post sets one post's tags in the blog's spelling, and lets no unfinished edit out", async () => {
  const file = 'published/adoc/tea.adoc';
  const blog = await builtBlog({ [file]: post('Tea'), 'published/adoc/cup.adoc': post('Cup', { tags: 'China' }) });
  killEdit(blog, file, 'Tea', post('Tea', { body: 'Half.' }));
  await blog.np('t', '--post', 'Tea', '--to', 'china, Pots, pots');
  expect(blog.read(file)).toBe(post('Tea', { tags: 'China, Pots', body: 'Half.' }));
  expect(blog.page('tags/tag-pots.html')).toContain('tea.html');
  expect(blog.page('tea.html')).not.toContain('Half.');
  await blog.np('t', '--post', 'Cup', '--to', '');
  expect(blog.read('published/adoc/cup.adoc')).toContain('//tags: untagged\n');
  expect((await blog.run('t', '--post', 'Cup')).status).toBe(2);
});

test('a comment that starts in the heading that is the title stays private', async () => {
  const source = (heading) => `---\ndate: 2024-01-01\n---\n# ${heading}\nsecret\n%%\n\nWords\n`;
  const blog = await builtBlog({
    'published/md/a.md': source('Tea %% secret'),
    'published/md/b.md': source('Why 5 %% 2 is `%%` 1 %%secret'),
  });
  expect(JSON.stringify(siteOf(blog))).not.toContain('secret');
  expect((await blog.np('l', 'p')).stdout).toBe('Tea\nWhy 5 %% 2 is `%%` 1\n');
  expect(blog.page('a.html')).toContain('<p>Words</p>');
});
