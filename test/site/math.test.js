import { expect, test } from 'vitest';
import { adoc, built } from './building.js';
import { elements, first, stylesOf, textOf } from './reading.js';

const formulasIn = (html) => elements(html, 'annotation').map(textOf);

test.each([
  ['math', 'tex#x^2#'],
  ['icons', 'With icon:heart[]'],
])('the styles for %s load only on the pages that show some', (need, text) => {
  const site = built(adoc('plain', {}, 'NOTE: No icon font.'));
  const loading = () =>
    site.list(/\.html$/).filter((address) => stylesOf(site.page(address)).join().includes(`${need}.css`));
  expect(site.list(new RegExp(`includes/np/${need}/`))).toEqual([]);
  site.change(adoc('rich', {}, `Opening.\n//readmore\n${text}`));
  expect(loading()).toEqual(['rich.html']);
  site.change(adoc('rich', {}, `${text}\n//readmore\nThe rest.`));
  expect(loading()).toEqual(['index.html', 'rich.html']);
});

test('good formulas reach KaTeX as typed, and a bad one is shown in place with a warning', () => {
  const good = ['0 < x_1 * y_1 * z', String.raw`\begin{matrix} a & b \end{matrix}`, 'a[1]'];
  const bad = 'a_1 * b_1 * c^2^3';
  const site = built({});
  const { stderr } = site.change(adoc('tea', {}, [bad, ...good].map((tex) => `tex#${tex}#`).join('\n\n')));
  expect(formulasIn(site.page('tea.html'))).toEqual(good);
  expect(textOf(first(site.page('tea.html'), 'code', { class: 'math-error' }))).toContain(bad);
  expect(stderr).toContain('published/adoc/tea.adoc:5');
});

test('what only looks like math stays text', () => {
  const site = built({
    ...adoc('tea', {}, '`tex#x#`\n\nlatex#1 and #2\n\n----\ntex#y#\n----'),
    'published/pages/price.md': String.raw`It costs $5 or $10.${'\n\n'}$\{a\}_i + \{b\}_j$`,
  });
  expect(formulasIn(site.page('tea.html'))).toEqual([]);
  expect(textOf(first(site.page('tea.html'), 'main'))).toMatch(/tex#x#\s+latex#1 and #2\s+tex#y#/);
  expect(formulasIn(site.page('price.html'))).toEqual([String.raw`\{a\}_i + \{b\}_j`]);
  expect(site.page('price.html')).toContain('<p>It costs $5 or $10.</p>');
});
