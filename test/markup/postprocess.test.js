import fc from 'fast-check';
import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { walkElements } from '../../src/markup/html/elements.ts';
import { linksAndIds, markRootLinks } from '../../src/markup/links.ts';
import { postprocess } from '../../src/markup/postprocess.ts';
import { adoc, fragment, md, org, sourceOf, surroundings } from './converting.js';

const finished = (html) => postprocess(html, sourceOf('html', ''), surroundings(), []);

test('internal links start at the root, encoded once, and others stay', () => {
  const urls = ['a b.html?x=1&amp;y#z', '/%E8%8C%B6/100%.html', '#a', '//example.org/a', 'mailto:a@example.org'];
  const { html } = finished(urls.map((url) => `<a href='${url}'></a>`).join(''));
  expect(linksAndIds(html).links.map(({ url }) => url)).toEqual([
    `${ROOT}a%20b.html?x=1&y#z`,
    `${ROOT}%E8%8C%B6/100%25.html`,
    ...urls.slice(2),
  ]);
});

test('every attribute that holds an address is rewritten', () => {
  const { html } = finished('<video poster=a><source srcset="b 1x, data:x,y 2x,c"></video><object data="d"></object>');
  expect(html.replaceAll(ROOT, '^')).toBe(
    '<video poster="^a"><source srcset="^b 1x, data:x,y 2x,^c"></video><object data="^d"></object>',
  );
});

test.each([
  ['', 'width="800" height="600"'],
  ['width="400px"', 'width="400" alt="" height="300"'],
  ['height=60', 'height="60" alt="" width="80"'],
  ['width="1" height="2" loading="eager"', 'width="1" height="2" loading="eager" alt=""'],
  ['width="50%"', 'width="800" alt="" style="width:50%;" height="600"'],
])('an image with [%s] gets its size', (attributes, expected) => {
  const body = finished(`<img src="a.png" ${attributes}>`);
  expect(body.html).toContain(expected);
  expect(body.image).toBe(`${ROOT}a.png`);
});

test.each([
  ['<div><b>a', '<div><b>a</b></div>'],
  ['a</div></main>b', 'ab'],
  ['<ul><li><div>a<li>b</div></ul>', '<ul><li><div>a</div></li><li>b</li></ul>'],
  ['<p>a<div>b</div></p>', '<p>a</p><div>b</div>'],
  ['<div/>a', '<div/>a</div>'],
  ['<svg><path/><title>a</title></svg>', '<svg><path/><title>a</title></svg>'],
  ['<script>"</div>"', '<script>"</div>"</script>'],
  ['<p>a<!-- b', '<p>a</p>'],
  ['<p>a<a href="b', '<p>a&lt;a href="b</p>'],
  ['<!doctype html><body class="a">b</body>', 'b'],
  ['<plaintext>a', '&lt;plaintext>a'],
])('%s cannot break the layout', (html, expected) => {
  expect(finished(html).html).toBe(expected);
});

test('whatever the markup, what follows a post stands outside it', () => {
  const pieces =
    '<div> </div> <p> </p> <li> <table> <td> <svg> </svg> <title> <script> <a <b/> </ < > " = <!-- --> <! <? a';
  const markup = fc.array(fc.constantFrom(...pieces.split(' '), ' '), { maxLength: 12 });
  const after = '<hr id="after">';
  fc.assert(
    fc.property(markup, (parts) => {
      const page = finished(parts.join('')).html + after;
      const steps = [];
      walkElements(page, {
        enter: (tag, open) => tag.name === 'hr' && steps.push(`hr within ${open.length}`),
        leave: (tag, _start, _end, missing) => missing && steps.push(`${tag.name} left open`),
        stray: (start, end) => steps.push(page.slice(start, end)),
      });
      expect(steps).toEqual(['hr within 0']);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test('elements nested without end are refused', () => {
  expect(() => finished('<b>'.repeat(10_000))).toThrow(/tea.html: HTML elements are nested/);
});

test.each([adoc, md, org, fragment])('no control character reaches the page (%#)', async (format) => {
  const { html } = await format(`a\0\b${ROOT}\ud800\uffff🙂 &#1; &#x8; &#xFFFE; &#&#1;1;`);
  expect(html).toContain('a🙂');
  expect(html.replaceAll('\n', '')).not.toMatch(/\p{Cc}|\p{Cs}|[\ufffe\uffff]|&#(1|x8|xFFFE);/u);
});

test('the description is the opening prose', async () => {
  const body = await adoc(
    'toc::[]\n\n== Head\n\nTea & *milk*.footnote:[No]\n\n----\ncode\n----\n\nThen tex#x#.\n//readmore\nrest',
  );
  expect(body.description).toBe('Tea & milk. Then x.');
  expect((await md('word '.repeat(99))).description).toMatch(/^(word ){31}word…$/);
  expect((await md('🙂'.repeat(200))).description).toBe(`${'🙂'.repeat(79)}…`);
});

test('blocks that may scroll can be reached by keyboard', () => {
  expect(finished('<pre></pre><table></table><pre tabindex="-1"></pre>').html).toBe(
    '<pre tabindex="0"></pre><table tabindex="0"></table><pre tabindex="-1"></pre>',
  );
});

test.each([
  [
    adoc,
    'toc::[]\n\n== tex#\\sqrt x#\n\nTIP: a footnote:[b]\n\n[width=50%]\n|===\n|a|b\n|===\n\nvideo::a[youtube]\n\nimage::a.png[A,50%]',
  ],
  [md, '## A\n\n- [x] a[^1][^1]\n\n|a|\n|:-:|\n|$$b$$|\n\n```js\na\n```\n\n[^1]: b'],
  [org, '#+toc: headlines\n* A\n- [X] a[fn:1][fn:1]\n\n#+caption: b\n|a|\n|-|\n|b|\n\n[fn:1] c'],
])('the output is valid HTML (%#)', async (format, text) => {
  const { html } = await format(text);
  const report = await new HtmlValidate({ root: true, extends: ['html-validate:standard'] }).validateString(
    html.replaceAll(ROOT, ''),
  );
  expect(report.results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([]);
});

test("a template's root links are marked and nothing else changes", () => {
  const template = (home, folder, image) =>
    `</div><A  HREF='${home}'>/x</A><a {{#on}}href="${folder}"{{/on}}><img src=${image}><a href="//a/"><a href="b/"><ul`;
  expect(markRootLinks(template('/', '/tags/#a', '/{{logo}}'))).toBe(
    template(`${ROOT}index.html`, `${ROOT}tags/index.html#a`, `${ROOT}{{logo}}`),
  );
});

test('links, images and ids are listed with their entities decoded', () => {
  expect(linksAndIds('<a name="a&amp;b" href="c?d&amp;e"><img id=f src="g"><!-- <a href="h"> -->')).toEqual({
    links: [
      { url: 'c?d&e', kind: 'link' },
      { url: 'g', kind: 'image' },
    ],
    ids: ['a&b', 'f'],
  });
});
