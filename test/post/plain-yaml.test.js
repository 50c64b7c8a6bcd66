import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainFields } from '../../src/post/dialects/plain-yaml.ts';
import { yaml } from '../../src/post/dialects/yaml.ts';

const PIECES = [
  'Tea',
  'null',
  '茶',
  '1',
  '2024-03-01T10:00:00+00:00',
  ...' ,:#-\'"\\[]{}?!(é&~\t\u2028',
  ', ',
  ': ',
  ' #',
];
const text = fc
  .array(fc.oneof(fc.constantFrom(...PIECES.slice(0, 7)), fc.constantFrom(...PIECES)), { maxLength: 4 })
  .map((pieces) => pieces.join(''));
const scalar = fc.tuple(fc.constantFrom('', '', '"', "'"), text).map(([quote, inner]) => quote + inner + quote);
const value = fc.oneof(
  scalar,
  fc.array(scalar, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`),
);
const line = fc.tuple(
  fc.constantFrom('title: ', 'Tags:  ', 'a:', 'null: '),
  value,
  fc.constantFrom('\n', ' \r\n', '\r'),
);

test('what the short cut reads, it reads as the YAML library does', () => {
  let taken = 0;
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const matter = lines.flat().join('');
    const fields = plainFields(matter, 4);
    if (!fields) return;
    taken++;
    // The comment sends it to the library.
    expect(fields).toEqual(yaml.scan(`---\n${matter}# End\n---\n`, 'a.md').fields);
  });
  fc.assert(property, { seed: 7, numRuns: 20_000 });
  expect(taken).toBeGreaterThan(500);
});
