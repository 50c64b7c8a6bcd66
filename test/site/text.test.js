// Callouts, listings, headings and styles as a reader meets them, in np's theme and in older ones.
import { expect, test } from 'vitest';
import { fixtureBlog, makeBlog } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { built, KITCHEN_SINK, NOPRESS } from './building.js';
import { hosted } from './hosting.js';
import { validFeed } from './standards.js';

const md = (slug, body, more = '') => ({
  [`published/md/${slug}.md`]: `---\ntitle: ${slug}\ndate: 2024-01-01\n${more}---\n${body}\n`,
});
const CODE = 'const a = 1;\n\n  /* b\n  c */\nend();';
const TEA = md(
  'tea',
  `[Go](#top) [on](#content)\n\n${'Words.\n\n'.repeat(60)}## Top\n\n## Content\n\n~~~js {2,4} showLineNumbers=9\n${CODE}\n~~~`,
);

const THEMES = {
  "np's theme": () => built(TEA),
  'a NoPress blog': () => built({ ...NOPRESS, ...TEA }),
  'the theme of the first release'() {
    const blog = fixtureBlog('format-1-blog');
    for (const [file, text] of Object.entries(TEA)) blog.write(file, text).np('r');
    return blog;
  },
};

const styleOf = (page, selector, name, pseudo) =>
  page.$eval(selector, (element, [name, pseudo]) => getComputedStyle(element, pseudo)[name], [name, pseudo]);

describeInChromium('a post', (newPage) => {
  async function visit(blog, address, options) {
    const page = await newPage(options);
    await page.goto((await hosted(blog.path('published/docroot'))) + address);
    return page;
  }

  test.each(Object.keys(THEMES))(
    'in %s, has numbered lines that a copy leaves out, and links to its headings',
    async (theme) => {
      const page = await visit(THEMES[theme](), 'tea.html', { permissions: ['clipboard-read', 'clipboard-write'] });
      expect(await styleOf(page, '.code-line:last-child', 'content', '::before')).toMatch(/^"13"/);
      expect(await styleOf(page, 'mark.code-line', 'backgroundColor')).not.toBe('rgba(0, 0, 0, 0)');
      await page.$eval('pre', (pre) => getSelection().selectAllChildren(pre));
      await page.keyboard.press('Control+C');
      expect((await page.evaluate(() => navigator.clipboard.readText())).trimEnd()).toBe(CODE);

      const opacity = () => styleOf(page, 'h2 .heading-link', 'opacity');
      expect(await opacity()).toBe('0');
      await page.locator('h2 .heading-link').first().focus();
      expect(await opacity()).toBe('1');
      await page.getByRole('link', { name: 'Go', exact: true }).focus();
      await page.locator('h2', { hasText: 'Top' }).hover();
      expect(await opacity()).toBe('1');

      const ids = await page.$$eval('[id]', (all) => all.map(({ id }) => id));
      expect(ids).toEqual([...new Set(ids)]);
      for (const [name, heading] of [
        ['Go', 'Top'],
        ['on', 'Content'],
      ]) {
        await page.getByRole('link', { name, exact: true }).click();
        expect(await page.locator(':target').textContent()).toBe(heading);
      }
    },
  );

  test('with a heading called Top still has its way back to the top', async () => {
    const page = await visit(built(TEA), 'tea.html');
    await page.locator('.back-to-top').click();
    await page.waitForFunction(() => scrollY === 0);
    expect(await page.locator(':target').count()).toBe(0);
  });

  test("has callouts in the colours of AsciiDoc's admonitions, which fold with no script and print unfolded", async () => {
    const blog = built(KITCHEN_SINK);
    const page = await visit(blog, 'asciidoc.html', { javaScriptEnabled: false });
    const admonition = await styleOf(page, '.admonitionblock.tip', 'backgroundColor');
    await page.goto(page.url().replace('asciidoc', 'habits'));
    expect(await styleOf(page, '.callout.tip', 'backgroundColor')).toBe(admonition);
    const isShown = () => page.getByText('It scalds').evaluate((text) => text.checkVisibility());
    expect(await isShown()).toBe(false);
    await page.emulateMedia({ media: 'print' });
    expect(await isShown()).toBe(true);
    await page.emulateMedia({ media: 'screen' });
    await page.getByText('Why not boiling?').click();
    expect(await isShown()).toBe(true);
  });

  test('keeps its styles to its own page, and those of a drawing to the drawing', async () => {
    const drawing =
      '<svg><defs><style><![CDATA[ p, rect { color: blue } ]]></style></defs><rect width="9" height="9"/></svg>';
    const blog = built({
      ...md('a', '<style>p{color:red}</style>\n\nRed'),
      ...md('b', 'Plain'),
      ...md('c', `<div>${drawing}</div>`),
    });
    const page = await visit(blog, 'index.html');
    const colourOf = (text) => page.getByText(text, { exact: true }).evaluate((p) => getComputedStyle(p).color);
    expect(await colourOf('Plain')).toBe(await styleOf(page, 'body', 'color'));
    expect(await styleOf(page, 'rect', 'color')).toBe('rgb(0, 0, 255)');
    await page.goto(page.url().replace('index', 'a'));
    expect(await colourOf('Red')).toBe('rgb(255, 0, 0)');
  });

  test('in Hebrew shows code from left to right', async () => {
    const page = await visit(built(md('a', 'שלום `a.b()` עולם'), 'language = "he"'), 'a.html');
    const [first, last] = await page.$eval('code', ({ firstChild }) =>
      [0, 4].map((at) => {
        const range = new Range();
        range.setStart(firstChild, at);
        range.setEnd(firstChild, at + 1);
        return range.getBoundingClientRect().x;
      }),
    );
    expect(first).toBeLessThan(last);
  });
});

test('a feed has all of it in markup that needs no styles', () => {
  const { entries } = validFeed(built(KITCHEN_SINK).page('feed.xml'));
  const html = entries.find((entry) => entry.textOf('title').includes('Obsidian')).textOf('content');
  for (const part of [
    '<a href="https://example.org/notes/markdown.html#lists">the lists</a>',
    '<blockquote class="admonitionblock note callout" data-callout="note">\n<div class="callout-title"><strong>Note</strong></div>',
    '<summary class="callout-title"><strong>Why not boiling?</strong></summary>',
    '<figcaption>kettle.js</figcaption>',
    '<mark class="code-line"',
    '<img src="https://example.org/notes/wide.svg" alt="A wide picture"',
    '<p dir="rtl">',
  ]) {
    expect(html).toContain(part);
  }
  expect(html).not.toMatch(/heading-link|Not for readers/);
});

test('a NoPress blog has its line numbers, unless its settings say otherwise', () => {
  const blog = built(NOPRESS);
  expect(blog.page('a-timer-in-c.html')).toContain('<span class="code-line" data-line="1">');
  blog.change({}, '[asciidoc]\nsource-linenums-option = false');
  expect(blog.page('a-timer-in-c.html')).not.toContain('code-line');
});

test("np init sets quotes for a new blog, by each post's language, and a setting can still be added as a last line", () => {
  const blog = makeBlog();
  blog.remove('misc');
  blog.np('init');
  expect(blog.read('misc/site.toml')).toMatch(/^\[markdown\]\nsmart = true$/m);
  blog.write('misc/site.toml', `${blog.read('misc/site.toml')}language = "de"\n`);
  const posts = {
    ...md('a', '"Tee"'),
    ...md('b', '"Tea"', 'lang: en\n'),
    ...md('c', '"Tee"', 'lang: [1]\nformerly: {a: 1}\n'),
  };
  for (const [file, text] of Object.entries(posts)) blog.write(file, text);
  blog.np('r');
  expect(['a', 'b', 'c'].map((slug) => /<p[^>]*>(.Te..)<\/p>/.exec(blog.page(`${slug}.html`))[1])).toEqual([
    '„Tee“',
    '“Tea”',
    '„Tee“',
  ]);

  blog.remove('misc');
  blog.np('init');
  blog.np('r');
  expect(blog.page('a.html')).toContain('<p>&quot;Tee&quot;</p>');
});

test('a change to a snippet converts the posts that use it, and a broken one leaves their pages', () => {
  const blog = built({ ...md('a', '{{< cup >}}'), ...md('b', 'Plain'), 'misc/snippets/cup.html': 'Full' });
  expect(blog.change({ 'misc/snippets/cup.html': 'Empty' }).stdout).toContain('1 post converted');
  const { status, stderr } = blog.write('misc/snippets/cup.html', '\n{{#a}}').run('r');
  expect([status, stderr]).toEqual([1, expect.stringContaining('misc/snippets/cup.html:2: the template is broken')]);
  expect(blog.page('a.html')).toContain('<p>Empty</p>');
  expect(blog.list(/snippets/)).toEqual([]);
});
