import { expect, test, vi } from 'vitest';
import { adoc, formulasIn, fragment, md, org, placesIn, textIn } from './converting.js';

const { raw } = String;

test.each(['0 < x_1 * y_1 * z', raw`\begin{matrix}a & b\\c & d\end{matrix}`, 'a[1]', 'x^*y^*', 'a +\nb', raw`\#{n}`])(
  'tex#%s# reaches KaTeX as typed',
  async (tex) => {
    const body = await adoc(`*So tex#${tex}#*, and #marked#.`);
    expect(formulasIn(body)).toEqual([tex]);
    expect(body.html).toMatch(/<strong>So <span class="katex">.*<mark>marked/s);
    expect(body.needs).toEqual(['math']);
  },
);

test.each([
  ['a table', '|===\n|tex#|x|# |b\n|==='],
  ['an AsciiDoc cell', '|===\na|* tex#|x|#\n|==='],
  ['a list', '* tex#|x|#'],
  ['a footnote', 'a footnote:[tex#|x|#]'],
  ['a caption', '.tex#|x|#\n----\ncode\n----'],
  ['a verse', '[verse]\ntex#|x|#'],
  ['a line that quotes the pattern', '`tex#` starts tex#|x|#'],
  ['a post whose listing has an open one', '----\ntex#\n----\ntex#|x|#'],
])('a formula works in %s', async (_, text) => {
  expect(formulasIn(await adoc(text))).toEqual(['|x|']);
});

test('a formula in a heading gives a readable id and shows in the contents', async () => {
  const body = await adoc('tex#a#\n\ntoc::[]\n\n== On tex#x^2# and latexmath:[y_1]');
  expect(body.html).toContain('<h2 id="_on_x2_and_y1">');
  expect(formulasIn(body)).toEqual(['a', 'x^2', 'y_1', 'x^2', 'y_1']);
});

test.each([
  ['[source,python]\n----\ntex#a <\nb#\n----', 'tex#a <\nb#'],
  [' tex#x#', 'tex#x#'],
  ['`tex#x#`', 'tex#x#'],
  ['+tex#x#+', 'tex#x#'],
  ['latex#1 and #2', 'latex#1 and #2'],
])('%j stays text', async (text, shown) => {
  const body = await adoc(text);
  expect(textIn(body)).toBe(shown);
  expect(body.needs).toEqual([]);
});

test('the pattern is a setting', async () => {
  expect(formulasIn(await adoc('$a_1$ tex#b#', { pattern: raw`\$(.+?)\$` }))).toEqual(['a_1']);
});

test('stem is AsciiMath until the document says LaTeX, also below the header', async () => {
  const body = await adoc(
    'stem:[a/b]\n\n[stem]\n++++\n[[1,2],[3,4]]\n++++\n\n:stem: latexmath\n\n* stem:[a/b] asciimath:[c/d]',
  );
  expect(formulasIn(body)).toEqual([raw`\frac{a}{b}`, expect.stringContaining('matrix'), 'a/b', raw`\frac{c}{d}`]);
});

test.each(['a < b', raw`\[a < b\]`, '$$a < b$$'])('a block may hold %s', async (text) => {
  const body = await adoc(`[latexmath]\n++++\n${text}\n++++`);
  expect(formulasIn(body)).toEqual(['a < b']);
  expect(body.html).toContain('class="katex-display" tabindex="0"');
});

test.each([
  [raw`$\{a\}_i + \{b\}_j$`, raw`\{a\}_i + \{b\}_j`],
  ['设$x_1$为', 'x_1'],
  ['the $n$th costs $5', 'n'],
  ['$5 for $x$', 'x'],
  ['so $ a^2 $ is', ' a^2 '],
  [raw`so \(a*b*c\) is`, 'a*b*c'],
  [raw`so \[x^2\] is`, 'x^2'],
  ['text\n$$\na\n- b\n$$\nmore', '\na\n- b\n'],
  ['> \\[\n> a\n> \\]', '\na\n'],
  ['- a\n\n  $$b$$', 'b'],
  ['```math\na\n```', 'a\n'],
  ['<div>$$a &lt; b$$</div>', 'a < b'],
  ['\\begin{align*}\na &= b \\\\\n\\end{align*}', '\\begin{align*}\na &= b \\\\\n\\end{align*}'],
])('Markdown finds the formula in %j', async (text, tex) => {
  const body = await md(text);
  expect(formulasIn(body)).toEqual([tex]);
  expect(body.html).not.toContain('<em>');
});

test.each([
  'costs $5 or $10',
  '$5-$10',
  '$HOME/$USER',
  raw`\$a\$`,
  '`$a$`',
  '$5 and `$b`',
  raw`\[1\]`,
  raw`#\[a = b\]`,
  '$$',
])('Markdown finds no formula in %j', async (text) => {
  expect(await md(text)).toMatchObject({ needs: [], warnings: [] });
});

test('Org and HTML have formulas outside code', async () => {
  const equation = '\\begin{equation}\nd\n\\end{equation}';
  expect(formulasIn(await org(`$a$ \\(b\\) \\[c\\] ~$x$~\n\n${equation}`))).toEqual(['a', 'b', 'c', equation]);
  expect(formulasIn(await fragment(raw`<p>\(a\) $$b$$ <code>\(c\)</code></p>`))).toEqual(['a', 'b']);
});

test.each([
  [adoc, 'tex#a\nb#\ntex#a_1 * b_1 * c^2^3#'],
  [adoc, '* a\n* b\nlatexmath:[c^2^3]'],
  [md, '`$c^2^3$`\n\n$c^2^3$'],
  [org, 'a\n\n\\(c^2^3\\)'],
  [fragment, '<p>\n\n\\(c^2^3\\)</p>'],
])('a bad formula is shown in place, with its line in a warning (%#)', async (format, text) => {
  const body = await format(text);
  expect(body.html).toMatch(/<code class="math-error" title="Double superscript">[^<]*c\^2\^3<\/code>/);
  expect(placesIn(body)).toEqual([expect.stringMatching(/:7$/)]);
});

test("the blog's macros apply everywhere, and a post's own end with it", async () => {
  const macros = Object.freeze({ tea: raw`\mathbb{T}` });
  const defining = await md(raw`$\gdef\pot{p}\newcommand{\R}{r}$ $\pot \tea \R$`, { macros });
  expect(defining.warnings).toEqual([]);
  expect(defining.description).toBe('pTr');
  expect((await md(raw`$\pot \tea \R$`, { macros })).warnings).toHaveLength(1);
  expect((await md(raw`$\tea$`, { macros })).warnings).toHaveLength(0);
  expect((await md(raw`$\tea$`)).warnings).toHaveLength(1);
});

test.each([
  ['loops', raw`\def\a{\a}\a`],
  ['doubles', raw`\def\a#1{\a{#1#1}}\a x`],
  ['multiplies', raw`\def\a{${'x'.repeat(2000)}}${raw`\a`.repeat(2000)}`],
  ['is too long', 'x+'.repeat(20_000)],
])('a formula that %s is given up', async (_, tex) => {
  expect((await md(`$$${tex}$$`)).warnings).toHaveLength(1);
});

test('KaTeX prints nothing', async () => {
  const spies = ['log', 'warn'].map((name) => vi.spyOn(console, name));
  await md(raw`$\message{hi} € 🙂$`);
  for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

test('chemistry is written with \\ce', async () => {
  expect(await md(raw`$\ce{H2O}$`)).toMatchObject({ needs: ['math'], warnings: [] });
});
