import { readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { draft, makeBlog, nopressBlog, post } from '../support/blog.js';
import { ask, editing, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const CUP = '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
const shows = (server, path, text) => until(async () => (await ask(server, path)).text.includes(text));

test('it refuses a foreign Host and any writing', async () => {
  const server = await serving(makeBlog());
  expect((await ask(server, '/', { headers: { host: 'blog.example' } })).status).toBe(403);
  expect((await ask(server, '/', { headers: { host: 'localhost.blog.example' } })).status).toBe(403);
  expect((await ask(server, '/', { headers: { host: 'localhost:9000' } })).status).toBe(200);
  expect((await ask(server, '/', { method: 'PUT' })).status).toBe(405);
});

test.runIf(process.platform === 'linux')('it listens on loopback only', async () => {
  const port = Number(new URL((await serving(makeBlog())).url).port)
    .toString(16)
    .toUpperCase()
    .padStart(4, '0');
  const listening = readFileSync('/proc/net/tcp', 'utf8').matchAll(new RegExp(`(\\w+):${port} \\S+ 0A`, 'g'));
  expect([...listening].map(([, address]) => address)).toEqual(['0100007F']);
});

test('it serves nothing that is not in the site', async () => {
  const blog = makeBlog({
    'drafts/adoc/plan.adoc': draft('Private'),
    'drafts/adoc/plan/notes.txt': 'Private',
    'published/docroot/.git/config': 'Private',
    'published/docroot/.env': 'Private',
    'published/docroot/includes/own.css': 'p {}',
    'notes.txt': 'Private',
  });
  symlinkSync(blog.path('notes.txt'), blog.path('published/docroot/link.txt'));
  const server = await serving(blog);
  const paths = [
    '/../../notes.txt',
    '/%2e%2e/%2e%2e/notes.txt',
    '/..%2f..%2fnotes.txt',
    '/..%5c..%5cnotes.txt',
    '/%00',
    '/%',
  ];
  for (const path of [
    ...paths,
    '/link.txt',
    '/.git/config',
    '/.env',
    '/plan.html',
    '/plan/notes.txt',
    '/includes/np/site.toml',
  ]) {
    const { status, text } = await ask(server, path);
    expect([path, status, text.includes('Private')]).toEqual([path, 404, false]);
  }
  expect(await ask(server, '/includes/own.css')).toMatchObject({ status: 200, text: 'p {}' });
  expect((await ask(server, '/.np/wait?revision=old&path=//blog.example')).headers.location).toBe('/');
});

test('a busy port gives way to the next, and Ctrl+C frees it', async () => {
  const blog = makeBlog();
  const first = await serving(blog);
  const { port } = new URL(first.url);
  const second = await serving(blog, '--port', port);
  expect(Number(new URL(second.url).port)).toBeGreaterThan(Number(port));
  await until(() => first.output.includes('Ctrl+C'));
  first.child.kill('SIGINT');
  expect(await first.exited).toBe(0);
  await expect(ask(first, '/')).rejects.toThrow('ECONNREFUSED');
});

test('--drafts shows drafts marked as such, and no trace of them reaches the docroot', async () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea'),
    'drafts/adoc/plan.adoc': draft('Plan', { tags: 'Unripe', body: 'image::cup.svg[Cup]' }),
    'drafts/adoc/plan/cup.svg': CUP,
  });
  blog.np('r');
  const before = blog.docroot();
  const server = await serving(blog, '--drafts');
  expect((await ask(server, '/plan.html')).text).toContain('class="draft-mark"');
  expect((await ask(server, '/tags/tag-unripe.html')).status).toBe(200);
  expect(await ask(server, '/plan/cup.svg')).toMatchObject({ text: CUP, headers: { 'content-type': 'image/svg+xml' } });
  blog.np('r');
  expect(blog.docroot()).toEqual(before);
});

test.each([
  ['a new blog', () => makeBlog({ 'published/adoc/tea.adoc': post('Tea'), 'published/pages/about/index.md': 'Me.' })],
  ['a NoPress blog', () => nopressBlog()],
])('every link in the preview of %s works', async (_name, make) => {
  const blog = make();
  blog.write('drafts/adoc/春.adoc', draft('春', { tags: 'C#, 茶', body: 'tex#x^2# image:a%20cup.svg[Cup]' }));
  blog.write('drafts/adoc/春/a cup.svg', CUP);
  const session = await editing(blog, 'e', '春');
  const seen = new Set([session.url]);
  for (const url of seen) {
    const response = await fetch(url);
    expect([url, response.status]).toEqual([url, 200]);
    const text = await response.text();
    for (const [, link] of text.matchAll(/(?: href="| src="|url\()(?![a-z]+:|#|\/\/)([^"#)]*)/g))
      seen.add(new URL(link, url).href);
  }
  expect([...seen].filter((url) => /cup\.svg|KaTeX_Main-Regular|tag-%E8%8C%B6\.html/.test(url)).length).toBeGreaterThan(
    2,
  );
});

test('it follows includes, new images, linked posts, new folders, pages and settings', async () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea', { body: 'include::hello.py[]' }),
    'published/adoc/tea/hello.py': 'one',
    'elsewhere.adoc': post('Linked'),
  });
  symlinkSync('../../elsewhere.adoc', blog.path('published/adoc/linked.adoc'));
  const server = await serving(blog);
  await shows(server, '/tea.html', 'one');
  await shows(server, '/linked.html', 'About Linked.');
  const steps = [
    ['published/adoc/tea/hello.py', 'two words', '/tea.html', 'two words'],
    ['published/adoc/tea/cup.svg', CUP, '/tea/cup.svg', '<svg'],
    ['elsewhere.adoc', post('Linked', { body: 'Followed.' }), '/linked.html', 'Followed.'],
    ['published/md/milk.md', '---\ntitle: Milk\ndate: 2024-01-01\n---\nWhite.', '/milk.html', 'White.'],
    ['published/md/milk.md', '---\ntitle: Milk\ndate: 2024-01-01\n---\nWarm.', '/', 'Warm.'],
    ['published/pages/a/b.md', 'Deep.', '/a/b.html', 'Deep.'],
    ['published/pages/a/b.md', 'Deeper.', '/a/b.html', 'Deeper.'],
    ['misc/site.toml', 'title = "Renamed"', '/', 'Renamed'],
    ['misc/site.toml', 'titel = "Renamed"', '/', 'misc/site.toml:1:'],
  ];
  for (const [file, content, path, text] of steps) {
    blog.write(file, content);
    await expect(shows(server, path, text), `${file} reaches ${path}`).resolves.toBe(true);
  }
});

test('a page without scripts is sent home when its post is deleted', async () => {
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
  const server = await serving(blog);
  const [, wait] = /url=(\/\.np\/wait[^"]*)/.exec((await ask(server, '/tea.html')).text);
  const held = ask(server, wait.replaceAll('&amp;', '&'));
  blog.remove('published/adoc/tea.adoc');
  expect((await held).headers.location).toBe('/');
});
