import { expect, test } from 'vitest';
import { excerptOf } from '../../src/markup/excerpt.ts';
import { adoc, formulasIn, md, org } from './converting.js';

const raw = String.raw;

test('lines break where they end only in a post that asks for it', async () => {
  expect((await md('<!--breaks-->\n# Tea\n\na\nb<br>\nc')).html).toBe('<p>a<br>\nb<br>\nc</p>\n');
  expect((await md('a\nb')).html).toBe('<p>a\nb</p>\n');
});

test('a line end between Chinese characters is no space, in any format', async () => {
  for (const convert of [md, adoc, org])
    expect((await convert('春天，\n喝茶\ntea\n了')).html).toContain('春天，喝茶\ntea\n了');
  expect((await md('**春**\n[茶](https://a.example)')).html).toContain('</strong><a ');
  expect((await md('```\n春\n茶\n```\n\n봄\n차')).html).toMatch(/春\n茶.*봄\n차/s);
});

test.each(['[TOC]', '[[toc]]', '<!-- toc -->'])('%s places a contents list', async (marker) => {
  const { html } = await md(`${marker}\n# Tea\n## [A](https://a.example)\n#### *B*\n## C\n\n\`[TOC]\``);
  const list = /^<div class="toc">.*?<\/ul><\/div>/s.exec(html)[0];
  expect(list.match(/sectlevel\d|<a .*?<\/a>/g)).toEqual([
    'sectlevel1',
    '<a href="#a">A</a>',
    'sectlevel2',
    '<a href="#b"><em>B</em></a>',
    '<a href="#c">C</a>',
  ]);
  expect(html).toContain('<code>[TOC]</code>');
});

test('an icon alone is an opening', async () => {
  const { html } = await adoc('icon:heart[]\n//readmore\nHidden');
  expect(excerptOf(html, 'tea.html').html).toContain('fa-heart');
});

test.each([
  ['So: $$\na\n- b\n$$', '\na\n- b\n'],
  ['$$\na\n=\nb\n$$。', '\na\n=\nb\n'],
  ['- x\n  y $$\\begin{matrix}\n  a\n\n  + b\\end{matrix}$$ z', '\\begin{matrix}\na\n\n+ b\\end{matrix}'],
  [raw`So \begin{equation}a *b* c\end{equation} holds`, raw`\begin{equation}a *b* c\end{equation}`],
])('a displayed formula may share its lines with text: %j', async (text, tex) => {
  expect(formulasIn(await md(text))).toEqual([tex]);
});

test('padded algebra is a formula, and prices and variables are not', async () => {
  expect(formulasIn(await md('设 $ f(x) $ 与 $ a + b $，$n $ 和 $ m$ 个'))).toEqual([' f(x) ', ' a + b ', 'n ', ' m']);
  for (const text of ['5 $ or 6 $', '$a, $b', '$x = $(ls)', '$5 a $', '$ 5 - $ 6', 'Use $$ here\n- and $$ there']) {
    expect(formulasIn(await md(text))).toEqual([]);
  }
});

test.each([
  raw`\bbox[yellow,5px]{a} \bbox[border:1px solid red]{b} \class{c}{d} \unicode{x2a00} \mathbbm{1}`,
  raw`\eqalign{a&=b\cr c&=d} \cases{a&b} \pmatrix{a&b} \displaylines{a\\b} \sideset{}{'}\sum_i`,
  raw`x_\max y_\boldsymbol{a} \sum_\limits{i} \text{top_k & 5%}`,
  raw`\begin{array} a&b\end{array} \begin{array}{@{}ll@{}}a&b\end{array}`,
  raw`\begin{flalign}a&=b\end{flalign}`,
  raw`\begin{aligned}a&=b\tag{1}\\c&=d\tag{2}\end{aligned}`,
  raw`a\tag{1}\\b\tag{2}`,
])('what MathJax takes is rendered: %s', async (tex) => {
  expect((await md(`$$${tex}$$`)).warnings).toEqual([]);
});

test('a huge run of spaces is shortened before AsciiDoc and Org are parsed', async () => {
  for (const convert of [adoc, org]) expect((await convert(`a${' '.repeat(60_000)}b`)).html).toMatch(/a {500}b/);
});
