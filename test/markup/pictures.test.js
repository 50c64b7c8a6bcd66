import { describe, expect, test } from 'vitest';
import { withLazyImages } from '../../src/markup/pictures/lazy-loading.ts';
import { elements, first, textOf } from '../site/reading.js';
import { adoc, fragment, md, org } from './converting.js';

const attributesOf = ({ html }, name) => first(html, name)?.attribs;

describe('an image alone in a paragraph', () => {
  test.each([
    [md, '![Alt](a.png "Hot <water> & tea")'],
    [md, '[![Alt](a.png "Hot <water> & tea")](/big)'],
    [adoc, '.Hot <water> & tea\n[caption=]\nimage::a.png[Alt]'],
    [adoc, 'image:a.png[Alt,title="Hot &lt;water&gt; &amp; tea"]'],
    [org, '#+caption: Hot <water> & tea\n#+attr_html: :alt Alt\n[[file:a.png]]'],
    [fragment, '<p>\n<img src="a.png" alt="Alt" title="Hot &lt;water&gt; &amp; tea">\n</p>'],
  ])('is a figure with its title as the caption (%#)', async (convert, text) => {
    const figure = first((await convert(text)).html, 'figure');
    expect(textOf(first(figure, 'figcaption'))).toBe('Hot <water> & tea');
    expect(first(figure, 'img').attribs).toMatchObject({ alt: 'Alt', width: '800' });
    expect(first(figure, 'img').attribs.title).toBeUndefined();
  });

  test.each(['![Alt](a.png)', 'See ![Alt](a.png "T")', '![A](a.png "T") ![B](b.png "U")', '![Alt](a.png "T")\nA line'])(
    'is no figure in %j',
    async (text) => expect((await md(text)).html).not.toContain('<figure'),
  );
});

describe('a video or a sound in image syntax', () => {
  test.each([
    [md, '![Pouring](a.mp4)', 'video'],
    [md, '![Pouring](https://example.com/a.MOV?x=1)', 'video'],
    [adoc, 'image::a.webm[Pouring]', 'video'],
    [org, '#+attr_html: :alt Pouring\n[[file:a.mp3]]', 'audio'],
    [fragment, '<img src="a.ogg" alt="Pouring">', 'audio'],
  ])('is a player that preloads nothing (%#)', async (convert, text, name) => {
    const converted = await convert(text);
    expect(attributesOf(converted, name)).toMatchObject({ controls: '', preload: 'none', 'aria-label': 'Pouring' });
    expect([converted.image, first(converted.html, 'img')]).toEqual([undefined, undefined]);
    expect(converted.urls).toContain(attributesOf(converted, name).src);
  });

  test('has its title as a caption, and its words stay text', async () => {
    const { html } = await md('![" onplay="x <b>](a.mp4 "A <clip>")');
    expect(textOf(first(html, 'figcaption'))).toBe('A <clip>');
    expect(Object.keys(first(html, 'video').attribs)).toEqual(['src', 'controls', 'preload', 'aria-label']);
  });
});

test.each(['height:40px', 'color: red; max-height: 2em'])(
  'an image with the style "%s" gets no size to squash it',
  async (style) => {
    expect(attributesOf(await md(`<img src="a.png" alt="A" style="${style}">`), 'img').width).toBeUndefined();
    expect(attributesOf(await md('<img src="a.png" alt="A" style="line-height:1">'), 'img').width).toBe('800');
  },
);

test.each([
  [md, 'Text.\n\n![](pot.png)', [7]],
  [md, '![A pot](pot.png) <img src="line.png" alt="">', []],
  [adoc, 'Text.\n\nimage::tea-pot.png[]', [7]],
  [adoc, 'image::pot.png[pot]\n\nimage::cup.png[A cup]', []],
  [org, '[[file:pot.png]]', [5]],
  [fragment, '<p hidden><img src="a.png"></p>\n<img src="pot.png">', [6]],
])('a missing alt text is a hint with its line, and no warning (%#)', async (convert, text, lines) => {
  const { hints = [], warnings } = await convert(text);
  expect([hints.map(({ line }) => line), warnings]).toEqual([lines, []]);
});

describe('lazy loading', () => {
  const image = (height, more = '') => `<p><img src="a.png" width="600" height="${height}"${more}></p>`;
  const loadingIn = (...posts) => elements(withLazyImages(posts).join(''), 'img').map(({ attribs }) => attribs.loading);

  test('starts below the first screen, whether images, text or other posts fill that', () => {
    expect(loadingIn(image(100) + image(800) + image(100))).toEqual([undefined, undefined, 'lazy']);
    expect(loadingIn(`<p>${'Some words. '.repeat(300)}</p>${image(100)}`)).toEqual(['lazy']);
    expect(loadingIn(`<pre>${'x\n'.repeat(40)}</pre>${image(100)}`)).toEqual(['lazy']);
    expect(loadingIn(image(700), image(100))).toEqual([undefined, 'lazy']);
  });

  test('is left to an author who has decided', () => {
    expect(loadingIn(image(2000, ' loading="lazy"') + image(100, ' loading="eager"'))).toEqual(['lazy', 'eager']);
  });
});
