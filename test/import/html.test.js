import { expect, test } from 'vitest';
import { convertHtml, htmlToMarkdown } from '../../src/import/html/markdown.ts';
import { formulasIn, md, textIn } from '../markup/converting.js';

const converted = (html) => htmlToMarkdown(html).trimEnd();

test.each([
  ['<h2 id="hot-water">Hot water</h2><h2 id="cold">Ice</h2>', '## Hot water\n\n## Ice {#cold}'],
  [
    '<p class="x" style="font-family: Arial; color: #000">A<b> bold </b><i>word</i><br>\nbelow',
    'A **bold** *word*\\\nbelow',
  ],
  [
    '<span style="font-weight: 700">Pasted</span> 5 * 3 in snake_case costs $5 or $10',
    '**Pasted** 5 * 3 in snake_case costs $5 or $10',
  ],
  ['<ol start="3"><li>a</li><ul><li>b</li></ul></ol>', '3. a\n   - b'],
  ['<pre class="brush: js">a &lt; <span class="k">b</span>\n\n```</pre>', '````js\na < b\n\n```\n````'],
  ['<table><tr><th>a<th>b<tr><td>x|y<td align="right">1</table>', '| a | b |\n| - | -: |\n| x\\|y | 1 |'],
  ['a<h2> </h2>b<blockquote></blockquote>c', 'a\n\nb\n\nc'],
  ['<dl><dt>Sencha<dd>Green</dl>', 'Sencha\n: Green'],
  [
    '<figure><a href="/a.jpg"><img src="/a-300x200.jpg" alt="Pot"></a><figcaption>A "pot"</figcaption></figure>',
    '![Pot](/a.jpg "A \\"pot\\"")',
  ],
  ['<iframe src="//www.youtube.com/embed/abcdefghijk?start=5"></iframe>', '{{< youtube id="abcdefghijk" start="5" >}}'],
  [
    '<p>Tea<sup id="r"><a href="#n">1</a></sup><ol><li id="n"><a href="#">Hot</a> <a href="#r">back</a></ol>',
    'Tea[^1]\n\n[^1]: [Hot](#)',
  ],
])('%s becomes Markdown', (html, markdown) => expect(converted(html)).toBe(markdown));

test.each([
  '<p style="text-align: center">In the middle</p>',
  'H<sub>2</sub>O in <span style="color: red">red</span>, <kbd>Esc</kbd>',
  '<table>\n<tbody>\n<tr><td colspan="2">a</td></tr>\n</tbody>\n</table>',
  '<pre>A <a href="/b">link</a></pre>',
  '<figure><img src="a.png" alt=""><figcaption>By <a href="/ann">Ann</a></figcaption></figure>',
  '<p><iframe src="https://maps.example/x" height="300" loading="lazy"></iframe></p>',
])('%s stays HTML', (html) => expect(converted(html)).toBe(html));

test("an author's text is never taken for markup", async () => {
  const lines = [
    '# a',
    '1. a',
    ': a',
    '::: a',
    '[TOC]',
    '[!note] a',
    '$a$ $$b$$ \\(c\\)',
    '{{< a >}} {{ b }} {% c %}',
    '*a* _b_ ==c== ~~d~~ `e`',
    '%%a%% [[b]] [^1] :tea:',
  ];
  for (const line of lines) {
    const html = `<blockquote><p>${line.replaceAll('<', '&lt;')}</p></blockquote>`;
    const page = await md(converted(html));
    expect([textIn(page), page.html.match(/<\w+/g)]).toEqual([line, ['<blockquote', '<p']]);
  }
});

test('text that names a tag or a private comment stays within an attribute', async () => {
  const alt = '{{< a >}} %%b%%';
  const { html } = await md(converted(`<p align="right">x <img src="https://a.example/a" alt="${alt}"></p>`));
  expect(html).toMatch(/<img [^>]*alt="\{\{&lt; a &gt;\}\} %(&#37;|%)b%(&#37;|%)"/);
});

test('TeX becomes formulas only in a post where some of it can be nothing else', async () => {
  const read = async (html) => formulasIn(await md(convertHtml(html, { findsTex: true }).markdown));
  expect(await read('<p>$$<br>\\frac{a}{b}<br>$$ for \\(a\\) and $b_1$, $5 or $10, <code>\\(c\\)</code>')).toEqual([
    expect.stringContaining('\\frac{a}{b}'),
    'a',
    'b_1',
  ]);
  expect(await read('<p>$$ or $$$, \\(a\\), $C:\\temp$')).toEqual([]);
});

test('what is left out is named', () => {
  expect(convertHtml('<!-- todo --><script src="/a.js"></script><style>p{}</style>Tea')).toEqual({
    markdown: 'Tea\n',
    notes: ['an HTML comment was left out', 'a script was left out: /a.js', 'a style sheet was left out'],
  });
});

test('HTML that nests without end keeps its words', async () => {
  for (const depth of [200, 5000])
    expect(textIn(await md(converted(`${'<blockquote>'.repeat(depth)}Tea`)))).toBe('Tea');
});
