import fs from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { Blog, fixtureBlog, SETTINGS, scratchFolder } from '../support/blog.js';
import { builtBlog, markdown, quickBlog, svg } from '../support/in-process.js';
import { fixture, jpeg, picturesOf, plain } from '../support/pictures.js';
import { elements, first } from './reading.js';

const SMALL = await plain(400, 200).png().toBuffer();
const FILES = { 'published/md/tea/a.png': SMALL, 'published/md/tea/b.png': SMALL, 'published/md/tea/c.svg': svg(9) };
const teaBlog = (more, body, others) =>
  quickBlog({
    ...FILES,
    'published/md/tea.md': markdown('Tea', { more, body }),
    'misc/site.toml': `${SETTINGS}attachments = "used"`,
    ...others,
  });

const sharedOn = (blog, address = 'tea.html') =>
  first(blog.page(address), 'meta', { property: 'og:image' })?.attribs.content;
const sourcesOn = (blog, address) => elements(blog.page(address), 'img').map(({ attribs }) => attribs.src);

describe('a cover', () => {
  test.each([
    'image: a.png\nimage_alt: A "pot" <b>\n',
    'image: {path: a.png, alt: A "pot" <b>}\n',
    'cover:\n  image: /tea/a.png\n  alt: A "pot" <b>\n',
  ])('from %j is on the post, at home and in the feed, and is the picture to share', async (more) => {
    const blog = teaBlog(more, 'Text.\n\n<!--more-->\n\n![B](b.png)');
    expect((await blog.np('r')).stderr).not.toContain('Warning');
    for (const address of ['tea.html', 'index.html']) {
      const image = first(first(blog.page(address), 'figure', { class: 'cover' }), 'img');
      expect(image.attribs).toEqual({ src: 'tea/a.png', alt: 'A "pot" <b>', width: '400', height: '200' });
    }
    expect(blog.page('feed.xml')).toContain('https://example.org/tea/a.png');
    expect([sharedOn(blog), blog.hasPage('tea/a.png')]).toEqual(['https://example.org/tea/a.png', true]);
    expect(first(blog.page('tea.html'), 'meta', { name: 'description' }).attribs.content).toBe('Text.');
  });

  test('is not shown twice on a page whose text shows it too', async () => {
    const blog = teaBlog('image: big.jpg\n', 'Text.\n\n<!--more-->\n\n![A](big.jpg)', {
      'published/md/tea/big.jpg': await jpeg(),
    });
    await blog.np('r');
    for (const address of ['tea.html', 'index.html'])
      expect(sourcesOn(blog, address)).toEqual([expect.stringMatching(/big-.*webp/)]);
  });

  test('that is only for sharing goes out, and is not shown', async () => {
    const blog = teaBlog('og_image: a.png\n', 'Text.');
    await blog.np('r');
    expect([sourcesOn(blog, 'tea.html'), sharedOn(blog), blog.hasPage('tea/a.png')]).toEqual([
      [],
      'https://example.org/tea/a.png',
      true,
    ]);
  });

  test('whose file is missing is left out with a warning, fails no check, and comes with its file', async () => {
    const blog = teaBlog('thumbnail: /img/gone.png\n', 'Text.');
    expect((await blog.np('r')).stderr).toMatch(
      /^Warning: published\/md\/tea\.md:5: the cover \/img\/gone\.png is missing/,
    );
    expect([sourcesOn(blog, 'tea.html'), sharedOn(blog), (await blog.run('check')).status]).toEqual([[], undefined, 0]);
    await blog.write('published/pages/img/gone.png', SMALL).np('r');
    expect(sourcesOn(blog, 'tea.html')).toEqual(['img/gone.png']);
    expect((await blog.np('check')).stdout).toMatch(/tea\.md:5: .*no alt text\. Add image_alt/);
  });

  test('shows in a theme that the first release copied out', () => {
    const blog = fixtureBlog('format-1-blog').write('published/md/tea/a.png', SMALL);
    blog.write('published/md/tea.md', markdown('Tea', { more: 'image: a.png\n' })).np('r');
    expect([sourcesOn(blog, 'tea.html'), sharedOn(blog)]).toEqual([
      ['tea/a.png'],
      expect.stringMatching(/\/tea\/a\.png$/),
    ]);
  });
});

describe('the picture to share', () => {
  test.each([
    ['', '![](c.svg) ![](https://example.com/badge.svg?x) ![](gone.png) ![](b.png)', 'https://example.org/tea/b.png'],
    ['image: c.svg\n', '![](data:image/png;base64,AAAA) ![](b.png)', 'https://example.org/tea/b.png'],
    ['', '![](//example.com/a.jpg)', 'https://example.com/a.jpg'],
    ['', '![](c.svg)', undefined],
  ])('is a raster image with a scheme (%#)', async (more, body, expected) => {
    const blog = teaBlog(more, body);
    await blog.np('r');
    expect(sharedOn(blog)).toBe(expected);
  });

  test('is a copy where the photo is heavy, or of a kind that few sites take', async () => {
    for (const [name, bytes] of [
      ['big.jpg', await jpeg({ width: 2400, height: 1600 })],
      ['a.heic', fixture('named-p3.heic')],
    ]) {
      const blog = teaBlog('', `![A](${name})`, { [`published/md/tea/${name}`]: bytes });
      await blog.np('r');
      expect(sharedOn(blog)).toMatch(/-(?:1440|128)\.webp$/);
      expect(picturesOf(blog)).toContain(sharedOn(blog).replace('https://example.org/', ''));
    }
  });
});

describe('a card', () => {
  const CARDS = `${SETTINGS}cards = true\n`;

  test('is made for a post with no picture in a new blog, and follows its title and the name of the blog', async () => {
    const blog = new Blog(scratchFolder());
    blog.np('init', '--url', 'https://example.org');
    blog.write('published/md/tea.md', markdown('Tea')).np('r');
    const [card] = picturesOf(blog);
    expect(sharedOn(blog)).toBe(`https://example.org/${card}`);
    expect(await sharp(fs.readFileSync(blog.path(`published/docroot/${card}`))).metadata()).toMatchObject({
      format: 'png',
      width: 1200,
      height: 630,
    });
    const seen = [card];
    for (const [file, text] of [
      ['published/md/tea.md', markdown('Chai')],
      ['misc/site.toml', CARDS],
    ]) {
      blog.write(file, text).np('r');
      expect([`https://example.org/${picturesOf(blog)}`, seen.includes(picturesOf(blog)[0])]).toEqual([
        sharedOn(blog),
        false,
      ]);
      seen.push(...picturesOf(blog));
    }
  });

  test.each([
    ['without the setting', SETTINGS, markdown('Tea')],
    ["without the site's address", 'cards = true', markdown('Tea')],
    ['for a title that the font cannot draw', CARDS, markdown('茶の本')],
    ['for a post with a picture', CARDS, markdown('Tea', { body: '![A](a.png)' })],
    ['for a waiting post', CARDS, markdown('Tea', { date: '2999-01-01' })],
  ])('is not made %s', async (_, settings, source) => {
    const blog = await builtBlog({ ...FILES, 'misc/site.toml': settings, 'published/md/tea.md': source });
    expect(picturesOf(blog)).toEqual([]);
    expect(JSON.stringify(blog.docroot())).not.toContain('pictures/card');
  });

  test('may be asked for under [images]', async () => {
    const blog = await builtBlog({
      'misc/site.toml': `${SETTINGS}[images]\ncards = true`,
      'published/md/tea.md': markdown('Tea'),
    });
    expect(picturesOf(blog)).toHaveLength(1);
  });
});
