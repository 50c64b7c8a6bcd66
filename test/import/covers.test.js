import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { coverIn } from '../../src/post/cover.ts';
import { splitSource } from '../../src/post/header.ts';
import { imported, markdown } from './old-sites.js';

const postWith = (title, lines, body = 'Text.') => markdown(title, body, `date: 2020-01-20\n${lines}\n`);

/** A post's cover, with the content of the file that it leads to. */
function coverOf(blog, file) {
  const { line, ...cover } = coverIn(splitSource(Buffer.from(blog.read(file)), file), file);
  const folder = cover.url.startsWith('/') ? 'published/pages' : file.replace(/\.\w+$/, '/');
  return { ...cover, content: blog.read(folder + decodeURI(cover.url)) };
}

/** The library refuses a key that is given twice. */
function otherKeysIn(blog, slug) {
  const { title, tags, published, modified, id, aliases, ...others } = parse(
    blog.read(`published/md/${slug}.md`).split('---\n')[1],
  );
  return others;
}

test("a Jekyll post's cover is found in each way that themes name it", () => {
  const ways = [
    ['image: /notes/pics/a.png', '/pics/a.png', 'a'],
    ['image: https://old.example/notes/pics/b%20c.png', '/pics/b%20c.png', 'b'],
    ['cover: "{{ site.baseurl }}/pics/a.png"', '/pics/a.png', 'a'],
    ['media_subpath: /pics\nimage: {path: a.png}', 'a.png', 'a'],
    ['image: {feature: d.png}', '/images/d.png', 'd'],
    ['banner: "[[e.png]]"', '/vault/e.png', 'e'],
  ];
  const { blog, account } = imported({
    '_config.yml': 'url: https://old.example\nbaseurl: /notes',
    ...Object.fromEntries(ways.map(([lines], at) => [`_posts/2020-01-20-p${at}.md`, postWith(`P${at}`, lines)])),
    'pics/a.png': 'a',
    'pics/b c.png': 'b',
    'images/d.png': 'd',
    'vault/e.png': 'e',
  });
  const covers = ways.map((_, at) => coverOf(blog, `published/md/p${at}.md`));
  expect(covers).toEqual(ways.map(([, url, content]) => ({ url, alt: '', content })));
  expect(account).not.toContain('Note:');
});

test('the keys that gave the cover go, and all else stays', () => {
  const { blog } = imported({
    '_posts/2020-01-20-a.md': postWith('A', 'image: {path: /a.png, alt: A pot, caption: By Ann}'),
    '_posts/2020-01-20-b.md': postWith(
      'B',
      'Image: nginx\nimage_alt:\nheader: {image: /a.png, image_description: Pot}',
    ),
    '_posts/2020-01-20-c.md': postWith('C', 'images: [/a.png, /b.png]'),
    '_posts/2020-01-20-d.md': postWith('D', 'cover: red\nimage_alt: Red'),
    'a.png': 'a',
  });
  expect(['a', 'b', 'c', 'd'].map((slug) => otherKeysIn(blog, slug))).toEqual([
    { image: '/a.png', image_alt: 'A pot', old_image: { caption: 'By Ann' } },
    { image: '/a.png', image_alt: 'Pot', old_Image: 'nginx' },
    { og_image: '/a.png', images: ['/b.png'] },
    { cover: 'red', image_alt: 'Red' },
  ]);
});

test("Hugo's covers come from bundles and assets, and a hidden one stays hidden", () => {
  const { blog } = imported({
    'hugo.toml': 'baseURL = "https://old.example/"',
    'content/posts/a/index.md':
      '+++\ntitle = "A"\ndate = 2020-01-20\n[cover]\nimage = "x.png"\nalt = "X"\n+++\nText.\n',
    'content/posts/a/x.png': 'a',
    'content/posts/b.md': postWith('B', 'cover: {image: /img/x.png, hidden: true}'),
    'assets/img/x.png': 'b',
    'content/posts/c/index.md': markdown('C'),
    'content/posts/c/featured.jpg': 'c',
    'content/posts/d/index.md': markdown('D', '![](featured.jpg)'),
    'content/posts/d/featured.jpg': 'd',
  });
  expect(['a', 'b', 'c', 'd'].map((slug) => coverOf(blog, `published/md/${slug}.md`))).toEqual([
    { url: 'x.png', alt: 'X', content: 'a' },
    { url: '/img/x.png', alt: '', content: 'b', hidden: true },
    { url: 'featured.jpg', alt: '', content: 'c' },
    { url: 'featured.jpg', alt: '', content: 'd', hidden: true },
  ]);
});

test("PaperMod's settings hide the covers that do not say otherwise", () => {
  const { blog } = imported({
    'hugo.toml': 'baseURL = "https://old.example/"\n[params.cover]\nhidden = true',
    'content/posts/a.md': postWith('A', 'cover: {image: /x.png}'),
    'content/posts/b.md': postWith('B', 'cover: {image: /x.png, hidden: false}'),
    'static/x.png': 'x',
  });
  expect(['a', 'b'].map((slug) => coverOf(blog, `published/md/${slug}.md`).hidden)).toEqual([true, undefined]);
});

test("a Hexo cover may lie among the theme's files", () => {
  const { blog } = imported({
    '_config.yml': 'post_asset_folder: true\ntheme: fluid',
    'source/_posts/a.md': postWith('A', 'index_img: /img/x.png'),
    'themes/fluid/source/img/x.png': 'x',
  });
  expect(coverOf(blog, 'published/md/a.md')).toEqual({ url: 'x.png', alt: '', content: 'x' });
});

test.each([
  ['adoc', '= Tea\n:page-image: /x.png\n:page-image-alt: A pot\n:toc:\n\nText.\n', ':toc:'],
  ['adoc', '= Tea\n:imagesdir: /pics\n:hp-image: y.png\n:image_alt: A pot\n\nText.\n', ':imagesdir: /pics'],
  ['adoc', '= Tea\n//image:old.png[]\n//image: /x.png\n//image_alt: A pot\n\nText.\n', '//image:old.png[]'],
  ['adoc', '//title: Tea\n//image: /x.png\n//image_alt: A pot\n\nText.\n', 'Text.'],
  ['adoc', '---\ntitle: Tea\ncover: {image: /x.png, alt: A pot}\n---\nText.\n', 'Text.'],
  ['org', '#+title: Tea\n#+image: t\n#+cover: /x.png\n#+cover_alt: A pot\n\nText.\n', '#+old_image: t'],
  ['html', '---\ntitle: Tea\nimage: /x.png\nimage_alt: A pot\n---\n<p>Text.</p>\n', 'Text.'],
])('a post in %s names its cover once: %j', (format, text, kept) => {
  const { blog } = imported({ [`_posts/2020-01-20-tea.${format}`]: text, 'x.png': 'pot', 'pics/y.png': 'pot' });
  const file = `published/${format}/tea.${format}`;
  expect(coverOf(blog, file)).toMatchObject({ alt: 'A pot', content: 'pot' });
  expect(blog.read(file).match(/[xy]\.png|A pot/g)).toHaveLength(2);
  expect(blog.read(file)).toContain(kept);
});

test("a draft's cover stays out of the site", () => {
  const { blog } = imported({
    '_drafts/idea.md': postWith('Idea', 'image: /secret.png'),
    '_posts/2020-01-20-a.md': markdown('A'),
    'secret.png': 'secret',
  });
  expect(coverOf(blog, 'drafts/md/idea.md')).toEqual({ url: 'secret.png', alt: '', content: 'secret' });
  expect(Object.values(blog.docroot())).not.toContain('secret');
});

test('a cover that is missing gets a note, and one on another host does not', () => {
  const { blog, account } = imported({
    '_config.yml': 'url: https://old.example',
    '_posts/2020-01-20-a.md': postWith('A', 'cover:\n  image: /gone.png'),
    '_posts/2020-01-20-b.md': postWith('B', 'cover: https://old.example/lost.png'),
    '_posts/2020-01-20-c.md': postWith('C', 'cover: https://photos.example/1'),
    '_posts/2020-01-20-d.md': postWith('D', 'media_subpath: https://cdn.example/d\nimage: d.png'),
  });
  expect(account.match(/_posts.*the cover \S+/g)).toEqual([
    '_posts/2020-01-20-a.md:5: the cover /gone.png',
    '_posts/2020-01-20-b.md:4: the cover https://old.example/lost.png',
  ]);
  expect(['c', 'd'].map((slug) => otherKeysIn(blog, slug).image)).toEqual([
    'https://photos.example/1',
    'https://cdn.example/d/d.png',
  ]);
});
