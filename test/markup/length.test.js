import { expect, test } from 'vitest';
import { adoc, fragment, md, org } from './converting.js';

test.each([
  [md, '', 0],
  [md, "It's un*believ*able, [green](https://example.org/a/b) &amp; hot&nbsp;tea.", 5],
  [md, '- one\n  - two\n\n| a | b |\n|---|---|\n| c | d |', 6],
  [md, '[TOC]\n\n## One two\n\n## Three', 3],
  [md, 'So $a + b = c$ and\n\n$$x + y$$', 4],
  [md, '```js\nconst tea = brew(leaves);\n```', 3],
  [adoc, "// not this\nIt's *tea*.\n\n[%collapsible]\n.Milk\n====\nNo\n====", 4],
  [org, '# not this\n/Green/ tea', 2],
  [fragment, '<p>One<br>two</p><p hidden>no</p><script>no()</script><svg><text>no</text></svg><!-- no -->', 2],
  [fragment, '<p><ruby>茶<rp>(</rp><rt>ちゃ</rt><rp>)</rp></ruby>を飲む。</p>', 4],
])('only what there is to read is counted: %#', async (convert, text, words) => {
  expect(await convert(text)).toMatchObject({ words, minutes: 1 });
});

test.each([
  ['green tea ', 1150, 2300, 10],
  ['녹차를 마신다. ', 460, 920, 4],
  ['我喝绿茶。', 350, 1400, 4],
  ['お茶をのむ。', 700, 3500, 6],
  ['ฉันชอบดื่มชาเขียวทุกวัน ', 230, 1150, 5],
])('%j, %i times, is %i words and takes %i minutes', async (sentence, times, words, minutes) => {
  expect(await md(sentence.repeat(times))).toMatchObject({ words, minutes });
});
