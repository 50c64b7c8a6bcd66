import fc from 'fast-check';
import { expect, test } from 'vitest';
import { htmlToMarkdown } from '../../src/import/html/markdown.ts';
import { escapeHtml } from '../../src/markup/html/characters.ts';
import { md } from '../markup/converting.js';
import { shownBy } from './shown.js';

const SIGNS = [
  ...'$ $$ $x$ \\( \\) \\[ \\] \\ \\begin{align} \\end{align} * ** _ __ ^ ~ ~~ == ` ``` ::: : # ## - --- + = > < & | ! %% % " \' ( ) [ ] { } . @'.split(
    ' ',
  ),
  ...'{{ }} {{< >}} {% %} {#id} [[ ]] [^1] [TOC] [!note] [x] [a]: 1. 2) :tea: &amp; &copy <b> <!-- --> www.a.example https://a.example/_b_ a@b.example'.split(
    ' ',
  ),
  '{{< youtube abcdef >}}',
];
const words = fc
  .array(fc.oneof(fc.constantFrom(...SIGNS), fc.constantFrom('tea', 'Ünï', '茶', '5', ' ', ' ', ' ', '\n', '\u00a0')), {
    minLength: 1,
    maxLength: 7,
  })
  .map((parts) => escapeHtml(parts.join('')));
const address = fc.constantFrom(
  'https://b.example/',
  'https://b.example/a_(b)',
  'https://b.example/a b)?c=1&amp;copy=*2*',
  'https://b.example/$a$|b',
);
const joined = (part, maxLength = 3) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
const within = (tags, content) =>
  fc.tuple(fc.constantFrom(...tags), content).map(([tag, html]) => `<${tag}>${html}</${tag.split(' ')[0]}>`);
const image = fc.tuple(address, words).map(([src, alt]) => `<img src="${src}" alt="${alt}">`);

const { blocks } = fc.letrec((tie) => {
  const oneOf = (...choices) => fc.oneof({ maxDepth: 3, depthIdentifier: choices.length.toString() }, ...choices);
  const inline = joined(
    fc.oneof(
      tie('phrase'),
      fc.tuple(address, tie('phrase')).map(([href, html]) => `<a href="${href}">${html}</a>`),
      words,
    ),
  );
  const row = (cell) =>
    within(
      ['tr'],
      fc.tuple(within([cell], inline), within([cell], inline)).map((cells) => cells.join('')),
    );
  return {
    phrase: oneOf(
      words,
      image,
      fc.constant('<br>'),
      within(['code', 'kbd'], words),
      within(['em', 'b', 'del', 'mark', 'sup', 'span', 'span style="color: red"'], joined(tie('phrase'))),
    ),
    block: oneOf(
      within(['p', 'p', 'h2', 'p style="text-align: center"'], inline),
      inline,
      within(['pre'], words),
      within(['blockquote', 'div'], tie('blocks')),
      within(['ul', 'ol', 'ol start="3"', 'ol reversed'], joined(within(['li'], tie('blocks')), 2)),
      within(
        ['table'],
        fc.tuple(fc.oneof(row('th'), row('td')), row('td')).map((rows) => rows.join('')),
      ),
      fc
        .tuple(inline, tie('blocks'))
        .map(([summary, html]) => `<details><summary>x${summary}</summary>${html}</details>`),
      fc.tuple(image, inline).map(([shown, caption]) => `<figure>${shown}<figcaption>${caption}</figcaption></figure>`),
    ),
    blocks: joined(tie('block')),
  };
});

test('np shows the same words, links and images for the Markdown as a browser does for the HTML', async () => {
  const property = fc.asyncProperty(blocks, async (html) => {
    const markdown = htmlToMarkdown(html);
    const page = await md(markdown);
    expect(shownBy(page.html), markdown).toEqual(shownBy(html));
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) });
});
