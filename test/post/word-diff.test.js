import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wordDiff, wordsChanged } from '../../src/post/text/word-diff.ts';

const wordsIn = (text) => text.replace(/茶/g, ' 茶 ').split(/\s+/).filter(Boolean);

test('a diff holds both texts, word for word', () => {
  const text = fc
    .array(fc.constantFrom('tea ', 'pot ', '茶', '* ', '\n', '\n\n', ' '))
    .map((pieces) => pieces.join(''));
  const property = fc.property(text, text, (before, after) => {
    const without = (kind) => wordDiff(before, after).flatMap((run) => (run.kind === kind ? [] : wordsIn(run.text)));
    expect([without('added'), without('removed')]).toEqual([wordsIn(before), wordsIn(after)]);
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});

test.each([
  ['one two\nthree', 'one\ntwo three\n', { added: 0, removed: 0 }],
  ['One.\n\nThree.', 'One.\n\n## Two words\n\nThree.', { added: 2, removed: 0 }],
  ['我喝绿茶', '我喝红茶', { added: 1, removed: 1 }],
  ['a '.repeat(30_000), 'b '.repeat(30_000), { added: 30_000, removed: 30_000 }],
])('counts the changed words of case %#', (before, after, counts) => {
  expect(wordsChanged(before, after)).toEqual(counts);
});
