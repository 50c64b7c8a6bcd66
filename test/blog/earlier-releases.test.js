import { describe, expect, test } from 'vitest';
import { fixtureBlog } from '../support/blog.js';

// The fixture is as release 6a0ecaf left it, less the cache. It is never edited: a new format gets a new fixture.
const releasedBlog = () => fixtureBlog('format-1-blog');

const idsIn = (feed) => [...feed.matchAll(/<id>(.*?)<\/id>/g)].map(([, id]) => id);
const feedIds = (site) =>
  Object.fromEntries(
    Object.entries(site).flatMap(([address, text]) => (text.includes('<feed ') ? [[address, idsIn(text)]] : [])),
  );
const titlesIn = (blog, list) => blog.np('l', list).stdout.trim().split('\n');

describe('a blog of format 1', () => {
  test.each(['with', 'without'])('opens whole %s its docroot: every address, feed id and source', (docroot) => {
    const blog = releasedBlog();
    const [released, sources] = [blog.docroot(), blog.sources()];
    if (docroot === 'without') blog.remove('published/docroot');
    blog.np('r');
    blog.np('check');

    expect(Object.keys(blog.docroot())).toEqual(expect.arrayContaining(Object.keys(released)));
    expect(feedIds(blog.docroot())).toEqual(feedIds(released));
    expect(idsIn(blog.page('feed.xml'))).toContain('https://example.org/notes/sencha.html');
    expect(blog.sources()).toEqual(sources);
    expect(titlesIn(blog, 'p')).toEqual(['Cups', 'Oolong', 'Green tea', 'Water first']);
    expect(titlesIn(blog, 'd')).toEqual(['Milk']);
    expect(blog.docroot()).toMatchObject({
      'water-first.html': expect.stringContaining('src="water-first/kettle.svg"'),
      'water-first/table.csv': 'grams,minutes\n',
      'green-tea.html': expect.stringContaining('Eighty degrees will do.'),
      'sencha.html': expect.stringContaining('url=green-tea.html'),
      'oolong.html': expect.stringContaining('Pour the first cup away.'),
      'cups.html': expect.stringContaining('Warm the cups.'),
      'about.html': expect.stringContaining('<p class="motto">One more cup.</p>'),
      'includes/np/style.css': sources['misc/style.css'],
    });
  });

  test('undoes its whole history, the deleted post first, and keeps its kept texts', () => {
    const blog = releasedBlog();
    expect(blog.np('undo', '--list').stdout.trim().split('\n')).toHaveLength(13);
    blog.np('undo', '--yes');
    expect(blog.page('cold-brew.html')).toContain('Leave it overnight.');
    expect(blog.hasPage('cold-brew/jar.svg')).toBe(true);
    blog.np('undo', '--yes');
    expect(blog.page('sencha.html')).toContain('Eighty degrees will do.');
    expect(blog.hasPage('green-tea.html')).toBe(false);

    for (let left = 11; left > 0; left--) blog.np('undo', '--yes');
    expect([blog.np('l', 'p').stdout, blog.np('l', 'd').stdout]).toEqual(['', '']);
    expect(blog.read('.np/kept/000001/0/cups.html')).toContain('A thought that was taken back.');
  });
});
