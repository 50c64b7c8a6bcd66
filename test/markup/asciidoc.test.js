import { expect, test, vi } from 'vitest';
import { ROOT } from '../../src/markup/body.ts';
import { adoc, placesIn, textIn } from './converting.js';

test("a document's own header sets attributes and prints no title", async () => {
  const body = await adoc('\n\n= Green tea\nAnn Author\nv1, 2020-01-01\n:leaf: sencha\n:showtitle:\n\nI drink {leaf}.');
  expect(textIn(body)).toBe('I drink sencha.');
});

test('a first section and top-level headings stay', async () => {
  expect((await adoc('== First\n\ntext')).html).toContain('<h2 id="_first">First<');
  expect(textIn(await adoc('text\n\n= Later\n\nmore'))).toContain('Later');
  expect(textIn(await adoc('= One\n\na\n\n= Two\n\nb'))).toMatch(/One\s+a\s+Two\s+b/);
});

test.each([
  ['the macro', 'intro\n\ntoc::[]\n\n== A'],
  ['the attribute', '= Tea\n:toc:\n\nintro\n\n== A'],
  ['a side placement', ':toc: left\n\nintro\n\n== A'],
  ['both', '= Tea\n:toc:\n\nintro\n\ntoc::[]\n\n== A'],
])('%s gives one contents list', async (_, text) => {
  const { html } = await adoc(text);
  expect(html.match(/class="toc"/g)).toHaveLength(1);
  expect(html).toContain('<a href="#_a">A</a>');
  expect(html).not.toContain('toc disabled');
});

test("a document overrides the blog's attributes", async () => {
  const asciidoc = { leaf: 'assam', cups: 2, sectnums: true };
  expect(textIn(await adoc(':leaf: sencha\n\n== {leaf} {cups}', { asciidoc }))).toBe('1. sencha 2');
});

test('a cross-reference to another post leads to its page', async () => {
  const { html } = await adoc('xref:other.adoc#top[Other] xref:tea.adoc#here[Here]');
  expect(html).toContain(`href="${ROOT}other.html#top"`);
  expect(html).toContain('href="#here"');
});

test('a listing keeps its callouts and attributes when coloured', async () => {
  const { html } = await adoc(':v: 42\n\n[source,js,subs=+attributes]\n----\nlet a = {v} < 1; // <1>\n----\n<1> Why');
  expect(html).toContain('<span class="hljs-number">42</span> &lt; ');
  expect(html).toContain('; <i class="conum" data-value="1"></i><b>(1)</b></code>');
});

test('only inline icons need the icon font', async () => {
  expect((await adoc('NOTE: hot\n\n----\na <1>\n----\n<1> b')).needs).toEqual([]);
  expect((await adoc('icon:heart[]')).needs).toEqual(['icons']);
});

test('the clock and the working folder do not reach the page', async () => {
  expect(textIn(await adoc('{localdate} {docyear} {docdatetime} {docdir}'))).toBe(
    '{localdate} {docyear} {docdatetime} .',
  );
});

test('a document cannot embed a file through an image', async () => {
  const { html } = await adoc(':data-uri:\n\nimage::package.json[]\n\nimage::package.json[format=svg,opts=inline]');
  expect(html.split(`src="${ROOT}package.json"`)).toHaveLength(3);
});

test('concurrent posts get their own warnings, and nothing is printed', async () => {
  const written = vi.spyOn(process.stderr, 'write');
  const bodies = await Promise.all([adoc('a\n\n----\nopen'), adoc('fine'), adoc('\n\n\n====\nopen')]);
  expect(bodies.map(placesIn)).toEqual([['posts/tea.adoc:7'], [], ['posts/tea.adoc:8']]);
  expect(written).not.toHaveBeenCalled();
  written.mockRestore();
});

test('attributes that expand without bound are refused', async () => {
  const doubling = Array.from({ length: 40 }, (_, n) => `:a${n + 1}: {a${n}}{a${n}}`).join('\n');
  await expect(adoc(`:a0: tea\n${doubling}\n\n{a40}`)).rejects.toThrow(/tea.adoc: Attribute references expand/);
  await expect(adoc(`:a: ${'x'.repeat(10_000)}\n\n${'{a}'.repeat(100_000)}`)).rejects.toThrow(/expand/);
  expect(textIn(await adoc(':a: b\n\n{a}'))).toBe('b');
});
