import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Blog, ENV, makeBlog, NP, PROJECT, SETTINGS, scratchFolder } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, siteOf, svg } from '../support/in-process.js';
import { jpeg, picturesOf } from '../support/pictures.js';
import { editing } from '../support/serving.js';
import { until } from '../support/terminal.js';

const CACHE = '.np/cache/pictures';
const [POT, CUP] = [await jpeg(), await jpeg({ seed: 5 })];
const BODY = '![A pot](pot.jpg)\n\n```dot\ndigraph { a -> b }\n```\n\n```mermaid\ngraph TD; A-->B\n```';
const BLOG = {
  'misc/site.toml': `${SETTINGS}cards = true`,
  'published/md/tea.md': markdown('Tea', { body: BODY }),
  'published/md/tea/pot.jpg': POT,
  'published/md/milk.md': markdown('Milk'),
};
/** Three copies, two diagrams and a card. */
const FILES = 6;

const LIBRARIES = {
  sharp: /node_modules\/sharp\//,
  takumi: /@takumi-rs/,
  viz: /dist\/dot-/,
  mermaid: /dist\/mermaid-/,
};
const WATCHED = { NODE_OPTIONS: `--require "${PROJECT}/test/support/files-read.cjs"` };

/** The libraries that a command has loaded, which it does only for work that the cache has not spared it. */
function librariesOf(blog, args, program = NP) {
  const { status, stderr } = spawnSync(process.execPath, [program, ...args], {
    cwd: blog.root,
    env: { ...ENV, ...WATCHED },
    encoding: 'utf8',
  });
  expect([status, stderr]).toEqual([0, expect.stringContaining('Loaded: ')]);
  return Object.keys(LIBRARIES).filter((name) => LIBRARIES[name].test(stderr));
}

const cached = (blog) => (blog.has(CACHE) ? fs.readdirSync(blog.path(CACHE)) : []);

/** The built program, but for the hash of its code. */
function anotherRelease(blog) {
  const release = new Blog(scratchFolder());
  for (const name of ['dist', 'misc', 'package.json']) {
    fs.cpSync(`${PROJECT}/${name}`, release.path(name), { recursive: true });
  }
  fs.symlinkSync(`${PROJECT}/node_modules`, release.path('node_modules'));
  const [, version] = /^hashes\tnp (\w+)/m.exec(blog.read('.np/cache/log'));
  const chunks = fs.readdirSync(release.path('dist')).filter((name) => name.endsWith('.js'));
  for (const name of chunks) release.write(`dist/${name}`, release.read(`dist/${name}`).replace(version, 'newer'));
  return NP.replace(PROJECT, `${release.root}/`);
}

test('a blog without pictures loads none of their libraries', () => {
  const blog = makeBlog({
    'published/md/tea.md': markdown('Tea', { body: '![A](a.svg)' }),
    'published/md/tea/a.svg': svg(9),
  });
  expect([librariesOf(blog, ['r']), librariesOf(blog, ['check'])]).toEqual([[], []]);
});

test('a picture is made once: renaming, unpublishing, a theme, a lost docroot and a new np all reuse it', () => {
  const blog = makeBlog(BLOG);
  expect(librariesOf(blog, ['r'])).toEqual(Object.keys(LIBRARIES));
  const pictures = picturesOf(blog);
  expect(pictures).toHaveLength(FILES);

  for (const name of ['tea.md', 'tea'])
    fs.renameSync(blog.path(`published/md/${name}`), blog.path(`published/md/green-${name}`));
  blog.write('published/md/green-tea.md', markdown('Green tea', { body: BODY })).write('misc/byline.html', 'By me');
  expect(librariesOf(blog, ['r'])).toEqual([]);
  expect([librariesOf(blog, ['u', 'Green tea', '--yes']), picturesOf(blog).length]).toEqual([[], 1]);
  expect(librariesOf(blog, ['p', 'Green tea'])).toEqual([]);
  blog.remove('published/docroot');
  expect([librariesOf(blog, ['r', '--full']), picturesOf(blog)]).toEqual([[], pictures]);

  const before = blog.read('.np/cache/log');
  expect([librariesOf(blog, ['r'], anotherRelease(blog)), picturesOf(blog)]).toEqual([[], pictures]);
  expect([before, blog.read('.np/cache/log')].map((log) => log.includes('bodies\tnp newer'))).toEqual([false, true]);
});

test('diagrams that other threads have drawn are kept too', () => {
  const post = (n) => [`published/md/p${n}.md`, markdown(`P${n}`, { body: `~~~dot\ndigraph { n${n} }\n~~~` })];
  const blog = makeBlog(Object.fromEntries(Array.from({ length: 240 }, (_, n) => post(n))));
  blog.np('r');
  blog.write('misc/site.toml', `${SETTINGS}[asciidoc]\nconverts = "again"`).remove('.np/cache/bodies');
  const times = () => cached(blog).map((name) => fs.statSync(blog.path(`${CACHE}/${name}`)).mtimeMs);
  const before = times();
  expect(blog.np('r').stdout).toContain('240 posts converted');
  expect([before.length, times()]).toEqual([240, before]);
});

test('the cache drops what nothing uses, and what a killed np has left', async () => {
  const blog = await builtBlog(BLOG);
  const before = cached(blog);
  blog.write('published/md/tea/pot.jpg', CUP).write(`${CACHE}/stray.new`, 'x');
  await blog.np('r');
  expect([cached(blog).length, cached(blog).filter((name) => before.includes(name)).length]).toEqual([FILES, 3]);
  await blog.write('published/md/tea.md', markdown('Tea', { body: '![A pot](pot.jpg)' })).np('r');
  expect(cached(blog)).toHaveLength(4);
  for (const title of ['Tea', 'Milk']) await blog.np('D', title, '--yes');
  expect([cached(blog), picturesOf(blog)]).toEqual([[], []]);
});

test('a damaged file in the cache or in the site is made again', async () => {
  const blog = await builtBlog(BLOG);
  for (const name of cached(blog)) blog.write(`${CACHE}/${name}`, 'Scribbled on');
  for (const address of picturesOf(blog)) blog.write(`published/docroot/${address}`, 'Scribbled on');
  await blog.np('r');
  expect(siteOf(blog)).toEqual(await cleanBuild(blog));
});

test("a draft's pictures are made while it is edited, outlast other rebuilds, and stay out of the site", async () => {
  const blog = makeBlog({
    'drafts/md/tea.md': markdown('Tea', { date: 'draft' }),
    'published/md/milk.md': markdown('Milk'),
  });
  const session = await editing(blog, 'e', 'tea', '--draft');
  blog.write('drafts/md/tea/pot.jpg', POT).write('drafts/md/tea.md', markdown('Tea', { date: 'draft', body: BODY }));
  await until(() => cached(blog).length === FILES - 1 && blog.read('.np/cache/log').includes('"photo '));
  expect(await session.finish()).toBe(0);
  blog.np('r', '--full');
  expect(picturesOf(blog)).toEqual([]);
  expect([librariesOf(blog, ['p', 'tea']), picturesOf(blog).length]).toEqual([[], FILES - 1]);
});
