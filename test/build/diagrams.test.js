import { describe, expect, test } from 'vitest';
import { elements, first, textOf } from '../site/reading.js';
import { SETTINGS } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, quickBlog, siteOf } from '../support/in-process.js';
import { picturesOf } from '../support/pictures.js';

const DOT = 'digraph { Boil -> Steep }';
const MERMAID = 'graph LR; Boil-->Steep';
const pageOf = (extension, text) => ({ [`published/pages/deep/tea.${extension}`]: `${text}\n` });
const PAGE = 'deep/tea.html';

test.each([
  ['md', `\`\`\`dot\n${DOT}\n\`\`\``],
  ['md', `> ~~~Graphviz\n> ${DOT}\n> ~~~`],
  ['md', `\`\`\`mermaid\n${MERMAID}\n\`\`\``],
  ['adoc', `[graphviz,name,svg]\n----\n${DOT}\n----`],
  ['adoc', `[mermaid]\n....\n${MERMAID}\n....`],
  ['adoc', `[dot]\n${DOT}`],
  ['adoc', `\`\`\`dot\n${DOT}\n\`\`\``],
  ['adoc', `[source,mermaid]\n----\n${MERMAID}\n----`],
  ['org', `#+begin_src dot :file tea.png :exports results\n${DOT}\n#+end_src`],
  ['org', `* Way\n  #+BEGIN_SRC mermaid\n  ${MERMAID}\n  #+END_SRC`],
])('a diagram in %s becomes an SVG behind an image with an alt text (%#)', async (extension, text) => {
  const blog = quickBlog(pageOf(extension, text));
  expect((await blog.np('r')).stderr).toBe('');
  const { src, alt, width, height } = first(blog.page(PAGE), 'img').attribs;
  expect([src, alt]).toEqual([`../${picturesOf(blog)}`, expect.stringMatching(/Boil.*Steep/)]);
  expect(first(blog.page(picturesOf(blog)[0]), 'svg').attribs).toMatchObject({ width, height });
  expect([elements(blog.page(PAGE), 'pre'), (await blog.np('check')).stdout]).toEqual([[], '']);
});

test.each([
  ['md', `\`\`\`dot alt="Two <steps>" title="The way"\n${DOT}\n\`\`\``],
  ['adoc', `.The way\n[graphviz#way,alt="Two <steps>"]\n----\n${DOT}\n----`],
  ['org', `#+caption: The way\n#+attr_html: :alt Two <steps> :class wide\n#+begin_src dot\n${DOT}\n#+end_src`],
])("a diagram in %s takes the author's alt text and caption", async (extension, text) => {
  const figure = first((await builtBlog(pageOf(extension, text))).page(PAGE), 'figure');
  expect([first(figure, 'img').attribs.alt, textOf(first(figure, 'figcaption'))]).toEqual(['Two <steps>', 'The way']);
});

test.each([
  ['md', `\`\`\`text\n${DOT}\n\`\`\``],
  ['md', `\`\`\`\`md\n\`\`\`dot\n${DOT}\n\`\`\`\n\`\`\`\``],
  ['adoc', `[source,dot]\n----\n${DOT}\n----`],
  ['org', `#+begin_src dot :exports code\n${DOT}\n#+end_src`],
  ['org', `#+begin_src dot :file a.png\n${DOT}\n#+end_src\n\n#+RESULTS:\n: drawn by Emacs`],
])('a listing in %s stays one (%#)', async (extension, text) => {
  const blog = await builtBlog(pageOf(extension, text));
  expect([textOf(first(blog.page(PAGE), 'pre')), picturesOf(blog)]).toEqual([expect.stringContaining(DOT), []]);
});

test.each([
  ['md', 'Text.\n\n```dot\ndigraph {\n a -> -> b }\n```', 5],
  ['md', 'Text.\n\n```mermaid\ngantt\n title Tea\n```', 4],
  ['adoc', 'Text.\n\n.Title\n[graphviz]\n----\ndigraph {\n a -> -> b }\n----', 7],
  ['org', 'Text.\n\n#+caption: C\n#+begin_src dot :exports results\ndigraph {\n a -> -> b }\n#+end_src', 6],
])(
  'a diagram in %s that cannot be drawn stays source, with a warning at its line (%#)',
  async (extension, text, line) => {
    const blog = quickBlog(pageOf(extension, text));
    expect((await blog.np('r')).stderr).toMatch(
      new RegExp(`^Warning: published/pages/deep/tea.${extension}:${line}: .*shown as source.*\n$`),
    );
    expect([textOf(first(blog.page(PAGE), 'pre')), picturesOf(blog)]).toEqual([
      expect.stringMatching(/^(?:digraph|gantt)/),
      [],
    ]);
  },
);

describe('[fences]', () => {
  const DRAW = `echo run >> runs; printf '<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><text>%s</text></svg>' "$(cat)"`;
  const withFence = (language, command, body) => ({
    'misc/site.toml': `${SETTINGS}[fences]\n${language} = '''${command} '''`,
    'published/md/tea.md': markdown('Tea', { body }),
  });
  const runsOf = (blog) => blog.read('runs').split('\n').length - 1;

  test('runs its command once for a text, which stays text, and again under --full', async () => {
    const body = '```D2\n$(touch made) `touch made`\n```';
    const blog = await builtBlog(withFence('d2', DRAW, body));
    expect([blog.page(picturesOf(blog)[0]), blog.has('made')]).toEqual([
      expect.stringContaining('$(touch made)'),
      false,
    ]);
    await blog.write('published/md/tea.md', markdown('Chai', { body: `More.\n\n${body}` })).np('r');
    expect(runsOf(blog)).toBe(1);
    await blog.np('r', '--full');
    expect(runsOf(blog)).toBe(2);
  });

  test("takes the place of np's own renderer, in any format", async () => {
    const blog = await builtBlog({ ...withFence('mermaid', DRAW, ''), ...pageOf('adoc', '[mermaid]\ngantt') });
    expect(blog.page(picturesOf(blog)[0])).toContain('>gantt<');
  });

  test.each([
    ['no-such-program', 'was not found'],
    ['echo Bad arrow >&2; exit 3', 'failed with exit code 3: Bad arrow'],
    ['echo Hello', 'SVG'],
  ])('leaves the source where %s gives no picture, and tries again', async (script, cause) => {
    const blog = quickBlog({ ...withFence('d2', 'sh draw', '```d2\na -> b\n```'), draw: script });
    expect((await blog.np('r')).stderr).toMatch(new RegExp(`tea.md:8: .*${cause}`));
    expect(textOf(first(blog.page('tea.html'), 'pre'))).toBe('a -> b');
    await blog.write('draw', DRAW).np('r');
    expect([picturesOf(blog).length, siteOf(blog)]).toEqual([1, await cleanBuild(blog)]);
  });
});
