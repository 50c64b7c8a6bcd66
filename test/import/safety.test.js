import { expect, test } from 'vitest';
import { filesIn, makeBlog, post } from '../support/blog.js';
import { imported, markdown, oldSite } from './old-sites.js';

const SITE = {
  '_config.yml': 'title: Old',
  '_layouts/post.html': '{{ content }}',
  '_posts/2020-01-20-tea.md': markdown('Tea', '![](/pot.png)'),
  '_posts/2020-01-21-open.md': '---\ntitle: Never closed\n',
  '_posts/2020-01-22-old.textile': markdown('Old'),
  '_posts/2020-01-23-gbk.md': Buffer.from('---\ntitle: \xb2\xe8\xb5\xc0\n---\n', 'latin1'),
  '_drafts/idea.md': markdown('Idea', 'x', ''),
  'about.md': markdown('About', 'x', ''),
  'pot.png': 'pot',
};

test('the account adds up, and names each document that stays behind with the reason', () => {
  const { account } = imported(SITE);
  expect(account).toContain('9 files from Jekyll: 1 published, 1 draft, 1 page, 1 copied, 5 skipped');
  expect(account).toMatch(/never ends.*2020-01-21-open\.md/);
  expect(account).toMatch(/does not read \.textile.*2020-01-22-old\.textile/);
  expect(account).toMatch(/Save the file as UTF-8.*2020-01-23-gbk\.md/);
});

test('a site is found below the named folder, and what is around it is no post', () => {
  const { account } = imported({
    'notes.md': markdown('Notes'),
    'docs/_config.yml': '',
    'docs/README.adoc': '= How to build\n\nText',
    'docs/key.asc': '-----BEGIN PGP PUBLIC KEY BLOCK-----',
    'docs/_posts/2020-01-20-a.md': markdown('A'),
  });
  expect(account).toContain('5 files from Jekyll: 1 published, 0 drafts, 0 pages, 1 copied, 3 skipped');
});

test('a dry run lists every file and writes nothing', () => {
  const [site, blog] = [oldSite(SITE), makeBlog()];
  const before = filesIn(blog.root);
  const { stdout } = blog.np('import', site.root, '--dry-run');
  for (const file of Object.keys(SITE)) expect(stdout).toMatch(new RegExp(`^${file}(: | -> )`, 'm'));
  expect(stdout).toContain('_posts/2020-01-20-tea.md -> published/md/tea.md');
  expect(filesIn(blog.root)).toEqual(before);
});

test('neither the old site nor a post of the blog is changed, and one undo takes all back', () => {
  const [site, blog] = [
    oldSite(SITE),
    makeBlog({ 'published/md/tea.md': markdown('Tea', 'Mine'), 'drafts/adoc/idea.adoc': post('Idea') }),
  ];
  blog.np('r');
  const before = [filesIn(site.root), blog.sources(), blog.docroot()];
  blog.np('import', site.root);
  expect(blog.sources()).toMatchObject(before[1]);
  expect(['published/md/tea-2020-01-20.md', 'drafts/md/idea-2.md'].map(blog.has)).toEqual([true, true]);
  blog.np('undo', '--yes');
  expect([filesIn(site.root), blog.sources(), blog.docroot()]).toEqual(before);
});

test('importing again adds nothing, even after posts are renamed and published and .np is gone', () => {
  const { site, blog } = imported(SITE);
  blog.np('p', 'Idea');
  blog.write('published/md/green.md', blog.read('published/md/tea.md').replace('title: Tea', 'title: Green'));
  blog.remove('published/md/tea.md');
  blog.remove('.np');
  const before = blog.sources();
  expect(blog.np('import', site.root).stdout).toContain('4 skipped (already in the blog)');
  blog.np('import', site.path('_posts'));
  expect(blog.sources()).toEqual(before);
  expect(blog.run('undo', '--yes').stderr).toContain('nothing to undo');
});

test('with --drafts nothing is published, and a draft keeps its date for when it is', () => {
  const { blog } = imported(SITE, { options: ['--drafts'] });
  expect(Object.keys(blog.sources()).filter((file) => file.startsWith('published'))).toEqual([]);
  blog.np('p', 'Tea');
  expect(blog.read('published/md/tea.md')).toContain('published: 2020-01-20T');
  expect(blog.page('tea/pot.png')).toBe('pot');
});

test('a folder that is missing, has no posts or is the blog itself is refused', () => {
  const blog = makeBlog({ 'published/adoc/tea.adoc': post('Tea') });
  const before = blog.sources();
  const refusals = [
    ['gone', /is not a folder/],
    [oldSite({ 'a.rst': 'x' }).root, /has no posts.*a\.rst/],
    ['published', /part of this blog/],
  ];
  for (const [folder, reason] of refusals) {
    expect(blog.run('import', folder)).toMatchObject({ status: 1, stderr: expect.stringMatching(reason) });
  }
  expect(blog.run('import').status).toBe(2);
  expect(blog.sources()).toEqual(before);
});
