import { expect, test } from 'vitest';
import { LIMITS } from '../../src/markup/limits.ts';
import { adoc, formulasIn, placesIn, textIn } from './converting.js';

const TAGGED = 'top\n# tag::a[]\na1\n# tag::b[]\nb1\n# end::b[]\n# end::a[]\n# tag::c[]\n  c1\n# end::c[]\nend\n';

test.each([
  ['lines=1;3', 'top a1'],
  ['lines="1,11.."', 'top end'],
  ['lines=11..-1', 'end'],
  ['tag=a', 'a1 b1'],
  ['tags=a;!b', 'a1'],
  ['tags=b;c', 'b1 c1'],
  ['tag=!a', 'top c1 end'],
  ['tags=*', 'a1 b1 c1'],
  ['tags=!*', 'top end'],
  ['tags=**', 'top a1 b1 c1 end'],
])('[%s] selects its lines', async (attributes, expected) => {
  const body = await adoc(`----\ninclude::x.py[${attributes}]\n----`, { files: { 'posts/x.py': TAGGED } });
  expect(textIn(body).replace(/\s+/g, ' ')).toBe(expected);
});

test('an include can be indented and have its headings lowered', async () => {
  const files = { 'posts/x.py': TAGGED, 'posts/part.adoc': '= Part\r\n\r\ntext\r\n' };
  const { html } = await adoc('----\ninclude::x.py[tag=c,indent=0]\n----\n\ninclude::part.adoc[leveloffset=+1]', {
    files,
  });
  expect(html).toContain('>c1</pre>');
  expect(html).toContain('<h2 id="_part">Part<');
});

test('a fault inside an include names that file and line', async () => {
  const files = { 'posts/a/one.adoc': 'tex#a +\nb#\n\ninclude::two.adoc[]\n\ntex#\\nope#\n\n====\nopen' };
  const body = await adoc('text\n\ninclude::a/one.adoc[leveloffset=+1]', { files });
  expect(formulasIn(body)).toEqual(['a +\nb']);
  expect(placesIn(body).sort()).toEqual(['posts/a/one.adoc:4', 'posts/a/one.adoc:6', 'posts/a/one.adoc:8']);
});

test('a missing file or tag is reported unless the include is optional', async () => {
  const text = 'include::no.adoc[]\n\ninclude::no.adoc[opts=optional]\n\ninclude::x.py[tag=z]\n\n====\nopen';
  const body = await adoc(text, { files: { 'posts/x.py': TAGGED } });
  expect(placesIn(body)).toEqual(['posts/tea.adoc:5', 'posts/tea.adoc:9', 'posts/tea.adoc:11']);
  expect(textIn(body)).toContain('Unresolved directive - include::no.adoc[]');
});

test('an address is never included', async () => {
  const { warnings } = await adoc('include::https://example.invalid/a.adoc[]');
  expect(warnings[0].cause).toContain('fetches nothing');
});

test.each([
  ['too deep', 'include::x.adoc[]', /nested more than 16 deep/],
  ['too many', 'include::y.adoc[]\n'.repeat(LIMITS.includeCount), /More than 1000 includes/],
  ['too large', 'include::big.txt[lines=1]\n'.repeat(17), /more than 16 MB/],
])('includes that are %s are refused', async (_, text, message) => {
  const files = { 'posts/x.adoc': text, 'posts/y.adoc': 'y', 'posts/big.txt': `a\n${'b'.repeat(1024 * 1024)}` };
  await expect(adoc('include::x.adoc[]', { files })).rejects.toThrow(message);
});

test('an empty file does not split a paragraph', async () => {
  expect((await adoc('a\ninclude::x.adoc[]\nb', { files: { 'posts/x.adoc': '' } })).html).toContain('<p>a\nb</p>');
});
