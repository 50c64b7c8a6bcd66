import fs from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { elements, first } from '../site/reading.js';
import { validFeed } from '../site/standards.js';
import { SETTINGS } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, quickBlog, siteOf, svg } from '../support/in-process.js';
import { fixture, jpeg, photo, picturesOf, plain } from '../support/pictures.js';

const POT = await jpeg({ width: 1600, height: 1000 });
const tea = (body, more) => ({ 'published/md/tea.md': markdown('Tea', { body, more }) });
const own = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`published/md/tea/${name}`, bytes]));
const imageOn = (blog, address) => first(blog.page(address), 'img').attribs;
const widthsIn = ({ srcset }) => srcset.match(/\d+(?=w\b)/g).map(Number);

describe('a large photo', () => {
  test.each([
    ['md', markdown('Tea', { body: '![A pot](pot.jpg)' })],
    ['adoc', '//title: Tea\n//published: 2024-03-01\n\nimage::pot.jpg[A pot]\n'],
    ['org', '#+title: Tea\n#+date: 2024-03-01\n\n#+attr_html: :alt A pot\n[[file:pot.jpg]]\n'],
    [
      'html',
      '<meta name="title" content="Tea">\n<meta name="date" content="2024-03-01">\n<img src="pot.jpg" alt="A pot">',
    ],
  ])('in %s is shown through its copies, and links to itself', async (format, source) => {
    const blog = await builtBlog({
      [`published/${format}/tea.${format}`]: source,
      [`published/${format}/tea/pot.jpg`]: POT,
    });
    const image = imageOn(blog, 'tea.html');
    expect(image).toMatchObject({
      alt: 'A pot',
      width: '1600',
      height: '1000',
      sizes: '(max-width: 656px) 100vw, 656px',
    });
    expect(widthsIn(image)).toEqual([400, 720, 1080, 1440]);
    expect(image.srcset.match(/\S+webp/g).sort()).toEqual(picturesOf(blog));
    expect(image.src).toMatch(/-720\.webp$/);
    expect(first(blog.page('tea.html'), 'a', { class: 'full-size' }).attribs.href).toBe('tea/pot.jpg');
    expect(fs.readFileSync(blog.path('published/docroot/tea/pot.jpg')).equals(POT)).toBe(true);
    expect((await blog.np('check')).stdout).toBe('');
  });

  test('has whole URLs in the feed, and relative ones on a deep page', async () => {
    const blog = await builtBlog({
      ...tea('![A](/pot.jpg)'),
      'published/pages/pot.jpg': POT,
      'published/pages/a/b.md': '![A](/pot.jpg)',
    });
    const { srcset } = first(validFeed(blog.page('feed.xml')).entries[0].textOf('content'), 'img').attribs;
    expect(srcset.match(/https:\/\/example\.org\/includes/g)).toHaveLength(4);
    expect(imageOn(blog, 'a/b.html').srcset.match(/\.\.\/includes/g)).toHaveLength(4);
    expect(picturesOf(blog)).toHaveLength(4);
  });

  test("keeps the author's link, width and srcset", async () => {
    const body =
      '[![A](pot.jpg#left)](/about)\n\n<img src="pot.jpg" alt="B" width="200">\n\n<img src="pot.jpg" srcset="pot.jpg 2x" alt="C">';
    const blog = await builtBlog({ ...tea(body), ...own({ 'pot.jpg': POT }) });
    const [linked, narrow, chosen] = elements(blog.page('tea.html'), 'img');
    expect([linked.parent.attribs, linked.attribs.src]).toEqual([
      { href: 'about' },
      expect.stringMatching(/webp#left$/),
    ]);
    expect(narrow.attribs).toMatchObject({ width: '200', height: '125', sizes: '(max-width: 200px) 100vw, 200px' });
    expect(chosen.attribs).toMatchObject({ src: 'tea/pot.jpg', srcset: 'tea/pot.jpg 2x' });
  });

  test("follows [images] and the theme's measure", async () => {
    const blog = await builtBlog({ ...tea('![A](pot.jpg)'), ...own({ 'pot.jpg': POT }) });
    await blog.write('misc/site.toml', `${SETTINGS}[images]\nwidths = [2000, 300]\nquality = 50`).np('r');
    expect([widthsIn(imageOn(blog, 'tea.html')), picturesOf(blog).length]).toEqual([[300, 1600], 2]);
    await blog.write('misc/extra.css', ':root { --measure: 50rem }').np('r');
    expect(imageOn(blog, 'tea.html').sizes).toBe('(max-width: 800px) 100vw, 800px');
    await blog.write('misc/site.toml', `${SETTINGS}[images]\nresize = false`).np('r');
    expect([imageOn(blog, 'tea.html').src, picturesOf(blog)]).toEqual(['tea/pot.jpg', []]);
    expect(fs.readdirSync(blog.path('.np/cache/pictures'))).toEqual([]);
  });

  test.each([
    ['hidden', '.pot.jpg', (blog) => blog.write('published/md/tea/.pot.jpg', POT)],
    [
      'behind a link to a draft',
      'pot.jpg',
      (blog) => fs.symlinkSync('../../../drafts/md/milk/pot.jpg', blog.path('published/md/tea/pot.jpg')),
    ],
    [
      'of a waiting post',
      '/soon/pot.jpg',
      (blog) =>
        blog
          .write('published/md/soon.md', markdown('Soon', { date: '2999-01-01' }))
          .write('published/md/soon/pot.jpg', POT),
    ],
  ])('that is %s gets no copies', async (_, path, place) => {
    const milk = {
      'drafts/md/milk.md': markdown('Milk', { date: 'draft', body: '![](pot.jpg)' }),
      'drafts/md/milk/pot.jpg': POT,
    };
    const blog = quickBlog({ ...tea(`![A](${path})`), ...own({ 'notes.txt': '' }), ...milk });
    place(blog);
    await blog.run('check');
    await blog.np('r');
    expect(Object.keys(siteOf(blog)).filter((name) => /\.(?:jpg|webp)$/.test(name))).toEqual([]);
  });
});

test('a small image is left as it is', async () => {
  const blog = await builtBlog({ ...tea('![A](a.png)'), ...own({ 'a.png': await plain(400, 200).png().toBuffer() }) });
  expect(imageOn(blog, 'tea.html')).toEqual({ src: 'tea/a.png', alt: 'A', width: '400', height: '200' });
  expect(picturesOf(blog)).toEqual([]);
});

test.each([true, false])(
  'a HEIC and a TIFF are converted and keep their addresses, with resize = %s',
  async (resize) => {
    const files = own({ 'a.heic': fixture('turned-p3.heic'), 'b.tiff': await (await photo()).tiff().toBuffer() });
    const blog = await builtBlog({
      'misc/site.toml': `${SETTINGS}[images]\nresize = ${resize}`,
      ...tea('![A](a.heic) ![B](b.tiff)'),
      ...files,
    });
    const page = blog.page('tea.html');
    const sources = elements(page, 'img').map(({ attribs }) => attribs.src);
    for (const address of [...sources, first(page, 'a', { class: 'full-size' }).attribs.href]) {
      expect((await sharp(blog.path(`published/docroot/${address}`)).metadata()).format).toMatch(/^(?:webp|jpeg)$/);
    }
    expect([sources.length, blog.hasPage('tea/a.heic'), blog.hasPage('tea/b.tiff')]).toEqual([2, true, true]);
  },
);

describe('a bad image is named with its line, and the post still builds', async () => {
  const bomb = await plain(10, 10).png().toBuffer();
  bomb.writeUInt32BE(50_000, 16);
  bomb.writeUInt32BE(50_000, 20);
  const png = await (await photo()).png().toBuffer();
  test.each([
    ['a.jpg', POT.subarray(0, 100_000), /:7: .*tea\/a\.jpg is cut short/, 0],
    ['a.jpg', '<!doctype html>Not found', /:7: .*tea\/a\.jpg is not an image/, 0],
    ['a.png', '', /:7: .*tea\/a\.png is not an image/, 0],
    ['a.png', POT, /:7: .*tea\/a\.png is really of the type jpg/, 4],
    ['a.jpg', fixture('named-p3.heic'), /:7: .*tea\/a\.jpg is really of the type heic/, 1],
    ['a.png', svg(10), /:7: .*tea\/a\.png is really of the type svg/, 0],
    ['a.png', bomb, /:7: .*tea\/a\.png has 50000×50000 pixels, past the limit of 120 megapixels/, 0],
    ['a.png', Buffer.from(png).fill(0, 5000, 6000), /: .*tea\/a\.png cannot be decoded/, 0],
    ['a.heic', fixture('named-p3.heic').fill(0, 360), /: .*tea\/a\.heic cannot be decoded/, 0],
  ])('%s (%#)', async (name, bytes, warning, copies) => {
    const blog = quickBlog({ ...tea(`![A](${name})\n\nThe rest.`), ...own({ [name]: bytes }) });
    expect((await blog.np('r')).stderr).toMatch(new RegExp(`^Warning: published/md/tea\\.md${warning.source}.*\n$`));
    expect([blog.page('tea.html').includes('The rest.'), picturesOf(blog).length]).toEqual([true, copies]);
    expect((await blog.np('r')).stderr).toBe('');
    expect((await blog.np('check')).stdout).toMatch(warning);
  });
});

describe('a pasted path', () => {
  const PATHS = [
    'file:///Users/me/a.png',
    '<file:///C:/My pictures/a.png>',
    'C:\\me\\a.png',
    '~/a.png',
    'Pasted image (1).png',
  ];
  const nameIn = (path) => /[^\\/]+png/.exec(path)[0];

  test.each([...PATHS, '/Users/me/a.png', 'img\\a.png'])(
    "such as %s shows the file in the post's folder",
    async (path) => {
      const blog = quickBlog({
        ...tea(`![A *pot*](${path})`),
        ...own({ [nameIn(path)]: await plain(4, 2).png().toBuffer() }),
      });
      expect((await blog.np('r')).stderr).toBe('');
      expect(imageOn(blog, 'tea.html')).toMatchObject({
        src: `tea/${encodeURI(nameIn(path))}`,
        alt: 'A pot',
        width: '4',
      });
    },
  );

  test.each(PATHS)(
    'such as %s gets a warning if the blog lacks the file, and tells readers no folder',
    async (path) => {
      const blog = quickBlog(tea(`![A](${path})`));
      expect((await blog.np('r')).stderr).toMatch(/^Warning: published\/md\/tea\.md:7: .*png.*own folder.*\n$/);
      expect(blog.page('tea.html')).toContain(nameIn(path));
      expect(blog.page('tea.html')).not.toMatch(/Users|pictures|me\\|me%5C/);
    },
  );

  test('leads to the pages, wherever the blog was when it was pasted, and in any format', async () => {
    const path = '/home/me/old-blog/published/pages/img/a.svg';
    const blog = await builtBlog({
      'published/pages/img/a.svg': svg(9),
      'published/pages/one.adoc': `image::file://${path}[A]`,
      'published/pages/two.org': `[[file:${path}]]`,
    });
    expect([imageOn(blog, 'one.html').src, imageOn(blog, 'two.html').src]).toEqual(['img/a.svg', 'img/a.svg']);
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });
});

test.each([
  ['widths = []', 'images.widths'],
  ['widths = [720, "big"]', 'images.widths'],
  ['quality = 101', 'images.quality'],
  ['resize = "no"', 'images.resize'],
  ['keep_locaton = true', 'Did you mean "keep_location"'],
])('%s under [images] is refused with its line', async (line, named) => {
  const { status, stderr } = await quickBlog({ 'misc/site.toml': `[images]\n${line}` }).run('r');
  expect([status, stderr]).toEqual([1, expect.stringContaining('misc/site.toml:2: ')]);
  expect(stderr).toContain(named);
});
