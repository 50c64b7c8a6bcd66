import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, encode, oneLine } from '../../src/base/encoding.ts';
import { Refusal } from '../../src/base/problem.ts';
import { editHeader, newHeader, replaceBody } from '../../src/post/edit-header.ts';
import { readHeader, splitSource } from '../../src/post/header.ts';
import { distinctTags } from '../../src/post/tags.ts';

const RUNS = { seed: 4, numRuns: 200 };

/** A header in each dialect, as an author might have left it. */
const HEADERS = {
  comments: ['a.adoc', '\n// Title : Old\n// a remark\n//tags: x, y,\n//published: draft\n'],
  'comments below a heading': ['a.adoc', '//title: Old\n= Old\n:toc:\n// a remark\n//tags: x, y\n'],
  yaml: ['a.md', "---\n# a remark\ntags: [x, 'y']\ntitle: 'Old' # why\npublished: draft\n---\n"],
  'yaml with a block list': ['a.md', '---\ntitle: Old\ntags:\n  - x # a remark\n  - "y"\nlayout: post\n---\n'],
  'yaml with a folded title': ['a.md', '---\ntitle: >-\n  Old\n  words\ntags: x, y\nsummary:\nlayout: post\n---\n'],
  toml: ['a.md', '+++\ntitle = \'Old\' # a remark\n[taxonomies]\ntags = [\n  "x",\n  "y",\n]\n+++\n'],
  org: ['a.org', '#+TITLE: Old\n# a remark\n#+filetags: :x:y:\n#+options: toc:t\n'],
  shite: ['a.org', '# SHITE_META\n#+title: Old\n#+tags: x y\n# SHITE_META\n'],
  meta: ['a.html', '<!-- a remark -->\n<meta content=\'Old\' name=Title>\n<meta name="tags" content="x, y" />\n'],
};

const SYNTAX = [...' ,:#"\'\\<>&[]{}=-*!|%@`$/+~?', '---', '+++', '-->', '&amp;', 'true', 'null', '1.10', '\u00a0'];
const words = fc.array(
  fc.oneof(fc.constantFrom(...SYNTAX, 'tea', 'é', '茶'), fc.string({ unit: 'binary', maxLength: 2 })),
);
const line = words.map((parts) => oneLine(parts.join(''))).filter(Boolean);
const tags = fc
  .array(line, { minLength: 1, maxLength: 4 })
  .map((names) => distinctTags(names.map((name) => name.replace(/[,，]/g, ''))))
  .filter((names) => names.length > 0);
const stamp = fc
  .date({ min: new Date('1990-01-01'), max: new Date('2999-01-01'), noInvalidDate: true })
  .map((date) => `${date.toISOString().slice(0, 19)}+00:00`);
const values = { title: line, tags, published: stamp, modified: stamp, id: line, summary: line };
const saving = fc.record({
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be'),
  bom: fc.boolean(),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
});

const save = (text, { lineEnd, ...how }) => encode({ text: text.replaceAll('\n', lineEnd), ...how }, 'a');

function valuesIn(bytes, file) {
  const { published, modified, ...header } = readHeader(bytes, file, 'drafts', 'UTC');
  return { ...header, published: published?.stamp, modified: modified?.stamp };
}

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    expect(error.problem.file).toMatch(/^a/);
  }
}

test.each(['a.adoc', 'a.md', 'a.org', 'a.html'])('a new header in %s reads as it was written', (file) => {
  const property = fc.property(fc.record(values), (given) => {
    expect(valuesIn(Buffer.from(newHeader(file, given)), file)).toEqual(given);
  });
  fc.assert(property, RUNS);
});

describe.each(Object.entries(HEADERS))('%s', (_, [file, header]) => {
  test('an edit sets those values and leaves the other values, the remarks, the body and the encoding', () => {
    const edits = fc.record(values, { requiredKeys: [] });
    const property = fc.property(edits, saving, line, (given, how, body) => {
      const before = save(`${header}\nText ${body}\n`, how);
      const after = editHeader(before, file, given);
      expect(valuesIn(after, file)).toEqual({ ...valuesIn(before, file), ...given });
      const { text, ...encoding } = decode(after, file);
      expect(encoding).toEqual({ encoding: how.encoding, bom: how.bom });
      const lines = text.split(how.lineEnd);
      expect(lines.join('')).not.toMatch(/[\r\n]/);
      expect(lines.slice(-3)).toEqual(['', `Text ${body}`, '']);
      expect(text.includes('a remark')).toBe(header.includes('a remark'));
      expect(editHeader(after, file, given)).toEqual(after);
    });
    fc.assert(property, RUNS);
  });

  test('a new body leaves the header whole, and nothing of the old body', () => {
    const property = fc.property(saving, line, (how, body) => {
      const after = replaceBody(save(`${header}\nFormer text\n`, how), file, `Text ${body}\n`);
      expect(after).toEqual(save(`${header}\nText ${body}\n`, how));
    });
    fc.assert(property, { ...RUNS, numRuns: 30 });
  });

  test('with any bytes thrown in, it is read or refused, and an edit either holds or is refused', () => {
    const junk = fc.oneof(
      fc.uint8Array({ maxLength: 4 }).map(Buffer.from),
      fc.constantFrom(...SYNTAX, '\n', '\r', '\n\n', '\t', '\ntags:').map((text) => Buffer.from(text)),
    );
    const damage = fc.array(fc.tuple(fc.nat(header.length), fc.nat(3), junk), { minLength: 1, maxLength: 3 });
    const property = fc.property(damage, fc.record(values, { requiredKeys: [] }), (cuts, given) => {
      const spoil = (bytes, [at, length, put]) =>
        Buffer.concat([bytes.subarray(0, at), put, bytes.subarray(at + length)]);
      const before = cuts.reduce(spoil, Buffer.from(`${header}\nText\n`));
      const was = unlessRefused(() => valuesIn(before, file));
      const after = unlessRefused(() => editHeader(before, file, given));
      if (!was || !after) return;
      expect(valuesIn(after, file)).toEqual({ ...was, ...given });
      const [old, now] = [before, after].map((bytes) => splitSource(bytes, file));
      if (!/^\s*[#=]/m.test(old.body) && !old.heading) expect(now.body.trim()).toBe(old.body.trim());
    });
    fc.assert(property, RUNS);
  });
});

test('any bytes decode to a text that encodes to the same bytes, or are refused', () => {
  const opening = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0x2f, 0, 0x2f, 0]);
  const property = fc.property(opening, fc.uint8Array({ maxLength: 12 }), (start, rest) => {
    const bytes = Buffer.from([...start, ...rest]);
    const decoded = unlessRefused(() => decode(bytes, 'a'));
    if (decoded) expect(encode(decoded, 'a')).toEqual(bytes);
    for (const file of ['a.adoc', 'a.md', 'a.org', 'a.html']) unlessRefused(() => valuesIn(bytes, file));
  });
  fc.assert(property, { ...RUNS, numRuns: 2000 });
});

test.each([
  ['comments', { title: 'New', tags: ['x', 'z'] }, '\n// Title : New\n// a remark\n//tags: x, z\n//published: draft\n'],
  [
    'yaml',
    { title: "It's", tags: ['x', 'z'] },
    "---\n# a remark\ntags: [x, 'z']\ntitle: 'It''s' # why\npublished: draft\n---\n",
  ],
  [
    'yaml with a block list',
    { tags: ['w', 'y', 'z'] },
    '---\ntitle: Old\ntags:\n  - w # a remark\n  - "y"\n  - "z"\nlayout: post\n---\n',
  ],
  [
    'toml',
    { title: 'New', tags: ['y'], id: 'i' },
    '+++\ntitle = \'New\' # a remark\nid = "i"\n[taxonomies]\ntags = [\n  "y",\n]\n+++\n',
  ],
  ['org', { title: 'New', tags: ['x', 'z'] }, '#+TITLE: New\n# a remark\n#+filetags: :x:z:\n#+options: toc:t\n'],
  ['shite', { tags: ['x', 'z'] }, '# SHITE_META\n#+title: Old\n#+tags: x, z\n# SHITE_META\n'],
  [
    'meta',
    { title: 'A&B' },
    '<!-- a remark -->\n<meta content=\'A&amp;B\' name=Title>\n<meta name="tags" content="x, y" />\n',
  ],
])('editing %s keeps its order, quotes and spacing', (dialect, edits, expected) => {
  const [file, header] = HEADERS[dialect];
  expect(editHeader(Buffer.from(header), file, edits).toString()).toBe(expected);
});

test.each([
  ['a.adoc', '//x: a\n'.repeat(100_000)],
  ['a.html', `<meta ${'a'.repeat(2_000_000)}>`],
  ['a.org', `${' '.repeat(2_000_000)}x`],
  ['a.md', `# \0${' '.repeat(2_000_000)}\0`],
])('a huge header in %s is got through, and refused for its missing title', (file, text) => {
  expect(() => valuesIn(Buffer.from(text), file)).toThrow('has no title');
});

test.each(['茶', 'Ã©'])('a Windows-1252 file is not given the tag %s, which it could not give back', (tag) => {
  const bytes = Buffer.from('//title: Café\n//tags: x\n', 'latin1');
  expect(() => editHeader(bytes, 'a.adoc', { tags: [tag] })).toThrow(/Windows-1252.*Save it as UTF-8/);
});
