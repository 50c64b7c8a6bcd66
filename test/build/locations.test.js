import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { first } from '../site/reading.js';
import { SETTINGS, scratchFolder } from '../support/blog.js';
import { deployable } from '../support/deploying.js';
import { builtBlog, markdown, quickBlog, sourcesOf } from '../support/in-process.js';
import { describeWith } from '../support/needs.js';
import { fixture, POSITION, photo } from '../support/pictures.js';

const located = async (format, options) =>
  (await photo(options))
    .withIccProfile('p3')
    .withExif(POSITION)
    .withMetadata({ orientation: 6, icc: 'p3' })
    .toFormat(format)
    .toBuffer();
const SMALL = { width: 60, height: 40 };
const JPEG = await located('jpeg');

/** The files below a folder in which exiftool finds a position. */
function locatedIn(folder) {
  const found = JSON.parse(execFileSync('exiftool', ['-q', '-q', '-j', '-r', '-ext', '*', '-GPSLatitude', folder]));
  return found
    .flatMap(({ SourceFile, GPSLatitude }) => (GPSLatitude ? SourceFile.slice(folder.length + 1) : []))
    .sort();
}

describeWith('exiftool')('the place where a picture was taken', () => {
  const everywhere = async () => ({
    'published/md/tea.md': markdown('Tea', {
      more: 'image: cover.webp\n',
      body: '![A](shown.jpg) ![B](phone.heic) [C](linked.png)',
    }),
    'published/md/tea/shown.jpg': JPEG,
    'published/md/tea/cover.webp': await located('webp', SMALL),
    'published/md/tea/phone.heic': fixture('located.heic'),
    'published/md/tea/linked.png': await located('png', SMALL),
    'published/md/tea/unused.avif': await located('avif', SMALL),
    'published/pages/scans/page.tif': fixture('located.tif'),
    'published/pages/no-extension': JPEG,
    'misc/banner.jpg': JPEG,
  });

  test('is in no file of the site, while sources, pixels, orientation and profile stay', async () => {
    const blog = quickBlog(await everywhere());
    const sources = sourcesOf(blog);
    expect(locatedIn(blog.root)).toHaveLength(8);
    await blog.np('r');
    const out = scratchFolder();
    await blog.np('r', '--out', out);
    expect([locatedIn(blog.path('published/docroot')), locatedIn(out), sourcesOf(blog)]).toEqual([[], [], sources]);
    const published = fs.readFileSync(blog.path('published/docroot/tea/shown.jpg'));
    const [was, is] = await Promise.all(
      [JPEG, published].map(async (bytes) => ({
        ...(await sharp(bytes).metadata()),
        pixels: await sharp(bytes).raw().toBuffer(),
      })),
    );
    expect([is.orientation, is.icc.equals(was.icc), is.pixels.equals(was.pixels)]).toEqual([6, true, true]);
    expect((await blog.np('r')).stdout).toMatch(/^Up to date/);
  });

  test('stays in the originals with keep_location, and goes when that does', async () => {
    const blog = await builtBlog(await everywhere());
    for (const [keeps, count] of [
      [true, 8],
      [false, 0],
      [true, 8],
    ]) {
      await blog.write('misc/site.toml', `${SETTINGS}[images]\nkeep_location = ${keeps}`).np('r');
      expect(locatedIn(blog.path('published/docroot'))).toHaveLength(count);
    }
  });

  test('goes from an image that is pasted into a post or a whole document', async () => {
    const image = `<img src="data:image/jpeg;base64,${(await located('jpeg', SMALL)).toString('base64')}" alt="">`;
    const blog = await builtBlog({
      'published/md/tea.md': markdown('Tea', { body: image }),
      'published/pages/a.html': `<!doctype html>${image}`,
    });
    for (const [name, html] of Object.entries({
      typed: image,
      post: blog.page('tea.html'),
      document: blog.page('a.html'),
    })) {
      blog.write(`../out/${name}.jpg`, Buffer.from(first(html, 'img').attribs.src.split(',')[1], 'base64'));
    }
    expect(locatedIn(blog.path('../out'))).toEqual(['typed.jpg']);
  });

  test('stays in a file that the author keeps in the docroot, with a warning, and is not deployed', () => {
    const { blog, target } = deployable({
      'published/md/pot.md': markdown('Pot', { body: '![A](/img/a.jpg)' }),
      'published/docroot/img/a.jpg': JPEG,
    });
    expect(blog.np('r').stderr).toMatch(/^Warning: published\/docroot\/img\/a\.jpg: .*place where it was taken/);
    expect(blog.np('check').stdout).toMatch(/^Hint: published\/docroot\/img\/a\.jpg: /);
    blog.np('deploy');
    expect([locatedIn(blog.path('published/docroot')), locatedIn(target)]).toEqual([['img/a.jpg'], []]);
    expect(fs.statSync(`${target}/img/a.jpg`).size).toBe(JPEG.length);
    expect(blog.np('deploy').stderr).toContain('is up to date');
  });
});

test('a video with a position gets a warning before and when it goes out, unless positions are wanted', async () => {
  const blog = quickBlog({
    'drafts/md/tea.md': markdown('Tea', { date: 'draft' }),
    'drafts/md/tea/a.mp4': fixture('located.mp4'),
  });
  const WARNING = /tea\/a\.mp4: this recording holds the place/g;
  expect((await blog.np('e', 'tea', '--draft', ...blog.body('![Pouring](a.mp4)'))).stderr.match(WARNING)).toHaveLength(
    1,
  );
  expect((await blog.np('p', 'tea')).stderr.match(WARNING)).toHaveLength(1);
  expect((await blog.np('check')).stdout).toMatch(WARNING);
  expect((await blog.write('published/pages/b.mov', fixture('located.mov')).np('r')).stderr).toContain(
    'pages/b.mov: this recording',
  );
  blog.write('misc/site.toml', `${SETTINGS}[images]\nkeep_location = true`);
  expect([(await blog.np('r')).stderr, (await blog.np('check')).stdout]).toEqual(['', '']);
});
