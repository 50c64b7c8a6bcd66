import { expect, test } from 'vitest';
import { CUT } from '../../src/markup/body.ts';
import { adoc, formulasIn, textIn } from './converting.js';

const wordsIn = (converted) => textIn(converted).replace(/\s+/g, ' ');

// Each text is what Asciidoctor 2.0.18 for Ruby makes of its source.
const AS_IN_RUBY = [
  [
    "footnotes around an image's title",
    'a footnote:[A]\n\n.b footnote:[B]\nimage::pot.svg[]\n\nc footnote:[C]',
    'a [1] Figure 1. b [2] c [3] 1. A 2. B 3. C',
  ],
  [
    'footnotes in the titles of nested blocks',
    'a footnote:[A]\n\n.b footnote:[B]\n****\n.c footnote:[C]\nNOTE: d footnote:[D]\n\n.e footnote:[E]\n____\nf footnote:[F]\n____\n****',
    'a [1] b [2] c [3] d [4] e [5] f [6] 1. A 2. B 3. C 4. D 5. E 6. F',
  ],
  [
    'a footnote in an AsciiDoc cell, which lists its own',
    'a footnote:[A]\n\n|===\n|b footnote:[B] a|c footnote:[C]\n|d footnote:[D] |e\n|===',
    'a [1] b [2] c [3] 3. C d [4] e 1. A 2. B 4. D',
  ],
  [
    'a named footnote that a list, a title and a cell use again',
    'a footnote:x[X]\n\n.b footnote:x[]\n* c footnote:x[] footnote:y[Y]\n\n|===\n|d footnote:y[]\n|===',
    'a [1] b [1] c [1] [2] d [2] 1. X 2. Y',
  ],
  [
    'footnotes that an attribute holds',
    ':note: footnote:[N]\n\na{note}\n\n.b{note}\nc{note}',
    'a[1] b[2] c[3] 1. N 2. N 3. N',
  ],
  ['footnotes from a given start', ':footnote-number: 6\n\na footnote:[A]', 'a [7] 7. A'],
  ["a footnote in the post's title, which is not printed", '= Tea footnote:[T]\n\na footnote:[A]', 'a [1] 1. A'],
  [
    'a footnote in a heading with an id',
    'a footnote:[A]\n\n[#b]\n== b footnote:[B]\n\nc footnote:[C]',
    'a [1] b [2] c [3] 1. A 2. B 3. C',
  ],
  [
    'a footnote in a heading that the contents list shows first',
    'toc::[]\n\na footnote:[A]\n\n[#b]\n== *b* footnote:[B]',
    'Table of Contents b [1] a [2] b [1] 1. B 2. A',
  ],
  [
    'a footnote in a title that a cross-reference shows first',
    '<<c>> a footnote:[A]\n\n[#c]\n.*b* footnote:[B]\nc',
    'b [1] a [2] b [1] c 1. B 2. A',
  ],
  [
    'footnotes beside a cross-reference by title',
    '* <<Green tea>> footnote:[A]\n\n[#green]\n.Green tea\nb footnote:[B]',
    'Green tea [1] Green tea b [2] 1. A 2. B',
  ],
  [
    'a counter in a paragraph, a list and a cell',
    '{counter:n}\n\n* {counter:n}\n\n|===\n|{counter:n}\n|===\n\n{counter:n}',
    '1 2 3 4',
  ],
  [
    'a counter in nested lists with attached blocks',
    '. {counter:n}\n+\n{counter:n}\n\n** {counter:n}\n** {counter:n}\n. {counter:n}\n\n{counter:n}',
    '1 2 3 4 5 6',
  ],
  ...['', '[horizontal]\n', '[qanda]\n'].map((style) => [
    `a counter in the terms of a ${style.trim() || 'plain'} list`,
    `{counter:n}\n\n${style}{counter:n}::\n{counter:n}:: {counter:n}\n+\n{counter:n}\n{counter:n}:: {counter:n}`,
    '1 2 3 4 5 6 7',
  ]),
  ['a counter in callouts', '{counter:n}\n\n----\ntea <1>\n----\n<1> n{counter:n}\n\n{counter:n}', '1 tea (1) 1 n2 3'],
  [
    'a counter in cells of every style, a header and a footer',
    `{counter:n}\n\n[%header%footer,cols=1]\n|===\n${[...'deahlsmd'].map((style) => `${style}|{counter:n}\n`).join('')}|===`,
    '1 2 3 4 5 {counter:n} 6 7 8',
  ],
  [
    'a counter in a table within a table within a description',
    '{counter:n}:: {counter:n}\n+\n|===\na|{counter:n}\n\n!===\na!{counter:n}\n!{counter:n}\n!===\n|{counter:n}\n|===',
    '1 2 3 4 5 6',
  ],
  ['a counter in titles', '{counter:n:A}\n\n.{counter:n}\n{counter:n}\n\n.{counter:n}\n* {counter:n}', 'A B C D E'],
  ['a silent counter', '* a{counter2:n}\n* b{counter2:n}\n\n{n}\n\n|===\n|{counter2:n}{n}\n|===', 'a b 2 3'],
  [
    'a counter that is set anew',
    '{counter:n}\n\n:n: 10\n.{counter:n}\n* {counter:n}\n\n:n!:\n{counter:n}',
    '1 11 12 1',
  ],
  [
    'headings and titles with an id, which count among themselves',
    '== {counter:n}\n\n[#a]\n.{counter:n}\na\n\n== {counter:n}',
    '1 2 a 3',
  ],
  [
    'a title with an id, in the scope of its own attributes',
    ':tea: green\n\n<<a>> {counter:n}\n\n:tea: black\n[#a]\n.{tea}\n{tea}',
    'black 1 black black',
  ],
  ['an attribute that is set in running text', 'a{set:tea:green}\n\n* {tea}{set:tea:black}\n\n{tea}', 'a green black'],
];

test.each(AS_IN_RUBY)('numbers %s', async (_, source, words) => {
  const converted = await adoc(source);
  expect(wordsIn(converted)).toBe(words);
  expect(converted.warnings).toEqual([]);
});

test('counts in an included file, and in a setting', async () => {
  const files = { 'posts/part.adoc': '{counter:n}\n\n* {counter:n}\n' };
  expect(wordsIn(await adoc('include::part.adoc[]', { files }))).toBe('1 2');
  const asciidoc = { note: 'footnote:[N]' };
  expect(wordsIn(await adoc('a{note}\n\n.b{note}\nc', { asciidoc }))).toBe('a[1] b[2] c 1. N 2. N');
});

test('a block that is commented out takes no number, and its footnotes are not listed', async () => {
  const source = '[comment]\n.a footnote:[secret]\n* {counter:n} footnote:[secret]\n\n{counter:n} footnote:[B]';
  expect(wordsIn(await adoc(source))).toBe('1 [1] 1. B');
});

test('the cut and formulas keep their places in a numbered list', async () => {
  const converted = await adoc('* a{counter:n}\n** b{counter:n} latexmath:[x]\n//readmore\n* c{counter:n} tex#y#');
  const [opening, rest] = converted.html.split(CUT);
  expect(opening).toMatch(/a1.*b2/s);
  expect(rest).toContain('c3');
  expect(formulasIn(converted)).toEqual(['x', 'y']);
});
