import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aliasAddress } from '../../src/post/address.ts';
import { readDate } from '../../src/post/dates.ts';
import { slugOf } from '../../src/post/slug.ts';
import { tagSlug } from '../../src/post/tags.ts';

test.each([
  ['Where is my $100?', 'where-is-my-100'],
  ['Crème brûlée, Straße', 'creme-brulee-strasse'],
  ['Cre\u0300me', 'creme'],
  ['春の散歩', '春の散歩'],
  ['Заметки о чае', 'заметки-о-чае'],
  ['../../etc/passwd', 'etc-passwd'],
  ['404', '404-post'],
])('the slug of %s is %s', (title, slug) => {
  expect(slugOf(title)).toBe(slug);
});

test('any text gives a slug that is one short file name, and its own slug', () => {
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'./\\ -'), fc.string({ unit: 'binary' })),
    maxLength: 60,
    size: 'max',
  });
  const property = fc.property(
    text.filter((title) => title.trim()),
    (title) => {
      for (const slug of [slugOf(title), tagSlug(title)]) {
        expect(slug).toMatch(/^[\p{L}\p{N}][\p{L}\p{N}\p{M}-]*$/u);
        expect(Buffer.byteLength(slug)).toBeLessThan(200);
      }
      expect(slugOf(slugOf(title))).toBe(slugOf(title));
    },
  );
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test.each([
  '../up',
  '/a/../../up',
  '%2e%2e/up',
  '..\\up',
  '.git/config',
  '/.np-writing/',
  '//host/x',
  'file:///x',
  'a%00b',
])('the alias %s is no address in the site', (alias) => expect(aliasAddress(alias)).toBeUndefined());

test.each([
  ['2020-01-20', '2020-01-19T23:00:00'],
  ['2020-01-20 12:09', '2020-01-20T11:09:00'],
  ['20 Jan 2020', '2020-01-19T23:00:00'],
  ['January 20th, 2020 at 1:05 pm', '2020-01-20T12:05:00'],
  ['Mon, 20 Jan 2020 12:09:15 +0000', '2020-01-20T12:09:15'],
  ['2020-01-20 12:09:15 -0800', '2020-01-20T20:09:15'],
  ['2020-01-20T12:09:15.123Z', '2020-01-20T12:09:15'],
  ['<2020-01-20 Mo. 12:09-13:00 +1w>', '2020-01-20T11:09:00'],
  ['[2020-01-20 周一 12:09]', '2020-01-20T11:09:00'],
  ['<2020-01-20 Mon 12:09>', '2020-01-20T11:09:00'],
  ['20.01.2020', '2020-01-19T23:00:00'],
  ['1/20/2020', '2020-01-19T23:00:00'],
  ['2020-03-29 02:30', '2020-03-29T01:30:00'],
  ['2020-10-25 02:30', '2020-10-25T00:30:00'],
])('in Berlin, %s is %s UTC', (written, stamp) => {
  expect(readDate(written, 'Europe/Berlin')).toEqual({ stamp: `${stamp}+00:00` });
});

test.each([
  ['03/04/2024', 'could be 3 April or 4 March'],
  ['2023-03-252', 'not a date'],
  ['2023-02-30', 'does not exist'],
  ['2023-02-03 25:00', 'does not exist'],
  ['2023-02-03 99:00 pm', 'does not exist'],
  ['20 Foo 2020', 'does not exist'],
  ['yesterday', 'not a date'],
])('%s is doubted', (written, doubt) => {
  expect(readDate(written, 'UTC').doubt).toContain(doubt);
});
