import { expect, test } from 'vitest';
import { imported, markdown, translated } from './old-sites.js';

const raw = String.raw;
const fenced = (language, code) => `\`\`\`${language}\n${code}\n\`\`\``;

/** A row with one text is expected to stay as it is. */
function expectRows(generator, rows) {
  const { bodies, account } = translated(
    generator,
    rows.map(([before]) => before),
  );
  expect(bodies).toEqual(rows.map((row) => row.at(-1)));
  return account;
}

test("Jekyll's tags and kramdown's extensions are translated", () => {
  expectRows('jekyll', [
    ['{% highlight ruby linenos %}\na\n{% endhighlight %}', fenced('ruby showLineNumbers', 'a')],
    ['1. a\n\n   {% highlight sh %}\nls\n   {% endhighlight %}\n2. b', '1. a\n\n   ```sh\n   ls\n   ```\n2. b'],
    ['{% highlight md %}\n```\n{% endhighlight %}\n{{ site.repo }}', '````md\n```\n````\nnp'],
    [`{% raw %}\n${fenced('', '{% if a %}')}\n{% endraw %}`, fenced('', '{% if a %}')],
    ['`{% raw %}{{ a }}{% endraw %}` {% raw %}{{ site.repo }}{% endraw %}', '`{{ a }}` {{ site.repo }}'],
    ['[a]({{ site.baseurl }}{% post_url 2020-01-20-other %}){:target="_blank"}', '[a](/other.html)'],
    ['[a]({{site.baseurl}}/{% link _posts/2020-01-20-other.md %})', '[a](/other.html)'],
    ['![a]({{ "x.png" | relative_url }}) ![b](/notes/y.png) ![c](/z.png)', '![a](/x.png) ![b](/y.png) ![c](/z.png)'],
    ['{% include youtube.html id="abc" %}', '[Video on YouTube](https://www.youtube.com/watch?v=abc)'],
    ['a\n<!--break-->\nb', 'a\n<!--more-->\nb'],
    ['Let $$ a_1 $$ and $$b$$2.\n\n$$\nc\n$$', 'Let $a_1$ and \\(b\\)2.\n\n$$\nc\n$$'],
    ['![a](b.png){:\n.wide } c', '![a](b.png) c'],
    ['##Old', '## Old'],
    ['## A {: #b .c}\n\nText\n{: .lead}\n\nMore', '## A {#b}\n\nText\n\nMore'],
  ]);
});

test('code samples are left alone', () => {
  const sample = '{{ site.baseurl }} {% post_url 2020-01-20-other %} [a](/notes/x) a $$b$$ c <!--break--> {: .x}';
  const rows = [[fenced('', sample)], [`\`${sample}\``], [`a\n\n    ${sample}`], [`<pre>${sample}</pre>`]];
  expect(expectRows('jekyll', rows)).not.toContain('Note');
});

test('a comment that names an element for code starts no sample', () => {
  const [before, after] = ['<!-- no <code> here -->\n\n', ' <code>x</code>'];
  expectRows('jekyll', [[`${before}{{ site.repo }}${after}`, `${before}np${after}`]]);
});

test("Hugo's shortcodes are translated", () => {
  expectRows('hugo', [
    ['{{< highlight go "linenos=table" >}}\na\n{{< / highlight >}}', fenced('go showLineNumbers', 'a')],
    [
      '[a]({{< ref "other.md#whats-new" >}}) [b]({{% relref "/posts/other" %}})',
      '[a](/other.html#whats-new) [b](/other.html)',
    ],
    [
      '{{< figure src="a.png" caption="A *pot*" >}}\nText',
      '<figure><img src="a.png" alt=""><figcaption>A <em>pot</em></figcaption></figure>\n\nText',
    ],
    ['[a]({{< baseurl >}}posts/other/) [b]({{< siteurl >}}/posts/other/)', '[a](/other.html) [b](/other.html)'],
    ['{{< vimeo 12 >}}', '[Video on Vimeo](https://vimeo.com/12)'],
    [fenced('', '{{</* ref "a" */>}}'), fenced('', '{{< ref "a" >}}')],
    // np shows the first as text itself, and the second until the blog has that snippet.
    ['Type {{</* youtube a */>}} or {{<mine a>}}.'],
    ['{{< katex >}}a_1{{< /katex >}}', raw`\(a_1\)`],
  ]);
});

test("Hexo's tags and Zola's shortcodes and links are translated", () => {
  expectRows('hexo', [
    ['{% codeblock A title lang:js %}\na\n{% endcodeblock %}', fenced('js title="A title"', 'a')],
    [
      '- a\n  ``` js a.js https://a.example/?b=c Source\n  a\n  ```\n- b',
      '- a\n  ```js title="a.js"\n  a\n  ```\n\n  [Source](https://a.example/?b=c)\n\n- b',
    ],
    ['{% asset_img a.png 一张 图 %} {% post_link other %}', '![一张 图](a.png) [Other](/other.html)'],
    ['{% blockquote Lu Yu %}\n*a*\n{% endblockquote %}', '<blockquote>\n\n*a*\n<footer>— Lu Yu</footer></blockquote>'],
    [fenced('', '{% raw %}a{% endraw %}')],
  ]);
  expectRows('zola', [
    ['[a](@/other.md#what-s-new)', '[a](/other.html#whats-new)'],
    ['{{ youtube(id="abc") }}', '[Video on YouTube](https://www.youtube.com/watch?v=abc)'],
  ]);
});

test('escapes that shielded a formula from Markdown come off, and those of TeX stay', () => {
  expectRows('hugo', [
    [raw`\\(a\_1 \* b\\) \\[c^2\\]`, raw`\(a_1 * b\) $$c^2$$`],
    [raw`$\\{x\_i\\}$ $$\begin{matrix} a \\\\ b \end{matrix}$$`, raw`$\{x_i\}$ $$\begin{matrix} a \\ b \end{matrix}$$`],
    [raw`$learning\_rate + \text{a\_b} + \{c\}$ $$\begin{matrix} a \\{b} \\[2pt] c \end{matrix}$$`],
  ]);
});

test('a tag that is not understood stays visible, and is listed with its file and line', () => {
  const body = 'One\n\n{{<param sales>}}\n\n[a]({{< ref "gone" >}})';
  const { blog, account } = imported({ 'content/posts/a.md': markdown('A', body) });
  expect(blog.page('a.html')).toContain('{{&lt;param sales&gt;}}');
  expect(account).toContain('content/posts/a.md:7: {{<param sales>}} is not understood');
  expect(account).toContain('content/posts/a.md:9: {{< ref "gone" >}} names no post');
});

test('an AsciiDoc attribute that nothing sets is listed', () => {
  const { account } = imported({ 'a.adoc': '= A\n:date: 2020-01-20\n:known: x\n\n{known} {nbsp} `a {code}`\n{lost}' });
  expect(account.match(/Note: a.*/g)).toEqual(['Note: a.adoc:6: the attribute {lost} is not set, and stays as text']);
});

test('read-more markers are known in every format, and line ends are kept', () => {
  const { blog } = imported({
    '_config.yml': 'excerpt_separator: "~~cut~~"',
    '_posts/2020-01-20-a.md': markdown('A', 'Opening\n\n~~cut~~\n\nHidden').replaceAll('\n', '\r\n'),
    '_posts/2020-01-20-b.adoc': '= B\n\nOpening\n\n+++<!-- more -->+++\n\nHidden\n\n----\n// more\n----',
    '_posts/2020-01-20-c.org': '#+title: C\nOpening\n\n# more\nHidden',
  });
  expect(blog.page('index.html').match(/Opening|Hidden/g)).toEqual(['Opening', 'Opening', 'Opening']);
  expect(blog.read('published/adoc/b.adoc')).toContain('----\n// more\n----');
  expect(blog.read('published/md/a.md')).not.toMatch(/[^\r]\n/);
});
