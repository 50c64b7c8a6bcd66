import { expect, test } from 'vitest';
import { draft, makeBlog, nopressBlog, post } from '../support/blog.js';

const sample = () =>
  makeBlog({
    'published/adoc/water-first.adoc': post('Water first!', {
      tags: 'Tea, Physics',
      body: 'Boil it.\nA café pours soft water.',
    }),
    'published/adoc/milk.adoc': post('Milk', { date: '2024-05-01T10:00:00+00:00', body: 'Water is soft.' }),
    'drafts/adoc/plan.adoc': draft('Plan', { tags: 'tea, Ideas' }),
  });
const json = (blog, ...args) => JSON.parse(blog.np(...args, '--json').stdout);

test('lists are a title a line, newest first, or JSON', () => {
  const blog = sample();
  expect(blog.np('l', 'p').stdout).toBe('Milk\nWater first!\n');
  expect(blog.np('list', 'published', '--tag', 'physics').stdout).toBe('Water first!\n');
  const modified = '2024-03-01T10:00:00+00:00';
  expect(json(blog, 'l', 'd')).toEqual([
    { title: 'Plan', slug: 'plan', tags: ['tea', 'Ideas'], published: null, modified, path: 'drafts/adoc/plan.adoc' },
  ]);
  expect(json(blog, 'l', 'p')[1].published).toBe(modified);
  expect(json(blog, 'l', 't')).toEqual([
    { name: 'Ideas', drafts: 1, published: 0 },
    { name: 'Physics', drafts: 0, published: 1 },
    { name: 'Tea', drafts: 1, published: 2 },
  ]);
});

test('a misspelled title finds its post', () => {
  const blog = sample();
  expect(blog.np('E', 'watr', 'frist', '--body', '-', { input: 'Found.' }).stdout).toBe(
    'https://example.org/water-first.html\n',
  );
  expect(blog.page('water-first.html')).toContain('Found.');
});

test('np f finds every word in any case or accent, the whole phrase first, with its line', () => {
  const blog = sample();
  expect(json(blog, 'f', 'SOFT', 'water').map(({ title, line, text }) => [title, line, text])).toEqual([
    ['Water first!', 7, 'A café pours soft water.'],
    ['Milk', 6, 'Water is soft.'],
  ]);
  expect(blog.np('f', 'cafe').stdout).toBe(
    'Water first!\n  published/adoc/water-first.adoc:7: A café pours soft water.\n',
  );
  expect(blog.run('f', '.*').status).toBe(1);
});

test('publishing, unpublishing and deleting move the post and keep the site in step', () => {
  const blog = sample();
  blog.np('p', 'plan');
  expect(blog.read('published/adoc/plan.adoc')).toMatch(/published: (20\S+\+00:00)\n\/\/modified: \1\n/);
  expect(blog.hasPage('tags/tag-ideas.html')).toBe(true);
  blog.np('u', 'Plan', '--yes');
  expect(blog.read('drafts/adoc/plan.adoc')).toContain('//published: draft\n');
  expect([blog.hasPage('plan.html'), blog.hasPage('tags/tag-ideas.html')]).toEqual([false, false]);
  expect(blog.np('d', 'Plan', '--yes').stderr).toContain('np undo');
  blog.np('D', 'Milk', '--yes');
  expect(Object.keys(blog.sources())).toEqual(['misc/site.toml', 'published/adoc/water-first.adoc']);
  expect(blog.page('index.html')).not.toContain('Milk');
});

test('a post published for later waits for the first rebuild after its time', () => {
  const blog = sample();
  blog.write('misc/site.toml', 'timezone = "Asia/Tokyo"');
  expect(blog.np('p', 'Plan', '--at', '2999-01-01 09:00').stderr).toContain('waiting until 2999-01-01T00:00:00+00:00');
  expect(JSON.stringify(blog.docroot())).not.toContain('Plan');
  expect(blog.np('l', 'p').stderr).toContain('"Plan" is waiting');
  blog.write('later.cjs', 'Date.now = () => Date.UTC(2999, 0, 1, 0, 0, 1);');
  blog.np('r', { env: { NODE_OPTIONS: '--require ./later.cjs' } });
  expect(blog.page('index.html')).toContain('Plan');
});

test('np r says what it did, and with --timings in which phases', () => {
  const blog = sample();
  expect(blog.np('r').stdout).toMatch(/^Rebuilt: 2 posts converted, \d+ files written, 0 removed \(.*\)\n$/);
  expect(blog.np('r', '--timings').stdout).toMatch(/^Up to date: .*\nstart .*\nscan [\s\S]*\ntotal +\d+ ms\n$/);
});

test("a NoPress blog takes every command, and keeps its addresses, feed ids, caches and the author's files", () => {
  const blog = nopressBlog();
  const [sources, site] = [blog.sources(), blog.docroot()];
  const ids = (feed) => [...feed.matchAll(/<id>(.*?)<\/id>/g)].map(([, id]) => id).sort();
  const expectAsBefore = () => {
    const now = blog.docroot();
    expect(blog.sources()).toEqual(sources);
    expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(site)));
    expect(ids(now['feed.xml'])).toEqual(ids(site['feed.xml']));
    for (const file of ['robots.txt', 'includes/css/clean.css', 'includes/images/cup.svg'])
      expect(now[file]).toBe(site[file]);
    expect(now['water-first.html']).toContain('includes/css/clean.css');
  };
  blog.np('r');
  expectAsBefore();
  blog.np('check');
  expect(json(blog, 'l', 'p')).toHaveLength(5);

  const changes = [
    ['n', 'Fresh', '--body', '-', '--publish'],
    ['e', 'second', '--body', '-'],
    ['p', 'The second steep'],
    ['E', 'caf', '--body', '-'],
    ['t', 'Tea', '--to', 'Chai'],
    ['u', 'Where is my $100?', '--yes'],
    ['d', 'where-is-my-100', '--yes'],
    ['D', 'A timer in C', '--yes'],
  ];
  for (const args of changes) blog.np(...args, { input: 'New text.' });
  expect(blog.page('caf-or-tea-room.html')).toContain('New text.');
  expect(['where-is-my-100.html', 'a-timer-in-c.html', 'tags/tag-tea.html'].filter(blog.hasPage)).toEqual([]);
  for (const _ of changes) blog.np('undo', '--yes');
  expectAsBefore();

  const before = blog.docroot();
  blog.np('init');
  blog.np('r');
  expect(blog.read('misc/site.toml')).toMatch(/^title = ".+"\nurl = "http/m);
  expect(blog.docroot()).toEqual(before);
});
