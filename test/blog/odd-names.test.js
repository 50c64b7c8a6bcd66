import fs from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { post } from '../support/blog.js';
import { builtBlog, markdown, quickBlog, siteOf, sourcesOf, treeOf } from '../support/in-process.js';

const publish = (blog, title, ...options) => blog.np('n', '--publish', ...blog.body('Text.'), ...options, '--', title);
const listed = async (blog, what) => JSON.parse((await blog.np('l', what, '--json')).stdout);

test('titles in any script, or of symbols alone, each get a page and leave the home page alone', async () => {
  const blog = quickBlog();
  const titles = ['春の散歩', 'Заметки о чае', '🙂', '🙃', 'Index', '404', '茶'.repeat(100)];
  for (const title of titles) await publish(blog, title);
  const posts = await listed(blog, 'p');
  expect(posts.map(({ title }) => title).sort()).toEqual(titles.toSorted());
  for (const { title, slug } of posts) {
    expect(blog.page(`${slug}.html`)).toContain(`<title>${title}`);
    expect(blog.page('index.html')).toContain(`href="${encodeURIComponent(slug)}.html"`);
  }
  expect(posts.map(({ slug }) => slug)).toContain('茶'.repeat(60));
  expect(blog.page('index.html')).toContain('<title>Test blog');
});

test.each([
  ['a new post', ['n', 'TEA?', '--body', '/dev/null'], 'published/md/tea.md'],
  ['a new post', ['n', 'About', '--body', '/dev/null'], 'published/pages/about.md'],
  ['a draft being published', ['p', 'Other tea'], 'published/md/tea.md'],
  ['a post being unpublished', ['u', 'Tea', '--yes'], 'drafts/adoc/tea.adoc'],
])('%s whose name is taken overwrites nothing, and names the other', async (_, args, other) => {
  const blog = quickBlog({
    'published/md/tea.md': markdown('Tea'),
    'published/pages/about.md': '# Me',
    'drafts/adoc/tea.adoc': post('Other tea', { date: 'draft' }),
  });
  const before = sourcesOf(blog);
  expect(await blog.run(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(other) });
  expect(sourcesOf(blog)).toEqual(before);
});

test('each tag has a page of its own, and tags that differ in case or spacing share one', async () => {
  const tags = ['C', 'C++', 'C#', 'CI/CD', 'CI CD', '茶', 'Q&A', '..', 'Green tea'];
  const blog = await builtBlog({
    'published/adoc/a.adoc': post('First', { tags: tags.join(', ') }),
    'published/adoc/b.adoc': post('Second', { tags: 'green  TEA', date: '2024-05-01' }),
  });
  const links = [...blog.page('tags/index.html').matchAll(/href="\.\.\/(tags\/tag-[^"/]+\.html)"/g)];
  const pages = [...new Set(links.map(([, link]) => decodeURIComponent(link)))].map((address) => blog.page(address));
  const names = pages.map((page) => /<title>(.*?)(?: [^\w\s] Test blog)?<\/title>/.exec(page)[1].replace('&amp;', '&'));
  expect(names.sort()).toEqual(tags.toSorted());
  expect(blog.page('tags/tag-green-tea.xml').match(/<entry>/g)).toHaveLength(2);
});

test.each([
  ['adoc', post('A', { tags: 'C++, C, Objective C', body: 'C' })],
  ['md', markdown('A', { tags: 'C++, C, Objective C', body: 'C' })],
  ['org', '#+title: A\n#+date: 2020-01-20\n#+filetags: :C++:C:Objective C:\n'],
  [
    'html',
    '<meta name=title content=A><meta name=date content=2020-01-20><meta name=tags content="C++, C, Objective C">',
  ],
])('renaming C in %s changes only C, to exactly the text given', async (format, text) => {
  const blog = quickBlog({ [`published/${format}/a.${format}`]: text });
  await blog.np('t', 'C', '--to', "R&D $1 $& $'");
  expect((await listed(blog, 'p'))[0].tags).toEqual(['C++', "R&D $1 $& $'", 'Objective C']);
});

test.each(['adoc', 'md', 'org', 'html'])(
  'markup, shell words and escapes in a title or tag stay text in %s',
  async (format) => {
    const blog = quickBlog();
    const text = `<script>x</script> "a" 'b' $(touch made) {backend} {{title}} ]]> ../../up`;
    const typed = `${text}\n//published: 1999\x1b[31m\x07`;
    await publish(blog, typed, '--format', format, '--tags', typed);
    const shown = `${text} //published: 1999[31m`;
    expect(await listed(blog, 'p')).toMatchObject([{ title: shown, tags: [shown] }]);
    expect((await blog.np('l', 'p')).stdout).toBe(`${shown}\n`);
    for (const [address, content] of Object.entries(siteOf(blog))) {
      expect(content, address).not.toMatch(/<script>x/);
      expect(content.includes('\x1b'), address).toBe(false);
      if (address.endsWith('.xml')) new SaxesParser().write(content).close();
    }
    expect(blog.page('index.html')).toContain('$(touch made) {backend} {{title}}');
    expect(fs.readdirSync(blog.path('..')).sort()).toEqual(['My Blog', 'body.txt']);
    expect(Object.keys(sourcesOf(blog))).toHaveLength(2);
  },
);

test('an alias that leaves the site is refused, and nothing is written for it', async () => {
  const blog = quickBlog({ 'published/md/a.md': markdown('A', { more: 'aliases: [../../../up.html]\n' }) });
  expect((await blog.run('r')).stderr).toContain('published/md/a.md:5: the alias "../../../up.html" is no address');
  expect(Object.keys(treeOf(blog.path('..'))).filter((name) => name.includes('up.html'))).toEqual([]);
});

test('an alias is not written through a link that leaves the docroot', async () => {
  const blog = quickBlog({
    'published/md/a.md': markdown('A', { more: 'aliases: [/away/old/]\n' }),
    '../outside/own.txt': '',
  });
  fs.mkdirSync(blog.path('published/docroot'));
  fs.symlinkSync(blog.path('../outside'), blog.path('published/docroot/away'));
  expect(await blog.run('r')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('docroot/away/old/index.html'),
  });
  fs.appendFileSync(blog.path('published/docroot/.np-files'), 'away/own.txt\n');
  await blog.run('r');
  expect(treeOf(blog.path('../outside'))).toEqual({ 'own.txt': '' });
  expect(blog.hasPage('a.html')).toBe(true);
});

test('an include cannot read outside the blog, by a path or by a link', async () => {
  const blog = quickBlog({ '../outside.txt': 'Private words' });
  const targets = ['../../../outside.txt', blog.path('../outside.txt'), '/../outside.txt', 'link.txt'];
  blog.write(
    'published/adoc/a.adoc',
    post('A', { body: targets.map((target) => `include::${target}[]`).join('\n\n') }),
  );
  fs.symlinkSync(blog.path('../outside.txt'), blog.path('published/adoc/link.txt'));
  expect((await blog.run('r')).stderr.match(/is outside the blog/g)).toHaveLength(targets.length);
  expect(blog.hasPage('a.html')).toBe(true);
  expect(JSON.stringify(siteOf(blog))).not.toContain('Private words');
});

test('a text past the limit is refused before anything is written', async () => {
  const blog = quickBlog();
  const before = sourcesOf(blog);
  const result = await blog.run('n', 'Huge', ...blog.body('x'.repeat(8 * 1024 * 1024)));
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('the limit of 8 MB') });
  expect(sourcesOf(blog)).toEqual(before);
});
