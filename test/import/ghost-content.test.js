import { expect, test } from 'vitest';
import { ghostMarkdown } from '../../src/import/generators/ghost/content/index.ts';
import { md, textIn } from '../markup/converting.js';

const lexical = (...children) => ({ lexical: JSON.stringify({ root: { type: 'root', children } }) });
const mobiledoc = (parts) => ({ mobiledoc: JSON.stringify({ atoms: [], markups: [], cards: [], ...parts }) });
const words = (text, format = 0) => ({ type: 'extended-text', text, format });
const converted = (post) => ghostMarkdown(post).markdown.trimEnd();

const CARDS = [
  [
    'image',
    { src: '/a.jpg', alt: 'A', caption: '<span>Pot</span>' },
    '<figure class="kg-card kg-image-card"><img src="/a.jpg" alt="A" width="2000" height="900" srcset="/s/a.jpg 600w"><figcaption>Pot</figcaption></figure>',
    '![A](/a.jpg "Pot")',
  ],
  [
    'gallery',
    { images: [{ src: '/a.jpg' }, { src: '/b.jpg' }], caption: 'Both' },
    '<figure class="kg-card kg-gallery-card"><div class="kg-gallery-image"><img src="/a.jpg"></div><div class="kg-gallery-image"><img src="/b.jpg"></div><figcaption>Both</figcaption></figure>',
    '![](/a.jpg)\n\n![](/b.jpg)\n\nBoth',
  ],
  [
    'bookmark',
    { url: '/t', metadata: { title: 'Tea', description: 'Hot', publisher: 'Pots', icon: '/i.png' } },
    '<figure class="kg-card kg-bookmark-card"><a href="/t"><div class="kg-bookmark-title">Tea</div><div class="kg-bookmark-description">Hot</div><img src="/i.png"><span class="kg-bookmark-author">Pots</span></a></figure>',
    '> [Tea](/t)\\\n> Hot\\\n> Pots',
  ],
  [
    'callout',
    { calloutEmoji: '💡', calloutText: '<p>Be <b>quick</b></p>' },
    '<div class="kg-card kg-callout-card"><div class="kg-callout-emoji">💡</div><div class="kg-callout-text">Be <b>quick</b></div></div>',
    '> [!note]\n> 💡 Be **quick**',
  ],
  [
    'toggle',
    { heading: 'Why?', content: '<p>So</p>' },
    '<div class="kg-card kg-toggle-card"><h4 class="kg-toggle-heading-text">Why?</h4><button><svg></svg></button><div class="kg-toggle-content"><p>So</p></div></div>',
    '{{< details summary="Why?" >}}\n\nSo\n\n{{< /details >}}',
  ],
  [
    'embed',
    { url: 'https://vimeo.com/12' },
    '<figure class="kg-card kg-embed-card"><iframe src="https://player.vimeo.com/video/12"></iframe></figure>',
    '{{< vimeo id="12" >}}',
  ],
  [
    'code',
    { code: 'a < b', language: 'js', caption: 'Less' },
    '<figure class="kg-card kg-code-card"><pre><code class="language-js">a &lt; b</code></pre><figcaption>Less</figcaption></figure>',
    '```js\na < b\n```\n\nLess',
  ],
  [
    'video',
    { src: '/a.mp4', caption: 'Pouring' },
    '<figure class="kg-card kg-video-card"><video src="/a.mp4" poster="https://a.example/spacer.png"></video><span>0:00</span><figcaption>Pouring</figcaption></figure>',
    '![](/a.mp4 "Pouring")',
  ],
  [
    'audio',
    { src: '/a.mp3', title: 'Talk' },
    '<div class="kg-card kg-audio-card"><audio src="/a.mp3"></audio><div class="kg-audio-title">Talk</div><button>1×</button></div>',
    '![](/a.mp3 "Talk")',
  ],
  [
    'file',
    { src: '/a.pdf', fileTitle: 'Prices' },
    '<div class="kg-card kg-file-card"><a href="/a.pdf"><div class="kg-file-card-title">Prices</div><div>9 KB</div></a></div>',
    '[Prices](/a.pdf)',
  ],
  [
    'button',
    { buttonUrl: '/go', buttonText: 'Go' },
    '<div class="kg-card kg-button-card"><a href="/go" class="kg-btn">Go</a></div>',
    '[Go](/go)',
  ],
  [
    'markdown',
    { markdown: '##Tea\na\nb' },
    '<!--kg-card-begin: markdown--><h2 id="tea">Tea</h2><p>a<br>\nb</p><!--kg-card-end: markdown-->',
    '## Tea\n\na\\\nb',
  ],
  [
    'html',
    { html: '<style>.a{}</style><p class="a">A</p>' },
    '<!--kg-card-begin: html--><style>.a{}</style><p class="a">A</p><!--kg-card-end: html-->',
    '<div><style>.a{}</style><p class="a">A</p></div>',
  ],
];

test.each(CARDS)('the %s card is the same from HTML and from both editors', (name, fields, html, markdown) => {
  const posts = [
    { html },
    lexical({ type: name, ...fields }),
    mobiledoc({ cards: [[name, fields]], sections: [[10, 0]] }),
  ];
  expect(posts.map(converted)).toEqual([markdown, markdown, markdown]);
});

test("the editors' own text", () => {
  const item = (...children) => ({ type: 'listitem', children });
  const list = (...children) => ({ type: 'list', listType: 'bullet', children });
  const linked = { type: 'link', url: '/a', children: [words('*b*', 1)] };
  expect(
    converted(
      lexical(
        { type: 'extended-heading', tag: 'h3', children: [words('A')] },
        list(item(linked), item(list(item(words('c', 16))))),
      ),
    ),
  ).toBe('### A\n\n- [**\\*b\\***](/a)\n  - `c`');
  const markers = [
    [0, [0, 1], 1, 'a'],
    [0, [], 1, ' b'],
    [1, [], 0, 0],
    [0, [], 0, '<c>'],
  ];
  const post = mobiledoc({
    markups: [['a', ['href', '/a']], ['em']],
    atoms: [['soft-return', '', {}]],
    sections: [[1, 'p', markers]],
  });
  expect(converted(post)).toBe('[*a* b](/a)\\\n&lt;c>');
  expect(ghostMarkdown({ lexical: '{"root":' }).notes).toEqual(['its text is damaged in the export, and was left out']);
});

test('what was for members or for e-mail does not go out', async () => {
  const paragraph = (text) => ({ type: 'paragraph', children: [words(text)] });
  const gated = (audience, text) =>
    `<!--kg-gated-block:begin nonMember:${audience} memberSegment:"status:-free" --><p>${text}</p><!--kg-gated-block:end-->`;
  const posts = [
    {
      html: `${gated(true, 'Free')}${gated(false, 'Secret')}<!--members-only--><p>%% Paid</p><pre>%%\n--></pre><p>Paid $$a\\times %% b$$ \\(%%\\) Paid</p><svg><text>%%</text></svg>Paid`,
    },
    lexical(
      paragraph('Free'),
      { type: 'email', html: 'Secret' },
      { type: 'email-cta', html: 'Secret' },
      { type: 'html', html: 'Secret', visibility: { web: { nonMember: false } } },
      { type: 'paywall' },
      paragraph('Paid'),
    ),
  ];
  for (const { markdown, notes, hasPaywall } of posts.map(ghostMarkdown)) {
    expect([textIn(await md(markdown)), hasPaywall, notes.length > 1]).toEqual(['Free', true, true]);
    expect(markdown).toContain('Paid');
    expect(markdown).not.toContain('Secret');
  }
  // np finds no comment's start within what it takes for code, so this one would not hide the text.
  expect(ghostMarkdown({ html: '<p>a &lt;code ;</p><!--members-only--><p>Paid <code><b>b</b></code></p>' })).toEqual({
    markdown: 'a <code ;\n',
    notes: ['what was below its paywall was left out'],
    hasPaywall: true,
  });
});
