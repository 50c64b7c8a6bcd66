// What is left of an entry in a reader, which loads no stylesheet and may drop MathML's tags.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { feedHtmlOf } from '../../src/markup/excerpt.ts';
import { withStandaloneMathml } from '../../src/markup/math/mathml.ts';
import { withPlainSigns } from '../../src/markup/math/plain-signs.ts';
import { adoc, md, org } from '../markup/converting.js';
import { describeInChromium } from '../support/chromium.js';
import { built, adoc as post } from './building.js';
import { elements, first, textOf } from './reading.js';
import { validFeed } from './standards.js';

const inFeed = async (format, text) => feedHtmlOf(withStandaloneMathml((await format(text)).html), 'tea.html').html;
const plain = (html) =>
  textOf(first(`<main>${html}</main>`, 'main'))
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/\s+/g, ' ');

test.each([':icons: font', ':icons!:'])('with %s an admonition is a quote that names its kind', async (icons) => {
  const html = await inFeed(adoc, `${icons}\n\n[WARNING]\n.Hot\n====\n|===\n|Cell\n|===\n====`);
  const quote = first(html, 'blockquote');
  expect(elements(quote, 'strong').map(textOf)).toEqual(['Warning', 'Hot']);
  expect(elements(html, 'td').map(textOf)).toEqual(['Cell']);
});

test.each([
  [adoc, '****\nAside.\n****', 'blockquote'],
  [org, '#+begin_note\nAside.\n#+end_note', 'blockquote'],
  [adoc, '[.line-through]#Aside.#', 's'],
  [org, '_Aside._', 'u'],
])('what only a class set apart has an element (%#)', async (format, text, name) => {
  expect(textOf(first(await inFeed(format, text), name))).toBe('Aside.');
});

test.each([
  [adoc, ':icons: font\n\n* [x] boil\n* [ ] pour', '☑ boil ☐ pour'],
  [md, '- [x] boil\n- [ ] pour', '☑ boil ☐ pour'],
  [org, '- [X] boil\n- [ ] pour', '☑ boil ☐ pour'],
  [adoc, ':icons: font\n:experimental:\n\nmenu:File[Save]', 'File › Save'],
  [org, '#+begin_src js\nboil(); (ref:one)\npour();\n#+end_src', 'boil(); (one) pour();'],
])('icons, boxes and labels are text (%#)', async (format, text, expected) => {
  expect(plain(await inFeed(format, text))).toBe(expected);
});

test('the line ends of a numbered listing stand between its lines', async () => {
  const code = first(await inFeed(md, '```text linenums="1"\nboil\npour\n```'), 'code');
  expect(code.children.map((child) => child.data ?? child.children[0].data)).toEqual(['boil', '\n', 'pour']);
});

test('a photo and a cover are as wide as the text, in their own shape', async () => {
  const photo = (background) =>
    sharp({ create: { width: 2000, height: 1000, channels: 3, background } })
      .jpeg()
      .toBuffer();
  const site = built({
    ...post('tea', { image: 'cover.jpg' }, 'image::pot.jpg[Pot]'),
    'published/adoc/tea/cover.jpg': await photo('red'),
    'published/adoc/tea/pot.jpg': await photo('green'),
  });
  const images = elements(validFeed(site.page('feed.xml')).entries[0].textOf('content'), 'img');
  expect(images.map(({ attribs }) => `${attribs.width}x${attribs.height}`)).toEqual(['656x328', '656x328']);
});

const FORMULAS = [
  ['\\frac{1}{2}', '1/2'],
  ['\\frac{a+b}{2c}', '(a+b)/(2c)'],
  ['x^2+y_i', 'x^2+y_i'],
  ['e^{-x}', 'e^(−x)'],
  ["f'(x)", 'f′(x)'],
  ['\\int_0^1 f', '∫_0^1 f'],
  ['\\sum_{i=1}^n i', '∑_(i=1)^n i'],
  ['\\sqrt{-x+1}', '√(−x+1)'],
  ['\\sqrt[3]{x}', 'x^(1/3)'],
  ['\\binom{n}{k}', '(n, k)'],
  ['\\begin{pmatrix}1&2\\\\3&4\\end{pmatrix}', '(1 2; 3 4)'],
];

test.each(FORMULAS)('without its tags, %s reads %s', async (tex, expected) => {
  expect(plain(withPlainSigns(await inFeed(md, `$$\n${tex}\n$$`)))).toBe(expected);
});

test('a feed has those signs', () => {
  const site = built(post('tea', {}, 'tex#x^2#'));
  expect(plain(validFeed(site.page('feed.xml')).entries[0].textOf('content'))).toBe('x^2');
});

describeInChromium('a reader that knows MathML', (newPage) => {
  test('draws formulas the same with the signs as without', async () => {
    const html = await inFeed(md, FORMULAS.map(([tex]) => `$${tex}$\n\n$$\n${tex}\n$$`).join('\n\n'));
    const page = await newPage();
    const drawn = async (content) => {
      await page.setContent(content);
      return page.$$eval('mi, mn, mo', (tokens) =>
        tokens.map((token) => `${token.textContent} ${JSON.stringify(token.getBoundingClientRect())}`),
      );
    };
    const without = await drawn(html);
    expect(without.length).toBeGreaterThan(50);
    expect(await drawn(withPlainSigns(html))).toEqual(without);
  });
});
