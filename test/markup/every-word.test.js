import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeInChromium } from '../support/chromium.js';
import { adoc, fragment, md, org } from './converting.js';

// In a pattern each W becomes a word of its own, and each N a number that is the same throughout the pattern.
const TAGS = [
  ...'title textarea script style xmp noscript iframe template select noembed noframes'.split(' '),
  ...'svg math video audio canvas dialog details object div table b'.split(' '),
];
const RAW = [
  ...TAGS.map((name) => `W <${name}> W`),
  'W<W> W',
  'W <W W> W',
  'W <b>W</b> W',
  'W <script> W </script> W',
  'W <a href="#x>W</a> W',
  'W <iframe src="about:blank" /> W',
  'W<W W',
  'W <? W ?> W',
  'W <!-- W',
  'W </W> W',
];
const deep = (line) => Array.from({ length: 52 }, (_, at) => line(at)).join('\n');

const MARKDOWN = [
  ...RAW,
  ...TAGS.map((name) => `<${name}> W W`),
  ...[
    'W *W* `W`',
    '## W',
    '- W\n  - W',
    '1. W',
    '> W',
    'W\n\n    W',
    '```\nW\n```',
    '```sh W\n```',
    'W\n===',
    '- [ ] W',
  ],
  ...['W | W\n-|-\nW | W', 'W | W\n-|-\n`W || W` | W', 'W | W\n-|-\nW | W | W', '[W](#x) W', '[W]: W', '[W]: W "W"'],
  ...['W[^N]\n\n[^N]: W', '[^N]: W', 'W[^N]\n\n[^N]: W\n[^N]: W', 'W^[W]', 'W $5 W $6', '<div>\nW\n</div>'],
  '<script>run()</script>',
  deep((at) => `${'  '.repeat(at)}- W`),
];
const HTML = [
  ...RAW.flatMap((words) => [words, `<p>${words}</p>`]),
  ...['<ul><li>W<li>W</ul>', '<table><tr><td>W<td>W</table>', '<pre><code>W</code></pre>', '<h2>W</h2>', 'W < W'],
  '<script>run()</script>',
];
const ASCIIDOC = [
  ...RAW.map((words) => `+++${words}+++`),
  ...['W *W* `W` <W>', '== W', '* W\n** W', '. W', 'W:: W', '> W', ' W', '----\nW\n----', '====\nW\n====', 'NOTE: W'],
  ...[
    '.W\nW',
    '.W W',
    '[W]',
    '[W W]\nW',
    'W\n[W]\nW',
    'W\n\n:W: W W',
    '====\n.W\n====',
    "'''",
    'W {W} W',
    '[quote, W]\nW',
  ],
  ...['|===\n|W |W\n\n|W |W\n|===', '|===\n|W |W\n\n|`W || W` |W |W\n|===', 'W footnote:[W]'],
  ...['W footnote:nN[W] footnote:nN[W]', 'W (((W))) W'],
  deep((at) => `${'*'.repeat(at + 1)} W`),
];
const ORG = [
  ...RAW.map((words) => `#+html: ${words}`),
  ...['W *W* ~W~ <W>', '* W', '** TODO W', '* COMMENTARY W', '- W\n  - W', '- W :: W', ': W', '| W |\n|-|\n| W | W |'],
  ...[
    '#+begin_quote\nW\n#+end_quote',
    '#+begin_quote W\nW\n#+end_quote',
    '#+begin_src sh\nW\n#+end_src',
    '#+begin_verse\nW',
  ],
  ...['#+caption: W\n| W |', '#+caption: W\n- W', '#+include: "W"', '{{{W(W)}}}', 'src_sh{W}', '<<<W>>> W', '[[W]] W'],
  ...['W[fn:N]\n\n[fn:N] W\n\n', '[fn:N] W\n\n', 'W[fn::W]', '[fn:W W] W', ':NOTES:\nW\n:END:', '* W\nDEADLINE: W'],
  ...['#+BEGIN_EXPORT HTML\nW\n#+END_EXPORT', '#+begin_src sh\nW\n#+end_src\n#+RESULTS:\n: W'],
  deep((at) => `${' '.repeat(at)}- W`),
];

/** What the cause of a warning says if it is also about the lines below its own. */
const ABOUT_THE_REST = /hides what follows|The drawer/;
/** A footnote follows everything in the page, wherever it is typed. */
const FOOTNOTE = /\[fn:|\[\^|\^\[|footnote:/;
const WORD = /word\d+x/g;

function postOf(patterns) {
  let words = 0;
  const filled = patterns.map((pattern, at) =>
    pattern.replace(/(?<![A-Z])W/g, () => `word${words++}x`).replace(/(?<![A-Z])N(?![A-Z])/g, at),
  );
  return filled.join('\n\n');
}

function unaccountedWords(text, shown, warnings) {
  const named = new Set([shown, ...warnings.map(({ cause }) => cause)].join(' ').match(WORD));
  const isWarnedOf = (typed, at) =>
    warnings.some(
      ({ line, cause }) => line === at || (ABOUT_THE_REST.test(cause) && (line < at || FOOTNOTE.test(typed))),
    );
  return text
    .split('\n')
    .flatMap((typed, index) => (isWarnedOf(typed, index + 5) ? [] : (typed.match(WORD) ?? [])))
    .filter((word) => !named.has(word));
}

function shownText(html) {
  document.body.innerHTML = html;
  // biome-ignore lint/performance/useDomNodeTextContent: only the rendered text leaves out what is hidden
  return document.body.innerText;
}

describeInChromium('every word of a post is visible or named in a warning', (newPage) => {
  test.each([
    ['Markdown', md, MARKDOWN],
    ['HTML', fragment, HTML],
    ['AsciiDoc', adoc, ASCIIDOC],
    ['Org', org, ORG],
  ])(
    'in %s',
    async (_, format, patterns) => {
      const page = await newPage({ offline: true });
      const posts = fc.array(fc.constantFrom(...patterns), { minLength: 1, maxLength: 6 }).map(postOf);
      await fc.assert(
        fc.asyncProperty(posts, async (text) => {
          const body = await format(text).catch((error) => {
            expect(error.message).toMatch(/^posts\/tea.md:\d+: Lists and quotes are nested too deeply/);
          });
          if (body)
            expect(unaccountedWords(text, await page.evaluate(shownText, body.html), body.warnings)).toEqual([]);
        }),
        {
          seed: Number(process.env.SEED ?? 1),
          numRuns: 200,
          examples: patterns.map((pattern) => [postOf([pattern, 'W'])]),
        },
      );
    },
    600000,
  );
});
