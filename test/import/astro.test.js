import { expect, test } from 'vitest';
import { bodyOf, imported, markdown, postsIn, redirectAt } from './old-sites.js';

const config = (more = '') => `import { defineConfig } from 'astro/config';
export default defineConfig({ site: 'https://pots.test', ${more} });`;
const route = (paths, more = '') =>
  `---\nimport { getCollection } from 'astro:content';\n${more}
export async function getStaticPaths({ paginate }) {
  const posts = await getCollection('blog', ({ data }) => !data.draft);
  ${paths}
}\n---\n<Layout />`;
const entry = (title, more = '', body = 'Text.') => markdown(title, body, `pubDate: 'Jul 08 2022'\n${more}`);
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

test('a collection has the addresses that its routes give it', () => {
  const { blog, account } = imported({
    'astro.config.mjs': config("redirects: { '/old/[...slug]': '/blog/[...slug]' }"),
    'src/content.config.ts': `import { defineCollection, z } from 'astro:content';
      import { glob } from 'astro/loaders';
      const blog = defineCollection({
        loader: glob({ base: './src/content/blog', pattern: '**/[^_]*.{md,mdx}' }),
        schema: ({ image }) => z.object({ title: z.string(), heroImage: image().optional() }),
      });
      export const collections = { blog };`,
    'src/content/blog/tea.md': entry('Green tea', 'tags: [Hot Drinks]\nheroImage: ../../assets/pot.svg\n'),
    'src/content/blog/2022/My Cup/index.mdx': entry('Cup', 'tags: [Hot Drinks]\n'),
    'src/content/blog/named.md': entry('Named', 'slug: other\n'),
    'src/content/blog/soon.md': entry('Soon', 'draft: true\n'),
    'src/content/blog/_aside.md': entry('Aside'),
    'src/assets/pot.svg': SVG,
    'src/text.ts': 'export const slugify = (text: string) => text.toLowerCase().replace(/ /g, "_");',
    'src/pages/blog/[...slug].astro': route(
      'return posts.map((post) => ({ params: { slug: post.id }, props: post }));',
    ),
    'src/pages/posts/[...page].astro': route('return paginate(posts, { pageSize: 2 });'),
    'src/pages/tags/[tag].astro': route(
      `const tags = new Set();
      posts.forEach((post) => post.data.tags.forEach((tag) => tags.add(tag)));
      return [...tags].map((tag) => ({ params: { tag: slugify(tag) } }));`,
      "import { slugify } from '../../text';",
    ),
    'src/pages/rss.xml.js': `import rss from '@astrojs/rss';
      import { getCollection } from 'astro:content';
      export const GET = async () =>
        rss({ items: (await getCollection('blog')).map((post) => ({ link: '/blog/' + post.id })) });`,
    'src/pages/uses.md': markdown('Uses', 'A kettle.', ''),
    'src/pages/about.astro': '---\nconst name = "Ann";\n---\n<Layout title="About">\n  <p>I am {name}.</p>\n</Layout>',
    'src/pages/shelf.astro': '<ul>{books.map((book) => <li>{book}</li>)}</ul>',
    'public/humans.txt': 'Ann',
  });
  expect(account).toContain('from Astro');
  const addresses = {
    'blog/tea/': 'green-tea.html',
    'old/tea/': 'green-tea.html',
    'blog/2022/my-cup/': 'cup.html',
    'blog/other/': 'named.html',
    'tags/hot_drinks/': 'tags/tag-hot-drinks.html',
    'uses/': 'uses.html',
    'about/': 'about.html',
  };
  for (const [address, page] of Object.entries(addresses)) expect(redirectAt(blog, address)).toBe(page);
  expect(redirectAt(blog, 'posts/2/')).toMatch(/^archive\//);
  expect(postsIn(blog)['green-tea']).toEqual(['Green tea', '2022-07-08T00:00', 'Hot Drinks']);
  expect(blog.read('published/md/green-tea.md')).toMatch(/^image: .*pot\.svg/m);
  expect(blog.page('rss.xml')).toContain('>https://pots.test/blog/tea/<');
  expect(blog.page('about.html')).toContain('<p>I am Ann.</p>');
  expect(blog.page('humans.txt')).toBe('Ann');
  for (const slug of ['soon', 'aside']) expect(blog.has(`drafts/md/${slug}.md`)).toBe(true);
  expect(account).toMatch(/made by a program.*shelf\.astro/);
  expect(account).not.toContain('np cannot read');
});

test('a route may take its posts from a pattern of files, or look one up on demand', () => {
  const { blog } = imported({
    'astro.config.mjs': config("build: { format: 'file' }"),
    'src/posts/tea.md': entry('Tea', 'slug: green\n'),
    'src/pages/p/[slug].astro': `---\nexport const getStaticPaths = async () =>
      (await Astro.glob('../../posts/*.md')).map((post) => ({ params: { slug: post.frontmatter.slug } }));\n---`,
    'src/content/notes/cup.md': entry('Cup'),
    'src/pages/n/[id].astro': "---\nconst note = await getEntry('notes', Astro.params.id);\n---",
  });
  expect(redirectAt(blog, 'p/green.html')).toBe('tea.html');
  expect(redirectAt(blog, 'n/cup.html')).toBe('cup.html');
  expect(blog.hasPage('p/cup.html') || blog.hasPage('n/green.html')).toBe(false);
});

test('a route that cannot be read is said once, makes no alias, and is not run', () => {
  const { blog, site, account } = imported({
    'astro.config.mjs': config(),
    'src/content/blog/a.md': entry('A'),
    'src/content/blog/b.md': entry('B'),
    'src/pages/[slug].astro': route(
      'return posts.map((post) => ({ params: { slug: forEver(hash(post.id)) }, props: post }));',
      `import hash from 'md5';
      const forEver = (text) => forEver(text) + forEver(text);
      ''.constructor.constructor('process.exit(3)')();
      require('node:fs').writeFileSync(import.meta.dirname + '/ran', '');`,
    ),
  });
  expect(account.match(/^.*np cannot read/gm)).toEqual(['Note: src/pages/[slug].astro: np cannot read']);
  expect(blog.read('published/md/a.md')).not.toContain('aliases');
  expect(site.has('src/pages/ran')).toBe(false);
});

test("MDX becomes Markdown, and a site's own component a snippet", () => {
  const cases = [
    ['import pot from "@/assets/pot.svg";\n\n<Image src={pot} alt="A pot" />', '![A pot](pot.svg)'],
    ['<Aside type="caution" title="Hot">\n  Mind **it**.\n</Aside>', '> [!caution] Hot\n> Mind **it**.'],
    ['<YouTube id="abc" />', '[Video on YouTube](https://www.youtube.com/watch?v=abc)'],
    ['export const n = 2;\n\n{n + 1} cups of {frontmatter.title}{/* private */}', '3 cups of P3'],
    ['<Brew client:load minutes={3}>Wait</Brew> here', '{{< Brew minutes="3" >}}Wait{{< /Brew >}} here'],
    ['<p className="a" style={{ marginTop: 4 }}>x</p>', '<p class="a" style="margin-top: 4px">x</p>'],
    ['```js\nimport a from "a";\n<B c={d} />\n```', '```js\nimport a from "a";\n<B c={d} />\n```'],
    ['$\\frac{a}{b}$', '$\\frac{a}{b}$'],
    ['It is {Date.now()}', 'It is \\{Date.now()\\}'],
    ['1 <2 cups', '1 <2 cups'],
  ];
  const posts = cases.map(([body], at) => [`src/content/blog/p${at}.mdx`, entry(`P${at}`, '', body)]);
  const files = { 'astro.config.mjs': config(), 'src/assets/pot.svg': SVG, ...Object.fromEntries(posts) };
  const { blog, account } = imported(files, { options: ['--drafts'] });
  const bodies = cases.map((_, at) => bodyOf(blog.read(`drafts/md/p${at}.md`)).trim());
  expect(bodies).toEqual(cases.map(([, right]) => right));
  expect(blog.has('misc/snippets/Brew.html')).toBe(true);
  expect(account).toContain('p8.mdx:5: {Date.now()} cannot be read without running it');
  expect(account).toContain('p9.mdx:5: this "<" is not valid MDX');
});

test("an id that a function makes has the date in the post's own zone", () => {
  const { blog } = imported({
    'astro.config.mjs': config(),
    'src/content.config.ts': `import { glob } from 'astro/loaders';
      import { DateTime } from 'luxon';
      const generateId = ({ data }) => DateTime.fromISO(data.date, { setZone: true }).toFormat('yyyy/MM') + '/tea';
      export const collections = { blog: { loader: glob({ base: 'src/posts', pattern: '*.md', generateId }) } };`,
    'src/posts/tea.md': markdown('Tea', 'Text.', "date: '2024-03-01T07:00:00+10:30'\n"),
    'src/pages/[...slug].astro': route('return posts.map((post) => ({ params: { slug: post.id }, props: post }));'),
    'src/pages/[year]/index.astro': route('return yearsOf(posts);'),
  });
  expect(redirectAt(blog, '2024/03/tea/')).toBe('tea.html');
  expect(redirectAt(blog, '2024/')).toMatch(/^archive\//);
});

test('a collection alone is Astro’s, whatever its keys, and has no alias', () => {
  const { blog, account } = imported({ 'src/content/blog/tea.md': markdown('Green') });
  expect(account).toContain('from Astro');
  expect(account).toContain('np cannot read which route showed these posts');
  expect(blog.read('published/md/green.md')).not.toContain('aliases');
});

test('ids from a list that is changed, pages that a loop numbers, and the menu of a header', () => {
  const posts = ['a', 'b', 'c'].map((name) => [
    `src/content/blog/${name}/index.md`,
    markdown(`Post ${name}`, 'Text.', 'date: 2020-01-20\ntags: [tea]\n'),
  ]);
  const { blog, account } = imported({
    ...Object.fromEntries(posts),
    'astro.config.mjs': 'export default { site: "https://tea.example" };',
    'src/content.config.ts': `import { glob } from 'astro/loaders';
      function generateId({ entry, data }) {
        const parts = entry.split('/');
        parts.pop();
        return data.date.getUTCFullYear() + '-' + parts.pop();
      }
      export const collections = { blog: { loader: glob({ base: 'src/content/blog', generateId }) } };`,
    'src/pages/posts/[slug].astro': `---
      import { getCollection } from 'astro:content';
      export async function getStaticPaths() {
        const posts = await getCollection('blog');
        const pages = [];
        for (let i = 1; i <= Math.ceil(posts.length / 2); i++) pages.push({ params: { slug: String(i) } });
        return [...posts.map((post) => ({ params: { slug: post.id }, props: post })), ...pages];
      }\n---`,
    'src/pages/tags/[tag]/[page].astro': `---
      import { getCollection } from 'astro:content';
      export async function getStaticPaths() {
        const posts = await getCollection('blog');
        return Array.from({ length: posts.length }, (_, i) => ({ params: { tag: posts[0].data.tags[0], page: i + 1 } }));
      }\n---`,
    'src/pages/rss.xml.js': 'import { feed } from "other"; export const GET = feed;',
    'src/components/Header.astro': `<nav><a href="/">{TITLE}</a><HeaderLink href="/tags/tea/1">Tea</HeaderLink
      >{/* <a href="https://private.example/">Old</a> */}<a href="https://code.example/" class={x}>Code</a>
      <a href="https://icon.example/"><span class="sr-only">Follow</span><svg></svg></a></nav>`,
  });
  expect(redirectAt(blog, 'posts/2020-b/')).toBe('post-b.html');
  const addresses = ['posts/1', 'posts/2', 'posts/3', 'tags/tea/1', 'tags/tea/3', 'tags/tea/4'];
  expect(addresses.filter((each) => !blog.hasPage(`${each}/index.html`))).toEqual(['posts/3', 'tags/tea/4']);
  expect(blog.read('misc/site.toml').match(/(?<=^\[\[menu\]\]\ntitle = ).*/gm)).toEqual(['"Tea"', '"Code"']);
  expect(account).toContain("src/pages/rss.xml.js: np cannot read this feed's ids");
});

test('the comments of a script that stays as text are left out', () => {
  const body = 'A {f("/* shown */", /* private */ 1)}\n\n<Cup size={g(\n  // private\n  "https://a.test")} />';
  const { blog } = imported({
    'astro.config.mjs': '',
    'src/content/blog/a.mdx': markdown('A', body),
    'src/content/blog/b.mdx': markdown('B', 'import {\n\n{/* private */}\n\nText.'),
  });
  const sources = blog.read('published/md/a.md') + blog.read('published/md/b.md');
  expect(sources).not.toContain('private');
  expect(sources).toMatch(/shown.*a\.test.*Text\./s);
});

test('a page that shows one entry gives it its address, and tags may be gathered in a map', () => {
  const { blog, account } = imported({
    'astro.config.mjs': '',
    'src/content/blog/a.md': markdown('A', 'Text.', 'date: 2020-01-20\ntags: [GreenTea2]\n'),
    'src/content/spec/me.md': markdown('Ann', 'Me.', ''),
    'src/pages/who.astro': `---\nconst { Content } = await render(await getEntry('spec', 'me'));\n---\n<Content />`,
    'src/pages/tags/[tag].astro': `---
      import { getCollection } from 'astro:content';
      import { kebabCase } from 'es-toolkit';
      export async function getStaticPaths() {
        const names = new Map();
        for (const post of await getCollection('blog')) for (const tag of post.data.tags) names.set(kebabCase(tag), tag);
        return rows(names).map(({ tag, name }) => ({ params: { tag }, props: { name } }));
      }\n---`,
  });
  expect(blog.page(redirectAt(blog, 'who/'))).toContain('Me.');
  expect(blog.hasPage('tags/green-tea-2/index.html')).toBe(true);
  expect(account).not.toContain('made by a program');
});

test("a feed's ids may be made of the address that its function is given", () => {
  const { blog, account } = imported({
    'astro.config.mjs': 'export default { site: "https://tea.example" };',
    'src/content/blog/tea.md': markdown('Green'),
    'src/pages/atom.xml.js': `import { getCollection } from 'astro:content';
      export async function GET({ site }) {
        const posts = await getCollection('blog');
        return atom(posts.map(({ slug }) => ({ id: new URL('ids/' + slug, site).toString(), link: slug })));
      }`,
  });
  expect(blog.page('atom.xml')).toContain('>https://tea.example/ids/tea</');
  expect(account).not.toContain("this feed's ids");
});
