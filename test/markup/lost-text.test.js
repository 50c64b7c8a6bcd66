import { describe, expect, test } from 'vitest';
import { adoc, fragment, md, org, textIn } from './converting.js';

const linesIn = ({ warnings }) => warnings.map(({ line }) => line - 4);

describe('raw HTML', () => {
  const hiding = 'title textarea script style xmp noscript iframe template select noembed noframes svg video dialog';
  const others = 'details object audio canvas math div table input img body option';

  test.each(`${hiding} ${others}`.split(' '))('<%s> in a sentence is shown, in each format', async (name) => {
    const tag = `<${name}>`;
    for (const body of [
      await md(`\`${tag}\`\n\nUse the ${tag} element.\n\nRest`),
      await fragment(`<p>a\n\n<p>Use the ${tag} element.</p>\n<p>Rest</p>`),
      await adoc(`a\n\nUse the +++${tag}+++ element.\n\nRest`),
      await org(`a\n\nUse the @@html:${tag}@@ element.\n\nRest`),
    ]) {
      expect(textIn(body)).toMatch(new RegExp(`Use the ${tag} element.\\s+Rest$`));
      expect(body.warnings).toEqual([
        expect.objectContaining({ line: 7, cause: expect.stringContaining(tag), fix: expect.stringContaining('&lt;') }),
      ]);
    }
  });

  test.each([
    [md, 'A Vec<String> grows.'],
    [md, 'Type <your name> here.'],
    [md, 'A List<Data>, or an Optional<Object>.'],
    [md, 'Go to <source dir> now.'],
    [md, 'If a<b and c>d then.'],
    [md, 'Use the <p> tag.'],
    [md, 'End it with </div> at last.'],
    [md, 'Put it between <script> and </script> tags.'],
    [md, 'Both <noscript> and </noscript> hide.'],
    [md, 'Write <title>Tea</title> there.'],
    [md, 'Both <title> and <style> and <title> hide.'],
    [md, '<title> is an element.'],
    [fragment, 'A Vec<Option<T>> grows.'],
    [fragment, 'If a<b then stop.'],
    [fragment, 'See <a href="x>this and all the rest.'],
  ])('a tag that is meant as words is shown as typed (%#)', async (format, text) => {
    const body = await format(text);
    expect(textIn(body)).toBe(text);
    expect(new Set(linesIn(body))).toEqual(new Set([1]));
  });

  test('a later element does not close a tag that a sentence names', async () => {
    const body = await md('Use <script> here.\n\nMiddle\n\n<script>run()</script>');
    expect(body.html).toBe('<p>Use &lt;script> here.</p>\n<p>Middle</p>\n<script>run()</script>\n');
    expect(linesIn(body)).toEqual([1]);
  });

  test.each(['<iframe src="https://example.org/">', '<video src="https://example.org/a.mp4" />'])(
    '%s is closed at once',
    async (tag) => {
      const body = await md(`${tag}\n\nRest`);
      expect(body.html).toBe(`${tag}</${/\w+/.exec(tag)}>\n<p>Rest</p>\n`);
      expect(linesIn(body)).toEqual([1]);
    },
  );

  test('a quote left open does not take the next link with it', async () => {
    const body = await fragment('<p>a\n<p>See <a href="x>one</a> and <a href="https://example.org/">two</a>.</p>');
    expect(textIn(body)).toBe('a\nSee <a href="x>one and two.');
    expect(body.html).toContain('<a href="https://example.org/">two</a>');
    expect(linesIn(body)).toEqual([2]);
  });

  test.each([
    '<details>\n<summary>More</summary>\n\nRest',
    '<div hidden>\n\nRest',
    '<style>\np { color: red }\n\nRest',
    '<!-- note\n\nRest\n\n<!--more-->',
    'Write <?php echo 1 ?> there',
    '<Gallery of="pots">\n\nRest',
    'Text <!-- note\n\nmore -->',
  ])('%j is left as it is, with a warning', async (text) => {
    expect(linesIn(await md(`First\n\n${text}`))).toEqual([3]);
  });

  test.each([
    '<details><summary>More</summary>\n\nText\n\n</details>',
    'Watch <video src="a.mp4" controls>Your browser cannot play it.</video> now.',
    'Watch: <video src="a.mp4" controls>',
    'Year <script>document.write("<p>" + 1 + "</p>")</script> now.',
    '<svg viewBox="0 0 1 1"><title>Pot</title><path d="M0 0"/><style><![CDATA[a{}]]></style></svg>',
    'One <br> two <wbr> three <img src="a.png"> four <input disabled> five <b>bold',
    '<ul><li>a <li> b</ul> one <p> two',
    'A <my-pot size="2"></my-pot> and <Tea>x</Tea> and <my-cup />.',
    '<a title="a > b" onclick="if (a<b) go(\'x\')" href="#a">x</a>',
    '<!--[if IE]><!-- x --><![endif]-->',
    '<!doctype html><html><head><title>Tea</title></head><body>Text</body></html>',
    'If a < b and b > c, or 1 <3 2, write `&lt;title>`.',
  ])('%j is trusted', async (text) => {
    expect((await md(text)).warnings).toEqual([]);
    expect((await fragment(text)).warnings).toEqual([]);
  });

  test('a post of nothing but such tags gets a bounded number of warnings', async () => {
    expect((await md('a <title> b <T> c\n\n'.repeat(2000))).warnings.length).toBeLessThanOrEqual(100);
  });
});

test.each([
  [md, '| a | b |\n|-|-|\n| `a || b` | lost |', 3, '"b` | lost" is left out'],
  [md, '> a | b\n> -|-\n> 1 | 2\n> 1 | 2 | lost', 4, '"lost" is left out'],
  [md, 'a\n\n[Update]: fixed', 3, 'definition of a link'],
  [md, '[a]\n\n[a]: /x\n[a]: Smith (a book)', 4, 'definition of a link'],
  [md, 'a\n\n[^1]: lost', 3, 'Nothing cites the footnote [^1]'],
  [md, 'a[^1]\n\n[^1]: one\n\n[^1]: lost', 5, 'defined twice'],
  [md, 'x\n\na^[b[^1]]\n\n[^1]: lost', 3, 'within an inline footnote'],
  [md, 'a\n\n```sh ls -l\n```', 3, 'opening line'],
  [md, 'a\n\n$x = 50% y$', 3, '% hides'],
  [adoc, '|===\n|a |b\n\n|`a || b` |lost |c\n|===', 4, 'incomplete row'],
  [adoc, 'a\n\n[Laughter]\n\nb', 3, '[Laughter] is read as the style'],
  [adoc, 'a\n[sic]\nb', 2, '[sic] is read as the style'],
  [adoc, 'a\n\n[To be continued...]', 3, 'is read as the style'],
  [adoc, 'a\n\n.NET is next', 3, 'title of a block'],
  [adoc, '.One\n.Two\nb', 1, 'title of a block'],
  [adoc, '====\na\n\n.lost\n====\n\nb', 4, 'title of a block'],
  [adoc, 'a\n\n:smile: that was fun', 3, 'attribute smile'],
  [adoc, '= Tea\nIt starts right here.\n\nb', 2, "post's author"],
  [adoc, '= Tea\nAnn Lee\nand so it starts\n\nb', 3, "post's revision"],
  [adoc, ':attribute-missing: drop-line\n\na\nlost {gone}', 4, 'missing attribute: gone'],
  [adoc, 'a footnote:x[one]\nb footnote:x[lost]', 2, 'defined twice'],
  [adoc, 'a\nhttps://example.org[so E=mc2, really]', 2, 'text of this link'],
  [adoc, 'a (((lost)))', 1, 'index term'],
  [org, ':LOGBOOK:\nlost\n:PROPERTIES:\n:END:', 1, 'no end of its own'],
  [org, '#+begin_comment\n\nlost\n#+begin_comment\n#+end_comment', 1, 'no end of its own'],
  [org, 'a\n{{{name(x)}}}', 2, 'macro name'],
  [org, 'a\nb src_sh{ls}', 2, 'run src_sh'],
  [org, 'a\n#+call: f()', 2, 'there are none'],
  [org, 'a\n#+begin_src sh :exports results\nls\n#+end_src', 2, 'there are none'],
  [org, 'a\n#+begin_quote\nb', 2, '#+begin_quote has no end'],
  [org, '* a\n:LOGBOOK:\nb', 2, ':LOGBOOK: has no end'],
  [org, 'a\n#+begin_quote Ann Lee\nb\n#+end_quote', 2, 'opening line'],
  [org, 'a\n#+begin_export\nb\n#+end_export', 2, 'names no format'],
  [org, 'a\n#+caption: lost\n#+name: x\n- b', 2, 'caption'],
  [org, 'a\n#+caption: lost\n\nb', 2, 'caption'],
  [org, '* a\nDEADLINE: is near', 2, 'dates of a task'],
  [org, 'a\n\n[fn:1] lost', 3, 'Nothing cites'],
  [org, 'a[fn:1]\n\n[fn:1] one\n\n[fn:1] lost', 5, 'defined twice'],
])('text that is not shown as meant gets its line, cause and fix (%#)', async (format, text, line, cause) => {
  expect((await format(text)).warnings).toEqual([
    { file: expect.any(String), line: line + 4, cause: expect.stringContaining(cause), fix: expect.any(String) },
  ]);
});

test.each([
  [md, '| a | b |\n|-|-|\n| `a \\|\\| b` | c | |\n| d |'],
  [md, '[a] [b]\n\n[a]: page\n[b]: https://example.org\n[b]: https://example.org\n[unused]: ../other.md'],
  [md, 'Open with <!-- and go on. $50\\%$ $$a % why\n+ b$$'],
  [adoc, '= Tea\nAnn van der Lee <ann@example.org>; Bo\nv1.0, 2024-01-01\n:a: b c\n\n.Title\n\n== Head\n\nText\n.NET'],
  [adoc, '[.lead]\na\n\n[#b,role=c]\nd\n\n[quote, Ann]\ne\n\n[java]\n----\n[1, 2]\n.x\n----\n\n[source]\n[main] f'],
  [adoc, 'a\n\n:b: two words\n:table-caption: The table\n\n{b} footnote:x[one] footnote:x[]'],
  [adoc, 'Head\n----\n\n----\n[1, 2]\n----\n\nhttps://example.org[a, b^] link:c["d=e",role=f]'],
  [org, 'call_me(now) ~{{{a}}}~ =src_sh{ls}= src_dir\n:smile:\n#+begin_src sh\n#+begin_quote\n#+end_src'],
])('ordinary writing gets no warning (%#)', async (format, text) => {
  expect((await format(text)).warnings).toEqual([]);
});

test.each([
  [org, '* COMMENTARY on tea\nText', 'COMMENTARY on teaText'],
  [org, '* TODOs\n* DONEness', 'TODOsDONEness'],
  [org, 'A <<<radio>>> target', 'A radio target'],
  [org, '[fn:two words] then[fn::b]', '[fn:two words] then[1]\n\n\n\n\nb ↩︎'],
  [org, '| a |\n|---|\n| b | c |', 'abc'],
  [md, 'a[^1][^2]\n\n[^1]: one\n    [^2]: two', 'a[1][2]\n\n\n\none ↩︎\n\ntwo ↩︎'],
])('text that the parser would drop is shown (%#)', async (format, text, shown) => {
  expect(textIn(await format(text))).toBe(shown);
});

describe('deep nesting', () => {
  const nested = (depth, line) => `${Array.from({ length: depth }, (_, at) => line(at)).join('\n')}\n\n\nRest`;
  const indented = (at) => `${'  '.repeat(at)}- w${at}`;
  const quoted = (at) => `${'> '.repeat(at + 1)}w${at}`;

  test.each([
    [md, 49, indented],
    [md, 99, quoted],
    [org, 60, indented],
    [org, 60, (at) => `${'*'.repeat(at + 1)} w${at}`],
    [adoc, 60, (at) => `${'*'.repeat(at + 1)} w${at}`],
    [adoc, 60, quoted],
    [fragment, 60, (at) => `<ul><li>w${at}`],
  ])('is rendered (%#)', async (format, depth, line) => {
    const words = textIn(await format(nested(depth, line))).match(/w\d+|Rest/g);
    expect(words).toEqual([...Array.from({ length: depth }, (_, at) => `w${at}`), 'Rest']);
  });

  test.each([
    [50, indented],
    [100, quoted],
  ])('is refused in Markdown at %i levels', async (depth, line) => {
    await expect(md(nested(depth, line))).rejects.toThrow(
      `tea.md:${depth + 4}: Lists and quotes are nested too deeply`,
    );
  });
});
