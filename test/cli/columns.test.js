import { describe, expect, test } from 'vitest';
import { aligned, alignedWithNotes, textIn, truncated } from '../../src/cli/terminal/columns.ts';
import { makeBlog, post } from '../support/blog.js';
import { linesAt } from './narrow-terminal.js';

const plain = (lines) => lines.map((line) => line.map(textIn).join(''));

test.each([
  ['Green tea', 9, 'Green tea'],
  ['Green tea', 8, 'Green t…'],
  ['緑茶の淹れ方', 6, '緑茶…'],
  ['👨‍👩‍👧👨‍👩‍👧👨‍👩‍👧', 5, '👨‍👩‍👧👨‍👩‍👧…'],
  ['e\u0301e\u0301e\u0301', 2, 'e\u0301…'],
  ['Tea', 0, ''],
])('%s in %i cells is %s', (text, width, expected) => {
  expect(truncated(text, width)).toBe(expected);
});

test.each([
  ['緑茶', 4],
  ['🇯🇵❤️', 4],
  ['한'.normalize('NFD'), 2],
  ['a\u200cb\u200f', 2],
  [' a ', 3],
])('%j takes %i cells', (text, cells) => {
  expect(plain(aligned([[text, 'x'], ['123456']], [{}, {}]))[0]).toBe(`${text}${' '.repeat(8 - cells)}x`);
});

test('a control character is a blank', () => {
  expect(plain(aligned([['a\tb\n', 'x']], [{}, {}]))).toEqual(['a b   x']);
});

test('figures align right, styles stay, and empty columns and trailing blanks go', () => {
  const rows = [
    ['', 'Tea', ['dim', '7'], 'x'],
    ['', '', '100', ''],
  ];
  const lines = aligned(rows, [{}, {}, { alignsRight: true }, {}]);
  expect(plain(lines)).toEqual(['Tea    7  x', '     100']);
  expect(lines[0]).toContainEqual(['dim', '7']);
});

test('the widest column that may shrink gives way, down to a limit, and no other does', () => {
  const cut = (total) =>
    plain(
      aligned([['a'.repeat(20), 'b'.repeat(12), 'c'.repeat(30)]], [{ shrinks: true }, { shrinks: true }, {}], total),
    );
  expect(cut(61)).toEqual([`${'a'.repeat(14)}…  ${'b'.repeat(12)}  ${'c'.repeat(30)}`]);
  expect(cut(5)).toEqual([`${'a'.repeat(9)}…  ${'b'.repeat(9)}…  ${'c'.repeat(30)}`]);
});

test('a note is never cut, and a long one goes below its row and takes no room from the others', () => {
  const long = 'np e a-very-long-slug-indeed';
  const rows = [['The title of the first post', 'np e one'], ['Second', long], ['Third']];
  expect(plain(alignedWithNotes(rows, [{ shrinks: true }], 30, 12))).toEqual([
    'The title of the fi…  np e one',
    'Second',
    `  ${long}`,
    'Third',
  ]);
});

describe('np l', () => {
  const LONG = 'A title that goes on and on, for longer than a line of a small terminal does';
  const blog = () =>
    makeBlog({
      'published/adoc/a.adoc': post('緑茶 🍵', { tags: '日本語' }),
      'published/adoc/b.adoc': post(LONG),
      'published/adoc/c.adoc': post('Soon', { date: '2999-01-01T00:00:00+00:00' }),
    });

  test('lines posts up within the width of the terminal', async () => {
    expect(await linesAt(60, blog(), 'l', 'p')).toEqual([
      '2999-01-01  Soon                                      Tea',
      '  waiting until 2999-01-01T00:00:00+00:00',
      '2024-03-01  緑茶 🍵                                   日本語',
      '2024-03-01  A title that goes on and on, for longer…  Tea',
    ]);
  });

  test('lines tags up', async () => {
    expect(await linesAt(60, blog(), 'l', 't')).toEqual([
      'Tea     2 published, 0 drafts',
      '日本語  1 published, 0 drafts',
    ]);
  });

  test('neither cuts nor pads what is piped', () => {
    expect(blog().np('l', 'p').stdout).toBe(`Soon\n緑茶 🍵\n${LONG}\n`);
    expect(blog().np('l', 't').stdout).toBe('Tea\t2 published, 0 drafts\n日本語\t1 published, 0 drafts\n');
  });
});
