import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import { DomUtils } from 'htmlparser2';
import { expect, test } from 'vitest';
import { describeInChromium } from '../support/chromium.js';
import { adoc, built } from './building.js';
import { hosted } from './hosting.js';
import { elements, first, textOf } from './reading.js';

const NOPRESS_LOOK = { 'misc/header_1.html': '<!DOCTYPE html><html><head>' };
const settings = (more) => ({
  'misc/site.toml': `title = "茶"\nurl = "https://example.org"\nemail = "a@example.org"\nrecent = 1\n${more}`,
});

/** Every state that a template has a word for, with no Latin letter of the author's. */
const CHINESE = {
  ...adoc(
    'one',
    { title: '一', tags: '茶', series: '泡', pinned: true, modified: '2021-01-01', aliases: 'old' },
    '水\n//readmore\n\n叶',
  ),
  ...adoc('two', { title: '二', tags: 'untagged', series: '泡', published: '2020-02-01' }, '壶'),
  ...adoc('three', { title: '三', tags: '茶', published: '2020-03-01' }, '杯'),
  'published/pages/about.md': '# 关于',
};

function wordsOn(html) {
  const all = elements(html, '*').filter(({ name }) => name !== 'script' && name !== 'style');
  const texts = all.flatMap(({ children }) => children.filter(({ type }) => type === 'text').map(DomUtils.textContent));
  const labels = all.flatMap(({ attribs }) => [attribs['aria-label'], attribs.placeholder, attribs.title]);
  return [...texts, ...labels].join(' ');
}

test.each([
  ['a blog', { ...CHINESE, ...settings('language = "zh-CN"') }],
  ['a blog with a short history', { ...CHINESE, ...settings('language = "zh"\nhistory = "years"\nsearch = "site"') }],
  ['an empty blog', settings('language = "zh-TW"')],
  ['a NoPress blog', { ...CHINESE, ...NOPRESS_LOOK, ...settings('language = "zh"\nsearch = "site"') }],
  ['an empty NoPress blog', { ...NOPRESS_LOOK, ...settings('language = "zh"\nhistory = "years"') }],
])('no page of %s in Chinese has an English word', (_, files) => {
  const site = built(files);
  const pages = site.list(/\.html$/);
  expect(pages).toContain('404.html');
  const latin = pages.flatMap((address) => wordsOn(site.page(address)).match(/[a-z{}]+/gi) ?? []);
  expect(latin.filter((word) => !/^(?:DuckDuckGo|JavaScript)$/.test(word))).toEqual([]);
});

test("an author's own words stay text, around the values and links that fill them", () => {
  const words = `[words]\nnot_found_text = "<b>$& {archive}"\nupdated = "{date} <i>"\narchive = "A & \\"B\\""`;
  const site = built(adoc('tea', { modified: '2021-01-01' }), words);
  const sentence = first(first(site.page('404.html'), 'main'), 'p');
  expect([textOf(sentence), elements(sentence, '*').map(({ attribs }) => attribs.href)]).toEqual([
    '<b>$& archive',
    ['/archive/index.html'],
  ]);
  expect(textOf(first(site.page('tea.html'), 'p', { class: 'byline' }))).toContain('1 January 2021 <i>');
  expect(textOf(first(site.page('archive/index.html'), 'h1'))).toBe('A & "B"');
});

const MIXED = {
  ...adoc('latin', { title: 'Why tea?', tags: 'C++', series: 'Tea!', pinned: true }),
  ...adoc('hebrew', { title: 'למה Linux?', tags: 'תה', series: 'Tea!', published: '2020-02-01' }, 'מים חמים.'),
  ...adoc('chinese', { title: '绿茶', lang: 'zh_CN', series: 'Tea!', published: '2020-03-01', unlisted: true }, '水。'),
};
const MENU = '[[menu]]\ntitle = "Me!"\nurl = "https://social.example/@me"\nrel = "me"';
const ADDRESSES = [
  'index.html',
  'latin.html',
  'hebrew.html',
  'chinese.html',
  'archive/index.html',
  'tags/index.html',
  'tags/tag-c-plus-plus.html',
  '404.html',
];

describeInChromium('titles and names in two directions', (newPage) => {
  test.each([
    ['en', 'light'],
    ['he', 'dark'],
  ])(
    'each run their own way in a blog in %s, with no fault in the %s scheme at 360 px',
    async (language, colorScheme) => {
      const site = built(MIXED, `language = "${language}"\n${MENU}`);
      const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
      const [base, page] = [
        await hosted(site.path('published/docroot')),
        await newPage({ colorScheme, viewport: { width: 360, height: 740 } }),
      ];
      for (const address of ADDRESSES) {
        expect((await validator.validateString(site.page(address))).results, address).toEqual([]);
        await page.goto(base + address);
        for (const [text, direction] of Object.entries({
          'Why tea?': 'ltr',
          'C++': 'ltr',
          'Me!': 'ltr',
          'למה Linux?': 'rtl',
        })) {
          const found = await page
            .getByText(text, { exact: true })
            .evaluateAll((all) => all.map((element) => getComputedStyle(element).direction));
          expect(new Set(found), `${text} on ${address}`).toEqual(new Set([direction]));
        }
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
        expect(
          violations.map(({ id }) => id),
          address,
        ).toEqual([]);
        expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
      }
      expect(first(site.page('chinese.html'), 'h1').attribs.lang).toBe('zh-CN');
    },
  );
});
