import { describe, expect, test } from 'vitest';
import { POST_WORDS } from '../../src/i18n/post-words.ts';
import { excerptOf, feedHtmlOf } from '../../src/markup/excerpt.ts';
import { decodeText } from '../../src/markup/html/characters.ts';
import { adoc, fragment, md, org, textIn } from './converting.js';

const ASCIIDOC = `:toc:
:sectnums:
:xrefstyle: short

[#one]
== Eins

See <<one>>, <<pot>> and {note-caption}.footnote:[Text]

NOTE: a

[#pot]
.Kanne
image::pot.png[Kanne]

.Zeiten
|===
|a
|===

.Tee
====
a
====

[%collapsible]
====
a
====

video::a.mp4[]

video::abc[youtube]

audio::a.mp3[]

[appendix]
== Zwei`;
const MARKDOWN = `[TOC]

## Eins

> [!warning]
> a

> [!hint]
> a

- [x] a
- [ ] b

{{< details >}}a{{< /details >}}

{{< youtube abc >}}

{{< video a.mp4 >}}`;
const ORG = '#+toc: headlines 2\n* Eins\n- [X] a';

const SAID = [
  [adoc, ASCIIDOC, 'contents section figure note view_footnote table example details no_video video no_audio appendix'],
  [md, MARKDOWN, 'contents heading_link warning done todo details watch_video on_youtube video'],
  [org, ORG, 'contents heading_link done'],
];

describe("np's own words", () => {
  test.each(SAID)("are in the post's language: %#", async (convert, text, keys) => {
    const [english, russian] = [await convert(text), await convert(text, { language: 'de', lang: 'ru' })];
    for (const key of keys.split(' ')) expect(english.html).toContain(POST_WORDS[key]);
    for (const word of Object.values(POST_WORDS).filter((word) => /^[A-Z]|\s/.test(word))) {
      expect(russian.html).not.toContain(word);
    }
    expect(russian.html).toContain('Содержание');
  });

  test.each(SAID)('stay text when they are overridden: %#', async (convert, text, keys) => {
    const hostile = `<u>"a" *b* $& {nbsp} https://example.org[c] &amp; @`;
    for (const key of keys.split(' ')) {
      const { html } = await convert(text, { overrides: { [key]: hostile } });
      expect(html, key).not.toMatch(/<u>|"a"|href="https:\/\/example/);
      expect(decodeText(html), key).toContain(hostile);
    }
  });

  test("give way to the author's", async () => {
    const options = { language: 'de', overrides: { note: 'Merke' } };
    expect((await adoc('NOTE: a', { ...options, asciidoc: { 'note-caption': 'NB' } })).html).toContain('title="NB"');
    expect((await adoc(':note-caption: PS\n\nNOTE: a', options)).html).toContain('title="PS"');
    expect(textIn(await adoc(':figure-caption!:\n\n.Kanne\nimage::a.png[]', options))).toBe('Kanne');
    expect(textIn(await md('> [!note] Mine', options))).toBe('Mine');
    expect(textIn(await md('> [!rezept]', options))).toBe('Rezept');
  });

  test('reach a snippet of your own, which may also have an argument called words', async () => {
    const files = {
      'misc/snippets/a.html': '{{words.figure}}',
      'misc/snippets/b.html': '{{words}}{{^words}}-{{/words}}',
    };
    const text = '{{< a >}} {{< b words="3" >}} {{< b >}}';
    expect(textIn(await md(text, { files, lang: 'de' }))).toBe('Abbildung 3 -');
  });
});

test.each([
  ['en', '“a ‘b’ it’s”'],
  ['de_AT', '„a ‚b‘ it’s“'],
  ['fr', '«\u00a0a “b” it’s\u00a0»'],
  ['zh-Hant-TW', '「a 『b』 it’s」'],
  ['zh-CN', '“a ‘b’ it’s”'],
])('quotes in %s', async (lang, expected) => {
  expect(textIn(await adoc("\"`a '`b`' it's`\"", { lang }))).toBe(expected);
  expect(textIn(await md(`"a 'b' it's"`, { lang, smart: true }))).toBe(expected);
});

describe('a post in another language', () => {
  const marks = ({ html }) =>
    [...html.matchAll(/<(\w+)([^>]*)>/g)].flatMap(([, name, attributes]) => {
      const values = ['lang', 'dir'].flatMap((key) => new RegExp(` ${key}="(.*?)"`).exec(attributes)?.[1] ?? []);
      return values.length > 0 ? [name, ...values].join(' ') : [];
    });

  test.each([
    ['en', 'EN', 'Tea', []],
    ['en', 'fr_CA', '## Thé\n\n- a\n\n---', ['h2 fr-CA', 'ul fr-CA']],
    ['en', 'he', 'שלום `a`\n\nWater first, then tea.', ['p he rtl', 'code ltr', 'p he ltr']],
    ['en', 'ar', '```\na\n```\n\nشاي $x$', ['pre ar ltr', 'p ar rtl', 'span ltr']],
    ['he', 'en', 'Tea `a`\n\nשלום עולם', ['p en ltr', 'p en rtl']],
    ['he', 'ar', 'شاي', ['p ar']],
    ['en', 'iw', '<p lang="ru" dir="auto">Чай</p>', ['p ru auto']],
  ])('in a blog in %s, %s is marked: %j', async (language, lang, text, expected) => {
    expect(marks(await md(text, { language, lang }))).toEqual(expected);
  });

  test('has text with no block around it put in one', async () => {
    const { html } = await fragment('<style>p{}</style><p>a</p>\n<b>b</b> c <i>d</i>\n<p>e<p><img alt=""></p>', {
      lang: 'fr',
    });
    expect(html.trim()).toBe(
      '<style>p{}</style><p lang="fr">a</p>\n<div lang="fr"><b>b</b> c <i>d</i></div>\n<p lang="fr">e</p><p lang="fr"><img alt=""></p>',
    );
  });

  test('keeps its marks in an excerpt and a feed', async () => {
    const { html } = await fragment('שלום <!--more--> עולם', { lang: 'he' });
    for (const shorten of [excerptOf, feedHtmlOf]) expect(marks(shorten(html, 'tea.html'))).toEqual(['div he rtl']);
  });

  test('has verse, titles and footnotes that run as their words do', async () => {
    expect(marks(await adoc('[verse]\nשלום עולם', { language: 'he' }))).toEqual([]);
    expect(marks(await org('#+begin_verse\nשלום עולם\n#+end_verse'))).toEqual(['pre rtl']);
    expect(marks(await adoc('.שלום עולם\nTea.footnote:[שלום עולם]'))).toEqual(['div rtl', 'div rtl']);
  });
});
