import { HtmlValidate } from 'html-validate';
import { expect, test } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { automaticExcerptOf } from '../../src/markup/excerpt.ts';
import { elements, hrefs } from '../site/reading.js';
import { adoc, fragment, md, org, textIn } from './converting.js';

const validator = new HtmlValidate({ extends: ['html-validate:standard'] });

const many = (count, item, between = '\n') => Array.from({ length: count }, (_, at) => item(at)).join(between);
/** A sentence of that many words, whose last is `name`. */
const words = (count, name = 'tea', end = '.') => `${'tea '.repeat(count - 1)}${name}${end}`;
const REST = many(6, () => words(80, 'rest'), '\n\n');
const picture = (at) => `![Pot](https://example.org/${at}.jpg)`;
const listing = (lines) => `\`\`\`\n${many(lines, () => 'x')}\n\`\`\``;

const shorten = async (format, text) => automaticExcerptOf((await format(text)).html, 'tea.html');
const excerpt = async (format, text) => (await shorten(format, text)).excerpt;

async function expectValid({ html }) {
  const { results } = await validator.validateString(html.replaceAll(ROOT, '/'));
  expect(results[0]?.messages.map(({ message }) => message) ?? [], html).toEqual([]);
}

test.each([
  ['few words', many(3, () => words(90), '\n\n')],
  ['a small remainder', `${words(250)}\n\n${words(80)}`],
  ['one paragraph of middling length', words(500)],
  ['two pictures', `${words(30)}\n\n${many(2, picture, '\n\n')}`],
  ['many badges', `${words(70)}\n\n${many(20, () => '<img src="https://example.org/b.svg" alt="" height="20">')}`],
  ['a long script', `${words(70)}\n\n<script>\n${many(500, () => 'let a = 1;')}\n</script>`],
])('a post of %s stays whole', async (_, text) => {
  expect((await excerpt(md, text)).cut).toBe(false);
});

test.each([
  ['words', REST],
  ['Chinese characters', many(5, () => `${'茶'.repeat(80)}。`, '\n\n')],
  ['Thai, which has no spaces', many(5, () => 'น้ำชา'.repeat(200), '\n\n')],
  ['pictures', many(4, picture, '\n\n')],
  ['players', many(4, () => '<iframe title="Tea" src="https://example.org/"></iframe>', '\n\n')],
  ['a listing', listing(100)],
  ['a table', `|a|\n|-|\n${many(100, () => '|-1|')}`],
])('a post is long by its %s', async (_, rest) => {
  const shown = await excerpt(md, `${words(70, 'opening')}\n\n${rest}`);
  expect([shown.cut, textIn(shown)]).toEqual([true, words(70, 'opening')]);
});

test.each([
  ['AsciiDoc', adoc, `== One\n\n=== Two\n\n${words(40)}\n\n${words(40, 'last')}\n\n${REST}`],
  ['an open block', adoc, `--\n${words(40)}\n\n${words(40, 'last')}\n\n${REST}\n--`],
  ['Org', org, `* One\n** Two\n#+begin_story\n${words(40)}\n\n${words(40, 'last')}\n\n${REST}\n#+end_story`],
  ['HTML', fragment, `<div class="post"><p>${words(40)}<p>${words(40, 'last')}<p>${words(500)}</div>`],
  ['text between breaks', fragment, `${words(40)}<br><br>${words(40, 'last')}<br>\n<br>${words(500)}`],
])('the cut is at the end of a block within the wrappers of %s', async (_, format, text) => {
  const shown = await excerpt(format, text);
  expect(textIn(shown)).toMatch(/last\.$/);
  await expectValid(shown);
});

test.each([
  ['a heading', md, `## ${words(50)}`],
  ['a bold line', md, '**What comes next**'],
  ['a rule', md, '---'],
  ['a row of stars', md, '\\* \\* \\*'],
  ['a colon', md, words(50, 'thus', ':')],
  ['a colon in emphasis, before a note', md, `*${words(50, 'thus', ':')}*[^1]\n\n[^1]: Noted.`],
  ['a wide colon', md, `${'茶'.repeat(50)}：`],
  ['a sentence that runs into a listing', md, words(50, 'run', '')],
  ['a sentence that trails off into a listing', md, words(50, 'run', '...')],
])('an opening does not end on %s', async (_, format, leadIn) => {
  const shown = await excerpt(format, `${words(20, 'last')}\n\n${leadIn}\n\n${listing(200)}`);
  expect(textIn(shown)).toBe(words(20, 'last'));
  expect(shown.html).not.toContain('<hr');
});

test('a short block comes along with the sentence that announces it, and a listing with its callouts', async () => {
  const text = `${words(70, 'thus', ':')}\n\n----\nboil <1>\n----\n<1> Explained.\n\n${REST}`;
  expect(textIn(await excerpt(adoc, text))).toMatch(/boil.*Explained\.$/s);
});

const SECTIONS = many(30, (at) => `## Part ${at}\n\n${words(70, `p${at}`)}`, '\n\n');

test.each([
  ['a contents list', '[TOC]'],
  ['one written by hand', `### Contents\n\n${many(30, (at) => `- [Part number ${at}](#part-${at})`)}`],
])('%s is left out of the opening', async (_, contents) => {
  expect(textIn(await excerpt(md, `${contents}\n\n${SECTIONS}`))).toMatch(/^Part 0\s*(?:tea )+p0\.$/);
});

test('a lone picture is not the opening', async () => {
  const shown = await excerpt(md, `${picture(1)}\n\n${REST}`);
  expect([elements(shown.html, 'img').length, textIn(shown)]).toEqual([1, words(80, 'rest')]);
});

test.each([
  ['list', md, many(200, () => `- ${words(10)}`), 'li', 6],
  ['list in AsciiDoc', adoc, many(200, () => `. ${words(10)}`), 'li', 6],
  ['list of terms', adoc, many(200, () => `Term:: ${words(9)}`), 'dd', 6],
  ['table', adoc, `.Teas\n|===\n|Name\n\n${many(200, () => '|Sencha')}\n|===`, 'tr', 25],
  ['quote', md, many(20, () => `> ${words(40)}`, '\n>\n'), 'p', 2],
  ['gallery', md, many(30, picture, '\n\n'), 'img', 2],
  ['gallery in one paragraph', md, many(30, picture), 'img', 2],
])('a post that is one giant %s is cut between its parts', async (_, format, text, name, count) => {
  const shown = await excerpt(format, text);
  expect([shown.cut, elements(shown.html, name).length]).toEqual([true, count]);
  await expectValid(shown);
});

test.each([
  ['paragraph', words(2000)],
  ['listing', `Here it is:\n\n${listing(500)}`],
])('a giant %s is not divided', async (_, text) => {
  expect(await shorten(md, text)).toEqual({ isLong: true, excerpt: undefined });
});

test.each([
  [adoc, `${words(70)}footnote:[Noted.]\n\n${REST}`, '_footnotedef_1'],
  [md, `${words(70)}[^1]\n\n${REST}\n\n[^1]: Noted.`, 'fn1'],
  [org, `${words(70)}[fn:1]\n\n${REST}\n\n[fn:1] Noted.`, 'fn1'],
])("a footnote's mark leads to the post, and the note does not show (%#)", async (format, text, id) => {
  const { html } = await excerpt(format, text);
  expect(hrefs(html)).toEqual([`${ROOT}tea.html#${id}`]);
  expect(html).not.toContain('Noted');
});

test('any mix of blocks gives a valid start of the post, which ends on no lead-in', async () => {
  let seed = 13;
  const below = (limit) => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed % limit;
  };
  const blocks = [
    () => words(1 + below(150)),
    () => words(1 + below(60), 'LEAD', ':'),
    () => `== Part ${below(1e6)} LEAD`,
    () => "'''",
    () => `.LEAD\n----\n${many(1 + below(60), () => 'x')}\n----`,
    () => `[]\n${many(1 + below(40), () => `${'*'.repeat(1 + below(2))} ${words(1 + below(20))}`)}`,
    () => `.LEAD\n|===\n|LEAD\n\n${many(1 + below(60), () => '|cell')}\n|===`,
    () => `.LEAD\n****\n${many(1 + below(8), () => words(50), '\n\n')}\n****`,
    () => `NOTE: ${words(1 + below(200))}`,
    () => 'image::https://example.org/pot.jpg[Pot]',
  ];
  let cuts = 0;
  for (let round = 0; round < 60; round++) {
    const body = await adoc(many(3 + below(8), () => blocks[below(blocks.length)](), '\n\n'));
    const shown = automaticExcerptOf(body.html, 'tea.html').excerpt;
    if (!shown?.cut) continue;
    cuts++;
    expect(textIn(body).startsWith(textIn(shown))).toBe(true);
    expect(shown.html.replace(/(?:\s|<\/\w+>)+$/, '')).not.toMatch(/(?:LEAD:?|<hr>)$/);
    await expectValid(shown);
  }
  expect(cuts).toBeGreaterThan(30);
});
