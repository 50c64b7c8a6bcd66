import { expect, test } from 'vitest';
import { decodeText } from '../../src/markup/html/characters.ts';
import { adoc, fragment, md, org } from './converting.js';

const CODE = 'let a = 1;\n/* two\n\nfour */\nlet b = "<b>";';
const fence = (info) => md(`\`\`\`${info}\n${CODE}\n\`\`\``);
const source = (attributes) => adoc(`${attributes}\n----\n${CODE}\n----`);
const block = (opening, above = '') => org(`${above}#+begin_src ${opening}\n${CODE}\n#+end_src`);
const element = (attributes) =>
  fragment(`<pre ${attributes}><code class="language-js">\n${CODE.replaceAll('<', '&lt;')}\n</code></pre>`);

function read({ html }) {
  const lines = [...html.matchAll(/<(\w+) class="code-line"(?:[^>]* data-line="(\d+)")?/g)];
  const marked = lines.flatMap(([, name], at) => (name === 'mark' ? at + 1 : []));
  return {
    code: decodeText(/<pre.*<\/pre>/s.exec(html)[0].replace(/<[^>]*>/g, '')),
    isColoured: html.includes('hljs-keyword'),
    title: /<(?:figcaption|div class="title")>([^<]*)/.exec(html)?.[1],
    start: lines[0]?.[2] && Number(lines[0][2]),
    marked: marked.length > 0 ? marked : undefined,
  };
}

test.each([
  ['Hugo', fence, 'js {linenos=true,hl_lines=[1,"3-4"],linenostart=199}', { start: 199, marked: [1, 3, 4] }],
  [
    'Hugo',
    fence,
    'js{lineNos=table hl_lines="2 4-5" title="a b.js"}',
    { start: 1, marked: [2, 4, 5], title: 'a b.js' },
  ],
  ['Hugo', fence, 'js {linenos=false, linenostart=5}', {}],
  ['Hugo', fence, '{linenos=inline}', { start: 1, isColoured: false }],
  [
    'Zola',
    fence,
    'js,linenos,linenostart=10,hl_lines=1 3-4,name=a.js',
    { start: 10, marked: [1, 3, 4], title: 'a.js' },
  ],
  ['Zola', fence, 'js,hide_lines=2-4,hl_lines=5', { marked: [2], code: 'let a = 1;\nlet b = "<b>";' }],
  ['Zola', fence, 'linenos', { start: 1, isColoured: false }],
  [
    'Docusaurus',
    fence,
    'js title="<a>.js" {1,4-5} showLineNumbers',
    { start: 1, marked: [1, 4, 5], title: '&lt;a&gt;.js' },
  ],
  ['Docusaurus', fence, 'js showLineNumbers=0', { start: 0 }],
  ['rehype', fence, 'js showLineNumbers{7}', { start: 7 }],
  ['VitePress', fence, 'js:line-numbers=3 {2} [a.js]', { start: 3, marked: [2], title: 'a.js' }],
  ['VitePress', fence, 'js{2}', { marked: [2] }],
  ['Qiita', fence, 'js:src/a.js', { title: 'src/a.js' }],
  ['MkDocs', fence, 'js linenums="4" hl_lines="1 2"', { start: 4, marked: [1, 2] }],
  ['Pandoc', fence, '{#a .js .numberLines startFrom="100"}', { start: 100 }],
  ['rustdoc', fence, 'js,ignore,edition=2021', {}],
  ['a range past the end', fence, 'js {4-99999999999}', { marked: [4, 5] }],
  ['Asciidoctor', source, '.a.js\n[source,js,linenums]', { start: 1, title: 'a.js' }],
  ['Asciidoctor', source, '[source%linenums,js,start=7,highlight=8..9;11]', { start: 7, marked: [2, 3, 5] }],
  ['Asciidoctor', source, '[source,js,highlight="2..,!3"]', { marked: [2, 4, 5] }],
  ['Asciidoctor', source, ':source-linenums-option:\n\n[source,js]', { start: 1 }],
  ['Org', block, 'js -n', { start: 1 }],
  ['Org', block, 'js -n 20 :hl_lines 1,3-4 :exports code', { start: 20, marked: [1, 3, 4] }],
  ['Org', (opening) => block(opening, '#+caption: a.js\n'), 'js :tangle a-n.js', { title: 'a.js' }],
  [
    'Prism',
    element,
    'class="line-numbers" data-start="5" data-line="2,4" data-title="a.js"',
    { start: 5, marked: [2, 4], title: 'a.js' },
  ],
])('%s: %#', async (_, convert, spelling, expected) => {
  const converted = await convert(spelling);
  expect(read(converted)).toEqual({ code: CODE, isColoured: true, ...expected });
  expect([...converted.warnings, ...(converted.markupHints ?? [])]).toEqual([]);
});

test('a comment over several lines keeps its colour in each', async () => {
  expect((await fence('js linenos')).html).toContain(
    'data-line="4"><span class="hljs-comment">four */</span>\n</span>',
  );
});

test("AsciiDoc's callouts stay on their lines", async () => {
  const { html } = await adoc('[source,js,linenums]\n----\na(); // <1>\nb();\n----\n<1> First');
  expect(html).toMatch(/data-line="1">[^\n]*class="conum"[^\n]*\n<\/span><span class="code-line" data-line="2">/);
});

test('in Org, +n goes on from the last numbered block, an example too', async () => {
  const blocks = ['src js -n 8', 'src js', 'example +n', 'src js +n 10'];
  const { html } = await org(
    blocks.map((opening) => `#+begin_${opening}\na\nb\n#+end_${opening.split(' ')[0]}`).join('\n'),
  );
  expect(html.match(/(?<=data-line=")\d+/g).map(Number)).toEqual([8, 9, 10, 11, 21, 22]);
});

test('in Org, a label leaves the code and a link leads to its line', async () => {
  const text = (switches) => `See [[(boil)]].\n#+begin_src js ${switches}\nfill();\nboil(); (ref:boil)\n#+end_src`;
  const [named, numbered] = [await org(text('')), await org(text('-n 4 -r'))];
  expect(read(named).code).toBe('fill();\nboil();');
  expect(named.html).toMatch(/<a href="#coderef-boil">boil<\/a>.*id="coderef-boil" data-label="boil"/s);
  expect(numbered.html).toMatch(/<a href="#coderef-boil">5<\/a>.*id="coderef-boil" data-line="5">/s);
});

test.each([
  [md, 'One\n\n```pyhton\na\n```\n\n```pyhton\nb\n```\n\n```text\nc\n```'],
  [adoc, 'One\n[source,pyhton]\n----\na\n----\n\n[source,dot]\n----\nb\n----'],
  [org, 'One\n\n#+begin_src pyhton\na\n#+end_src'],
  [fragment, '<p>One</p>\n\n<pre><code class="language-pyhton">a</code></pre>'],
])('an unknown language gets one hint, and no warning: %#', async (convert, text) => {
  const { markupHints, warnings } = await convert(text);
  expect(markupHints).toMatchObject([
    { line: 7, cause: expect.stringContaining('"pyhton"'), fix: 'Did you mean "python"?' },
  ]);
  expect(warnings).toEqual([]);
});
