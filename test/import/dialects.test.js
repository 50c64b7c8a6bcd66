import { expect, test } from 'vitest';
import { imported, markdown, redirectAt, translated } from './old-sites.js';

const poem = markdown('Poem', '春天\n喝茶');

test.each([
  [true, '_config.yml', 'source_dir: source', 'source/_posts/a.md'],
  [false, '_config.yml', 'source_dir: source\nmarked:\n  breaks: false', 'source/_posts/a.md'],
  [true, '_config.yml', 'kramdown:\n  hard_wrap: true', '_posts/2020-01-20-a.md'],
  [false, '_config.yml', 'title: Tea', '_posts/2020-01-20-a.md'],
  [true, 'hugo.toml', '[markup.goldmark.renderer]\nhardWraps = true', 'content/posts/a.md'],
  [true, 'jbake.properties', 'site.host=https://old.example', 'content/blog/a.md'],
])('line breaks show as they did (%s) with %s of %j', (breaks, config, settings, file) => {
  const { blog } = imported({ [config]: settings, [file]: poem });
  expect(blog.page('poem.html')).toContain(breaks ? '春天<br>\n喝茶' : '<p>春天喝茶');
  expect(blog.read('published/md/poem.md')).toContain('\n春天\n喝茶\n');
});

function expectRows(generator, rows) {
  const befores = rows.map(([before]) => before);
  const { bodies } = translated(generator, befores);
  expect(bodies.map((body) => body.replace('<!--breaks-->\n', '').trim())).toEqual(rows.map((row) => row.at(-1)));
}

test('what older Markdown engines allowed is spelled as CommonMark', () => {
  expectRows('jekyll', [
    ['#前言\n\n##Tea##\n\n#C#', '# 前言\n\n## Tea\n\n# C#'],
    ['#tea #pots\n\n#1 is best\n\n#include <a>\n\nSee\n#tea'],
    ['* content\n{:toc}\n\nText', '[TOC]\n\nText'],
    ['Text\n- x\n{:toc .wide}\nMore', 'Text\n\n[TOC]\n\nMore'],
    ['<img src="https://a.example/a.png">\n## Pot', '<img src="https://a.example/a.png">\n\n## Pot'],
    [
      '![a](https://a.example/pot (1).png "Pot") (see b.png)',
      '![a](https://a.example/pot%20%281%29.png "Pot") (see b.png)',
    ],
    ['![a](b.png =100x)', '<img src="b.png" alt="a" width="100">'],
    ['{% include JB/setup %}\n[a]({{ BASE_PATH }}/x)', '[a](/x)'],
  ]);
});

test("a formula's bar does not end a table's cell", () => {
  expectRows('hugo', [['|a|b|\n|-|-|\n|$P(a|b)$|$c$|\n|5$|a$|', '|a|b|\n|-|-|\n|$P(a\\vert{}b)$|$c$|\n|5$|a$|']]);
});

test("the tags of Hexo's usual themes are translated", () => {
  expectRows('hexo', [
    ['{% label info @绿 茶 %} {% label 红茶 red %}', '<mark>绿 茶</mark> <mark>红茶</mark>'],
    ['{% btn https://a.example/, Shop, fa fa-home %}', '[Shop](https://a.example/)'],
  ]);
  const body = '{% tabs Teas %}\n<!-- tab Green@leaf -->\n*Mild*\n<!-- endtab -->\n{% endtabs %}';
  const { blog } = imported({ 'source/_posts/a.md': markdown('A', body) });
  expect(blog.page('a.html')).toMatch(/<strong>Green<\/strong><\/p>\s*<p><em>Mild/);
});

test.each(['"cname": "ann.github.io"', '"username": "ann", "repositoryName": "ann.github.io"'])(
  "links to a HubPress site's own host land, with %s",
  (meta) => {
    const { blog } = imported({
      'hubpress/config.json': `{"meta": {${meta}}}`,
      '_posts/2020-01-20-Green-Tea.adoc': '= Green\n\nText',
      '_posts/2020-01-21-Pots.adoc': '= Pots\n\nhttps://ann.github.io/2020/01/20/Green-Tea.html[here]',
    });
    expect(blog.page('pots.html')).toContain('href="green.html">here');
  },
);

test("JBake's addresses with no extension redirect", () => {
  const { blog } = imported({
    'jbake.properties': 'uri.noExtension=true\nuri.noExtension.prefix=/blog/',
    'content/blog/a.md': 'title=Tea\ndate=2020-01-20\ntype=post\nstatus=published\n~~~~~~\nText',
  });
  expect(redirectAt(blog, 'blog/a/')).toBe('tea.html');
});

test("the old site's page for a wrong address stays behind", () => {
  const lost = markdown('Lost', 'Gone', 'permalink: /404.html\n');
  const { account } = imported({ '_config.yml': 'title: Tea', '_posts/2020-01-20-a.md': poem, 'assets/lost.md': lost });
  expect(account).toContain('0 pages');
});

test('an image inside HTML is written as HTML', () => {
  const column = (inner) => `<div>\n    <div>\n        ${inner}\n    </div>\n</div>`;
  expectRows('jekyll', [
    [column('{% include figure.liquid path="a.png" %}'), column('<img src="a.png" alt="">')],
    [
      column('{% include figure.html path="a.png" caption="Pot" %}'),
      column('<figure><img src="a.png" alt=""><figcaption>Pot</figcaption></figure>'),
    ],
    ['<center>![a](b.png)</center>', '<center><img src="b.png" alt="a"></center>'],
    ['<!-- ![a](b.png) -->'],
    ['![a]({{ site.unset }}/b.png)', '![a](/b.png)'],
  ]);
});

test("Chirpy's images are found in the post's media folder, or else on the site's other host", () => {
  const { blog } = imported({
    '_config.yml': 'cdn: https://cdn.example',
    '_posts/2020-01-20-a.md': markdown('A', '![a](pot.svg) ![b](/cup.png)', 'media_subpath: /assets/tea/\n'),
    'assets/tea/pot.svg': '<svg/>',
  });
  expect(blog.read('published/md/a/pot.svg')).toBe('<svg/>');
  expect(blog.read('published/md/a.md')).toContain('![a](pot.svg) ![b](https://cdn.example/assets/tea/cup.png)');
});

test('a formula in backticks is one where the old layout made it so', () => {
  const site = { 'hugo.toml': 'baseURL = "/"', 'content/post/a.md': markdown('A', '`$a_1$` `$HOME`') };
  const layout = { 'layouts/partials/foot.html': '<script src="/js/math-code.js"></script>' };
  expect(imported({ ...site, ...layout }).blog.read('published/md/a.md')).toContain('\n$a_1$ `$HOME`');
  expect(imported(site).blog.read('published/md/a.md')).toContain('\n`$a_1$` `$HOME`');
});

test('what the old generator passed over is not published', () => {
  const { account } = imported({
    '_config.yml': 'exclude: [notes/]',
    '_posts/2020-01-20-a.md': markdown('A'),
    '_posts/_2020-01-20-b.md': markdown('B'),
    'notes/c.md': markdown('C'),
  });
  expect(account).toContain('1 published, 2 drafts, 0 pages');
});

test('Markdown within HTML, and tables and links that only older engines read, are mended', () => {
  expectRows('jekyll', [
    [
      '<table><td title="**a**">**Hot** [shop](https://a.example/) list[0](x) 2**3**4</td></table>',
      '<table><td title="**a**"><strong>Hot</strong> <a href="https://a.example/">shop</a> list[0](x) 2**3**4</td></table>',
    ],
    ['<div>\n<script>a = "**b** [c](/d)"</script>\n</div>'],
    ['<!--more--> **Hot**', '<!--more-->\n**Hot**'],
    ['In <b>C:\\</b> or \\<b>a\\</b>', 'In <b>C:&#92;</b> or \\<b>a\\</b>'],
    ['[a](https://a.example/Tea_(meal\\))', '[a](https://a.example/Tea_(meal))'],
    ['Text\n[a]: https://a.example/\n[b]:\n[c]: /c', 'Text\n\n[a]: https://a.example/\n[b]: <>\n[c]: /c'],
    ['a | b | c\n--|--:\n`d|e` | f | g', 'a | b | c\n|---|---:|---|\n`d\\|e` | f | g'],
    ['| a | b |\n| c | d |', '| | |\n|---|---|\n| a | b |\n| c | d |'],
    ['|---+---|\n| a | b |\n|---+---|\n| c | d |\n|===|\n| e | f |', '| a | b |\n|---|---|\n| c | d |\n| e | f |'],
    ['| a | b |\n|:-|-:|\n| - | - |'],
    ['Either a | b\nor c | d\n\n$$\n|a| + |b|\n|c| = |d|\n$$'],
    ['{:out: target="_blank"}\n[a](https://a.example/){:out} gives {:ok}', '[a](https://a.example/) gives {:ok}'],
  ]);
});

test("boxes and attribute lists of Markdown's plugins are translated, and prose like them stays", () => {
  expectRows('hugo', [
    [':::tip On water\nSoft\n:::', '> [!tip] On water\n> Soft'],
    ['!!! warning "Hot"\n    Careful\n\nText', '> [!warning] Hot\n> Careful\n\nText'],
    ['1. a\n\n   > b\n   {.info}\n2. c', '1. a\n\n   > [!info]\n   > b\n\n2. c'],
    ['## A {.wide #b}\n\n[c](https://c.example/){target=_blank}', '## A {#b}\n\n[c](https://c.example/)'],
    ['## The set {a, b}\n\n## C {#d}\n\n!!! what a day\n\n::: is a fence'],
  ]);
});
