import { expect, test } from 'vitest';
import { bodyText, countWords, piecesOf } from '../../src/post/text/words.ts';
import { post } from '../support/blog.js';

test.each([
  ['', 0],
  [' \n\t', 0],
  ["It's a well-known\u00a0tea,\nof 1,000 kinds.", 7],
  ['== A heading\n\n* one -- two\n\n---\n🍵', 4],
  ['Чай и 녹차 한 잔', 5],
  ['緑茶を飲む。', 5],
  ['コーヒー、', 4],
  ['用Linux写𠮷', 4],
  ['ฉันชอบดื่มชาเขียวทุกวัน tea', 6],
])('%j has %i words', (text, count) => {
  expect(countWords(text)).toBe(count);
});

test('a piece knows where it starts, and marks are pieces too', () => {
  expect(piecesOf('* tea 緑茶').map((piece) => [piece[0], piece.index])).toEqual([
    ['*', 0],
    ['tea', 2],
    ['緑', 6],
    ['茶', 7],
  ]);
});

test.each([
  ['a.adoc', Buffer.from(post('Green tea', { body: 'Two words' }))],
  ['a.md', Buffer.from('---\r\ntitle: Green tea\r\n---\r\nTwo words\r\n')],
  ['a.md', Buffer.from('# Green tea\n\nTwo words\n')],
  ['a.org', Buffer.from('#+title: Green tea\n\nTwo words\n')],
  ['a.md', Buffer.from('\ufeff---\ntitle: Green tea\n---\nTwo words', 'utf16le')],
])('the body of %s is without its header', (name, bytes) => {
  expect(bodyText(bytes, `drafts/any/${name}`).trim()).toBe('Two words');
});

test('a source that cannot be read as a post is all body', () => {
  const broken = '---\ntitle: [\n---\nTwo words\n';
  expect(bodyText(Buffer.from(broken), 'drafts/md/a.md')).toBe(broken);
  const mixed = Buffer.concat([Buffer.from('緑\r\ntea '), Buffer.from([0xff, 0xfe, 0xfd])]);
  expect(bodyText(mixed, 'drafts/md/a.md')).toMatch(/^緑\ntea /);
});
