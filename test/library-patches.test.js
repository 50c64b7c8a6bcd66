import { build } from 'rolldown';
import { expect, test } from 'vitest';
import { patch } from '../scripts/library-patches.js';
import { Blog, scratchFolder } from './support/blog.js';

async function bundleWith(plugin) {
  const folder = new Blog(scratchFolder()).write('library.js', 'export const speed = "slow";');
  const { output } = await build({ input: folder.path('library.js'), plugins: [plugin], write: false });
  return output[0].code;
}

test('a patch that fits is made', async () => {
  expect(await bundleWith(patch('library.js', [[/slow/, 'fast']]))).toContain('"fast"');
});

test.each([
  [
    'its text has changed',
    patch('library.js', [
      [/slow/, 'fast'],
      [/gone/, ''],
    ]),
    'nothing matches /gone/',
  ],
  ['its file has moved', patch('other.js', [[/slow/, 'fast']]), 'the file is not in the bundle'],
])('a patch fails the build when %s', async (_, plugin, cause) => {
  await expect(bundleWith(plugin)).rejects.toThrow(cause);
});
