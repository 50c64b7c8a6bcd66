import { expect, test } from 'vitest';
import { imported } from '../old-sites.js';
import { ghostExport, ghostPost, item, wxr } from './samples.js';

const TEXTS = {
  xml: wxr([item(1, 'tea', { title: 'Thé 茶', body: 'a\n\nb' })]).replaceAll('\n', '\r\n'),
  json: ghostExport({ posts: [ghostPost('tea', { title: 'Thé 茶', html: '<p>a</p><p>b</p>' })] }),
};
const ENCODERS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

test.each([
  ['xml', 'UTF-16LE'],
  ['json', 'UTF-16BE'],
  ['json', 'UTF-8'],
])('an export in %s that was saved as %s with a byte order mark is read', (kind, encoding) => {
  const { blog } = imported({ [`old.${kind}`]: ENCODERS[encoding](`\ufeff${TEXTS[kind]}`) });
  expect(blog.read('published/md/the-茶.md')).toMatch(/title: Thé 茶\n.*---\na\n\nb\n$/s);
});
