import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeBlog, PROJECT, post } from '../support/blog.js';

const TEA = 'published/adoc/tea.adoc';
const teaBlog = (settings, more = '') =>
  makeBlog({ 'misc/site.toml': settings, [TEA]: post('Tea', { body: 'NOTE: Hot.', more }) });

test.each([
  ['raed_more = "On"', 2, '"words.raed_more" is not a setting', 'Did you mean "read_more"?'],
  ['note = 1', 2, '"words.note" must be text', 'Put it in quotes'],
  ['updated = "on {dtae}"', 2, 'has no placeholder {dtae}', 'Did you mean {date}?'],
  ['note = "{name}"', 2, 'has no placeholder {name}', 'Remove it'],
  ['note = { other = "Notes" }', 2, 'has no plural forms', 'Give one text'],
  ['results = { one = "One" }', 2, 'lacks the form "other"', 'Add other ='],
  ['[words.results]\nother = "Some"\nseveral = "Few"', 4, 'is not a plural category', 'zero, one, two, few'],
  ['[words.results]\none = "{n}"\nother = "Some"', 3, '"words.results.one" has no placeholder {n}', '{count}'],
])('%s is refused', (setting, line, cause, fix) => {
  const { status, stderr } = teaBlog(`[words]\n${setting}\n`).run('r');
  expect(status).toBe(1);
  for (const part of [`site.toml:${line}`, cause, fix]) expect(stderr).toContain(part);
});

test("a post is converted again when the blog's language, its words or the post's own language change", () => {
  const blog = teaBlog('');
  const labelAfter = (file, text) => {
    blog.write(file, text).np('r');
    return /icon-note" title="([^"]*)/.exec(blog.page('tea.html'))[1];
  };
  expect(labelAfter('misc/site.toml', '')).toBe('Note');
  expect(labelAfter('misc/site.toml', 'language = "de"')).toBe('Hinweis');
  expect(labelAfter('misc/site.toml', 'language = "de"\n[words]\nnote = "Merke"')).toBe('Merke');
  expect(labelAfter(TEA, post('Tea', { body: 'NOTE: Hot.', more: '//lang: fr\n' }))).toBe('Remarque');
});

test("a diagram's alt text is in the language of each post that has it", () => {
  const diagram = (lang) =>
    `---\ntitle: ${lang}\ndate: 2024-01-01\nlang: ${lang}\n---\n~~~mermaid\nstateDiagram\n[*] --> A\n~~~\n`;
  const blog = makeBlog({ 'published/md/en.md': diagram('en'), 'published/md/fr.md': diagram('fr') });
  blog.np('r');
  expect(blog.page('en.html')).toContain('alt="State diagram: start → A');
  expect(blog.page('fr.html')).toContain('alt="Diagramme d’états: début → A');
});

test('a rebuild with nothing to do loads no translation', () => {
  const blog = teaBlog('language = "de"\n[words]\nnote = "Merke"');
  const loadsTranslations = () => {
    const { stderr } = blog.np('r', { env: { NODE_OPTIONS: `--require "${PROJECT}/test/support/files-read.cjs"` } });
    const files = /Loaded: (.*)/.exec(stderr)[1].split('\t');
    return files.some((file) => file.endsWith('.js') && readFileSync(file, 'utf8').includes('Inhaltsverzeichnis'));
  };
  expect([loadsTranslations(), loadsTranslations()]).toEqual([true, false]);
});
