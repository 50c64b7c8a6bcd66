import { describe, expect, test } from 'vitest';
import { excerptOf, feedHtmlOf } from '../../src/markup/excerpt.ts';
import { adoc, fragment, md, org, textIn } from './converting.js';

describe('a heading links to itself', () => {
  test.each([
    [md, '## Hot water', 'hot-water'],
    [adoc, '== Hot water', '_hot_water'],
    [org, '* Hot water', 'hot-water'],
    [fragment, '<p id="hot-water"></p><h2>Hot water</h2>', 'hot-water-1'],
  ])('%#', async (convert, text, id) => {
    const converted = await convert(text);
    expect(converted.html).toContain(`<h2 id="${id}">Hot water<a class="heading-link" href="#${id}"`);
    expect(textIn(converted)).toBe('Hot water');
    for (const shorten of [excerptOf, feedHtmlOf]) expect(shorten(converted.html, 'tea.html').html).not.toContain('<a');
  });

  test.each([
    [adoc, ':sectlinks:\n\n== Hot water'],
    [adoc, ':sectids!:\n\n== Hot water'],
    [fragment, '<a href="a.html"><h2>Hot water</h2></a>'],
  ])('unless it is a link already, or has no id: %#', async (convert, text) => {
    expect((await convert(text)).html).not.toContain('heading-link');
  });
});

describe('direction', () => {
  const directions = ({ html }) =>
    [...html.matchAll(/<(\w+)[^>]* dir="(\w+)"/g)].map(([, name, to]) => `${name} ${to}`);

  test.each([
    ['en', 'שלום עולם', ['p rtl']],
    ['en', 'np הוא כלי לכתיבת בלוג', ['p rtl']],
    ['en', 'The word שלום means peace', []],
    ['en', 'שלום is the word that means peace', []],
    ['en', '- שלום\n- עולם `a.b()`\n- Tea', ['ul rtl', 'code ltr']],
    ['en', '<div dir="ltr"><p>שלום עולם</p></div>', ['div ltr']],
    ['he', 'שלום `a.b()`', ['code ltr']],
    ['he', 'Linux הוא', []],
    ['he', '## Linux\n\n> Water first, then tea.', ['blockquote ltr']],
    ['ar', '```\na.b()\n```', ['pre ltr']],
  ])('in %s: %j', async (language, text, expected) =>
    expect(directions(await md(text, { language }))).toEqual(expected),
  );

  test('in every format', async () => {
    for (const convert of [adoc, org]) expect(directions(await convert('One two\n\nשלום עולם'))).toEqual(['p rtl']);
  });
});

describe('Org', () => {
  test('[@5] numbers an item', async () => {
    expect((await org('5. [@5] five\n6. six\n7. [@c] [X] three')).html.match(/<li[^>]*>/g)).toEqual([
      '<li value="5">',
      '<li>',
      '<li class="task-list-item" value="3">',
    ]);
  });
});

describe('AsciiDoc', () => {
  test('a cell of blocks in a description list keeps its text', async () => {
    expect(textIn(await adoc('Tea::\n+\n|===\na|* Sencha\n|==='))).toContain('Sencha');
  });

  test("the footnote of a commented section's heading stays out", async () => {
    const text = textIn(await adoc('== One footnote:[kept]\n\n[comment]\n== Two footnote:[secret]\n\nWords'));
    expect(text).toContain('kept');
    expect(text).not.toContain('secret');
  });
});
