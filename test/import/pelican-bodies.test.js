import { expect, test } from 'vitest';
import { makeBlog, scratchFolder } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { bodyOf, imported, oldSite, redirectAt } from './old-sites.js';
import { PNG_BASE64, post } from './pelican-site.js';

const CONFIG = { 'pelicanconf.py': "SITEURL = 'https://tea.example'\nMARKUP = ('md', 'ipynb')\n" };

test('Python-Markdown and liquid tags become np’s forms', () => {
  const cases = [
    ['    :::python hl_lines="2"\n    if a:\n\n        b()\n\nNext', '```python {2}\nif a:\n\n    b()\n```\n\nNext'],
    ['1. One\n\n        #!sh\n        ls', '1. One\n\n    ```sh showLineNumbers\n    ls\n    ```'],
    ['```\n:::c\nint a;\n```', '```c\nint a;\n```'],
    ['```text\nWrite:\n\n    :::python\n    a\n```'],
    ['    #!/bin/sh\n    ls'],
    ['!!! note "Mind"\n    Hot.\n\n        :::sh\n        ls', '> [!note] Mind\n> Hot.\n>\n> ```sh\n> ls\n> ```'],
    ['<!-- PELICAN_BEGIN_SUMMARY -->\nA\n\n<!-- PELICAN_END_SUMMARY -->\n\nB', 'A\n\n<!--more-->\n\nB'],
    ['An RSS feed, `RSS`\n\n*[RSS]: A "feed"', 'An <abbr title="A &quot;feed&quot;">RSS</abbr> feed, `RSS`'],
    ['{% include_code a.py lang:python lines:2-3 The pot %}', '```python title="The pot (a.py)"\nb\nc\n```'],
    ['{% img center https://a.example/a.png A pot %}', '![A pot](https://a.example/a.png)'],
    ['{% youtube abc 640 480 %}', '[Video on YouTube](https://www.youtube.com/watch?v=abc)'],
    ['{% literal img a.png %} and `{% literal video %}`', '{% img a.png %} and `{% video %}`'],
    ['{% include_code ../../.env %}'],
    ['![a]({static}/gone.png)', '![a](/gone.png)'],
  ];
  const posts = cases.map(([body], index) => [`content/p${index}.md`, post(`P${index}`, '', body)]);
  const files = { ...CONFIG, ...Object.fromEntries(posts), 'content/code/a.py': 'a\nb\nc\nd\n', '.env': 'KEY' };
  const { blog, account } = imported(files, { options: ['--drafts'] });
  expect(cases.map((_, index) => bodyOf(blog.read(`drafts/md/p${index}.md`)).replace(/^\n/, ''))).toEqual(
    cases.map(([body, expected = body]) => expected),
  );
  expect(account).toContain('content/p12.md:4: ../../.env is no text within the site');
  expect(account).toContain('content/p13.md:4: {static}/gone.png names no file that was found');
});

test('a notebook arrives as its text, code and pictures', () => {
  const code = (source, outputs, metadata = {}) => ({ cell_type: 'code', source, outputs, metadata });
  const shown = (data) => ({ output_type: 'display_data', data });
  const cells = [
    { cell_type: 'markdown', source: ['- title: Whole\n', '- date: 2020-02-02'] },
    {
      cell_type: 'markdown',
      source: 'Heat ![pot](attachment:pot.png)',
      attachments: { 'pot.png': { 'image/png': PNG_BASE64 } },
    },
    code('%%time\nboil()', [
      { output_type: 'stream', text: ['1%\r', '99%\n'] },
      { output_type: 'stream', text: '\u001b[1mdone\u001b[0m <b>' },
      shown({ 'image/png': PNG_BASE64, 'text/plain': '<Figure size 1x1>' }),
      shown({ 'text/html': '<div><style>a{}</style>\n\n    <table><tr><td>80</td></tr></table></div>' }),
      shown({
        'text/html': `<img src="data:image/png;base64,AAAA"><script>frames[0] = "data:image/png;base64,${PNG_BASE64}"</script>`,
        'text/plain': '<IPython.core.display.HTML object>',
      }),
    ]),
    code('password = 1', [], { tags: ['remove_cell'] }),
    code('last()', []),
  ];
  const third = [
    { cell_type: 'heading', level: 2, source: ['Old'] },
    {
      cell_type: 'code',
      language: 'julia',
      input: ['1+1'],
      outputs: [{ output_type: 'pyout', text: ['2'] }, { png: PNG_BASE64 }],
    },
  ];
  const { blog, account } = imported({
    ...CONFIG,
    'content/a.md': post('Part', '', '{% notebook four.ipynb cells[1:-1] %}\n\n{% notebook three.ipynb %}'),
    'content/b.md': post('Broken', '', '{% notebook bad.ipynb %}'),
    'content/notebooks/four.ipynb': JSON.stringify({ nbformat: 4, cells }),
    'content/notebooks/three.ipynb': JSON.stringify({ nbformat: 3, worksheets: [{ cells: third }] }).padEnd(9_000_000),
    'content/notebooks/bad.ipynb': '{"cells',
  });
  expect(bodyOf(blog.read('published/md/part.md')).trim().split(/\n\n+/)).toEqual([
    'Heat ![pot](four-cell-1.png)',
    '```python\n%%time\nboil()\n```',
    '```output\n99%\ndone <b>\n```',
    '![](four-cell-2.png)',
    '<div>\n<table><tr><td>80</td></tr></table></div>',
    '![](four-cell-2-2.png)',
    '## Old',
    '```julia\n1+1\n```',
    '```output\n2\n```',
    '![](three-cell-1.png)',
  ]);
  expect(['four-cell-1', 'four-cell-2', 'three-cell-1'].filter((name) => !blog.hasPage(`part/${name}.png`))).toEqual(
    [],
  );
  expect(blog.read('published/md/part/four-cell-2-2.png')).toContain('PNG');
  expect(blog.read('published/md/whole.md')).toMatch(/---\n+Heat .*last\(\)/s);
  expect(account).toContain('content/a.md:4: in four.ipynb, 1 result needs a script, which was left out');
  expect(account).toContain('bad.ipynb is not a notebook that np can read');
});

const rst = (body) => `Green *tea*
###########

:date: 2020-01-20 10:00
:tags: hot, green
:slug: sencha
:summary: A \`\`short\`\`
    one

${body}
`;

test('without pandoc, reStructuredText is skipped with the fix, and its source stays private', () => {
  const site = oldSite({
    'pelicanconf.py': "SITENAME = 'Tea'\nSTATIC_PATHS = ['']",
    'content/a.rst': rst('Text.'),
    'content/b.md': post('Other', '', '[A]({filename}a.rst)'),
  });
  const blog = makeBlog();
  const { stdout } = blog.np('import', site.root, { env: { PATH: scratchFolder() } });
  expect(stdout).toMatch(/1 skipped \(reStructuredText needs pandoc .*Install it.*\): content\/a.rst/);
  expect(stdout).toContain('{filename}a.rst names a post that was not imported');
  expect([blog.hasPage('other.html'), blog.hasPage('a.rst')]).toEqual([true, false]);
});

describeWith('pandoc')('reStructuredText', () => {
  test('a reference may have an escaped underscore, and a title has no entities', () => {
    const body = 'See `mod\\_tea`_.\n\n.. _mod\\_tea: https://tea.example/';
    const { blog } = imported({
      'pelicanconf.py': "SITENAME = 'Tea'",
      'content/a.rst': rst(body),
      'content/b.rst': 'Ann&#039;s pot\n##############\n\n:date: 2020-01-20\n\nText.\n',
    });
    expect(blog.hasPage('ann039s-pot.html')).toBe(true);
    expect(blog.page('index.html')).toContain('href="https://tea.example/"');
  });

  test('it becomes Markdown, and includes nothing from outside the site', () => {
    const outside = oldSite({ 'secret.txt': 'Swordfish' }).path('secret.txt');
    const body = `See \`the other <{filename}/b.md>\`_ [#]_, :math:\`a^2\` for $5, :abbr:\`RSS (A feed)\`.

.. contents::

Water
-----

.. warning:: Hot

.. code-block:: python
   :hl_lines: 1

   boil()

.. figure:: {static}/images/pot.png

   A pot

.. youtube:: abc

.. kettle:: Whistles

.. include:: part.inc

.. include:: ${outside}

.. raw:: html
   :file: ${outside}

.. csv-table::
   :file: ${outside}

.. [#] Below`;
    const { blog, account } = imported({
      ...CONFIG,
      'content/a.rst': rst(body),
      'content/b.md': post('Other'),
      'content/part.inc': 'Shared **words**',
      'content/images/pot.png': Buffer.from(PNG_BASE64, 'base64'),
    });
    const source = blog.read('published/md/green-tea.md');
    for (const part of [
      'title: Green tea\ntags: [hot, green]\npublished: 2020-01-20T10:00:00+00:00',
      'summary: A short one',
      '[the other](/other.html)[^1], $a^2$ for \\$5, <abbr title="A feed">RSS</abbr>.',
      '\n[TOC]\n\n## Water\n\n> [!warning]\n>\n> Hot\n\n```python {1}\nboil()\n```\n\n',
      '[Video on YouTube](https://www.youtube.com/watch?v=abc)',
      'Whistles\n\nShared **words**',
    ])
      expect(source).toContain(part);
    expect(blog.page('green-tea.html')).toMatch(/<figure>.*images\/pot.png.*<figcaption>.*A pot/s);
    expect(source).not.toContain('Swordfish');
    expect(account).toContain('secret.txt is no text within the site, so it was left out');
    expect(account).toContain('"kettle" is not understood');
    expect(redirectAt(blog, 'sencha.html')).toBe('green-tea.html');
  });

  test('a folder of it alone is known for Pelican’s', () => {
    expect(imported({ 'a.rst': rst('Text.') }, { options: ['--dry-run'] }).account).toContain('from Pelican');
  });
});
