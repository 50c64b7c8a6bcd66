import { expect, test } from 'vitest';
import { org, placesIn, textIn } from './converting.js';

const src = (parameters, code) => `#+begin_src sh ${parameters}\n${code}\n#+end_src\n`;
const task = '*'.repeat(15);

/** Each word that starts with "open" is to be shown, and none that starts with "secret". */
async function expectExported(text, options) {
  const body = await org(`#+options: toc:t\n${text}`, options);
  expect(JSON.stringify(body)).not.toMatch(/secret/i);
  for (const word of text.match(/open\d/g)) expect(textIn(body)).toContain(word);
  return body;
}

test.each([
  ['an excluded tag', '#+exclude_tags: private\n* open1\n* secret :private:\nsecret\n** secret\n* open2'],
  ['several excluded tags', '#+EXCLUDE_TAGS: a b\n#+Exclude_Tags:c\n* secret :x:b:\n* secret :c:\n* open1 :ab:'],
  ['a keyword in a private section', '* secret :a:\n* open1\n* secret :noexport:\n#+exclude_tags: a'],
  ['noexport beside other tags', '#+exclude_tags: a\n* secret :noexport:\n* secret :NOEXPORT:\n* open1'],
  ['a heading of only tags', '* :noexport:\nsecret\n* open1'],
  [
    'keywords in a listing',
    '#+begin_example\n#+exclude_tags: a\n#+options: tasks:nil\n#+end_example\n* TODO open1 :a:',
  ],
  [
    'the export tag',
    'secret\n* open1\nopen2\n** open3 :export:\n*** open4\n*** secret :noexport:\n** secret\n* secret',
  ],
  ['selected tags', '#+select_tags: a b\n* open1 :b:\nx[fn:1]\n* secret :export:\n[fn:1] open2'],
  ['a selected tag that no heading has', '#+select_tags: a\nopen1\n* open2'],
  ['an excluded file tag', '#+filetags: :a:b:\n#+exclude_tags: b\nopen1\n* secret'],
  ['a selected file tag', '#+filetags: :export:\nsecret\n* open1\n* open2\n* secret :noexport:'],
  ['an archived tree', '* open1 :ARCHIVE:\nsecret\n** secret\n* open2'],
  ['arch:nil', '#+options: arch:nil\n* secret :ARCHIVE:\nsecret\n* open1'],
  ['arch:t', '#+options: arch:t\n* open1 :ARCHIVE:\nopen2'],
  ['COMMENT', '* COMMENT secret\n* TODO COMMENT secret\n* DONE [#A] COMMENT secret\n** secret\n* open1 COMMENT'],
  ["COMMENT after the post's own keyword", '#+todo: NEXT(n) | OVER\n* NEXT [#B] COMMENT secret\n* NEXT open1'],
  ['tasks:nil', '#+todo: NEXT OVER\n#+options: tasks:nil\n* NEXT secret\nsecret\n* OVER secret\n* TODOs open1'],
  ['tasks:done', '#+options: tasks:done\n* TODO secret\n* DONE open1'],
  ['tasks:todo', '#+seq_todo: NEXT | OVER GONE\n#+options: tasks:todo\n* NEXT open1\n* OVER secret'],
  ['a list of tasks', '#+options: tasks:("DONE")\n* TODO secret\n* DONE open1'],
  ['inline tasks', `#+options: inline:nil\n* open1\n${task} TODO secret\nsecret\n${task} END\nopen2`],
  ['a private inline task', `* open1\n${task} secret :noexport:\nsecret\n${task} END\nopen2`],
  ['comments', 'open1\n# secret\n  # secret\n#+BEGIN_COMMENT\nsecret\n#+END_COMMENT\n- open2\n  # secret'],
  [
    "a task's records",
    '* open1\nDEADLINE: <2024-01-01 secret>\n:PROPERTIES:\n:A: secret\n:END:\n:logbook:\n- secret\n:end:\nopen2',
  ],
  ['d:nil', '#+options: d:nil\nopen1\n:NOTES:\nsecret\n:END:'],
  ['d:t', '#+options: d:t\n:NOTES:\nopen1\n:END:\n:LOGBOOK:\nsecret\n:END:'],
  ['a list of drawers', '#+options: d:("A")\n:A:\nopen1\n:END:\n:B:\nsecret\n:END:'],
  ['a list of hidden drawers', '#+options: d:(not "B") f:t\n:A:\nopen1\n:END:\n:B:\nsecret\n:END:'],
  ['f:nil', '#+options: f:nil\nopen1[fn:1][fn::secret]\n\n[fn:1] secret'],
  ['|:nil and ::nil', '#+options: |:nil ::nil\n| secret |\n\n: secret\n\nopen1'],
  ['tex:nil and <:nil', '#+options: tex:nil <:nil\nopen1 \\(secret\\)\n\n<2024-01-01 secret>'],
  [
    'other formats',
    '* open1 @@comment:secret@@\n@@latex:secret@@ open2\n#+latex: secret\n#+begin_export latex\nsecret\n#+end_export\n' +
      '#+BEGIN_EXPORT HTML\nopen3\n#+END_EXPORT\n#+caption: open4 @@latex:secret@@\n| a |',
  ],
  ['a note cited in private', 'open1\n* secret :noexport:\nx[fn:1]\n* open2\n[fn:1] secret[fn:2]\n\n[fn:2] secret'],
  ['a hidden heading of footnotes', 'open1[fn:1]\n* Footnotes :noexport:\nsecret\n\n[fn:1] open2'],
  ['images and links', 'open1\n* x :noexport:\n[[file:secret.png]] [[file:secret.pdf][a]]'],
  [':exports none', `${src(':exports none', 'secret')}\n#+RESULTS:\n: secret\n\nopen1`],
  [':exports code', `${src(':exports code', 'open1')}\n#+RESULTS:\n: secret\n\nopen2`],
  [':exports results', `${src(':exports results', 'secret')}\n#+RESULTS:\n:results:\nopen1\n:end:`],
  [':exports both', `${src(':exports both', 'open1')}\n#+RESULTS:\n| open2 |`],
  ['no :exports', `${src('', 'open1')}\n#+RESULTS:\n: open2`],
  ['empty results', `${src(':exports code', 'open1')}\n#+RESULTS:\n\nopen2`],
  ['the last :exports', `${src(':exports none :exports code', 'open1')}${src(':exports "none"', 'secret')}`],
  ['a header line', `#+header: :exports none\n#+name: a\n${src(':exports code', 'secret')}open1`],
  ['a property', `#+property: header-args :exports none\n${src('', 'secret')}${src(':exports code', 'open1')}`],
  [
    "a language's property",
    `#+PROPERTY: header-args:sh :exports none\n#+PROPERTY: header-args:sh+ :eval no\n${src('', 'secret')}` +
      '#+begin_src c\nopen1\n#+end_src',
  ],
  [
    "a heading's property",
    `* a\n:PROPERTIES:\n:header-args: :exports none\n:END:\n** b\n:PROPERTIES:\n:header-args+: :eval no\n:END:\n` +
      `- item\n  ${src('', 'secret')}** c\n:PROPERTIES:\n:header-args: :eval no\n:END:\n${src('', 'open1')}* d\n${src('', 'open2')}`,
  ],
  ['named results', `#+name: a\n${src(':exports code', 'open1')}open2\n* open3\n#+RESULTS: a\n: secret`],
  ['the results of a call', '#+call: a() :exports none\n\n#+RESULTS:\n: secret\n\nopen1'],
  ...[
    '#+RESULTS[0a1b]:\n: secret',
    '#+results:\n| secret |\n| secret |',
    '#+caption: secret\n#+RESULTS:\n[[file:secret.png]]',
    '#+RESULTS:\n:RESULTS:\nsecret\n\nsecret\n:END:',
    '#+RESULTS:\n#+begin_example\nsecret\n#+end_example',
    '#+RESULTS:\n#+begin_export html\nsecret\n#+end_export',
    `#+RESULTS:\n${src('', 'secret')}`,
    '#+RESULTS:\n- secret\n- secret',
  ].map((results) => [results, `${src(':exports code', 'open1')}\n${results}\n\nopen2`]),
  [
    'a heading right below empty results',
    `${src(':exports code', 'open1')}#+RESULTS:\n* secret :noexport:\nsecret\n#+RESULTS:\n* open2`,
  ],
  ['an inline source block', 'open1 src_sh[:exports none]{secret *secret* {secret}} open2'],
])('only what is for export is shown, with no warning: %j', async (_, text) => {
  expect((await expectExported(text)).warnings).toEqual([]);
});

test.each([
  ['a drawer', 'open1\n:NOTES:\nsecret\n:END:\nopen2', 7],
  ['a comment with no end', 'open1\n#+begin_comment\nsecret *secret*\n\n- secret\n* open2', 7],
  ['a note defined in a private section', 'open1[fn:1]\n* x :noexport:\n[fn:1] secret', 6],
  ['a link to a private heading', 'open1 [[*secret]]\n* secret :noexport:', 6],
  ['a link to a private id', '\n[[#secret][open1]]\n* COMMENT x\n:PROPERTIES:\n:CUSTOM_ID: secret\n:END:', 7],
  ['a block that runs over a heading', `open1\n#+begin_src sh\n* secret :noexport:\n${src('', 'secret')}* open2`, 7],
  ['a missing setup file', '#+setupfile: gone.org\nopen1', 6],
])('%s is held back with a warning', async (_, text, line) => {
  expect(placesIn(await expectExported(text))).toEqual([`posts/tea.org:${line}`]);
});

test('a target in a private section is not linked to', async () => {
  const body = await org('[[spot][a]]\n* x :noexport:\n<<spot>>');
  expect(body.html).toBe('<p>a\n</p>');
  expect(placesIn(body)).toEqual(['posts/tea.org:5']);
});

test('a setup file, also one that names itself, says what is private', async () => {
  const files = { 'posts/setup.org': '#+setupfile: setup.org\r\n#+exclude_tags: mine\r\n' };
  const text = '#+setupfile: "setup.org"\n#+setupfile: https://example.org/theme\n* open1\n* secret :mine:';
  expect((await expectExported(text, { files })).warnings).toEqual([]);
});

test('a private equation takes no number', async () => {
  const equation = (label) => `\\begin{equation}x\\label{${label}}\\end{equation}\n`;
  const { html } = await org(`* x :noexport:\n${equation('a')}* y\n${equation('b')}\n\\(\\eqref{b}\\)`);
  expect(html).toContain('\\text{(1)}');
});
