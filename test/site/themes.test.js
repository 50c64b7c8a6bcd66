import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { adoc, built, SAMPLE } from './building.js';
import { first, hrefs, stylesOf, textOf } from './reading.js';

const snapshot = (site) => Object.fromEntries(site.list().map((address) => [address, site.page(address)]));

test('one template can be overridden alone, with its values escaped and its links made relative', () => {
  const site = built(adoc('tea', { tags: '<b>' }));
  const before = snapshot(site);
  site.change({ 'misc/tag.html': '<h1>{{name}}: {{count}}</h1><a href="/">Home</a>' });
  const main = first(site.page('tags/tag-b.html'), 'main');
  expect([textOf(first(main, 'h1')), ...hrefs(main)]).toEqual(['<b>: 1', '../index.html']);
  expect({ ...snapshot(site), 'tags/tag-b.html': before['tags/tag-b.html'] }).toEqual(before);
});

test.each(['signature', 'footer'])("a template can include the author's own %s.html", (name) => {
  const site = built({
    ...adoc('tea'),
    'misc/post.html': `{{content}}{{> ${name}}}`,
    [`misc/${name}.html`]: '<p>End of {{title}}</p>',
  });
  expect(site.page('tea.html')).toContain('<p>End of tea</p>');
});

test('an extra stylesheet loads last with no template edited, and its files come along', () => {
  const site = built({ ...adoc('tea'), 'misc/a.css': 'p { color: red }', 'misc/fonts/mine.woff2': 'font' });
  expect(stylesOf(site.page('tags/index.html')).at(-1)).toBe('../includes/np/a.css');
  expect(site.page('includes/np/a.css')).toBe('p { color: red }');
  expect(site.page('includes/np/fonts/mine.woff2')).toBe('font');
});

test.each(['svg', 'png', 'ico'])("the author's favicon.%s replaces the theme's", (extension) => {
  const site = built({ [`misc/favicon.${extension}`]: 'mine' });
  expect(site.page(hrefs(site.page('index.html'), 'link', { rel: 'icon' })[0])).toBe('mine');
});

test.each([
  ['an unclosed section', '\n{{#tags}}\n\n', /post\.html:2: .*Unclosed section "tags"/],
  ['an unclosed inverted section', '\n{{^tags}}\n\n', /post\.html:2: .*Unclosed section "tags"/],
  ['an unclosed tag', '\n\n{{title\n', /post\.html:3: .*Unclosed tag/],
  ['a tag that lacks a brace', '\n{{title}\n{{content}}', /post\.html:2: .*not closed/],
  ['a stray end', '\n{{/tags}}', /post\.html:2: .*Unopened section/],
  ['a misspelled value', '\n{{titel}}', /post\.html:2: .*"titel".*Did you mean "title"/],
  ['a missing include', '{{> nothing}}', /post\.html:1: .*Add misc\/nothing\.html/],
  ['an endless include', '{{> post}}', /post\.html: .*without end/],
])('%s is named in one line, and the site stays as it was', (_, template, message) => {
  const site = built(adoc('tea'));
  const before = snapshot(site);
  site.write('misc/post.html', template);
  const { status, stderr } = site.run('r');
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(snapshot(site)).toEqual(before);
});

test("np init --theme copies out a theme that gives the same site, and keeps the author's files", () => {
  const site = built({ ...adoc('tea'), 'misc/404.html': '<h1>Mine</h1>' });
  const before = snapshot(site);
  site.np('init', '--theme');
  site.change({});
  expect(snapshot(site)).toEqual(before);
  site.change({ 'misc/layout.html': site.read('misc/layout.html').replace('{{words.back_to_top}}', 'Up we go') });
  expect(site.page('tea.html')).toContain('Up we go');
  expect(site.read('misc/style.css')).toBe(site.page('includes/np/style.css'));
});

test('the manual names every template and every value that they use', () => {
  const manual = readFileSync(new URL('../../docs/themes.md', import.meta.url), 'utf8');
  const templates = Object.entries(SAMPLE).filter(([file]) => /^misc\/[^/]+\.html$/.test(file));
  const names = templates.flatMap(([file, text]) => [
    file.slice('misc/'.length),
    ...[...String(text).matchAll(/\{\{[#^]?([\w.]+)\}\}/g)].flatMap(([, name]) =>
      name.replace(/^words\..*/, 'words').split('.'),
    ),
  ]);
  expect(names).toContain('layout.html');
  expect(names.filter((name) => name && !manual.includes(`\`${name}\``))).toEqual([]);
});

test('np check finds nothing wrong with the sample blog', () => {
  expect(built(SAMPLE).run('check')).toMatchObject({ status: 0 });
});
