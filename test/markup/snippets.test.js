import { describe, expect, test } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { adoc, fragment, md, org, placesIn, textIn } from './converting.js';

const snippets = (texts) => ({
  files: Object.fromEntries(Object.entries(texts).map(([name, text]) => [`misc/snippets/${name}.html`, text])),
});
const OWN = snippets({
  key: '<kbd title="{{{title}}}">{{1}}{{#2}}+{{&2}}{{/2}}</kbd>\n',
  box: '<aside data-kind="{{kind}}">\n{{content}}\n</aside>\n',
  loud: '<b>{{content}}</b>\n',
  logo: '<a href="/about.html"><img src="logo.png" alt="Logo"></a>\n',
  nothing: '',
});
const flat = ({ html }) => html.replace(/\s*\n\s*/g, '').replace(/<div class="paragraph">(.*?)<\/div>/g, '$1');
const WITH_TAGS = Object.entries({ md, org, html: fragment });

describe.each(WITH_TAGS)('in %s', (extension, convert) => {
  test('arguments come by name or position, and stay text', async () => {
    const converted = await convert('Press {{< key "*a* <b> $x$ {{1}}" /b/ title="\\"q\\" & \'r\' >}}" >}}.', OWN);
    expect(converted.html).toContain(
      'Press <kbd title="&quot;q&quot; &amp; &#x27;r&#x27; &gt;}}">*a* &lt;b&gt; $x$ {{1}}+/b/</kbd>.',
    );
    expect(converted.warnings).toEqual([]);
  });

  test.each(['{{<key a>}}', '{{% key a %}}', '{{< key `a` />}}', "{{< key\n  'a'\n>}}"])(
    '%j is a call',
    async (call) => {
      expect(flat(await convert(call, OWN))).toMatch(/^(?:<p>)?<kbd title="">a<\/kbd>(?:<\/p>)?$/);
    },
  );

  test("links and images in the result are the post's own", async () => {
    const { html, urls, image } = await convert('{{< logo >}}', OWN);
    expect(html).toContain('width="800" height="600"');
    expect([urls, image]).toEqual([[`${ROOT}about.html`, `${ROOT}logo.png`], `${ROOT}logo.png`]);
  });

  test('an unknown one stays visible, with one warning', async () => {
    const typed = '{{<nope a="*b*">}}words{{</nope>}}';
    const converted = await convert(`One\n\n${typed}`, { ...OWN, smart: true });
    expect(textIn(converted)).toContain(typed);
    expect(converted.warnings).toMatchObject([
      { line: 7, isHint: true, fix: expect.stringContaining('misc/snippets/nope.html') },
    ]);
  });

  test('what is not shown, an end with no start and a start with no end get warnings', async () => {
    const converted = await convert(
      '{{< key a titel="b" >}}\n\n{{< logo >}}c{{< /logo >}}\n\n{{< /box >}}\n\n{{< nothing >}}',
      OWN,
    );
    expect(placesIn(converted).sort()).toEqual([11, 5, 7, 9].map((line) => `posts/tea.${extension}:${line}`));
    expect(converted.warnings.map(({ fix }) => fix)).toContain('Did you mean "title"?');
    expect(textIn(converted)).toContain('{{< /box >}}');
  });

  test('an empty one hides what it is around, and a call can be shown', async () => {
    const converted = await convert('{{< nothing >}}secret{{< /nothing >}}{{</* key a */>}}', OWN);
    expect([textIn(converted), converted.warnings]).toEqual(['{{< key a >}}', []]);
  });

  test('nest 16 deep and no deeper', async () => {
    const nested = (depth) => `${'{{< box >}}\n'.repeat(depth)}Tea\n${'{{< /box >}}\n'.repeat(depth)}`;
    expect(flat(await convert(nested(16), OWN))).toMatch(
      /^(?:<aside data-kind="">){16}(?:<p>)?Tea(?:<\/p>)?(?:<\/aside>){16}$/,
    );
    await expect(convert(nested(17), OWN)).rejects.toThrow(
      `posts/tea.${extension}:21: Snippets are nested more than 16 deep`,
    );
  });
});

test.each([
  [md, 'A {{< loud >}}*hot* cup{{< /loud >}}.', '<p>A <b><em>hot</em> cup</b>.</p>'],
  [org, 'A {{< loud >}}/hot/ cup{{< /loud >}}.', '<p>A <b><em>hot</em> cup</b>.</p>'],
  [adoc, 'A loud:[_hot_, full cup].', '<p>A <b><em>hot</em>, full cup</b>.</p>'],
  [md, 'A\n{{< key b >}}\nc', '<p>A<kbd title="">b</kbd>c</p>'],
  [md, 'A\n{{< box >}}\n- b\n{{< /box >}}\nc', '<p>A</p><aside data-kind=""><ul><li>b</li></ul></aside><p>c</p>'],
  [org, 'A\n{{< box >}}\nb\n{{< /box >}}\nc', '<p>A</p><aside data-kind=""><p>b</p></aside><p>c</p>'],
  [md, '{{< box >}}a\n\nb{{< /box >}} c', '<aside data-kind=""><p>a</p><p>b</p></aside><p> c</p>'],
  [md, '*a {{< box >}}b{{< /box >}}*', '<p><em>a </em></p><aside data-kind="">b</aside>'],
  [md, '- {{< box >}}\n  a\n  {{< /box >}}', '<ul><li><aside data-kind="">a</aside></li></ul>'],
  [md, '<div>\n{{< key a >}}\n</div>', '<div><kbd title="">a</kbd></div>'],
  [org, '#+html: <div>{{< key a >}}</div>', '<div><kbd title="">a</kbd></div>'],
  [adoc, '[box,kind=tip]\n====\n_a_\n====', '<aside data-kind="tip"><p><em>a</em></p></aside>'],
  [adoc, '[box]\nOne _a_', '<aside data-kind=""><p>One <em>a</em></p></aside>'],
  [adoc, ':k: C & D\n\nkey:{k}[*b*, title="x, ] y"]', '<p><kbd title="x, ] y">C &amp; D+*b*</kbd></p>'],
  [adoc, 'key::a b[]', '<p><kbd title="">a b</kbd></p>'],
])('content is converted with the text around it: %#', async (convert, text, html) => {
  const converted = await convert(text, OWN);
  expect([flat(converted), converted.warnings]).toEqual([html, []]);
});

test('footnotes and headings in the content belong to the post', async () => {
  const { html } = await md('[TOC]\n\nA[^1]\n\n{{< box >}}\n## In\nB[^2]\n{{< /box >}}\n\n[^1]: One\n[^2]: Two', OWN);
  expect(html).toMatch(/href="#in".*<aside.*<h2 id="in">.*\[2\].*<\/aside>.*Two/s);
});

test.each([
  [md, '`{{< key a >}}` <code>{{< key a >}}</code>\n\n```html\n{{< key a >}}\n```\n\n<pre>{{< key a >}}</pre>', 4],
  [org, '~{{< key a >}}~\n#+begin_src html\n{{< key a >}}\n#+end_src\n: {{< key a >}}', 3],
  [fragment, '<code>{{< key a >}}</code><pre><code class="language-js">{{< key a >}}</code></pre>', 2],
  [adoc, '`key:a[]` +key:a[]+ \\key:a[]\n\n[source,js]\n----\nkey:a[]\n----\n\n key:a[]\n\n`loud:[b]`', 5],
])('a call in code stays as typed: %#', async (convert, text, count) => {
  const converted = await convert(text, OWN);
  expect(textIn(converted).match(/\{\{< key a >\}\}|key:a\[\]/g)).toHaveLength(count);
  expect(converted.html).not.toMatch(/<kbd|<b>/);
  expect(converted.warnings).toEqual([]);
});

test('a call in private text is not run', async () => {
  for (const converted of [
    await adoc('// nope::a[]\n// logo:[]'),
    await org('# {{< nope >}}\n* A :noexport:\n{{< logo >}}'),
  ]) {
    expect([textIn(converted), converted.urls, converted.warnings]).toEqual(['', [], []]);
  }
});

test('AsciiDoc keeps its own macros, and warns of one that nothing knows', async () => {
  expect((await adoc('video::a.mp4[]')).html).toContain('class="videoblock"');
  const converted = await adoc('One\n\nnope::a[b]\n\nSee what:a[b], int[] and Map::get[0].');
  expect([textIn(converted).includes('nope::a[b]'), placesIn(converted)]).toEqual([
    true,
    ['posts/tea.adoc:7', 'posts/tea.adoc:9'],
  ]);
});

describe('a template', () => {
  test('includes another', async () => {
    expect(textIn(await md('{{< a x=tea >}}', snippets({ a: '({{> b}})', b: '{{x}}{{constructor}}\n' })))).toBe(
      '(tea)',
    );
  });

  test.each([
    ['one\n{{#a}}', /a.html:2: the template is broken/],
    ['{{> a}}', /a.html:1: Snippets are nested more than 16 deep/],
    ['{{> b}}', /a.html:1: there is no snippet "b"/],
    ['{{< a >}}', /a.html:1: .*Include it as \{\{> name\}\}/],
  ])('%j is refused with its line', (text, message) =>
    expect(md('{{< a >}}', snippets({ a: text }))).rejects.toThrow(message),
  );

  test('cannot grow without bounds', async () => {
    const fanned = Object.fromEntries(
      Array.from({ length: 12 }, (_, n) => [`a${n}`, n < 11 ? `{{> a${n + 1}}}`.repeat(9) : 'x']),
    );
    await expect(md('{{< a0 >}}', snippets(fanned))).rejects.toThrow('More than 10000 snippets');
    const nested = `${'{{< a >}}'.repeat(16)}x${'{{< /a >}}'.repeat(16)}`;
    await expect(md(nested, snippets({ a: '{{content}}'.repeat(9) }))).rejects.toThrow('more than 16 MB');
  });
});

describe("np's own", () => {
  test.each([
    [md, '{{< figure src="a.png" alt="A pot" caption="Mine <3" width="400" >}}'],
    [adoc, 'figure::a.png[alt=A pot, caption=Mine <3, width=400]'],
  ])('figure: %#', async (convert, text) => {
    expect(flat(await convert(text))).toBe(
      `<figure><img src="${ROOT}a.png" alt="A pot" width="400" height="300"><figcaption>Mine &lt;3</figcaption></figure>`,
    );
  });

  test.each([
    [md, '{{< details summary="Why?" open=false >}}\nBecause\n{{< /details >}}'],
    [org, '{{< details "Why?" >}}\nBecause\n{{< /details >}}'],
    [adoc, '.Why?\n[details]\n--\nBecause\n--'],
  ])('details: %#', async (convert, text) => {
    const converted = await convert(text);
    expect([flat(converted), converted.warnings]).toEqual([
      '<details><summary>Why?</summary><p>Because</p></details>',
      [],
    ]);
  });

  test('video is a player with its caption', async () => {
    expect(flat(await md('{{< video src="a.mp4" caption="Pouring" >}}'))).toMatch(
      /^<figure><video src=".a.mp4" controls preload="none">.*<figcaption>Pouring<\/figcaption><\/figure>$/,
    );
  });

  test.each([
    ['youtube a-b_c', 'https://www.youtube.com/watch?v=a-b_c'],
    ['youtube id="abc" start=30 title="Tea"', 'https://www.youtube.com/watch?v=abc&t=30'],
    ['youtube "https://youtu.be/abc?si=1"', 'https://www.youtube.com/watch?v=abc'],
    ['youtube https://www.youtube.com/watch?v=abc', 'https://www.youtube.com/watch?v=abc'],
    ['vimeo 123', 'https://vimeo.com/123'],
  ])('%s is a link, and loads nothing', async (call, url) => {
    const { html, urls, warnings } = await md(`{{< ${call} >}}`);
    expect([urls, warnings]).toEqual([[url], []]);
    expect(html).toMatch(/^<p class="link-card"><a href/);
  });

  test('one that lacks its file stays visible', async () => {
    const converted = await md('{{< figure caption="A pot" >}}');
    expect([textIn(converted), placesIn(converted)]).toEqual(['{{< figure caption="A pot" >}}', ['posts/tea.md:5']]);
  });

  test("give way to the blog's", async () => {
    expect(
      textIn(await md('{{< youtube abc >}} {{< figure a >}}', snippets({ youtube: '[{{id}}]', figure: '[{{1}}]' }))),
    ).toBe('[abc] [a]');
  });
});
