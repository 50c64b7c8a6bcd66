import { existsSync, utimesSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesIn, nopressBlog, post, scratchFolder } from '../support/blog.js';
import { blogFor, deployable, freshClone, put, settingsFor, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';

const [LAST_YEAR, YESTERDAY] = [400, 1].map((days) => new Date(Date.now() - days * 86_400_000));

function putAt(time, folder, files) {
  put(folder, files);
  for (const name of Object.keys(files)) utimesSync(`${folder}/${name}`, time, time);
}

/** Leaves the site as release 0.1 did: no record, and with whatever lay in a post's folder. */
function mirror(blog, target, leaked = {}) {
  blog.np('r');
  const site = Object.entries(siteOf(blog)).map(([name, text]) => [name, Buffer.from(text, 'latin1')]);
  putAt(YESTERDAY, target, { ...Object.fromEntries(site), ...leaked });
}

const MILK = {
  'published/adoc/milk.adoc': post('Milk', {
    tags: 'Milk',
    date: '2019-05-01',
    body: 'image::jug.svg[]\n\nlink:/menu.pdf[Menu] link:/shop/index.html[Shop]',
    more: '//aliases: /2019/05/milk/, cream\n',
  }),
  'published/adoc/milk/jug.svg': '<svg/>',
  'published/pages/menu.pdf': 'Menu',
};
const LEAKED = { 'milk/.env': 'Secret', 'milk/deep/notes.txt': 'Notes', 'tea/.env': 'Secret', 'tea/x.bak': 'Old' };

describeWith('rsync')('a site of this blog with no record', () => {
  test.each([
    ['the packaged theme', {}],
    [
      'a theme with no generator mark',
      {
        'misc/head.html': '',
        'misc/redirect.html': '<meta http-equiv="refresh" content="0; url={{url}}"><a href="{{url}}">Moved</a>',
      },
    ],
  ])('with %s loses a deleted post and what leaked, and keeps what others added', (_theme, theme) => {
    const { blog, target } = deployable({ ...MILK, ...theme, 'published/pages/cv.txt': 'Old' });
    mirror(blog, target, LEAKED);
    mirror(blogFor('none', MILK), `${target}/other-blog`);
    const added = {
      '.htaccess': 'Rules',
      'shop/index.html': 'Shop',
      'milk/theirs.txt': 'Theirs',
      'tea/.htaccess': 'Rules',
    };
    put(target, { ...added, 'tea-copy.html': blog.page('tea.html') });
    putAt(LAST_YEAR, target, { 'tea/unpacked.txt': 'Theirs', 'tags/theirs.html': 'Theirs' });
    const isForeign = ([name]) => !(name in siteOf(blog) || name in LEAKED);
    const foreign = Object.fromEntries(Object.entries(siteIn(target)).filter(isForeign));

    const clone = freshClone(blog).write('published/pages/cv.txt', 'New');
    for (const path of ['published/adoc/milk.adoc', 'published/adoc/milk', 'published/pages/menu.pdf'])
      clone.remove(path);
    const { stderr } = clone.np('deploy', '--yes');
    expect([siteIn(target), existsSync(`${target}/2019`)]).toEqual([{ ...siteOf(clone), ...foreign }, false]);
    expect(stderr).toMatch(/leaves them to you: .*milk\/theirs\.txt/);
    expect(clone.np('deploy').stdout).toBe('');
  });

  test('gets a record even when nothing is to be sent, but not in a dry run', () => {
    const { blog, target } = deployable({ 'published/pages/unlinked.txt': 'Mine' });
    mirror(blog, target);
    blog.np('deploy', '--dry-run');
    expect(existsSync(`${target}/.np-deploy`)).toBe(false);
    expect(blog.np('deploy').stderr).toContain('is up to date');
    blog.remove('published/pages');
    expect(blog.np('deploy', '--yes').stdout).toBe('delete  unlinked.txt\n');
  });

  test('does not lose a file that was added at an address which the site newly wants', () => {
    const { blog, target } = deployable();
    mirror(blog, target);
    put(target, { 'humans.txt': 'Theirs' });
    const { status, stderr } = blog.write('published/pages/humans.txt', 'Mine').run('deploy', '--yes');
    expect([status, stderr, filesIn(target)['humans.txt']]).toEqual([
      1,
      expect.stringContaining('humans.txt'),
      'Theirs',
    ]);
  });

  test('loses a leftover that is still among the pages, and has a file named that nothing accounts for', () => {
    const { blog, target } = deployable({ 'published/pages/about.md~': 'Unsaved' });
    mirror(blog, target, { 'about.md~': 'Unsaved', 'unlinked.txt': 'Whose?' });
    const { stdout, stderr } = blog.np('deploy', '--yes');
    expect([stdout, stderr]).toEqual(['delete  about.md~\n', expect.stringContaining('to you: unlinked.txt\n')]);
  });

  test('keeps a file that a post links to and that was uploaded by hand', () => {
    const { blog, target } = deployable({
      'published/adoc/tea.adoc': post('Tea', { body: 'link:/tea/film.mp4[Film]' }),
    });
    mirror(blog, target);
    put(target, { 'tea/film.mp4': 'Film', 'sitemap-1.xml': 'Theirs' });
    expect(blog.np('deploy', '--yes').stdout).toBe('');
  });

  test('is known in the look of NoPress too', () => {
    const [blog, target] = [nopressBlog(), scratchFolder()];
    mirror(blog.write('misc/site.toml', settingsFor(target, '')), target);
    blog.np('D', 'Water first!', '--yes');
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual(siteOf(blog));
  });

  test('is known where np r --out wrote it', () => {
    const { blog, target } = deployable({ 'published/pages/unlinked.txt': 'Mine' });
    blog.np('r', '--out', target);
    blog.remove('published/pages');
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual(siteOf(blog));
  });
});
