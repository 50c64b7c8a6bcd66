import { expect, test } from 'vitest';
import { filesIn, makeBlog, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { freshClone } from '../support/deploying.js';

const RENAMED = 'title = "Renamed"\nurl = "https://example.com"\n';

const blogWith = (settings, title, date) =>
  makeBlog({ 'misc/site.toml': settings, [`published/adoc/${title.toLowerCase()}.adoc`]: post(title, { date }) });

test.each([
  ['another url', SETTINGS, 'title = "Test blog"\nurl = "https://example.com"\n'],
  ['the same url', SETTINGS, 'title = "Other"\nurl = "https://example.org"\n'],
  ['the same url and no title', 'url = "https://example.org"\n', 'url = "https://example.org"\n'],
  ['the same title and no url', 'title = "Notes"\n', 'title = "Notes"\n'],
])('np r --out refuses the output and the docroot of another blog with %s', (_what, theirs, mine) => {
  const [other, out] = [blogWith(theirs, 'Tea'), scratchFolder()];
  other.np('r', '--out', out);
  other.np('r');
  for (const folder of [out, other.path('published/docroot')]) {
    const was = filesIn(folder);
    const { status, stderr } = blogWith(mine, 'Milk').run('r', '--out', folder);
    expect([status, stderr, filesIn(folder)]).toEqual([1, expect.stringContaining('the site of another blog'), was]);
  }
});

const replacePost = (blog) => {
  blog.remove('published/adoc/tea.adoc');
  return blog.write('published/adoc/milk.adoc', post('Milk', { date: '2025-01-01' }));
};
const forgetting = (blog, ...args) => {
  blog.np(...args);
  blog.remove('.np/feeds-written');
  return blog;
};

test.each([
  ['a post', (blog) => freshClone(blog).write('misc/site.toml', RENAMED)],
  ['its title and url', (blog) => replacePost(freshClone(blog))],
  ['having written it', (blog) => replacePost(blog).write('misc/site.toml', RENAMED)],
  ['a draft', (blog) => forgetting(blog, 'u', 'Tea', '--yes').write('misc/site.toml', RENAMED)],
  ['a deleted post', (blog) => forgetting(blog, 'D', 'Tea', '--yes').write('misc/site.toml', RENAMED)],
  [
    'an alias',
    (blog) =>
      replacePost(freshClone(blog))
        .write('published/adoc/chai.adoc', post('Chai', { more: '//aliases: tea\n' }))
        .write('misc/site.toml', RENAMED),
  ],
])('a blog knows its own output by %s', (_what, change) => {
  const [blog, out, clean] = [blogWith(SETTINGS, 'Tea'), scratchFolder(), scratchFolder()];
  blog.np('r', '--out', out);
  const changed = change(blog);
  for (const folder of [out, clean]) changed.np('r', '--out', folder);
  expect(filesIn(out)).toEqual(filesIn(clean));
});

test('a blog knows its own output for another address', () => {
  const [blog, out] = [blogWith(SETTINGS, 'Tea'), scratchFolder()];
  blog.np('r', '--out', out, '--base-url', 'https://example.com/čaj');
  freshClone(blog).np('r', '--out', out);
  expect(filesIn(out)['feed.xml']).toContain('https://example.org/tea.html');
});
