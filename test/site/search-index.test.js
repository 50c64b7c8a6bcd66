import { expect, test } from 'vitest';
import { bodyText } from '../../src/site/search/body-text.ts';
import { draft, filesIn, SETTINGS, scratchFolder } from '../support/blog.js';
import { describeWith } from '../support/needs.js';
import { adoc, built } from './building.js';
import { elements, first } from './reading.js';

const ON = 'search = "site"\n';
const INDEX = /^search-index\//;

const many = (count) =>
  Object.assign({}, ...Array.from({ length: count }, (_, at) => adoc(`post-${at}`, {}, `Leaf number${at}.`)));
const indexOf = (site) => filesIn(site.path('published/docroot/search-index'));
const indexText = (site) => Object.values(indexOf(site)).join();

test('only search.html has a script, and the box on every other page is a form that leads there', () => {
  const site = built(adoc('tea'), ON);
  const pages = site.list(/\.html$/);
  expect(pages.filter((address) => elements(site.page(address), 'script').length > 0)).toEqual(['search.html']);
  expect(pages.filter((address) => site.page(address).includes('search.css'))).toEqual(['search.html']);
  const actions = ['tea.html', 'tags/index.html', '404.html'].map((at) => first(site.page(at), 'form').attribs.action);
  expect(actions).toEqual(['search.html', '../search.html', '/search.html']);
  expect(site.page('sitemap.xml')).not.toContain('search');
  expect(site.np('check').stderr).toContain('0 problems, 0 hints');
});

test.each(['', ON])('np check finds no fault in a theme that was copied out, with the setting %j', (setting) => {
  const site = built(adoc('tea'), setting);
  site.np('init', '--theme');
  expect(site.has('misc/search-page.html')).toBe(true);
  expect(site.np('check').stderr).toContain('0 problems, 0 hints');
});

test('switching it off leaves the site of a blog that never had it', () => {
  const site = built(adoc('tea'), ON);
  site.change({ 'misc/site.toml': SETTINGS });
  expect(site.docroot()).toEqual(built(adoc('tea')).docroot());
  expect(site.list(/search/)).toEqual([]);
  expect(filesIn(site.path('.np/cache/parts'))).toEqual({});
  expect(first(site.page('tea.html'), 'input', { name: 'q' }).attribs['aria-label']).toBe(
    'Search this site with DuckDuckGo',
  );
});

test('a publish, an edit, a backdated post and a deletion each change three files, to what a clean build has', () => {
  const site = built(many(300), ON);
  for (const change of [
    () => site.change(adoc('new', { published: '2020-06-01' })),
    () => site.change(adoc('post-7', {}, 'Another text.')),
    () => site.change(adoc('old', { published: '2001-01-01' })),
    () => {
      site.remove('published/adoc/post-200.adoc');
      site.np('r');
    },
  ]) {
    const before = indexOf(site);
    change();
    const after = indexOf(site);
    expect(Object.keys({ ...before, ...after }).filter((name) => before[name] !== after[name])).toHaveLength(3);
  }
  const incremental = site.docroot();
  for (const folder of ['.np', 'published/docroot']) site.remove(folder);
  site.np('r', { env: { LANG: 'tr_TR.UTF-8', LC_ALL: 'tr_TR.UTF-8', TZ: 'Asia/Tokyo' } });
  expect(site.docroot()).toEqual(incremental);
});

test('an edit needs the bodies of only a few posts, and a damaged cache costs only time', () => {
  const site = built(many(300), ON);
  // np converts a post again whose body it needs and cannot find.
  site.remove('.np/cache/bodies');
  site.change(adoc('post-7', {}, 'Another text.'));
  expect(Object.keys(filesIn(site.path('.np/cache/bodies'))).length).toBeLessThan(15);

  for (const name of Object.keys(filesIn(site.path('.np/cache/parts')))) site.write(`.np/cache/parts/${name}`, '{}');
  site.change(adoc('post-8', {}, 'A third text.'));
  const clean = built(
    { ...many(300), ...adoc('post-7', {}, 'Another text.'), ...adoc('post-8', {}, 'A third text.') },
    ON,
  );
  expect(indexOf(site)).toEqual(indexOf(clean));
});

test('np knows the index for its own, though its list of files and its cache are lost', () => {
  const site = built(adoc('tea'), ON);
  for (const name of ['.np', 'published/docroot/.np-files']) site.remove(name);
  expect(site.change(adoc('tea', {}, 'Oolong.')).stderr).toBe('');
  expect(indexText(site)).toContain('Oolong.');
});

test('the index holds nothing of drafts, waiting or unpublished posts, or the 404 page', () => {
  const site = built(
    {
      ...adoc('tea', {}, 'Public.\n\n// secret comment'),
      ...adoc('later', { published: '2999-01-01' }, 'secret'),
      ...adoc('regret', {}, 'secret'),
      'drafts/adoc/plan.adoc': draft('A secret plan'),
      'published/pages/404.md': '---\ntitle: Lost\n---\n\nsecret',
      'published/pages/about.md': '---\ntitle: About\n---\n\nMyself.',
    },
    ON,
  );
  expect(indexText(site)).toContain('secret');
  site.np('unpublish', 'regret', '--yes');
  const never = { ...adoc('tea', {}, 'Public.'), 'published/pages/about.md': site.read('published/pages/about.md') };
  expect(indexOf(site)).toEqual(indexOf(built(never, ON)));
  expect(indexText(site)).toContain('Myself.');
});

test.each([
  ['<p>a<!-- b --><script>c</script><style>d</style></p><p>e</p>', 'a e'],
  ['<p>a <span hidden>b</span><i style="display: none">c</i><i style="visibility:hidden">d</i></p>', 'a'],
  ['<template>a</template><noscript>b</noscript><details><summary>c</summary>d</details>', 'c d'],
  ['<table><tr><td>a</td><td>b<br>c</td></tr></table>un<b>br</b>oken &lt;&amp;', 'a b c unbroken <&'],
  ['<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby>字', '漢字'],
  ['<svg><title>a</title><text>b</text><text>c</text></svg>', 'b c'],
])('the text of %s is what a reader sees', (html, text) => {
  expect(bodyText(html)).toBe(text);
});

test("a formula's text is there once, and so is a heading that the contents list", () => {
  const site = built(adoc('tea', {}, ':toc: macro\n\ntoc::[]\n\n== Steeping\n\ntex#\\mathrm{warmth}#'), ON);
  expect(site.page('tea.html')).toContain('class="toc"');
  expect(site.page(site.list(/^search-index\/text/)[0])).toMatch(/"text":"Steeping warmth"/);
});

test('a huge post makes no huge file', () => {
  const words = Array.from({ length: 200_000 }, (_, at) => `w${(at * 7919).toString(36)}`).join(' ');
  const html = (title, text) =>
    `<meta name="title" content="${title}">\n<meta name="published" content="2020-01-20">\n<p>${text}</p>`;
  const site = built(
    {
      'published/html/words.html': html('Words', words),
      'published/html/word.html': html('Word', 'é'.repeat(3_900_000)),
      'published/html/run.html': html('Run', '茶水'.repeat(400_000)),
    },
    ON,
  );
  expect(site.list(/^search-index\/text/)).toHaveLength(3);
  for (const [name, bytes] of Object.entries(indexOf(site))) expect(bytes.length, name).toBeLessThan(250_000);
});

test.each([
  ['published/adoc/search.adoc', '//title: Search\n//published: 2020-01-20\n\nMy own.'],
  ['published/pages/search.md', '---\ntitle: Search\n---\n\nMy own.'],
  ['published/pages/search.html', '<!DOCTYPE html><html><head><title>Search</title></head><body>My own.</body></html>'],
])('%s keeps its address, and np says what to do', (file, text) => {
  const site = built(adoc('tea'), ON);
  const { status, stderr } = site.write(file, text).run('r');
  expect(status).toBe(1);
  expect(stderr).toContain(`${file}: this has the address search.html, which search = "site" needs`);
  expect(site.page('search.html')).toContain('My own.');
  expect(site.list(INDEX)).toEqual([]);
  expect(first(site.page('tea.html'), 'form').attribs.action).toBe('https://duckduckgo.com/');
});

test('a search.html that the author has put into the docroot stays', () => {
  const site = built(adoc('tea')).write('published/docroot/search.html', 'My own.');
  const { status, stderr } = site.write('misc/site.toml', SETTINGS + ON).run('r');
  expect([status, site.page('search.html')]).toEqual([1, 'My own.']);
  expect(stderr).toContain('did not overwrite it with the search page. Move or remove it');
});

describeWith('rsync')('np deploy', () => {
  test('sends the page, its script and the index', () => {
    const host = scratchFolder();
    const site = built(adoc('tea'), `${ON}deploy = "${host}"\n`);
    site.np('deploy', '--yes');
    const searchFiles = (files) => Object.entries(files).filter(([name]) => name.includes('search'));
    expect(searchFiles(filesIn(host))).toEqual(searchFiles(site.docroot()));
    expect(searchFiles(filesIn(host))).toHaveLength(6);
  });
});
