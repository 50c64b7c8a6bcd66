import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { ENGLISH } from '../../src/i18n/english.ts';
import { placeholdersIn } from '../../src/i18n/phrase.ts';
import { TRANSLATIONS } from '../../src/i18n/translations.ts';
import { WORD_KEYS, Words } from '../../src/i18n/words.ts';
import { formatDate } from '../../src/site/date-format.ts';
import { PROJECT } from '../support/blog.js';

const COUNTS = Array.from({ length: 1200 }, (_, count) => count);

describe.each([...TRANSLATIONS])('%s', (language, translation) => {
  test('has the placeholders of the English, in every form', () => {
    for (const key of WORD_KEYS) {
      const phrase = translation[key];
      for (const [category, form] of Object.entries(typeof phrase === 'string' ? { other: phrase } : phrase)) {
        // Arabic and Hebrew spell out the smallest numbers.
        if (/^(?:ar|he)$/.test(language) && /zero|one|two/.test(category) && !form.includes('{')) continue;
        expect(placeholdersIn(form).sort(), key).toEqual(placeholdersIn(ENGLISH[key]).sort());
      }
    }
  });

  test('has a form for every whole number, and none that is never chosen', () => {
    const rules = new Intl.PluralRules(language);
    const needed = [...new Set([...COUNTS.map((count) => rules.select(count)), 'other'])].sort();
    for (const key of WORD_KEYS.filter((key) => typeof ENGLISH[key] !== 'string')) {
      const phrase = translation[key];
      // In these a noun does not change after a number.
      if (typeof phrase === 'string') expect(language).toMatch(/^(?:bn|fa|hi|hu|id|ja|ko|th|tr|ur|vi|zh-.*)$/);
      else expect(Object.keys(phrase).sort(), key).toEqual(needed);
    }
  });

  test('writes a year as its dates do', () => {
    expect(formatDate('2024-03-01', 'date', language)).toContain(new Words(language).number(2024));
  });
});

test('every file of languages/ is in use, and the docs list every language and key', () => {
  const files = readdirSync(`${PROJECT}/src/i18n/languages`).map((name) => name.replace('.ts', ''));
  expect([...TRANSLATIONS.keys()].sort()).toEqual(files.sort());
  const docs = readFileSync(`${PROJECT}/docs/languages.md`, 'utf8').toLowerCase();
  expect([...files, ...WORD_KEYS].filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
});

test.each([
  ['de de-AT DE_ch de-1996', 'Suche'],
  ['zh zh-cn zh-Hans zh_SG zh-Hans-HK cmn', '搜索'],
  ['zh-TW zh-hk zh-Hant zh-Hant-CN zh_MO yue', '搜尋'],
  ['no nb nn no-NO', 'Søk'],
  ['he iw iw-IL', 'חיפוש'],
  ['id in', 'Pencarian'],
  ['en en-US lt tlh constructor', 'Search'],
])('%s say %s', (tags, word) => {
  for (const tag of tags.split(' ')) expect(new Words(tag).say('search'), tag).toBe(word);
});

test('Portuguese is that of Brazil unless another region is named', () => {
  const said = ['pt', 'pt-br', 'pt-Latn-u-nu-latn', 'pt-PT', 'pt_ao'].map((tag) => new Words(tag).say('section'));
  expect(said).toEqual(['Seção', 'Seção', 'Seção', 'Secção', 'Secção']);
});

test.each([
  ['en', 1, '1 result'],
  ['en', 1200, '1200 results'],
  ['fr', 0, '0 résultat'],
  ['pt-PT', 0, '0 resultados'],
  ['ru_RU', 21, '21 результат'],
  ['ru', 22, '22 результата'],
  ['ru', 11, '11 результатов'],
  ['ar-EG', 2, 'نتيجتان'],
  ['ar-EG', 3, '٣ نتائج'],
  ['ar-MA', 3, '3 نتائج'],
  ['fa', 1200, '۱۲۰۰ نتیجه'],
  ['lt', 21, '21 results'],
  ['de-12345678-12345678', 1, '1 Ergebnis'],
])('in %s, %i is %s', (language, count, text) => {
  expect(new Words(language).say('results', { count })).toBe(text);
});

test("an override follows its language's plurals, also where np has no translation", () => {
  const words = new Words('lt', { results: { one: '{count} rezultatas', other: '{count} rezultatų' } });
  expect([21, 10, 2].map((count) => words.say('results', { count }))).toEqual([
    '21 rezultatas',
    '10 rezultatų',
    '2 rezultatų',
  ]);
});

test('overrides hold for posts in the same language only', () => {
  const words = new Words('de', { note: 'Merke' });
  expect([undefined, 'de-AT', 'fr'].map((lang) => words.in(lang).say('note'))).toEqual(['Merke', 'Merke', 'Remarque']);
});

test('a value is put in as it is, and a placeholder with none stays', () => {
  const said = new Words('fa', { series_part: '{name} {number} {total}' }).say('series_part', {
    name: '$& {number} 7',
    number: 7,
  });
  expect(said).toBe('$& {number} 7 ۷ {total}');
});
