import { expect, test } from 'vitest';
import { wordpressMarkdown } from '../../src/import/generators/wordpress/content/index.ts';

const FILES = { 1: { url: '/a.jpg', alt: 'A', caption: 'First' }, 2: { url: '/b.png' }, 3: { url: '/c.pdf' } };
const APART = {
  footnotes: '[{"id":"f-1","content":"<em>Hot</em>"}]',
  reusableBlock: (id) =>
    ({ 7: '<!-- wp:paragraph --><p>Again</p><!-- /wp:paragraph -->', 8: '<!-- wp:block {"ref":8} /-->' })[id],
};

function converted(content) {
  const { markdown, notes } = wordpressMarkdown(content, (id) => FILES[id], ['1', '2', '3'], APART);
  return [markdown.trimEnd(), ...notes];
}

const block = (name, html, settings) =>
  `<!-- wp:${name} ${settings ? `${JSON.stringify(settings)} ` : ''}-->\n${html}\n<!-- /wp:${name} -->`;

test.each([
  [
    'One\r\ntwo<br />\r\nthree\r\n\r\n<ul>\n<li>a</li>\n<li>b</li>\n</ul>\nFour',
    'One\\\ntwo\\\nthree\n\n- a\n- b\n\nFour',
  ],
  ['<pre>a\n\n[gallery]</pre>', '```\na\n\n[gallery]\n```'],
  ['<code>a\n\n  b</code>', '```\na\n\n  b\n```'],
  [
    '[caption id="attachment_1" width="300"]<img src="/a.jpg" alt="A" /> A pot[/caption]\nText',
    '![A](/a.jpg "A pot")\n\nText',
  ],
  ['[caption caption="Old style"]<img src="/a.jpg">[/caption]', '![](/a.jpg "Old style")'],
  ['[gallery]', '![A](/a.jpg "First")\n\n![](/b.png)'],
  ['[gallery ids="2,9"]', '![](/b.png)', 'attachment 9, which is not in the export, was left out'],
  [
    'See\nhttps://youtu.be/abcdefghijk\nor https://a.example/',
    'See\n\n{{< youtube id="abcdefghijk" >}}\n\nor https\\://a.example/',
  ],
  [
    '[embed]https://vimeo.com/123[/embed][youtube=http://youtu.be/abcdefghijk]',
    '{{< vimeo id="123" >}}\n\n{{< youtube id="abcdefghijk" >}}',
  ],
  ['[audio mp3="/a.mp3"][/audio]\n[video src="/a.mp4"]', '![](/a.mp3)\n\n![](/a.mp4)'],
  [
    '[sourcecode language="cpp" firstline="10" highlight="11"]\n#include <a>\n\nb && c\n[/sourcecode]',
    '```cpp {2} showLineNumbers=10\n#include <a>\n\nb && c\n```',
  ],
  [
    'A<div id="_mcePaste" style="position: absolute; left: -10000px">A</div>',
    'A',
    'a copy of pasted text, which readers could not see, was left out',
  ],
  ['[code]a &lt; b[/code] <code>x [code]c[/code]</code>', '```\na < b\n```\n\n`x [code]c[/code]`'],
  ['A\n<!--more Go on-->\nB\n<!--nextpage-->\nC', 'A\n\n<!--more-->\n\nB\n\nC', 'its pages were joined into one'],
  ['$latex a_1&s=2$ and[ref]A note[/ref]', '$a_1$ and[^1]\n\n[^1]: A note'],
  ['[[gallery]] [sic] [video game 2] [1]', '[gallery] [sic] [video game 2] [1]'],
  [
    '[citation needed] [where x=3] the [file_name] [[box a="1"]]',
    '[citation needed] [where x=3] the [file_name] [box a="1"]',
  ],
  ['[Box title="A &quot;b&quot;"]Hot[/Box]', '{{< box title="A \\"b\\"" >}}Hot{{< /box >}}'],
  ['[box]A\n\nB[/box]\n\n[new_posts]', '{{< box >}}\n\nA\n\nB\n\n{{< /box >}}\n\n{{< new_posts />}}'],
  ['[box a="}}"]', '[box a="}}"]', 'np cannot read the shortcode [box], so it shows as typed'],
  [
    'A[members]B[/members]',
    'A\n\n%%\n\nB\n\n%%',
    'what a plugin may have hidden from visitors stands between two lines of %%, which keep it private',
  ],
  ['[ccnLe_php]a<br />\n&lt;b[/ccnLe_php] [cci]<i>[/cci]', '```php\na\n<b\n```\n\n`<i>`'],
  ['<pre lang="php" line="3"><?php a("<b>") ?></pre>', '```php showLineNumbers=3\n<?php a("<b>") ?>\n```'],
  ['<pre lang="c">a &lt; <span>b</span></pre> <code lang="c"><stdio.h></code>', '```c\na < b\n```\n\n`<stdio.h>`'],
  [
    '[contact-form to="ann@a.example"][contact-field label="Name"/][/contact-form]',
    '',
    'a form, which needs a server, was left out',
  ],
  ['[vc_row][vc_column width="1/2"]A[/vc_column][/vc_row]', 'A', "a page builder's layout was left out"],
])('classic text: %j', (content, ...expected) => expect(converted(content)).toEqual(expected));

test.each([
  [block('paragraph', '<p>One\nline</p>'), 'One line'],
  [
    block(
      'gallery',
      `<figure class="wp-block-gallery">${block('image', '<figure><img src="/a.jpg"><figcaption>A</figcaption></figure>')}<figcaption>All</figcaption></figure>`,
    ),
    '![](/a.jpg "A")\n\nAll',
  ],
  [
    block(
      'embed',
      '<figure class="wp-block-embed"><div class="wp-block-embed__wrapper">\nhttps://vimeo.com/12\n</div><figcaption>Tea</figcaption></figure>',
    ),
    '{{< vimeo id="12" >}}\n\nTea',
  ],
  [
    block('code', '<pre class="wp-block-code"><code>a &lt; &#91;b]</code></pre>', { language: 'js' }),
    '```js\na < [b]\n```',
  ],
  [block('quote', '<blockquote class="wp-block-quote"><p>Tea</p><cite>Ann</cite></blockquote>'), '> Tea\n>\n> — Ann'],
  [
    block(
      'table',
      '<figure class="wp-block-table"><table><thead><tr><th>a</th></tr></thead><tr><td>1</td></tr></table><figcaption>Sums</figcaption></figure>',
    ),
    '| a |\n| - |\n| 1 |\n\nSums',
  ],
  [
    block('columns', '<div class="wp-block-columns"><div>A</div><div>B</div></div>'),
    'A\n\nB',
    'its columns were set one below the other',
  ],
  [
    block(
      'button',
      '<div class="wp-block-button"><a class="wp-block-button__link" style="background:red" href="/go">Go</a></div>',
    ),
    '[Go](/go)',
  ],
  [
    block('cover', '<div class="wp-block-cover" style="background-image:url(/a.jpg)"><p>Hi</p></div>', {
      url: '/a.jpg',
    }),
    '![](/a.jpg)\n\nHi',
  ],
  [
    block(
      'file',
      '<div class="wp-block-file"><a href="/c.pdf">Prices</a><a href="/c.pdf" class="wp-block-file__button">Download</a></div>',
    ),
    '[Prices](/c.pdf)',
  ],
  [
    `${block('paragraph', '<p>Tea<sup data-fn="f-1" class="fn"><a href="#f-1" id="f-1-link">1</a></sup></p>')}<!-- wp:footnotes /-->`,
    'Tea[^1]\n\n[^1]: *Hot*',
  ],
  [
    block('html', '<b id="n">0</b><script>a(1 < 2)\n\nb()</script>'),
    '<div><b id="n">0</b><script>a(1 < 2)\nb()</script></div>',
    'an HTML block with a script was kept, so readers will run it',
  ],
  [
    '<!-- wp:block {"ref":7} /--><!-- wp:block {"ref":8} /-->',
    'Again',
    'reusable block 8, which is not in the export, was left out',
  ],
  [
    '<!-- wp:latest-posts {"postsToShow":3} /-->',
    '',
    'the block "latest-posts", which WordPress filled in for each reader, was left out',
  ],
  [
    `<p>A</p>${block('premium-content/subscriber-view', '<p>B</p>')}<!-- wp:jetpack/paywall /--><p>C</p>`,
    expect.stringMatching(/^A\n\n%%\n\n[BC]\n\n[BC]\n\n%%$/),
    'what a plugin may have hidden from visitors stands between two lines of %%, which keep it private',
  ],
  [block('html', '<style>a{}</style>[tip]A[/tip]'), '<div><style>a{}</style>{{< tip >}}A{{< /tip >}}</div>'],
  ['<!-- /wp:group --><!-- wp:paragraph {broken} --><p>Cut short', 'Cut short'],
])('blocks: %j', (content, ...expected) => expect(converted(content)).toEqual(expected));
