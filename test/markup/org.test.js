import { expect, test } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { linksAndIds } from '../../src/markup/links.ts';
import { org, placesIn, textIn, withoutSelfLinks } from './converting.js';

const urlsIn = ({ html }) => linksAndIds(withoutSelfLinks(html)).links.map(({ url }) => url.replace(ROOT, '/'));

test('top-level headings are h2, however many stars they have', async () => {
  const { html } = await org('** One :tag:\n*** Two\n** Hidden :noexport:');
  expect(withoutSelfLinks(html)).toBe('<h2 id="one">One</h2><h3 id="two">Two</h3>');
});

test('links reach headings, chosen ids, names and targets', async () => {
  const links = '[[*One]] [[#mine][b]] [[Two]] [[spot]] [[pots]] [[Nowhere]]';
  const body = await org(`${links}\n* One\n<<spot>>\n* Two\n:PROPERTIES:\n:CUSTOM_ID: mine\n:END:\n#+name: pots\n|a|`);
  expect(urlsIn(body)).toEqual(['#one', '#mine', '#mine', '#spot', '#pots']);
  expect(linksAndIds(body.html).ids).toEqual(['one', 'spot', 'mine', 'pots']);
  expect(placesIn(body)).toEqual(['posts/tea.org:5']);
});

test('file links become links and images', async () => {
  const body = await org(
    '[[file:a b.org::#c][A]] [[./d.png]] [[https://example.org][file:e.png]] [[file:../f/index.html#g][F]]',
  );
  expect(urlsIn(body)).toEqual(['/a%20b.org#c', '/d.png', 'https://example.org', '/e.png', '/f/index.html#g']);
  expect(body.html.match(/<img/g)).toHaveLength(2);
});

test.each([
  ['#+toc: headlines 1', ['#a', '#c']],
  ['#+options: num:nil toc:t', ['#a', '#b', '#c']],
  ['#+options: toc:nil', []],
])('%s decides the contents list', async (line, urls) => {
  expect(urlsIn(await org(`${line}\n* A\n** B\n* C`))).toEqual(urls);
});

test.each([
  ['an image', '#+attr_html: :alt Pot\n[[file:a.png]]', '<img alt="Pot"'],
  ['a table', '|-|\n|a|\n|-|\n|b|\n|-|', '<th>a</th>'],
  ['a source block', '#+begin_src emacs-lisp\n  (setq a 1)\n#+end_src', 'data-lang="emacs-lisp">(<span class="hljs-'],
])('%s takes a caption', async (_, block, inside) => {
  const { html } = await org(`#+caption: A /pot/\n${block}`);
  expect(html).toMatch(/^<figure.*<figcaption>A <em>pot<\/em><\/figcaption>.*<\/figure>$/s);
  expect(html).toContain(inside);
});

test('raw HTML passes in all three spellings', async () => {
  const { html } = await org(
    '#+html: <aside>\n@@html:<kbd>@@a@@html:</kbd>@@\n#+begin_export html\n</aside>\n#+end_export',
  );
  expect(html.replaceAll('\n', '')).toBe('<aside><p><kbd>a</kbd></p></aside>');
});

test('footnotes gather at the end, with no heading', async () => {
  const { html } = await org('a[fn:1] b[fn::inline]\n\n[fn:1] Note');
  expect(html).toMatch(/<section class="footnotes">.*Note.*inline/s);
  expect(html).not.toMatch(/<h\d|id=""/);
});

test('names with underscores and backslashes stay as typed', async () => {
  expect(textIn(await org('snake_case in C:\\Users'))).toBe('snake_case in C:\\Users');
});

test('a block that is not for export is left out', async () => {
  expect(textIn(await org('#+begin_src sh :exports none\nls\n#+end_src'))).toBe('');
});

test('a row of column widths is not shown', async () => {
  expect(textIn(await org('| <l> | <10> |\n| a | b |'))).toBe('ab');
});

test('an include is reported, not silently dropped', async () => {
  expect(placesIn(await org('a\n#+include: "b.org"'))).toEqual(['posts/tea.org:6']);
});

test('dashes are set in prose, but not in code, options or addresses', async () => {
  const body = await org('a---b 1--2 -- ~x--y~ --force https://example.org/a--b');
  expect(textIn(body)).toBe('a—b 1–2 – x--y --force https://example.org/a--b');
});

test('a footnote goes on past a line that starts in bold', async () => {
  const { html } = await org('Text[fn:1]\n\n[fn:1] Note\n#+begin_quote\n*Bold* words\n#+end_quote');
  expect(html).toMatch(/class="footnotes".*<blockquote>.*<strong>Bold<\/strong> words/s);
});
