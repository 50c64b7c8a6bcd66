import { expect, test } from 'vitest';
import { feedHtmlOf } from '../../src/markup/excerpt.ts';
import { withStandaloneMathml } from '../../src/markup/math/mathml.ts';
import { md, textIn } from '../markup/converting.js';
import { describeInChromium } from '../support/chromium.js';
import { adoc, built } from './building.js';
import { validFeed } from './standards.js';

const inFeed = async (markdown) => feedHtmlOf(withStandaloneMathml((await md(markdown)).html), 'tea.html').html;
const wordsIn = (html) => textIn({ html: html.replace(/<\/mtr>/g, ' ') }).replace(/\s+/g, ' ');
const styled = (variant, text) =>
  textIn({ html: withStandaloneMathml(`<math><mtext mathvariant="${variant}">${text}</mtext></math>`) });
const environment = (name, ...rows) => `\\begin{${name}}${rows.join('\\\\')}\\end{${name}}\n\n`;
const equation = (tex) => environment('equation', tex);

test('a feed has the numbers and letters of a formula, and the page is left to its stylesheet', () => {
  const site = built(adoc('tea', {}, `[latexmath]\n++++\n${equation('x\\in\\mathbb{R}')}++++`));
  expect(wordsIn(validFeed(site.page('feed.xml')).entries[0].textOf('content'))).toBe('x∈ℝ (1)');
  expect(site.page('tea.html')).toContain('<mi mathvariant="double-struck">R</mi>');
});

test.each([
  ['several equations', equation('a') + environment('gather', 'b', 'c') + equation('d'), 'a(1) b(2) c(3) d(4)'],
  ['rows with no number', environment('align', 'a\\nonumber', 'b', 'c\\notag', 'd'), 'a b(1) c d(2)'],
  ['tags among numbers', environment('align', 'a', 'b\\tag{B}', 'c\\tag*{$<$C}', 'd'), 'a(1) b(B) c<C d(2)'],
  ['an empty tag', environment('align', 'a\\tag*{}', 'b'), 'a b(1)'],
  ['a tag in a starred environment', environment('align*', 'a', 'b\\tag{9}') + equation('c'), 'a b(9) c(1)'],
  ['a tag on an equation', equation('a\\tag{9}') + equation('b'), 'a(9) b(1)'],
  ['a tag with no environment', `$$a\\tag{9}$$\n\n${equation('b')}`, 'a(9) b(1)'],
  ['a table within an equation', equation(environment('matrix', 'a', 'b').trim()), 'a b (1)'],
  ['the same equation twice', equation('a') + equation('a'), 'a(1) a(2)'],
  ['a hidden equation', `<div hidden>\n\n${equation('a')}</div>\n\n${equation('b')}`, 'b(1)'],
  ['a reference', `${equation('a')}${equation('b\\label{b}')}$\\eqref{b}$`, 'a(1) b(2) (2)'],
  ['equations around the cut', `${equation('a')}<!--more-->\n\n${equation('b')}`, 'a(1)'],
])('numbers %s as the page does', async (_, markdown, words) => {
  expect(wordsIn(await inFeed(markdown))).toBe(words);
});

test.each([
  ['\\mathbb{RA1}', 'ℝ𝔸𝟙'],
  ['\\mathcal{LA}\\mathscr{F}', 'ℒ𝒜ℱ'],
  ['\\mathbf{v2\\Gamma}', '𝐯𝟐𝚪'],
  ['\\boldsymbol{x+\\alpha}', '𝒙+𝜶'],
  ['\\mathfrak{gH}', '𝔤ℌ'],
  ['\\mathsf{A1}\\mathtt{x0}', '𝖠𝟣𝚡𝟶'],
  ['\\textit{high}\\textbf{a<b}', 'ℎ𝑖𝑔ℎ𝐚<𝐛'],
  ['\\mathrm{d}x', 'dx'],
])('writes %s as %s', async (tex, letters) => {
  expect(wordsIn(await inFeed(`$${tex}$`))).toBe(letters);
});

const LATIN = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const GREEK = 'ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ';

test.each([
  ['bold', '𝐀𝐳𝚨𝛡𝟗'],
  ['italic', '𝐴𝑧𝛢𝜛9'],
  ['bold-italic', '𝑨𝒛𝜜𝝕𝟗'],
  ['double-struck', '𝔸𝕫Αϖ𝟡'],
  ['script', '𝒜𝓏Αϖ9'],
  ['bold-script', '𝓐𝔃Αϖ𝟗'],
  ['fraktur', '𝔄𝔷Αϖ9'],
  ['bold-fraktur', '𝕬𝖟Αϖ𝟗'],
  ['sans-serif', '𝖠𝗓Αϖ𝟫'],
  ['bold-sans-serif', '𝗔𝘇𝝖𝞏𝟵'],
  ['sans-serif-italic', '𝘈𝘻Αϖ𝟫'],
  ['sans-serif-bold-italic', '𝘼𝙯𝞐𝟉𝟵'],
  ['monospace', '𝙰𝚣Αϖ𝟿'],
])('has the whole %s alphabet', (variant, sample) => {
  expect(styled(variant, 'AzΑϖ9')).toBe(sample);
  expect(styled(variant, LATIN)).not.toMatch(/[a-z]/i);
  // Unicode knows the plain form of every styled letter, and of no hole in a run.
  const all = `${LATIN}${GREEK}0123456789ıȷϜϝ`;
  expect(styled(variant, all).normalize('NFKC')).toBe(all.normalize('NFKC'));
});

test('a variant is inherited as far as its mstyle reaches, unless a token has its own', () => {
  const inner = '<mn>1</mn><mo>&nabla;</mo><mi mathvariant="normal">b</mi><mrow><mtext>c&amp;</mtext></mrow>';
  const html = `<math><mstyle mathvariant="bold"><mi>a</mi>${inner}</mstyle><mi>d</mi></math> e`;
  expect(wordsIn(withStandaloneMathml(html))).toBe('𝐚𝟏𝛁b𝐜&d e');
});

test('a letter with no form in an upright variant stays upright', async () => {
  expect(await inFeed('$\\mathsf{\\Gamma}$')).toContain('<mi mathvariant="normal">Γ</mi>');
});

test.each([
  '<p>No math, but <code>mathvariant="bold"</code></p>',
  '<math><mi mathvariant="looped">a</mi><mi>b</mi></math>',
])('leaves %s as it is', (html) => {
  expect(withStandaloneMathml(html)).toBe(html);
});

describeInChromium('with no stylesheet', (newPage) => {
  test('rows stay in line, with their numbers in one column to the right', async () => {
    const page = await newPage();
    await page.setContent(await inFeed(environment('align', 'a&=b', 'a&=b\\nonumber', 'a')));
    const leftEdges = (selector) =>
      page.$$eval(selector, (all) => all.map((element) => element.getBoundingClientRect().left));
    const signs = await leftEdges('mo');
    const numbers = await leftEdges('mtext');
    expect(signs).toEqual([signs[0], signs[0]]);
    expect(numbers).toEqual([numbers[0], numbers[0]]);
    expect(numbers[0]).toBeGreaterThan(signs[0]);
  });
});
