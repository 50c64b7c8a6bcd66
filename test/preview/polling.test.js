import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeBlog, post } from '../support/blog.js';
import { markdown, svg } from '../support/in-process.js';
import { preloading, withEnvironment } from '../support/preload.js';
import { ask, editing, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const FILES = {
  'published/md/tea.md': markdown('Tea'),
  'published/md/cups.md': markdown('Cups'),
  'published/adoc/pot.adoc': post('Pot', { body: 'include::lid.txt[]' }),
  'published/adoc/pot/lid.txt': 'Lid.',
  'drafts/md/milk.md': markdown('Milk', { date: 'draft' }),
};

const SILENT = `
  const { watch } = fs;
  fs.watch = (path) => watch(path);`;

const typed = (type) => `
  const { statfsSync } = fs;
  fs.statfsSync = (path) => (path === '/' ? statfsSync(path) : { ...statfsSync(path), type: ${type} });`;

const failing = (code, where = '') => `
  const { watch } = fs;
  fs.watch = (path, ...rest) => {
    if (path.includes('${where}')) throw Object.assign(new Error('${code}: watch'), { code: '${code}' });
    return watch(path, ...rest);
  };`;

const SYSTEMS = {
  "WSL's /mnt/c": SILENT + typed(0x01021997),
  "a Mac's network drive": `${SILENT}${typed(30)} Object.defineProperty(process, 'platform', { value: 'darwin' });`,
  'a system that is out of watches': failing('ENOSPC'),
  'a system that runs out of them at the theme': failing('EMFILE', '/misc'),
};

const blogOn = (system) => withEnvironment(makeBlog(FILES), preloading(system));

const shows = (server, path, word) =>
  expect(
    until(async () => {
      const { status, text } = await ask(server, path);
      return status === 200 && text.includes(word);
    }),
    `${word} at ${path}`,
  ).resolves.toBe(true);

describe.each(Object.keys(SYSTEMS))('on %s', (system) => {
  test('np s notices saves, new and removed posts, the theme, pages and attachments', async () => {
    const blog = blogOn(SYSTEMS[system]);
    const server = await serving(blog);
    const change = (file, text, path, word) => blog.write(file, text) && shows(server, path, word);
    // No page that shows this post in full has been asked for.
    await change('published/md/cups.md', markdown('Mugs'), '/archive/index.html', 'Mugs');
    await change('published/md/cups.md', markdown('Jugs'), '/archive/index.html', 'Jugs');
    await shows(server, '/tea.html', 'About Tea.');
    await change('published/md/tea.md', markdown('Tea', { body: 'Steep it.' }), '/tea.html', 'Steep it.');
    await change('published/md/tea/leaf.svg', svg(77), '/tea/leaf.svg', '77');
    await change('published/md/new.md', markdown('New'), '/', 'About New.');
    await change('published/org/first.org', '#+title: First\n#+date: 2024-03-01\n', '/first.html', 'First');
    await change('published/pages/deep/about.md', 'Only me.', '/deep/about.html', 'Only me.');
    await change('misc/site.toml', 'title = "Renamed"', '/', 'Renamed');
    await change('misc/extra.css', 'p {}', '/', 'extra.css');
    await shows(server, '/pot.html', 'Lid.');
    await change('published/adoc/pot/lid.txt', 'Top.', '/pot.html', 'Top.');
    blog.remove('published/md/new.md');
    await until(async () => (await ask(server, '/new.html')).status === 404);
    blog.remove('published/adoc');
    await until(async () => (await ask(server, '/pot.html')).status === 404);
  });
});

test('the post being edited is followed even where missing events come as a surprise', async () => {
  const blog = blogOn(SILENT);
  const session = await editing(blog, 'e', 'Milk');
  await shows(session, '/milk.html', 'About Milk.');
  for (const body of ['Warm.', 'Cold.']) {
    blog.write('drafts/md/milk.md', markdown('Milk', { date: 'draft', body }));
    await shows(session, '/milk.html', body);
  }
  blog.write('drafts/md/.saving', markdown('Milk', { date: 'draft', body: 'Sour.' }));
  fs.renameSync(blog.path('drafts/md/.saving'), blog.path('drafts/md/milk.md'));
  await shows(session, '/milk.html', 'Sour.');
  expect(await session.finish()).toBe(0);
});

test('an event with no name is not lost', async () => {
  const blog = blogOn(`
    const { watch } = fs;
    fs.watch = (path, ...rest) => (rest.length === 1 ? watch(path, (event) => rest[0](event, null)) : watch(path, ...rest));`);
  const server = await serving(blog);
  blog.write('published/md/new.md', markdown('New'));
  await shows(server, '/new.html', 'About New.');
});
