import { expect, test } from 'vitest';
import { CUT, ROOT } from '../../src/markup/body.ts';
import { excerptOf, feedHtmlOf } from '../../src/markup/excerpt.ts';
import { linksAndIds } from '../../src/markup/links.ts';
import { postprocess } from '../../src/markup/postprocess.ts';
import { adoc, fragment, md, org, sourceOf, surroundings, textIn, withoutSelfLinks } from './converting.js';

test.each([
  ['between paragraphs', 'before\n\n@\n\nafter'],
  ['within a paragraph', '*before\n@\nafter*'],
  ['below a paragraph', 'before\n@\n\nafter'],
  ['above a section', 'before\n\n@\n== after'],
  ['below a heading', '== before\n@\nafter'],
  ['after a hard break', 'before +\n@\nafter'],
  ['among hard breaks', '[%hardbreaks]\nbefore\n@\nafter'],
  ['in a quote', '____\nbefore\n\n@\n\nafter\n____'],
  ['at the end of a quote', '____\nbefore\n\n@\n____\n\nafter'],
  ['between items', '. before\n@\n. after'],
  ['between loose items', '. before\n\n@\n. after'],
  ['above a nested list', '* before\n@\n** after'],
  ['between terms', 'a:: before\n@\nafter:: b'],
  ['after an attached block', '* a\n+\n----\nbefore\n----\n@\n* after'],
  ['after a listing', '----\nbefore\n----\n@\nafter'],
  ['above a listing', 'before\n@\n[source]\n----\nafter\n----'],
  ['between rows', '|===\n|head\n\n|before\n\n@\n|after\n|==='],
])('the marker cuts %s and leaves the whole post as it was', async (_, text) => {
  const marked = await adoc(text.replace('@', '//readmore'));
  expect(marked.html.replace(CUT, '')).toBe((await adoc(text.replace('@', '//remark'))).html);
  const excerpt = excerptOf(marked.html, 'tea.html');
  expect(excerpt.cut).toBe(true);
  expect(textIn(excerpt)).toMatch(/before$/);
  expect(withoutSelfLinks(postprocess(excerpt.html, sourceOf('html', ''), surroundings(), []).html)).toBe(excerpt.html);
});

test.each([
  [adoc, 'before\n\n// ReadMore\n\nafter\n\n//readmore\n\nend'],
  [md, 'before\n<!-- MORE -->\nafter <!--more--> end'],
  [org, 'before\n# a remark\n# readmore\nafter\n\n# readmore\nend'],
  [fragment, '<div><p>before<p><!--  more-->after<!--more--></div>'],
])('each format cuts at its first marker only (%#)', async (format, text) => {
  const { html } = await format(text);
  expect(html.split(CUT)).toHaveLength(2);
  expect(textIn(excerptOf(html, 'tea.html'))).toBe('before');
});

test.each([
  [adoc, '[source,js]\n----\n// readmore\n----', '// readmore'],
  [adoc, '....\n//readmore\n....', '//readmore'],
  [adoc, 'a\n\n////\n//readmore\n////\n\nb', 'a\n\n\nb'],
  [adoc, 'a\n\nifdef::no[]\n//readmore\nendif::[]\n\nb', 'a\n\n\nb'],
  [md, '```\n<!--more-->\n```', '<!--more-->'],
  [org, '#+begin_src sh\n# readmore\n#+end_src', '# readmore'],
])('a marker in a listing or in skipped text does not cut (%#)', async (format, text, shown) => {
  const body = await format(text);
  expect(excerptOf(body.html, 'tea.html').cut).toBe(false);
  expect(textIn(body)).toBe(shown);
});

test('an excerpt ends with no empty element', () => {
  expect(excerptOf(`<ul><li>a</li><li> <p>${CUT}b</p></li></ul>`, 'a.html').html).toBe('<ul><li>a</li></ul>');
  expect(excerptOf(`<p><img alt="">${CUT}b</p>`, 'a.html').html).toBe('<p><img alt=""></p>');
});

test('excerpts share no id, and their anchors lead into the post', async () => {
  const { html } = await adoc('toc::[]\n\nSee <<_b>>.footnote:[Note]\n\n== A\n\n//readmore\n\n== B');
  const [one, other] = ['one.html', '茶.html'].map((address) => linksAndIds(excerptOf(html, address).html));
  expect(one.ids.filter((id) => other.ids.includes(id))).toEqual([]);
  expect(one.links.map(({ url }) => url)).toEqual(
    ['_a', '_b', '_b', '_footnotedef_1'].map((id) => `${ROOT}one.html#${id}`),
  );
  expect(other.links[0].url).toBe(`${ROOT}%E8%8C%B6.html#_a`);
});

test('a drawing in an excerpt still finds its own parts', () => {
  const drawing = '<svg><style>#g{fill:#fff}</style><g id="g"/><use href="#g" fill="url(#g)"/></svg>';
  const { html } = excerptOf(drawing, 'a.html');
  const [id] = linksAndIds(html).ids;
  expect(id).not.toBe('g');
  const unscoped = html.replace(/ data-in="[^"]*">(<style>)@scope [^{]*\{(.*)\}(?=<\/style>)/, '>$1$2');
  expect(unscoped.replaceAll(id, 'g').replaceAll(' />', '/>')).toBe(drawing);
});

test('a feed gets each formula once, as MathML', async () => {
  const feed = feedHtmlOf((await md('$x^2$\n\n<!--more-->\n\nrest')).html, 'tea.html');
  expect(feed.html).toContain('<msup>');
  expect(textIn(feed)).toBe('x2');
  expect(feed.cut).toBe(true);
});
