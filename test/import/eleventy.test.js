import { expect, test } from 'vitest';
import { bodyOf, imported, markdown, postsIn, redirectAt } from './old-sites.js';

const PERMALINK = '{ "permalink": "blog/{{ page.fileSlug }}/index.html", "tags": "posts" }';
const aliasesOf = (blog, slug) => /^aliases: (.*)/m.exec(blog.read(`published/md/${slug}.md`))?.[1];

test.each([
  ['its settings', { '.eleventy.js': 'module.exports = () => ({});', '_config.yml': 'title: Before' }],
  ['its package', { 'package.json': '{ "devDependencies": { "@11ty/eleventy": "^3.0.0" } }' }],
  ['its command', { 'package.json': '{ "scripts": { "build": "npx eleventy" } }' }],
  ['a data file alone', {}],
])("an Eleventy site is known by %s, and a folder's data file gives the address", (_, files) => {
  const tea = markdown('Green tea', '{{ title }}', 'date: 2020-01-20\nlayout: post\ntags: Drinks\n');
  const { blog, account } = imported({ ...files, 'posts/posts.json': PERMALINK, 'posts/tea.md': tea });
  expect(account).toContain('from Eleventy');
  expect(redirectAt(blog, 'blog/tea/')).toBe('green-tea.html');
  expect(blog.hasPage('posts/tea/index.html')).toBe(false);
  expect(postsIn(blog)).toEqual({ 'green-tea': ['Green tea', '2020-01-20T00:00', 'Drinks'] });
});

const CONFIG = `
import fs from 'node:fs';
import { feedPlugin } from '@11ty/eleventy-plugin-rss';
import filters from './config/filters.js';
fs.writeFileSync(new URL('ran', import.meta.url), '');
export default function (config) {
  Object.keys(filters).forEach((name) => config.addFilter(name, filters[name]));
  config.addPassthroughCopy('src/files');
  config.addPassthroughCopy({ public: '/', 'art/*.svg': 'img' });
  if (process.env.ELEVENTY_RUN_MODE === 'serve') config.addPassthroughCopy('src/debug');
  config.addPlugin(feedPlugin, { type: 'atom', outputPath: '/feed/feed.xml' });
  config.addCollection('tagList', (api) => {
    const tags = new Set();
    api.getAll().forEach((item) => item.data.tags.forEach((tag) => tags.add(tag.toLowerCase())));
    return [...tags];
  });
  return { dir: { input: 'src', layouts: 'layouts' }, markdownTemplateEngine: 'njk' };
}`;
const SITE = {
  'eleventy.config.js': CONFIG,
  'config/filters.js': `import { DateTime } from 'luxon';
    export default { month: (date) => DateTime.fromJSDate(date, { zone: 'utc' }).toFormat('yyyy/LL') };`,
  'src/_data/metadata.js': 'export default { title: "Pots", url: process.env.URL || "https://pots.test/" };',
};

test('addresses follow the data cascade, and no script is run', () => {
  const { blog, site, account } = imported({
    ...SITE,
    '.eleventyignore': 'src/unfinished',
    'src/blog/blog.11tydata.js': `export default () => ({
      tags: ['blog'],
      eleventyComputed: { permalink: (data) => ('scrap' in data ? false : data.permalink) },
    });`,
    'src/blog/2020-01-20-plain.md': markdown('Plain', 'Text.', ''),
    'src/blog/twin/twin.md': markdown('Twin'),
    'src/blog/own.md': markdown('Own', 'Text.', 'date: 2020-01-20\npermalink: "{{ page.filePathStem }}.html"\n'),
    'src/blog/script.md': '---js\nconst title = "Script";\nconst date = "2020-01-20";\n---\nText.\n',
    'src/blog/draft.md': markdown('Draft', 'Text.', 'date: 2020-01-20\ndraft: true\n'),
    'src/blog/hidden.md': markdown('Hidden', 'Text.', 'date: 2020-01-20\npermalink: false\n'),
    'src/blog/scrap.md': markdown('Scrap', 'Text.', 'date: 2020-01-20\nscrap: yes\n'),
    'src/unfinished/ignored.md': markdown('Ignored'),
    'src/books/books.json': JSON.stringify({
      tags: ['Book'],
      eleventyComputed: { title: 'Read {{ title }}' },
      permalink: '/{{ page.date | month }}/read-{{ title | slugify }}/',
    }),
    'src/books/a.md': "---\ntitle: Ann's Tea & Café\ndate: 2021-03-05\n---\nText.\n",
    'src/layouts/note.njk': '---\npermalink: \'/n/{{ date | date: "%Y" }}/{{ title | slug }}/\'\n---\n{{ content }}',
    'src/notes/b.md': markdown('Hot: water', 'Text.', 'date: 2020-01-20\nlayout: note\n').replace(
      'Hot: water',
      '"Hot: water"',
    ),
    'src/essays/essays.11tydata.js':
      'export default { permalink(data) { return "/e/" + this.slugify(data.title) + "/"; } };',
    'src/essays/c.md': markdown('An essay'),
    'src/about.njk': '---\ntitle: About\n---\n<p>This is {{ metadata.title }}.</p>\n',
    'src/shelf.njk': '---\ntitle: Shelf\n---\n{% for book in fetched %}{{ book }}{% endfor %}\n',
  });
  expect(site.has('ran')).toBe(false);
  const addresses = {
    'blog/2020-01-20-plain/': 'plain.html',
    'blog/twin/': 'twin.html',
    'blog/own.html': 'own.html',
    'blog/script/': 'script.html',
    '2021/03/read-anns-tea-and-cafe/': 'read-ann-s-tea-cafe.html',
    'n/2020/hot:-water/': 'hot-water.html',
    'e/an-essay/': 'an-essay.html',
    'about/': 'about.html',
  };
  for (const [address, page] of Object.entries(addresses)) expect(redirectAt(blog, address)).toBe(page);
  expect(postsIn(blog)['read-ann-s-tea-cafe']).toEqual(["Read Ann's Tea & Café", '2021-03-05T00:00', 'Book']);
  expect(blog.hasPage('tags/tag-blog.html')).toBe(false);
  for (const slug of ['draft', 'hidden', 'scrap', 'ignored']) expect(blog.has(`drafts/md/${slug}.md`)).toBe(true);
  expect(blog.page('about.html')).toContain('This is Pots.');
  expect(account).toMatch(/made by a program.*src\/shelf\.njk/);
});

test('feeds, tag pages, further pages and copied files keep their addresses', () => {
  const tagged = (title, body) => markdown(title, body, 'date: 2020-01-20\ntags: [posts, Green Tea]\n');
  const { blog } = imported({
    ...SITE,
    'src/posts/a.md': tagged('A', '![Pot](/img/pot.svg)'),
    'src/posts/b.md': tagged('B'),
    'src/posts/c.md': tagged('C'),
    'src/tags.njk':
      '---\npagination: {data: collections, size: 1, alias: tag}\npermalink: /t/{{ tag | slugify }}/\n---\n',
    'src/topics.njk': '---\npagination: {data: collections.tagList, size: 1, alias: t}\npermalink: /on/{{ t }}/\n---\n',
    'src/all.njk': `---\npagination: {data: collections.posts, size: 2}
permalink: "all/{% if pagination.pageNumber > 0 %}p{{ pagination.pageNumber + 1 }}/{% endif %}"\n---\n`,
    'src/rss.njk': `---json\n{ "permalink": "rss.xml" }\n---\n<rss version="2.0">{% for post in collections.posts %}
      {% set link = post.url | absoluteUrl(metadata.url) %}<item><guid>{{ link }}#id</guid></item>{% endfor %}</rss>`,
    'src/tag-feeds.11ty.js': `export default class {
      data() { return { pagination: { data: 'collections', size: 1, alias: 't' }, layout: 'feed', permalink: ({ t }) => t + '.xml' }; }
    }`,
    'src/layouts/feed.njk': '<feed xmlns="http://www.w3.org/2005/Atom"></feed>',
    'src/files/menu.txt': 'Menu',
    'src/debug/keys.txt': 'Private',
    'src/loose.txt': 'Private',
    'public/humans.txt': 'Ann',
    'art/pot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>',
  });
  expect(redirectAt(blog, 't/green-tea/')).toBe('tags/tag-green-tea.html');
  expect(redirectAt(blog, 'on/green tea/')).toBe('tags/tag-green-tea.html');
  expect(redirectAt(blog, 'all/p2/')).toMatch(/^archive\//);
  for (const feed of ['feed/feed.xml', 'rss.xml', 'Green Tea.xml'])
    expect(blog.page(feed)).toContain('>https://pots.test/posts/a/#id<');
  for (const file of ['files/menu.txt', 'humans.txt', 'img/pot.svg']) expect(blog.hasPage(file)).toBe(true);
  for (const file of ['debug/keys.txt', 'loose.txt', 'all/p3/index.html']) expect(blog.hasPage(file)).toBe(false);
});

test('a rule that cannot be read is said once, and makes no alias', () => {
  const { blog, account } = imported({
    '.eleventy.js': 'module.exports = (config) => { config.addFilter("hash", require("md5")); };',
    'posts/posts.json': '{ "permalink": "/{{ title | hash }}/" }',
    'posts/a.md': markdown('A'),
    'posts/b.md': markdown('B'),
    'notes/notes.11tydata.js': 'module.exports = require("shared-rules");',
    'notes/c.md': markdown('C'),
  });
  expect(account.match(/^.*np cannot read.*?,/gm)).toEqual([
    'Note: notes/notes.11tydata.js: np cannot read the rule for addresses,',
    'Note: posts/posts.json: np cannot read the permalink "/{{ title | hash }}/",',
  ]);
  expect(['a', 'b', 'c'].map((slug) => aliasesOf(blog, slug))).toEqual([undefined, undefined, undefined]);
});

const IMPORT = '{% from "parts.njk" import note %}';

test("a body gets its data, and its shortcodes take np's forms", () => {
  const cases = [
    ['On {{ site.name | lower }}, {{ "/x.html" | url }}{# private #}', 'On pots, /x.html'],
    ['{% image "https://a.test/p.png", "A pot", "50vw" %}', '![A pot](https://a.test/p.png)'],
    ['{% box "warning" %}\nHot\n{% endbox %}', '{{< box kind="warning" >}}\nHot\n{{< /box >}}'],
    ['{% for cup in cups %}{{ loop.index }}={{ cup }} {% endfor %}end', '1=red 2=blue end'],
    ['{% if secret %}Private{% else %}Public{% endif %}', 'Public'],
    ['{% raw %}{{ site.name }}{% endraw %} `{{ site.name }}`', '{{ site.name }} `{{ site.name }}`'],
    ['{{ site.name }}', '{{ site.name }}', 'templateEngineOverride: md\n'],
    ['\n{{ weather.today }}', '\n{{ weather.today }}'],
    ['{% if cups %}A{# private #}{% endif %}{% if eleventy.env.runMode == "serve" %}Private{% endif %}', 'A'],
    ['A{% # private %}{%- # private\n # too -%}', 'A', 'templateEngineOverride: liquid,md\n'],
    ['{{ own.title }} {{ own.links.get("a") }}', 'tea.example /a'],
    [`${IMPORT}{% set text %}\nOn {{ site.name }}\n{% endset %}{{ note("Hot", text) }}`, '> [!note] Hot\n> On Pots'],
    ['{% import "parts.njk" as p %}{{ p.cup("red", { size: 2 }) }}', '{{< cup color="red" size="2" >}}'],
    ['{% set text %}Kept{% endset %}{{ text | odd }}', expect.stringContaining('Kept')],
  ];
  const posts = cases.map(([body, , more = ''], at) => [
    `posts/p${at}.md`,
    markdown(`P${at}`, body, `cups: [red, blue]\n${more}`),
  ]);
  const files = {
    '.eleventy.js': `module.exports = function (config) {
      config.addShortcode('image', async (src, alt, sizes = '100vw') => make(src, alt, sizes));
      config.addPairedShortcode('box', (content, kind) => content);
      return { markdownTemplateEngine: 'njk' };
    };`,
    '_data/site.json': '{ "name": "Pots" }',
    '_data/own.js': `import path from 'node:path';
      export default { url: 'https://tea.example/', get title() { return path.basename(this.url) }, links: new Map([['a', '/a']]) };`,
    '_includes/parts.njk':
      '{% macro note(title, content) %}{% endmacro %}{% macro cup(color = "a,b", more) %}{% endmacro %}',
    '_data/weather.js': 'module.exports = () => fetch("/weather");',
    ...Object.fromEntries(posts),
  };
  const { blog, account } = imported(files, { options: ['--drafts'] });
  expect(cases.map((_, at) => bodyOf(blog.read(`drafts/md/p${at}.md`)))).toEqual(cases.map(([, right]) => right));
  expect(blog.has('misc/snippets/box.html')).toBe(true);
  expect(account).toContain('posts/p7.md:6: {{ weather.today }} is not understood');
});

test('settings and data that do not parse are named, and no address is guessed', () => {
  const { blog, account } = imported({
    '.eleventy.js': 'module.exports = function ( {',
    'src/posts/a.md': markdown('A'),
    'src/notes/notes.json': '{ "permalink": ',
    'src/notes/b.md': markdown('B'),
    'src/notes/c.md': '---js\n{ title:\n---\nText.',
  });
  expect(account.match(/^.*: np cannot read/gm)).toEqual([
    'Note: .eleventy.js: np cannot read',
    'Note: src/notes/notes.json: np cannot read',
  ]);
  expect(account).toMatch(/a script that np cannot read.*c\.md/);
  expect(['a', 'b'].map((slug) => aliasesOf(blog, slug))).toEqual([undefined, undefined]);
});

test.each([
  ['{{ post.url | absoluteUrl("https://ids.example") }}', 'https://ids.example/posts/tea/', false],
  ['{{ post.url | hash }}', 'https://tea.example/posts/tea/', true],
])('the menu is read from a template, and the feed id %s is read or said to be unknown', (rule, id, isSaid) => {
  const { blog, account } = imported({
    '.eleventy.js': 'module.exports = () => ({});',
    '_data/site.json': '{ "url": "https://tea.example" }',
    '_includes/nav.njk': `<a href="/about/">Me</a>{# <a href="https://private.example/">Old</a> #}
      <a href="{{ item.url }}">Any</a><a href="/search/">Find</a><a href="https://code.example/">Code</a>`,
    'feed.njk': `---\npermalink: /atom.xml\n---\n<feed xmlns="x">{% for post in collections.all %}
      {% set url %}${rule}{% endset %}<id>{{ url }}</id>{% endfor %}</feed>`,
    'search.njk': '<div id="search"></div>',
    'about.md': markdown('About', 'Me.', ''),
    'posts/tea.md': markdown('Green'),
  });
  expect(
    blog
      .read('misc/site.toml')
      .match(/(?<=^title = ).*\nurl = .*/gm)
      .slice(-2),
  ).toEqual(['"Me"\nurl = "/about.html"', '"Code"\nurl = "https://code.example/"']);
  expect(blog.read('misc/site.toml')).not.toMatch(/private\.example|Any/);
  expect(redirectAt(blog, 'search/')).toMatch(/^archive\//);
  expect(blog.page('atom.xml')).toContain(`>${id}</`);
  expect(account.includes("feed.njk: np cannot read this feed's ids")).toBe(isSaid);
});

test('a permalink may compare dates, and a day past the end of its month is in the next', () => {
  const { blog, account } = imported({
    'posts/posts.11tydata.js': `export default { permalink: ({ page }) =>
      (page.date > new Date('2021-06-30T12:00:00') ? '/new/' : '/old/') + page.fileSlug + '/' };`,
    'posts/a.md': markdown('Early'),
    'posts/b.md': markdown('Late', 'Text.', 'date: 2021-06-31\n'),
  });
  expect([redirectAt(blog, 'old/a/'), redirectAt(blog, 'new/b/')]).toEqual(['early.html', 'late.html']);
  expect(postsIn(blog).late[1]).toBe('2021-07-01T00:00');
  expect(account).toContain('posts/b.md: there is no 2021-06-31, so its date is 2021-07-01');
});
