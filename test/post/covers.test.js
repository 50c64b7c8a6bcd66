import { describe, expect, test } from 'vitest';
import { coverIn } from '../../src/post/cover.ts';
import { editHeader, replaceBody } from '../../src/post/edit-header.ts';
import { readHeader, splitSource } from '../../src/post/header.ts';
import { makeBlog } from '../support/blog.js';

const partsOf = (file, text) => splitSource(Buffer.from(text), file);
const coverOf = (file, text) => coverIn(partsOf(file, text), file);
const yaml = (lines) => `---\ntitle: Tea\n${lines}\n---\nText.\n`;
const toml = (lines) => `+++\ntitle = "Tea"\n${lines}\n+++\nText.\n`;
const POT = { url: 'pot.png', alt: 'A pot' };

const OWN_FORMS = [
  ['a.adoc', '//title: Tea\n//image: pot.png\n//image_alt: A pot\n\nText.\n', 2],
  ['a.adoc', '//image_alt: A pot\r\n//Image:pot.png\r\n//title: Tea\r\n\r\nText.\r\n', 2],
  ['a.adoc', '= Tea\n:toc:\n//image: pot.png\n//image_alt: A pot\n\nText.\n', 3],
  ['a.md', '//title: Tea\n//image: pot.png\n//image_alt: A pot\nText.\n', 2],
  ['a.md', '//image: pot.png\n//image_alt: A pot\n# Tea\nText.\n', 1],
  ['a.html', '//title: Tea\n\n//image: pot.png\n//image_alt: A pot\nText.\n', 3],
  ['a.org', '//title: Tea\n//image: pot.png\n//image_alt: A pot\nText.\n', 2],
  ['a.md', yaml('image: pot.png\nimage_alt: A pot'), 3],
  ['a.md', toml('image = "pot.png"\nimage_alt = "A pot"'), 3],
  ['a.org', '#+title: Tea\n\n#+IMAGE: pot.png\n#+image_alt: A pot\n\nText.\n', 3],
  [
    'a.html',
    '<meta name="title" content="Tea">\n<meta name="image" content="pot.png">\n<meta name="image_alt" content="A pot">\nText.\n',
    2,
  ],
];

describe.each(OWN_FORMS)('%s with %j', (file, text, line) => {
  test('has a cover', () => expect(coverOf(file, text)).toEqual({ ...POT, line }));

  test('keeps it through a new title, a date and a new text', () => {
    const edited = editHeader(Buffer.from(text), file, { title: 'Mate', published: '2024-03-01' });
    const replaced = replaceBody(edited, file, 'Other.\n');
    expect(coverOf(file, replaced.toString())).toMatchObject(POT);
    expect(readHeader(replaced, file, 'published', 'UTC').title).toBe('Mate');
  });
});

test('no format prints the lines of a cover', () => {
  const pages = OWN_FORMS.map(([file, text], index) => [`published/pages/${index}${file}`, text]);
  const blog = makeBlog(Object.fromEntries(pages));
  blog.np('r');
  for (const index of pages.keys()) {
    expect(blog.page(`${index}a.html`)).toContain('Text.');
    expect(blog.page(`${index}a.html`)).not.toMatch(/image(?:_alt)?: ?(?:pot|A pot)/i);
  }
});

test.each([
  [yaml('image:\n  alt: A pot\n  path: pot.png'), 5],
  [yaml('image: {src: pot.png, alt: A pot}'), 3],
  [yaml('image:\n  thumb: small.png\n  feature: pot.png\n  alt_text: A pot'), 5],
  [yaml('cover: pot.png\ncover_alt: A pot'), 3],
  [yaml('cover:\n  image: pot.png\n  alt: A pot\n  hidden: false'), 4],
  [yaml('thumbnail: small.png\nfeaturedImage: pot.png\nfeaturedImageAlt: A pot'), 4],
  [yaml('cover_image: pot.png\ncoverAlt: A pot'), 3],
  [yaml('header:\n  teaser: small.png\n  overlay_image: pot.png\n  image_description: A pot'), 5],
  [yaml('banner_img: wide.png\nindex_img: pot.png\nimage_alt: A pot'), 4],
  [yaml('cover: other.png\ncover_alt: Other\nimage: pot.png\nimage_alt: A pot'), 5],
  [yaml('image: true\nog_image: other.png\nheroImage: pot.png\nheroAlt: A pot'), 5],
  [yaml('banner: "![[pot.png|300]]"\nalt: A pot'), 3],
  [yaml('banner: [[pot.png]]\nalt: A pot'), 3],
  [yaml('image: "![A pot](pot.png)"'), 3],
  [yaml('mine: &mine {path: pot.png, alt: A pot}\nimage: *mine'), 3],
  [yaml('resources:\n- {name: a, src: a.png}\n- {name: featured-image, src: pot.png}\nimage_alt: A pot'), 5],
  [toml('[cover]\nalt = "A pot"\nimage = "pot.png"'), 5],
  [toml('cover = { image = "pot.png", alt = "A pot" }'), 3],
  [toml('[extra]\nimage_alt = "A pot"\nimage = "pot.png"'), 5],
  [toml('[params.cover]\nimage = "pot.png"\nalt = "A pot"'), 4],
])("a theme's %j is a cover", (text, line) => expect(coverOf('a.md', text)).toEqual({ ...POT, line }));

test.each([
  ['a.md', yaml('cover:\n  image: pot.png\n  hidden: true'), 4],
  ['a.md', yaml('images: [pot.png, cup.png]'), 3],
  ['a.md', yaml('header:\n  og_image: pot.png'), 4],
  ['a.md', toml('images = [\n  "pot.png",\n]'), 4],
  ['a.adoc', '//title: Tea\n//og_image: pot.png\n', 2],
  ['a.html', '<meta name="og:image" content="pot.png">', 1],
])('%s with %j has a cover only for sharing', (file, text, line) => {
  expect(coverOf(file, text)).toEqual({ url: 'pot.png', alt: '', line, hidden: true });
});

test.each([
  ['//title: Tea\n\n= Tea\nAn Author\n2020-01-20\n:page-image: pot.png\n:page-image-alt: A pot\n', 6],
  ['//title: Tea\n\n:icons: font\n\n////\nA note\n////\nTea\n===\n:hp-image: pot.png\n:image_alt: A pot\n', 10],
  ['= Tea\n:name: pot\n:image: {name}.png\n:image-alt: A \\\n  pot\n', 3],
])('the attributes of %j give a cover', (text, line) => expect(coverOf('a.adoc', text)).toEqual({ ...POT, line }));

test.each([
  '/img/a b.JPG',
  '../pot[1].png',
  'pot.webp?v=2',
  'https://images.example/photo-1?w=9',
  '//cdn.example/a.png',
])('%s is an image', (url) => {
  expect(coverOf('a.md', yaml(`image: "${url}"`)).url).toBe(url);
  expect(coverOf('a.adoc', `//image:${url}`).url).toBe(url);
});

test.each([
  'image: true',
  'cover: false',
  'image:',
  'image: []',
  'image: {width: 3}',
  'image: &self [*self, *self]',
  'cover: "#ff0000"',
  'cover: rgb(1, 2, 3)',
  'cover: linear-gradient(20deg, red, blue)',
  'thumbnail: fa-solid fa-mug',
  'image: "{{ site.url }}/pot.png"',
  'image: {{ page.pot }}',
  'image: nginx:1.25',
  'image: ghcr.io/tea/pot:latest',
  'image: "mailto:pot.png"',
  'cover: https://video.example/pot.mp4',
  'banner: {text: Sale, url: "https://shop.example/sale"}',
  'author: {image: me.png}',
])('%j is no cover, and no error', (lines) => {
  expect(coverOf('a.md', yaml(lines))).toBeUndefined();
  expect(readHeader(Buffer.from(yaml(lines)), 'a.md', 'drafts', 'UTC').title).toBe('Tea');
});

test.each([
  '//title: Tea\n//image:pot.png[A pot]\n',
  '//title: Tea\n//image::pot.png[]\n',
  '= Tea\n//image:https://private.example/pot[A pot] and more\n',
  '//title: Tea\n//cover: pot.png\n',
  '//title: Tea\n\n// Find a better one than\n//image: pot.png\n',
  '//title: Tea\n\nText.\n\n//image: pot.png\n:image: pot.png\n',
  '= Tea\n\nText.\n:image: pot.png\n',
  '= Tea\n////\n:image: pot.png\n////\n',
  '= Tea\n:image: pot.png\n:image!:\n',
  '= Tea\n:images: https://cdn.example/img\n\nimage::{images}/pot.png[]\n',
])('%j has no cover', (text) => expect(coverOf('a.adoc', text)).toBeUndefined());

test('a cover that is given twice is no error', () => {
  const text = '//title: Tea\n//image: a.png\n//image_alt: A\n//image: b.png\n//image_alt: B\n//tags: Pots\n';
  expect(readHeader(Buffer.from(text), 'a.adoc', 'drafts', 'UTC').tags).toEqual(['Pots']);
  expect(coverOf('a.adoc', text)).toEqual({ url: 'a.png', alt: 'A', line: 2 });
});

describe('--body', () => {
  const run = (blog, text, ...args) => {
    blog.write('body.txt', text);
    blog.np(...args, '--body', blog.path('body.txt'));
  };

  test.each([
    ['adoc', '//image: pot.png\n//image_alt: A pot\n\nText.\n'],
    ['md', '//image: pot.png\n//image_alt: A pot\n\nText.\n'],
    ['md', '---\nimage: pot.png\nimage_alt: A pot\n---\nText.\n'],
    ['org', '#+image: pot.png\n#+image_alt: A pot\n\nText.\n'],
    ['html', '<meta name="image" content="pot.png">\n<meta name="image_alt" content="A pot">\nText.\n'],
  ])('gives a new post in %s the cover in %j, which publishing keeps', (format, text) => {
    const blog = makeBlog({ [`drafts/${format}/tea/pot.png`]: 'pot' });
    run(blog, text, 'n', 'Tea', '--format', format);
    blog.np('p', 'Tea');
    const file = `published/${format}/tea.${format}`;
    expect(coverOf(file, blog.read(file))).toMatchObject(POT);
  });

  test.each([
    ['---\ntags: Pots\n---\nOther.\n', POT],
    ['---\nimage: cup.png\n---\nOther.\n', { url: 'cup.png', alt: '' }],
    ['---\nimage: false\n---\nOther.\n', undefined],
  ])('with %j leaves the cover %j', (text, expected) => {
    const blog = makeBlog({ 'drafts/md/tea.md': yaml('image: pot.png\nimage_alt: A pot') });
    run(blog, text, 'e', 'Tea');
    const cover = coverOf('a.md', blog.read('drafts/md/tea.md'));
    expect(cover && { url: cover.url, alt: cover.alt }).toEqual(expected);
  });
});
